import { isUtf8 } from 'node:buffer'

/**
 * Decodes git's `-z` output. In a name that is not UTF-8, each byte past ASCII is spelled out as
 * `%E9`: the usual replacement character would give two files one path, and one of them would go
 * unchecked.
 */
export function decodePaths(output: Buffer): string {
  if (isUtf8(output)) return output.toString()
  return output.toString('latin1').replace(/[^\0/]+/g, (name) => {
    const bytes = Buffer.from(name, 'latin1')
    if (isUtf8(bytes)) return bytes.toString()
    return name.replace(/[\x80-\xFF]/g, byte => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`)
  })
}
