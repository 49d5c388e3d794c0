// Readies npm's lockfile for an install. npm-tree.ts says why.
import fs from 'node:fs'
import path from 'node:path'
import { setJson } from '../../project/edit/json'
import { printJson } from '../../project/edit/print-json'
import { asRecord, asString, readJsonObject } from '../../project/json'
import { findLockfiles } from '../../project/lockfile-names'
import { DEPENDENCY_FIELDS } from '../../project/manifest'
import { decodeText, readText } from '../../project/text'
import { satisfies } from '../../project/version-range'
import { readDeclaredSpecs, type StaleCheck } from './npm-tree'

type Entries = Record<string, unknown>

/**
 * The compiler, the frameworks and Prettier: an install must leave them at their
 * locked versions.
 */
const BUILD_PACKAGES = new Set([
  '@angular/core',
  '@babel/core',
  'electron',
  'expo',
  'next',
  'nuxt',
  'prettier',
  'react',
  'react-dom',
  'react-native',
  'svelte',
  'typescript',
  'vue',
])

/** An empty file does not count. */
export function findNpmLockfile(dir: string): string | undefined {
  return findLockfiles(dir)
    .filter(({ manager }) => manager === 'npm')
    .map(({ name }) => path.join(dir, name))
    .find(file => readText(file)?.trim())
}

/** The locked packages by their path. Version 1 of the format lists them by name. */
function readEntries(lock: Entries): Entries {
  if (lock.packages) return asRecord(lock.packages)
  const byName = Object.entries(asRecord(lock.dependencies))
  return Object.fromEntries(byName.map(([name, entry]) => [`node_modules/${name}`, entry]))
}

/** The paths of the stale packages at the top of the node_modules in `folder`. */
function listStalePaths(entries: Entries, folder: string, isStale: StaleCheck): string[] {
  const prefix = path.posix.join(folder, 'node_modules/')
  return Object.keys(entries).filter((key) => {
    const name = key.slice(prefix.length)
    const entry = asRecord(entries[key])
    const isAtTop = key.startsWith(prefix) && !name.includes('node_modules/')
    return isAtTop && !entry.link && isStale(name, entry)
  })
}

function omitEntries(entries: unknown, isOmitted: (key: string) => boolean): Entries {
  return Object.fromEntries(Object.entries(asRecord(entries)).filter(([key]) => !isOmitted(key)))
}

function removeStale(lockfile: string, folders: readonly string[], isStale: StaleCheck): void {
  const text = readText(lockfile) ?? ''
  const lock = asRecord(readJsonObject(lockfile))
  const entries = readEntries(lock)
  const stale = folders.flatMap(folder => listStalePaths(entries, folder, isStale))
  if (stale.length === 0) return

  const isGone = (key: string): boolean => stale.some(top => key === top || key.startsWith(`${top}/`))
  if (lock.packages) lock.packages = omitEntries(lock.packages, isGone)
  if (lock.dependencies) {
    lock.dependencies = omitEntries(lock.dependencies, name => stale.includes(`node_modules/${name}`))
  }
  // npm keeps the indentation and line endings that it finds.
  const finalNewline = /\r?\n$/.exec(text)?.[0] ?? ''
  fs.writeFileSync(lockfile, printJson(text, lock, '') + finalNewline)
}

/** The locked versions of the build packages, where package.json still allows them. */
function readBuildVersions(lockfile: string, folder: string): Map<string, string> {
  const entries = readEntries(asRecord(readJsonObject(lockfile)))
  const declared = readDeclaredSpecs(path.join(path.dirname(lockfile), folder))
  const versions = new Map<string, string>()
  for (const [name, spec] of Object.entries(declared)) {
    if (!BUILD_PACKAGES.has(name)) continue
    const ownEntry = entries[path.posix.join(folder, 'node_modules', name)]
    const version = asString(asRecord(ownEntry ?? entries[`node_modules/${name}`]).version)
    if (version && satisfies(version, String(spec))) versions.set(name, version)
  }
  return versions
}

async function resolveWithPins(
  manifestFile: string,
  pins: Map<string, string>,
  resolve: () => Promise<void>,
): Promise<void> {
  const manifest = readJsonObject(manifestFile)
  const original = fs.readFileSync(manifestFile)
  let { text } = decodeText(original)
  for (const [name, version] of pins) {
    for (const field of DEPENDENCY_FIELDS) {
      if (name in asRecord(manifest?.[field])) text = setJson(text, [field, name], version)
    }
  }
  try {
    fs.writeFileSync(manifestFile, text)
    await resolve()
  } finally {
    fs.writeFileSync(manifestFile, original)
  }
}

/**
 * Takes the stale packages out of the lockfile, for the install of the package in `folder`. To meet
 * a peer range npm moves whatever package.json lets it, the compiler too. If `resolve` shows that it
 * would, it has to find another way, with those versions pinned.
 */
export async function relock(
  lockfile: string,
  folder: string,
  isStale: StaleCheck,
  resolve: () => Promise<void>,
): Promise<void> {
  const before = readBuildVersions(lockfile, folder)
  removeStale(lockfile, [folder, '.'], isStale)
  if (before.size === 0) return

  const unlocked = fs.readFileSync(lockfile)
  await resolve()
  const after = readBuildVersions(lockfile, folder)
  if ([...before].every(([name, version]) => after.get(name) === version)) return

  fs.writeFileSync(lockfile, unlocked)
  await resolveWithPins(path.join(path.dirname(lockfile), folder, 'package.json'), before, resolve)
}
