import fs from 'node:fs'
import path from 'node:path'
import { UserError } from '../../project/errors'

export type NpmSpec
  = | { kind: 'local', file: string }
    | { kind: 'named', name: string, subpath: string, range?: string }
    | { kind: 'other' }

const LOCAL = /^(?:file:|\.{1,2}(?:[\\/]|$)|[\\/]|[a-z]:[\\/])/i
const TARBALL = /^[^:@]*\.(?:tgz|tar\.gz)$/
const NAMED = /^((?:@[\w~][\w.~-]*\/)?[\w~][\w.~-]*)((?:\/[\w.-]+)*)(?:@(.+))?$/

/** Paths are taken from the folder that the command was run in. */
export function parseSpec(spec: string, flag: string): NpmSpec {
  if (LOCAL.test(spec) || TARBALL.test(spec)) {
    const file = path.resolve(spec.replace(/^file:/, ''))
    if (!fs.existsSync(file)) throw new UserError(`${flag} names ${file}, which does not exist. Check the path.`)
    return { kind: 'local', file }
  }
  const [, name, subpath = '', range] = NAMED.exec(spec) ?? []
  return name ? { kind: 'named', name, subpath, range } : { kind: 'other' }
}

/** Relative, so that it holds in a teammate's clone. */
export function fileSpec(packageDir: string, file: string): string {
  const relative = path.relative(packageDir, file).replaceAll('\\', '/')
  return `file:${/^(?:\.\.?\/|[a-z]:)/i.test(relative) ? relative : `./${relative}`}`
}
