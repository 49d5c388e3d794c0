import fs from 'node:fs'
import path from 'node:path'
import semver from 'semver'
import { unlessBroken } from '../../project/errors'
import { asRecord, asString, readJsonObject } from '../../project/json'
import { DEPENDENCY_FIELDS } from '../../project/manifest'
import { decodeText, readText } from '../../project/text'
import { printJson, setJson } from '../../project/edit/json'
import type { Choice } from '../versions/choice'
import { satisfies } from '../versions/constraints'

// npm moves a package only if all that it has locked around it can stay, and so stops with ERESOLVE when ESLint and its
// plugins have to move together. Once it has forgotten those few, it places them anew and keeps the rest as locked.

/** Says whether a package that npm already has stands in the way. */
export type IsStale = (name: string, entry: Record<string, unknown>) => boolean

const BUILDS_THE_PROJECT = /^(?:typescript|prettier|react|react-dom|react-native|vue|next|nuxt|expo|electron|svelte|@(?:angular|babel)\/core)$/

function declaredIn(manifestFile: string): Record<string, unknown> {
  const manifest = readJsonObject(manifestFile)
  return Object.assign({}, ...DEPENDENCY_FIELDS.map(field => asRecord(manifest?.[field])).reverse())
}

/** Goes by the package.json on disk, so that it also serves the install that follows a rollback. */
export function staleUnder(manifestFile: string, choices: readonly Choice[]): IsStale {
  const declared = declaredIn(manifestFile)
  const changed = choices.filter(({ action }) => action !== 'keep')
  const inEffect = changed.filter(({ name, spec, action }) => action !== 'remove' && declared[name] === spec)
  return (name, { version, peerDependencies }) => {
    const own = changed.find(choice => choice.name === name)
    if (own) {
      const range = semver.validRange(asString(declared[name]))
      return name in declared ? range !== null && !satisfies(String(version), range) : own.action === 'remove'
    }
    // An indirect package that is tied to the old release came with one of those that move.
    return !(name in declared) && inEffect.some((choice) => {
      const range = semver.validRange(asString(asRecord(peerDependencies)[choice.name]))
      return choice.action === 'move' && choice.version !== undefined && range !== null && !satisfies(choice.version, range)
    })
  }
}

export function npmLockfileIn(dir: string): string | undefined {
  return ['npm-shrinkwrap.json', 'package-lock.json'].map(name => path.join(dir, name)).find(file => readText(file)?.trim())
}

/** Takes the stale packages at the top of each of `folders` out of a lockfile. */
function unlock(file: string, folders: readonly string[], isStale: IsStale): void {
  const text = readText(file) ?? ''
  const lock = asRecord(readJsonObject(file))
  const without = (entries: unknown, isGone: (key: string) => boolean): unknown => (
    Object.fromEntries(Object.entries(asRecord(entries)).filter(([key]) => !isGone(key)))
  )
  const entries = lock.packages
    ? Object.entries(asRecord(lock.packages))
    : Object.entries(asRecord(lock.dependencies)).map(([name, entry]) => [`node_modules/${name}`, entry] as const)
  const gone = entries.filter(([key, entry]) => folders.some((folder) => {
    const prefix = path.posix.join(folder, 'node_modules/')
    const name = key.slice(prefix.length)
    return key.startsWith(prefix) && !name.includes('node_modules/') && !asRecord(entry).link && isStale(name, asRecord(entry))
  })).map(([key]) => key)
  if (gone.length === 0) return
  if (lock.packages) lock.packages = without(lock.packages, key => gone.some(top => key === top || key.startsWith(`${top}/`)))
  if (lock.dependencies) lock.dependencies = without(lock.dependencies, name => gone.includes(`node_modules/${name}`))
  // npm keeps the indentation and line endings that it finds.
  fs.writeFileSync(file, printJson(text, lock, '') + (/\r?\n$/.exec(text)?.[0] ?? ''))
}

/** The locked versions of the compiler, frameworks and Prettier that package.json still allows. */
function lockedBuildVersions(file: string, folder: string): Record<string, string> {
  const lock = asRecord(readJsonObject(file))
  const declared = Object.entries(declaredIn(path.join(path.dirname(file), folder, 'package.json')))
  return Object.fromEntries(declared.filter(([name]) => BUILDS_THE_PROJECT.test(name)).flatMap(([name, spec]) => {
    const entry = lock.packages
      ? [folder, '.'].map(dir => asRecord(lock.packages)[path.posix.join(dir, 'node_modules', name)]).find(Boolean)
      : asRecord(lock.dependencies)[name]
    const version = asString(asRecord(entry).version)
    return version && satisfies(version, String(spec)) ? [[name, version]] : []
  }))
}

/**
 * Readies a lockfile for the install of the package in `folder`. To meet a peer range npm moves whatever package.json
 * lets it, the compiler too. If `resolve` shows that it would, it has to find another way, with those versions pinned.
 */
export async function relock(file: string, folder: string, isStale: IsStale, resolve: () => Promise<void>): Promise<void> {
  const before = Object.entries(lockedBuildVersions(file, folder))
  unlock(file, [folder, '.'], isStale)
  if (before.length === 0) return
  const unlocked = fs.readFileSync(file)
  await resolve()
  const after = lockedBuildVersions(file, folder)
  if (before.every(([name, version]) => after[name] === version)) return

  const manifestFile = path.join(path.dirname(file), folder, 'package.json')
  const manifest = readJsonObject(manifestFile)
  const bytes = fs.readFileSync(manifestFile)
  let { text } = decodeText(bytes)
  for (const [name, version] of before) {
    for (const field of DEPENDENCY_FIELDS.filter(other => name in asRecord(manifest?.[other]))) text = setJson(text, [field, name], version)
  }
  try {
    fs.writeFileSync(file, unlocked)
    fs.writeFileSync(manifestFile, text)
    await resolve()
  } finally {
    fs.writeFileSync(manifestFile, bytes)
  }
}

function packagesIn(modules: string): string[] {
  const list = (dir: string): string[] => (fs.statSync(dir, { throwIfNoEntry: false })?.isDirectory() ? fs.readdirSync(dir) : [])
  return list(modules).filter(name => !name.startsWith('.'))
    .flatMap(name => (name.startsWith('@') ? list(path.join(modules, name)).map(inner => `${name}/${inner}`) : [name]))
}

/** With no lockfile npm starts from node_modules, so the stale packages stand aside while it runs, and come back if it fails. */
export async function withStaleAside(modules: string, isStale: IsStale, run: () => Promise<void>): Promise<void> {
  const stale = packagesIn(modules).filter((name) => {
    const manifest = unlessBroken(() => readJsonObject(path.join(modules, name, 'package.json')))
    return manifest && isStale(name, manifest)
  })
  if (stale.length === 0) return run()
  const aside = fs.mkdtempSync(path.join(modules, '.stratalint-'))
  const places = stale.map((name, index) => ({ home: path.join(modules, name), away: path.join(aside, String(index)) }))
  try {
    for (const { home, away } of places) fs.renameSync(home, away)
    await run()
  } catch (error) {
    for (const { home, away } of places.filter(place => fs.existsSync(place.away))) {
      fs.rmSync(home, { recursive: true, force: true })
      fs.mkdirSync(path.dirname(home), { recursive: true })
      fs.renameSync(away, home)
    }
    throw error
  } finally {
    fs.rmSync(aside, { recursive: true, force: true })
  }
}
