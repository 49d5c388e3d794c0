import path from 'node:path'
import { isFile } from './disk'
import { FileError, unlessBroken } from './errors'
import { isRecord, readJsonObject } from './json'
import { foldersUpFrom } from './paths'
import { readText } from './text'

export const DEPENDENCY_FIELDS = [
  'dependencies',
  'devDependencies',
  'optionalDependencies',
  'peerDependencies',
] as const
export type DependencyField = (typeof DEPENDENCY_FIELDS)[number]

/** A package.json. Only the fields named here are checked on reading. */
export interface Manifest extends Partial<Record<DependencyField | 'scripts', Record<string, string>>> {
  [field: string]: unknown
}

/** A "//" key is the usual way to put a comment in package.json. */
export function isCommentKey(key: string): boolean {
  return key.startsWith('//')
}

function isTableOfStrings(value: unknown): boolean {
  if (!isRecord(value)) return false
  return Object.entries(value).every(([key, entry]) => typeof entry === 'string' || isCommentKey(key))
}

/** Undefined when the folder has no package.json. */
export function readManifest(dir: string): Manifest | undefined {
  const file = path.join(dir, 'package.json')
  const manifest = readJsonObject(file)
  for (const field of [...DEPENDENCY_FIELDS, 'scripts']) {
    if (!isTableOfStrings(manifest?.[field] ?? {})) {
      throw new FileError(`"${field}" in ${file} must be an object of strings.`, 'Correct that')
    }
  }
  return manifest
}

/** The nearest folder with a package.json: `dir` itself or one above it, no higher than `top`. */
export function findPackageRoot(dir: string, top?: string): string | undefined {
  return foldersUpFrom(dir, top).find(folder => isFile(path.join(folder, 'package.json')))
}

/** Empty if it is broken or missing: for a package.json that may be a template or a fixture. */
export function peekAtManifest(dir: string): Manifest {
  return unlessBroken(() => readManifest(dir)) ?? {}
}

/**
 * A package.json that is a template or a broken fixture must stop nothing, so it is parsed only if
 * its text has the key at all.
 */
export function hasManifestKey(dir: string, key: string): boolean {
  const file = path.join(dir, 'package.json')
  if (!readText(file)?.includes(`"${key}"`)) return false
  return Boolean(readJsonObject(file)?.[key])
}
