import fs from 'node:fs'
import path from 'node:path'
import { SCRIPT_EXTENSIONS } from '../../configs/extensions'
import { UserError } from '../../project/errors'
import { type ConfigFormat, ESLINT_CONFIG_FILES } from '../../project/eslint'
import { readText } from '../../project/text'
import type { ApplyOptions } from '../apply/apply-plan'
import { listFiles } from '../detect/files'
import type { InstallRoot } from '../facts'
import { filesOfInstall, install } from '../apply/install'
import type { PackagePlan, Plan } from '../plan/plan'
import { Transaction } from '../../project/transaction'
import type { ProjectState } from '../plan/project-state'
import { EslintProcess } from '../verify/eslint-process'
import type { EffectiveConfigs } from '../upgrade/context'
import { findExistingSetUp } from '../upgrade/existing'

const MOST_SAMPLES = 400
const NO_SCRIPTS = { npm_config_ignore_scripts: 'true', pnpm_config_ignore_scripts: 'true' }

/** One file for each folder and ending, such as `.test.ts`, since that is what overrides go by. */
function samplesOf(dir: string, root: InstallRoot): string[] {
  const sources = listFiles(dir).files.filter(file => !ESLINT_CONFIG_FILES.includes(path.posix.basename(file)))
    .filter(file => SCRIPT_EXTENSIONS.some(extension => file.endsWith(`.${extension}`)))
  const kinds = [...new Map(sources.map(file => [file.replace(/[^/.]+(?=\.[^/]*$)/, ''), file])).values()]
  const step = Math.ceil(kinds.length / MOST_SAMPLES)
  const configured = root.eslintConfigFiles.map(file => `${path.posix.relative(root.dir, path.posix.dirname(file))}/`)
  return [...new Set([
    ...root.scopes.flatMap(({ samples }) => samples.map(file => path.posix.relative(root.dir, file))),
    ...configured.flatMap(folder => kinds.find(file => file.startsWith(folder)) ?? []),
    ...kinds.filter((_file, index) => index % step === 0),
    ...sources.length === 0 ? ['index.js'] : [],
  ])]
}

async function measure(dir: string, format: ConfigFormat, files: string[], signal: AbortSignal): Promise<EffectiveConfigs> {
  const eslint = new EslintProcess(dir, format)
  try {
    return await eslint.describe(files, signal)
  } finally {
    await eslint.close()
  }
}

/** An old set-up that does not work is one reason to upgrade, so it must not stop one. */
function unlessBroken<Result>(work: Promise<Result>, signal: AbortSignal): Promise<Result | undefined> {
  return work.catch((error: unknown) => {
    if (signal.aborted || !(error instanceof UserError)) throw error
    return undefined
  })
}

export function isUninstalled(lockfileDir: string): boolean {
  return ['node_modules', '.pnp.cjs'].every(name => !fs.existsSync(path.join(lockfileDir, name)))
}

/** Undefined where there is no config, or the project's ESLint is not installed or cannot load it. */
export async function readBaseline(rootDir: string, root: InstallRoot, signal: AbortSignal): Promise<EffectiveConfigs | undefined> {
  const existing = findExistingSetUp(root)
  const dir = path.join(rootDir, root.dir)
  if (!existing || isUninstalled(path.join(rootDir, root.lockfileDir))) return undefined
  return unlessBroken(measure(dir, existing.format, samplesOf(dir, root), signal), signal)
}

/** For a fresh clone: installs the project as it is, with scripts off, reads the baseline, and takes the install away. */
async function readBaselineOnTrial(plan: Plan, part: PackagePlan, root: InstallRoot, signal: AbortSignal): Promise<EffectiveConfigs | undefined> {
  const transaction = new Transaction()
  filesOfInstall(plan.root, part).forEach(file => transaction.protect(file))
  const env = { ...NO_SCRIPTS, [part.packageManager.berry ? 'YARN_ENABLE_SCRIPTS' : 'YARN_IGNORE_SCRIPTS']: String(!part.packageManager.berry) }
  try {
    return await unlessBroken(install(plan.root, { ...part, versions: [] }, { signal, env }).then(() => readBaseline(plan.root, root, signal)), signal)
  } finally {
    transaction.rollBack()
  }
}

/** The plan of a project that has the layers depends on the baseline only when its format changes. */
export function shapesPlan(rootDir: string, root: InstallRoot, format: ConfigFormat | undefined): boolean {
  const existing = findExistingSetUp(root)
  const hasLayers = existing?.top && /stratalint(?:\/|['"\s])|eslintrc\.layers/.test(readText(path.join(rootDir, existing.top)) ?? '')
  return !hasLayers || path.basename(existing.top ?? '') === 'package.json' || (format ?? existing.format) !== existing.format
}

/** The survey with the baselines that were too slow to read for a plan that might not be applied. Undefined if none is new. */
export async function withLateBaselines(survey: ProjectState, plan: Plan, { signal, progress }: ApplyOptions): Promise<ProjectState | undefined> {
  const installRoots = []
  for (const root of survey.installRoots) {
    const part = plan.packages.find(({ dir }) => dir === root.dir)
    let { baseline } = root
    if (!baseline && part?.adoption && plan.changes.length > 0) {
      const needsTrial = part.adoption === 'first' && root.dependencies.eslint && isUninstalled(path.join(plan.root, part.lockfileDir))
      progress.step(needsTrial ? 'Installing the project as it is, to read its config' : 'Reading the config as it is')
      baseline = await (needsTrial ? readBaselineOnTrial(plan, part, root, signal) : readBaseline(plan.root, root, signal))
    }
    installRoots.push(baseline === root.baseline ? root : { ...root, baseline })
  }
  return installRoots.some(root => !survey.installRoots.includes(root)) ? { ...survey, installRoots } : undefined
}
