import fs from 'node:fs'
import path from 'node:path'
import { isFolder, isLink, listFolder } from '../../project/disk'
import { unlessBroken } from '../../project/errors'
import { findInstalled } from '../../project/installed'
import { foldersUpFrom, relativePath } from '../../project/paths'
import { MINUTE_MS, runSync } from '../../project/spawn'
import { type ApplyOptions, applyPlan } from '../apply/apply-plan'
import type { UninstallPlan } from './plan-uninstall'

/** Git does not show an empty folder, but the user's editor does. */
function removeEmptyFolders({ root, changes, hookSteps }: UninstallPlan): void {
  const files = [...changes.map(change => change.path), ...hookSteps.flatMap(step => step.files)]
  for (const file of files.filter(each => !fs.existsSync(each))) {
    for (const folder of foldersUpFrom(path.dirname(file))) {
      const isNeeded = folder === root || folder.endsWith(path.join('.git', 'hooks')) || isLink(folder)
      if (isNeeded || listFolder(folder).length > 0) break
      if (isFolder(folder)) fs.rmdirSync(folder)
    }
  }
}

/** Where the package.json came with us, so did all that is installed beside it. */
function removeOrphanedModules({ changes }: UninstallPlan): void {
  for (const { path: file, after } of changes) {
    if (after || path.basename(file) !== 'package.json') continue
    fs.rmSync(path.join(path.dirname(file), 'node_modules'), { recursive: true, force: true })
  }
}

/** The user's own entries may name a rule or a plugin that only our layers provided. */
function checkConfig(root: string, dir: string): string[] {
  const eslint = findInstalled('eslint', dir)
  if (!eslint) return []
  const args = [path.join(eslint.dir, 'bin', 'eslint.js'), '--stdin', '--stdin-filename', 'index.js']
  const options = { cwd: dir, input: '', name: 'ESLint', limitMs: MINUTE_MS }
  const run = unlessBroken(() => runSync(process.execPath, args, options))
  if (run?.status !== 2) return []
  const lines = run.stderr.toString().split('\n').map(line => line.trim())
  const cause = lines.find(line => line !== '' && !/^(?:Oops!|ESLint: )/.test(line)) ?? ''
  const place = dir === root ? '' : ` in ${relativePath(root, dir)}`
  return [`ESLint cannot run with what is left of the config${place}, so edit it: ${cause}`]
}

/** All or nothing. Gives the plan with the notes and leftovers that only the run could tell. */
export async function runUninstall(
  plan: UninstallPlan,
  options: ApplyOptions,
): Promise<UninstallPlan> {
  const verify = async (): Promise<string[]> => (
    options.install ? plan.editedConfigDirs.flatMap(dir => checkConfig(plan.root, dir)) : []
  )
  const { notes, verified } = await applyPlan(plan, options, verify)
  removeEmptyFolders(plan)
  if (options.install) removeOrphanedModules(plan)
  return { ...plan, notes: [...plan.notes, ...notes], leftovers: [...plan.leftovers, ...verified] }
}
