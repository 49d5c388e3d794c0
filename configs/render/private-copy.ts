import Module, { createRequire } from 'node:module'
import path from 'node:path'

export interface Substitution {
  /** The packages, besides that of the first file, whose modules are copied too. */
  reaches?: string[]
  /** What a copy gets in place of a package. Undefined gives it the package. */
  substitute: (request: string, load: () => unknown) => unknown
}

/** Loads CommonJS modules outside `require.cache`, so that nobody else meets what they were given as dependencies. */
export function privateLoader({ reaches = [], substitute }: Substitution): (file: string) => unknown {
  const copies = new Map<string, Module>()
  const isCopied = (request: string): boolean => request.startsWith('.') || reaches.includes(request.split('/')[0] ?? '')

  function load(file: string): unknown {
    const known = copies.get(file)
    if (known) return known.exports
    const requireThere = createRequire(file)
    const copy = new Module(file) as Module & { load: (file: string) => void }
    copy.require = (request: string): unknown => {
      if (!isCopied(request)) return substitute(request, () => requireThere(request)) ?? requireThere(request)
      const target = requireThere.resolve(request)
      return path.extname(target) === '.js' ? load(target) : requireThere(request)
    }
    copies.set(file, copy)
    try {
      copy.load(file)
    } catch (error) {
      copies.delete(file)
      throw error
    }
    return copy.exports
  }
  return load
}
