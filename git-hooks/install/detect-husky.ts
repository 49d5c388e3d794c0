import fs from 'node:fs'
import path from 'node:path'
import { isFolder, listFolder } from '../../project/disk'
import { findInstalled } from '../../project/installed'
import { type Manifest, peekAtManifest } from '../../project/manifest'
import { foldersUpFrom, isInside } from '../../project/paths'
import { parseMajor } from '../../project/version'
import type { GitFacts, HookFacts, Husky } from './types'

export const NEWEST_HUSKY = 9

/** `husky`, `husky install` or either with a folder, as one command of a script. */
const SET_UP = /(?:^|[\s&;(])husky(?:\s+install)?(?:\s+["']?([\w./-]+)["']?)?\s*(?:$|[&|;)])/

export function runsHusky(script: string | undefined): boolean {
  return SET_UP.test(script ?? '')
}

/** Undefined when the package does not depend on husky. */
export function findHuskyMajor(manifest: Manifest, dir: string): number | undefined {
  const { dependencies, devDependencies, optionalDependencies } = manifest
  const spec = devDependencies?.husky ?? dependencies?.husky ?? optionalDependencies?.husky
  if (spec === undefined) return undefined
  const namesOneMajor = /^[\^~=v]*\d/.test(spec)
  if (namesOneMajor) return parseMajor(spec)
  // The digits in a path, a URL or the name of a catalog are no version.
  const lowest = spec.trimStart().startsWith('>') ? spec : undefined
  return parseMajor(findInstalled('husky', dir)?.version ?? lowest) ?? NEWEST_HUSKY
}

/** The folder of committed hooks that git reaches through husky's generated files, if any. */
export function findActiveHuskyDir(git: GitFacts | undefined): string | undefined {
  if (git?.active.place !== 'working-tree') return undefined
  const { dir } = git.active
  if (path.basename(dir) === '_' && fs.existsSync(path.join(dir, 'h'))) return path.dirname(dir)
  return fs.existsSync(path.join(dir, '_', 'husky.sh')) ? dir : undefined
}

/** The folder that husky would use in a clone where it is not set up yet. */
function findPlannedHuskyDir(root: string, packageDir: string, { scripts }: Manifest): string | undefined {
  const setUp = SET_UP.exec(scripts?.prepare ?? '') ?? SET_UP.exec(scripts?.postinstall ?? '')
  const named = setUp?.[1]
  if (named !== undefined) return path.resolve(root, named)
  const usual = path.join(root, '.husky')
  const existing = [usual, path.join(packageDir, '.husky')].find(isFolder)
  if (existing) return existing
  return setUp && packageDir === root ? usual : undefined
}

/** A manager serves the whole repository, so its package may be above `dir` or beside it. */
export function listFoldersAround({ root, git }: HookFacts, dir: string): string[] {
  const above = foldersUpFrom(dir).filter(folder => isInside(root, folder))
  const huskyDir = findActiveHuskyDir(git)
  const aroundHusky = huskyDir ? [path.dirname(huskyDir)] : []
  const beside = listFolder(root)
    .map(name => path.join(root, name))
    .filter(folder => !fs.existsSync(path.join(folder, '.git')))
  return [...new Set([...above, ...aroundHusky, ...beside])]
}

/** Finds husky 5 or later. */
export function detectHusky(facts: HookFacts, from: string): Husky | undefined {
  const { root, git } = facts
  for (const packageDir of listFoldersAround(facts, from)) {
    const manifest = peekAtManifest(packageDir)
    const major = findHuskyMajor(manifest, packageDir)
    if (major === undefined || major < 5) continue
    const dir = findActiveHuskyDir(git) ?? findPlannedHuskyDir(root, packageDir, manifest)
    if (dir !== undefined && isInside(root, dir)) return { major, dir, packageDir }
  }
  return undefined
}
