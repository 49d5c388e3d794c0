import fs from 'node:fs'
import path from 'node:path'
import { detectHooks } from '../../git-hooks/install'
import { isFolder, listFolder, realPath } from '../../project/disk'
import { Draft } from '../../project/draft'
import { readDraftManifest } from '../../project/draft-manifest'
import { UserError } from '../../project/errors'
import { findRepository } from '../../project/git'
import { findLockfiles } from '../../project/lockfile-names'
import { OWN_NAME } from '../../project/own-package'
import { foldersUpFrom, isInside, relativePath } from '../../project/paths'
import { isUninstalled } from '../apply/install-files'
import { stripAgentsSection } from '../conventions/agents'
import { detect } from '../detect'
import type { InstallRoot } from '../facts'
import type { InstallPart, Work } from '../plan/plan'
import { ADOPTION_FILE, readUndoRecord } from '../undo/record'
import { SCOPES_FILE } from '../upgrade/stack/eslintrc'
import { STYLE_FILE } from '../upgrade/team/guessed-style'
import { readHistory } from './history'
import { describeChangedFiles, describeMentions, describeUnknownPast } from './leftovers'
import { comparePackages, keepUsedPackages } from './packages'
import { planHookRemoval, planHuskyRemoval } from './remove-hooks'
import { restoreLockfile } from './restore-lockfile'
import {
  isDockerfile,
  removeOwnFiles,
  stripCiJobs,
  stripDockerfile,
  stripManifest,
  stripYarnPlugin,
} from './strip-files'
import { stripConfigFile, undoRuns } from './undo-runs'

export interface UninstallPlan extends Work {
  notes: string[]
  /** What could not be undone, and what the user may do about it. */
  leftovers: string[]
  /** The absolute folders whose ESLint config is not simply the one from before. */
  editedConfigDirs: string[]
}

type PlannedRoot = Omit<UninstallPlan, 'root' | 'changes'>

/**
 * Those of `paths` that belong to the package in `dir`, and not to one in it that was adopted by
 * itself.
 */
function selectOwn(dir: string, paths: string[]): string[] {
  const isSeparate = (folder: string): boolean => (
    folder !== dir && fs.existsSync(path.join(folder, ADOPTION_FILE))
  )
  return paths.filter(file => isInside(dir, file) && !foldersUpFrom(file, dir).some(isSeparate))
}

function planInstall(rootDir: string, root: InstallRoot, draft: Draft): InstallPart[] {
  const dir = path.join(rootDir, root.dir)
  const lockfileDir = path.join(rootDir, root.lockfileDir)
  if (root.manifest && draft.read(path.join(dir, 'package.json')) === undefined) {
    // The package.json came with us, and a lockfile means nothing without it.
    for (const { name } of findLockfiles(dir)) draft.remove(path.join(dir, name))
    return []
  }
  const versions = comparePackages(root.manifest ?? {}, readDraftManifest(draft, dir))
  const wasNeverInstalled = isUninstalled(lockfileDir) && findLockfiles(lockfileDir).length === 0
  if (versions.length === 0 || wasNeverInstalled) return []
  const packageDirs = [root.lockfileDir, root.dir, ...root.members.map(member => member.dir)]
  const { packageManager } = root
  const part = { dir: root.dir, lockfileDir: root.lockfileDir, packageDirs, packageManager, versions }
  const repository = findRepository(lockfileDir)
  const isRestored = repository !== undefined && restoreLockfile(rootDir, part, repository, draft)
  // The install would unlock a package that is to move.
  return [isRestored ? { ...part, versions: versions.filter(({ action }) => action === 'remove') } : part]
}

