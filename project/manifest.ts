import path from 'node:path'
import { isFile } from './disk'
import { unlessBroken, UserError } from './errors'
import { isRecord, readJsonObject } from './json'
import { foldersUpFrom } from './paths'

export const DEPENDENCY_FIELDS = ['dependencies', 'devDependencies', 'optionalDependencies', 'peerDependencies'] as const
export type DependencyField = (typeof DEPENDENCY_FIELDS)[number]

/** A package.json. The fields named here are checked on reading; any other is whatever the user wrote. */
export interface Manifest extends Partial<Record<DependencyField | 'scripts', Record<string, string>>> {
  [field: string]: unknown
}

/** Undefined when the folder has no package.json. */
export function readManifest(dir: string): Manifest | undefined {
  const file = path.join(dir, 'package.json')
  const manifest = readJsonObject(file)
  for (const field of [...DEPENDENCY_FIELDS, 'scripts']) {
    const value = manifest?.[field] ?? {}
    // A "//" key is the usual way to put a comment in package.json.
    const isValid = isRecord(value)
      && Object.entries(value).every(([key, entry]) => typeof entry === 'string' || key.startsWith('//'))
    if (!isValid) throw new UserError(`"${field}" in ${file} must be an object of strings. Mend it and run the command again.`)
  }
  return manifest
}

/** The nearest folder with a package.json: `dir` itself or one above it, no higher than `top`. */
export function findPackageRoot(dir: string, top?: string): string | undefined {
  return foldersUpFrom(dir, top).find(folder => isFile(path.join(folder, 'package.json')))
}

/** For a package.json that may be a template or a fixture, and must stop nothing. Empty if it is broken or missing. */
export function peekAtManifest(dir: string): Manifest {
  return unlessBroken(() => readManifest(dir)) ?? {}
}
