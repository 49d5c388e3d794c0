import path from 'node:path'
import { FileError, unlessBroken, UserError } from '../project/errors'
import { findEslint } from '../project/eslint'
import { findFileFault } from '../project/file-faults'
import { checkConfig } from './checks/config'
import { checkDelivery } from './checks/delivery'
import { checkDependencies } from './checks/dependencies'
import { checkFiles, describeFileFault } from './checks/files'
import { checkHook } from './checks/hook'
import { checkIgnoredConfigs } from './checks/ignored-configs'
import { checkLayerOrder } from './checks/layer-order'
import { checkNode } from './checks/node'
import { checkOxlint } from './checks/oxlint'
import { checkPackageManager } from './checks/package-manager'
import { checkSettings } from './checks/settings'
import { checkVersions } from './checks/versions'
import { loadConfigs } from './load-configs'
import { readInstalled } from './read-installed'
import type { Check, InstallRoot, Observation, Problem, Project, Remark, Subject } from './types'

export type { InstallRoot, Problem, Project } from './types'

export interface Diagnosis {
  problems: Problem[]
  remarks: Remark[]
}

/** Causes stand before their effects, so that the first fix in a report is the one to try first. */
const CHECKS: Check[] = [
  checkFiles,
  checkNode,
  checkPackageManager,
  checkDependencies,
  checkVersions,
  checkIgnoredConfigs,
  checkConfig,
  checkLayerOrder,
  checkOxlint,
  checkSettings,
  checkHook,
  checkDelivery,
]

async function examine(project: Project, root: InstallRoot): Promise<Subject> {
  const { top, nodeVersion, inspectDelivery } = project
  const dir = path.join(top, root.dir)
  const installed = await readInstalled(top, root)
  const eslint = installed[root.dir]?.eslint ?? unlessBroken(() => findEslint(dir))
  // Under Plug'n'Play this process cannot see the ESLint that a member takes from its workspace.
  const mayInheritEslint = root.packageManager.pnp && root.lockfileDir !== root.dir
  const hasEslint = eslint !== undefined || mayInheritEslint
  const configs = await loadConfigs(top, root, hasEslint)
  return { top, dir, root, nodeVersion, installed, hasEslint, configs, inspectDelivery }
}

async function runChecks(project: Project): Promise<Diagnosis> {
  const roots = project.roots.filter(({ manifest }) => manifest)
  if (roots.length === 0) {
    const fault = findFileFault(path.join(project.top, 'package.json'))
    throw fault ?? new UserError(`There is no package.json in ${project.top}. `
      + 'Give the folder of your project, or run "stratalint init" there.')
  }
  const byMessage = new Map<string, Observation>()
  for (const root of roots) {
    const subject = await examine(project, root)
    for (const observation of CHECKS.flatMap(check => check(subject))) {
      byMessage.set(observation.message, observation)
    }
  }
  const all = [...byMessage.values()]
  return {
    problems: all.filter(observation => 'fix' in observation),
    remarks: all.filter(observation => !('fix' in observation)),
  }
}

/** Examines every install root of the project in `top`. It changes nothing and uses no network. */
export async function diagnose(top: string, readProject: (top: string) => Project): Promise<Diagnosis> {
  try {
    return await runChecks(readProject(top))
  } catch (error) {
    // Where package.json does not parse, every release has ended with exit code 2.
    if (!(error instanceof FileError) || /package\.json:[\d:]+ is not valid/.test(error.fault)) throw error
    const remark: Remark = { kind: 'broken-file', message: 'Nothing else can be examined until that is fixed.' }
    return { problems: [describeFileFault(top, error)], remarks: [remark] }
  }
}
