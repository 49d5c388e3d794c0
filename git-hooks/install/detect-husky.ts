import fs from 'node:fs'
import path from 'node:path'
import { isFolder, listFolder } from '../../project/disk'
import { UserError } from '../../project/errors'
import { readJsonObject } from '../../project/json'
import { type Manifest, readManifest } from '../../project/manifest'
import { foldersUpFrom, isInside } from '../../project/paths'
import type { HookFacts, Husky } from './types'

export const NEWEST_HUSKY = 9

// `husky`, `husky install` or either with a folder, as one command of a script.
const SET_UP = /(?:^|[\s&;(])husky(?:\s+install)?(?:\s+["']?([\w./-]+)["']?)?\s*(?:$|[&|;)])/

export function runsHusky(script: string | undefined): boolean {
  return SET_UP.test(script ?? '')
}

/** The folder that `name` is installed in, as seen from `dir`. */
export function findInstalled(name: string, dir: string): string | undefined {
  return foldersUpFrom(dir)
    .map(folder => path.join(folder, 'node_modules', name))
    .find(folder => fs.existsSync(path.join(folder, 'package.json')))
}

/** Undefined when the package does not depend on husky. */
export function huskyMajorOf(manifest: Manifest | undefined, dir: string): number | undefined {
  const spec = manifest?.devDependencies?.husky ?? manifest?.dependencies?.husky ?? manifest?.optionalDependencies?.husky
  if (spec === undefined) return undefined
  const installed = findInstalled('husky', dir)
  const version = /^[\^~=v]*\d/.test(spec) || !installed
    ? spec
    : readJsonObject(path.join(installed, 'package.json'))?.version
  return Number(/^[\^~>=v\s]*(\d+)/.exec(String(version))?.[1] ?? NEWEST_HUSKY)
}

/** The folder of committed hooks that git reaches through husky's generated files, if those are in place. */
export function activeHuskyDir({ git }: HookFacts): string | undefined {
  if (git?.active.place !== 'working-tree') return undefined
  const { dir } = git.active
  if (path.basename(dir) === '_' && fs.existsSync(path.join(dir, 'h'))) return path.dirname(dir)
  return fs.existsSync(path.join(dir, '_', 'husky.sh')) ? dir : undefined
}

export function manifestIfValid(dir: string): Manifest | undefined {
  try {
    return readManifest(dir)
  } catch (error) {
    // A neighbour's package.json may be a template or a fixture. The project's own is checked where it is edited.
    if (error instanceof UserError) return undefined
    throw error
  }
}

function huskyOf(packageDir: string, facts: HookFacts): Husky | undefined {
  const manifest = manifestIfValid(packageDir)
  const major = huskyMajorOf(manifest, packageDir)
  if (major === undefined || major < 5) return undefined
  const setUp = SET_UP.exec(manifest?.scripts?.prepare ?? '') ?? SET_UP.exec(manifest?.scripts?.postinstall ?? '')
  const named = setUp?.[1] === undefined ? undefined : path.resolve(facts.root, setUp[1])
  const usual = path.join(facts.root, '.husky')
  const found = [usual, path.join(packageDir, '.husky')].find(isFolder)
  const dir = activeHuskyDir(facts) ?? named ?? found ?? (setUp && packageDir === facts.root ? usual : undefined)
  return dir !== undefined && isInside(facts.root, dir) ? { major, dir, packageDir } : undefined
}

/** A manager serves the whole repository, so it may belong to a package above `dir` or beside it. */
export function foldersAround(facts: HookFacts, dir: string): string[] {
  const above = foldersUpFrom(dir).filter(folder => isInside(facts.root, folder))
  const beside = listFolder(facts.root).map(name => path.join(facts.root, name))
    .filter(folder => !fs.existsSync(path.join(folder, '.git')))
  const active = activeHuskyDir(facts)
  return [...new Set([...above, ...active ? [path.dirname(active)] : [], ...beside])]
}

export function detectHusky(facts: HookFacts, dir: string): Husky | undefined {
  for (const packageDir of foldersAround(facts, dir)) {
    const husky = huskyOf(packageDir, facts)
    if (husky) return husky
  }
  return undefined
}
