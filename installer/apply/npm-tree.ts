// npm moves a package only if all that it has locked around it can stay, and so stops with ERESOLVE
// when ESLint and its plugins have to move together. Once it has forgotten those few, it places them
// anew and keeps the rest as locked.
import fs from 'node:fs'
import path from 'node:path'
import semver from 'semver'
import { RELEASES, TYPESCRIPT_PARSER } from '../../configs/releases'
import { listFolder } from '../../project/disk'
import { unlessBroken } from '../../project/errors'
import { asRecord, asString, readJsonObject } from '../../project/json'
import { DEPENDENCY_FIELDS } from '../../project/manifest'
import { readBytes } from '../../project/text'
import { satisfies } from '../../project/version-range'
import type { Choice } from '../versions/choice'

/** Says whether a package that npm already has stands in the way. */
export type StaleCheck = (name: string, entry: Record<string, unknown>) => boolean

const ASIDE_PREFIX = '.stratalint-'
const IMPORT_PLUGIN = 'eslint-plugin-import-x'
const TYPESCRIPT_UTILS = '@typescript-eslint/utils'

/** The spec of each dependency. Of two fields that name a package, the first wins. */
export function readDeclaredSpecs(dir: string): Record<string, unknown> {
  const manifest = readJsonObject(path.join(dir, 'package.json'))
  const groups = DEPENDENCY_FIELDS.map(field => asRecord(manifest?.[field]))
  return Object.assign({}, ...groups.reverse())
}

/** False for a spec that is no range, such as a path. */
export function isOutOfRange(version: string, spec: unknown): boolean {
  const range = semver.validRange(asString(spec))
  return range !== null && !satisfies(version, range)
}

/**
 * The import plugin has typescript-eslint's utils as an optional peer, in the range that the table
 * gives for the parser. npm will not push down an older copy that some other plugin brought.
 */
function findUtilsRange(changed: readonly Choice[]): string | undefined {
  const version = changed.find(({ name }) => name === IMPORT_PLUGIN)?.version
  const release = RELEASES[IMPORT_PLUGIN].find(({ keeps }) => version && satisfies(version, keeps))
  return release?.needs[TYPESCRIPT_PARSER]
}

/** Goes by the package.json on disk, so that it also serves the install that follows a rollback. */
export function createStaleCheck(dir: string, choices: readonly Choice[]): StaleCheck {
  const declared = readDeclaredSpecs(dir)
  const changed = choices.filter(({ action }) => action !== 'keep')
  const moved = changed.filter(({ name, spec, action }) => action === 'move' && declared[name] === spec)
  const utilsRange = findUtilsRange(changed.filter(({ name }) => name in declared))
  return (name, entry) => {
    const choice = changed.find(candidate => candidate.name === name)
    if (name in declared) {
      return choice !== undefined && isOutOfRange(String(entry.version), declared[name])
    }
    if (choice) return choice.action === 'remove'
    if (name === TYPESCRIPT_UTILS && isOutOfRange(String(entry.version), utilsRange)) return true
    // An indirect package that is tied to the old release came with one of those that move.
    const peers = asRecord(entry.peerDependencies)
    return moved.some(peer => peer.version !== undefined && isOutOfRange(peer.version, peers[peer.name]))
  }
}

function listPackages(modules: string): string[] {
  return listFolder(modules).flatMap((name) => {
    if (name.startsWith('.')) return []
    if (!name.startsWith('@')) return [name]
    return listFolder(path.join(modules, name)).map(inner => `${name}/${inner}`)
  })
}

/**
 * With no lockfile npm starts from node_modules, so the stale packages are moved aside while it
 * runs. They come back if it fails.
 */
export async function runWithoutStale(
  modules: string,
  isStale: StaleCheck,
  run: () => Promise<void>,
): Promise<void> {
  // A run that was killed leaves these. npm fetches again whatever they hold.
  for (const name of listFolder(modules).filter(entry => entry.startsWith(ASIDE_PREFIX))) {
    fs.rmSync(path.join(modules, name), { recursive: true, force: true })
  }
  const stale = listPackages(modules).filter((name) => {
    const manifest = unlessBroken(() => readJsonObject(path.join(modules, name, 'package.json')))
    return manifest && isStale(name, manifest)
  })
  if (stale.length === 0) return run()

  const aside = fs.mkdtempSync(path.join(modules, ASIDE_PREFIX))
  const places = stale.map((name, index) => ({
    home: path.join(modules, name),
    away: path.join(aside, String(index)),
  }))
  try {
    for (const { home, away } of places) fs.renameSync(home, away)
    await run()
  } catch (error) {
    for (const { home, away } of places) {
      if (!fs.existsSync(away)) continue
      fs.rmSync(home, { recursive: true, force: true })
      fs.mkdirSync(path.dirname(home), { recursive: true })
      fs.renameSync(away, home)
    }
    throw error
  } finally {
    fs.rmSync(aside, { recursive: true, force: true })
  }
}

/** npm's record of what node_modules holds, which it trusts more than the packages themselves. */
export function locateHiddenLockfile(top: string): string {
  return path.join(top, 'node_modules/.package-lock.json')
}

/**
 * `--package-lock-only` writes the new tree into the hidden lockfile although it installs nothing,
 * and npm would then skip those packages. The date is put back too, since npm goes by it to notice
 * what others have changed in node_modules.
 */
export async function keepHiddenLockfile(top: string, run: () => Promise<void>): Promise<void> {
  const file = locateHiddenLockfile(top)
  const bytes = readBytes(file)
  const stats = fs.statSync(file, { throwIfNoEntry: false })
  try {
    await run()
  } finally {
    if (bytes && stats) {
      fs.writeFileSync(file, bytes)
      fs.utimesSync(file, stats.atime, stats.mtime)
    } else {
      fs.rmSync(file, { force: true })
    }
  }
}
