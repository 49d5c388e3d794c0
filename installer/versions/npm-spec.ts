import fs from 'node:fs'
import path from 'node:path'
import { UserError } from '../../project/errors'

export interface NamedSpec {
  kind: 'named'
  name: string
  /** With its leading slash, or empty. */
  subpath: string
  range?: string
}

export type NpmSpec = NamedSpec | { kind: 'local', file: string } | { kind: 'other' }

const LOCAL = /^(?:file:|\.{1,2}(?:[\\/]|$)|[\\/]|[a-z]:[\\/])/i
const TARBALL = /^[^:@]*\.(?:tgz|tar\.gz)$/
const NAMED = /^((?:@[\w~][\w.~-]*\/)?[\w~][\w.~-]*)((?:\/[\w.-]+)*)(?:@(.+))?$/
/** A path on another drive of Windows cannot be made relative. */
const STARTS_WITH_DOT_OR_DRIVE = /^(?:\.\.?\/|[a-z]:)/i

/** Paths are taken from the folder that the command was run in. */
export function parseSpec(spec: string, flag: string): NpmSpec {
  if (LOCAL.test(spec) || TARBALL.test(spec)) {
    const file = path.resolve(spec.replace(/^file:/, ''))
    if (fs.existsSync(file)) return { kind: 'local', file }
    throw new UserError(`${flag} names ${file}, which does not exist. Check the path.`)
  }
  const [, name, subpath = '', range] = NAMED.exec(spec) ?? []
  return name ? { kind: 'named', name, subpath, range } : { kind: 'other' }
}

/** Relative, so that it holds in a teammate's clone. */
export function formatFileSpec(packageDir: string, file: string): string {
  const relative = path.relative(packageDir, file).replaceAll('\\', '/')
  return STARTS_WITH_DOT_OR_DRIVE.test(relative) ? `file:${relative}` : `file:./${relative}`
}