function planRoot(rootDir: string, root: InstallRoot, draft: Draft): PlannedRoot {
  const dir = path.join(rootDir, root.dir)
  const hooks = detectHooks(dir)
  const hasRecord = draft.read(path.join(dir, ADOPTION_FILE)) !== undefined
  if (!hasRecord && !(OWN_NAME in root.dependencies)) {
    // A clone keeps its hook when it pulls the commit of a teammate's uninstall.
    const { notes, steps } = planHookRemoval(hooks, dir, draft)
    return { packages: [], hookSteps: steps, notes, leftovers: [], editedConfigDirs: [] }
  }

  const record = readUndoRecord(dir, draft)
  const history = !record?.isComplete && hooks.git ? readHistory(dir, hooks.git) : undefined
  const runs = [...history?.runs ?? [], ...record?.runs ?? []]
  const top = hooks.git?.root ?? path.join(rootDir, root.lockfileDir)
  const changed = undoRuns(dir, top, runs, draft)

  const configs = selectOwn(dir, root.eslintConfigFiles.map(file => path.join(rootDir, file)))
  const editedConfigs = configs
    .filter(file => changed.has(file) || draft.read(file)?.includes('stratalint'))
  const refusals = configs.flatMap((file) => {
    const mayDelete = path.basename(file) !== 'package.json' && (changed.get(file)?.isCreated ?? true)
    return stripConfigFile(file, mayDelete, draft)
  })
  for (const name of refusals.length === 0 ? [SCOPES_FILE, STYLE_FILE] : []) draft.remove(path.join(dir, name))
  const hookRemoval = planHookRemoval(hooks, dir, draft)
  const members = selectOwn(dir, root.members.map(member => path.join(rootDir, member.dir)))
  for (const folder of [dir, ...members]) stripManifest(folder, draft)
  stripYarnPlugin(dir, draft)
  stripAgentsSection(dir, hooks.root, draft)
  stripCiJobs(hooks.root, relativePath(hooks.root, dir), draft)
  const nearby = [...listFolder(dir).map(name => path.join(dir, name)), ...changed.keys()]
  for (const file of nearby.filter(isDockerfile)) stripDockerfile(file, draft)
  removeOwnFiles(dir, draft)
  const editedFiles = [...editedConfigs, ...changed.keys()]
  const keptPackages = keepUsedPackages(dir, root, editedFiles, draft)

  const sources = history?.sources ?? []
  const origin = `The edits of an earlier release were read from ${sources.join(' and ')}. `
    + 'If you changed your lint set-up there too, check with "git diff" that none of that is lost.'
  const isKnown = record?.isComplete === true || sources.length > 0
  return {
    packages: planInstall(rootDir, root, draft),
    hookSteps: [...hookRemoval.steps, ...planHuskyRemoval(hooks, draft)],
    notes: [...sources.length > 0 ? [origin] : [], ...hookRemoval.notes],
    leftovers: [
      ...refusals,
      ...describeChangedFiles(rootDir, changed, draft),
      ...keptPackages,
      ...isKnown ? [] : [describeUnknownPast(dir, draft)],
    ],
    editedConfigDirs: editedConfigs
      .filter(file => draft.read(file) !== undefined)
      .map(file => path.dirname(file)),
  }
}

/** Writes nothing: the plan holds every change. */
export function planUninstall(folder: string): UninstallPlan {
  if (!isFolder(folder)) {
    throw new UserError(`${path.resolve(folder)} is not a folder. Check the path.`)
  }
  const { root, installRoots } = detect(realPath(path.resolve(folder)))
  const draft = new Draft()
  // The packages were adopted in the other order, and may have edited the same files.
  const planned = installRoots.toReversed().map(installRoot => planRoot(root, installRoot, draft))
  const changes = draft.changes()
  const mentions = changes.length > 0 ? describeMentions(root, findRepository(root), draft) : []
  return {
    root,
    changes,
    packages: planned.flatMap(({ packages }) => packages),
    hookSteps: planned.flatMap(({ hookSteps }) => hookSteps),
    notes: [...new Set(planned.flatMap(({ notes }) => notes))],
    leftovers: [...new Set([...planned.flatMap(({ leftovers }) => leftovers), ...mentions])],
    editedConfigDirs: [...new Set(planned.flatMap(({ editedConfigDirs }) => editedConfigDirs))],
  }
}
