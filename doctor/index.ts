import fs from 'node:fs'
import path from 'node:path'
import { unlessBroken, UserError } from '../project/errors'
import { findEslint } from '../project/eslint'
import { detect } from '../installer/detect'
import { checkConfig } from './checks/config'
import { checkDependencies } from './checks/dependencies'
import { checkHook } from './checks/hook'
import { checkIgnoredConfigs } from './checks/ignored-configs'
import { checkLayerOrder } from './checks/layer-order'
import { checkNode } from './checks/node'
import { checkPackageManager } from './checks/package-manager'
import { checkSettings } from './checks/settings'
import { checkVersions } from './checks/versions'
import { readInstalled } from './installed'
import { loadConfigs } from './load-configs'
import type { Check, Finding, Problem, Remark, Subject } from './types'

export interface Diagnosis {
  problems: Problem[]
  remarks: Remark[]
}

/** Causes stand before their effects, so that the first fix in a report is the one to try first. */
const CHECKS: Check[] = [
  checkNode,
  checkPackageManager,
  checkDependencies,
  checkVersions,
  checkIgnoredConfigs,
  checkConfig,
  checkLayerOrder,
  checkSettings,
  checkHook,
]

/** Examines every install root in `folder`. It changes nothing and uses no network. */
export async function diagnose(folder: string): Promise<Diagnosis> {
  const facts = detect(fs.existsSync(folder) ? fs.realpathSync.native(folder) : folder)
  const { root: top, nodeVersion } = facts
  const roots = facts.installRoots.filter(({ manifest }) => manifest)
  if (roots.length === 0) {
    throw new UserError(`There is no package.json in ${top}. Give the folder of your project, or run "stratalint init" there.`)
  }
  const findings = new Map<string, Finding>()
  for (const root of roots) {
    const dir = path.join(top, root.dir)
    const installed = await readInstalled(top, root)
    const hasEslint = Boolean(installed[root.dir]?.eslint ?? unlessBroken(() => findEslint(dir)))
      || (root.packageManager.pnp && root.lockfileDir !== root.dir)
    const subject: Subject = { top, dir, root, nodeVersion, installed, configs: await loadConfigs(top, root, hasEslint), hasEslint }
    for (const check of CHECKS) {
      for (const finding of await check(subject)) findings.set(finding.message, finding)
    }
  }
  const all = [...findings.values()]
  return { problems: all.filter(finding => 'fix' in finding), remarks: all.filter(finding => !('fix' in finding)) }
}
