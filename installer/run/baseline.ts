// The baseline is what the project's config says before we change it, as its own ESLint works it out.
import path from 'node:path'
import { SCRIPT_EXTENSIONS } from '../../configs/extensions'
import { UserError } from '../../project/errors'
import { type ConfigFormat, ESLINT_CONFIG_FILES } from '../../project/eslint'
import { Journal } from '../../project/journal'
import { basename, dirname } from '../../project/paths'
import { readText } from '../../project/text'
import { Transaction } from '../../project/transaction'
import { type ApplyOptions, installWithJournal } from '../apply/apply-plan'
import { isUninstalled, protectInstallFiles } from '../apply/install-files'
import { listFiles } from '../detect/files'
import type { InstallRoot } from '../facts'
import type { PackagePlan, Plan } from '../plan/plan'
import type { ProjectState } from '../plan/project-state'
import type { EffectiveConfigs } from '../upgrade/context'
import { findExistingSetUp } from '../upgrade/existing'
import { ConfigTimeoutError, EslintProcess } from '../verify/eslint-process'
import { pickOneOfEachKind } from '../verify/survey'

type Baseline = EffectiveConfigs | undefined

const MOST_SAMPLES = 400
const NAMES_OUR_LAYERS = /stratalint(?:\/|['"\s])|eslintrc\.layers/

function isSource(file: string): boolean {
  const isScript = SCRIPT_EXTENSIONS.some(extension => file.endsWith(`.${extension}`))
  return isScript && !ESLINT_CONFIG_FILES.includes(basename(file))
}

function chooseSamples(dir: string, root: InstallRoot): string[] {
  const fromRoot = (file: string): string => path.posix.relative(root.dir, file)
  const kinds = pickOneOfEachKind(listFiles(dir).files.filter(isSource))
  const ofScopes = root.scopes.flatMap(({ samples }) => samples.map(fromRoot))
  const ofNestedConfigs = root.eslintConfigFiles.flatMap((config) => {
    const folder = `${fromRoot(dirname(config))}/`
    return kinds.find(file => file.startsWith(folder)) ?? []
  })
  const step = Math.ceil(kinds.length / MOST_SAMPLES)
  const spread = kinds.length > 0 ? kinds.filter((_file, index) => index % step === 0) : ['index.js']
  return [...new Set([...ofScopes, ...ofNestedConfigs, ...spread])]
}

/**
 * An old set-up that does not work is one reason to upgrade, so it must not stop one. A config that
 * never finishes loading does, since it would hang the same way with the layers in it.
 */
function stopsUpgrade(error: unknown, signal: AbortSignal): boolean {
  return signal.aborted || !(error instanceof UserError) || error instanceof ConfigTimeoutError
}

/**
 * Undefined where there is no config, or the project's ESLint is not installed or
 * cannot load it.
 */
export async function readBaseline(
  rootDir: string,
  root: InstallRoot,
  signal: AbortSignal,
): Promise<Baseline> {
  const existing = findExistingSetUp(root)
  if (!existing || isUninstalled(path.join(rootDir, root.lockfileDir))) return undefined
  const dir = path.join(rootDir, root.dir)
  const samples = chooseSamples(dir, root)
  const eslint = new EslintProcess(dir, existing.format)
  try {
    return await eslint.describe(samples, signal)
  } catch (error) {
    if (stopsUpgrade(error, signal)) throw error
    return undefined
  } finally {
    await eslint.close()
  }
}

function turnOffScripts({ packageManager }: PackagePlan): NodeJS.ProcessEnv {
  const env = { npm_config_ignore_scripts: 'true', pnpm_config_ignore_scripts: 'true' }
  if (packageManager.berry) return { ...env, YARN_ENABLE_SCRIPTS: 'false' }
  return { ...env, YARN_IGNORE_SCRIPTS: 'true' }
}

/**
 * For a fresh clone: installs the project as it is, reads the baseline, and removes
 * the install.
 */
async function readBaselineOnTrial(
  rootDir: string,
  root: InstallRoot,
  part: PackagePlan,
  signal: AbortSignal,
): Promise<Baseline> {
  const journal = new Journal(rootDir)
  const transaction = new Transaction(journal)
  protectInstallFiles(rootDir, part, transaction)
  try {
    const options = { signal, env: turnOffScripts(part) }
    await installWithJournal(rootDir, { ...part, versions: [] }, transaction, options)
    return await readBaseline(rootDir, root, signal)
  } catch (error) {
    if (stopsUpgrade(error, signal)) throw error
    return undefined
  } finally {
    transaction.rollBack()
    journal.close()
  }
}

/**
 * The plan of a project that has the layers depends on the baseline only when its
 * format changes.
 */
export function isBaselineNeededToPlan(
  rootDir: string,
  root: InstallRoot,
  format: ConfigFormat | undefined,
): boolean {
  const existing = findExistingSetUp(root)
  if (!existing?.top || basename(existing.top) === 'package.json') return true
  const hasLayers = NAMES_OUR_LAYERS.test(readText(path.join(rootDir, existing.top)) ?? '')
  return !hasLayers || (format !== undefined && format !== existing.format)
}

async function readLateBaseline(
  root: InstallRoot,
  plan: Plan,
  options: ApplyOptions,
): Promise<Baseline> {
  const { signal, progress } = options
  const part = plan.packages.find(({ dir }) => dir === root.dir)
  if (!part?.adoption || plan.changes.length === 0) return undefined
  const isFreshClone = isUninstalled(path.join(plan.root, part.lockfileDir))
  if (isFreshClone && part.adoption === 'first' && root.dependencies.eslint) {
    progress.step('Installing the project as it is, to read its config')
    return readBaselineOnTrial(plan.root, root, part, signal)
  }
  progress.step('Reading the config as it is')
  return readBaseline(plan.root, root, signal)
}

/**
 * The state with the baselines that were too slow to read for a plan that might not be applied.
 * Undefined if none is new.
 */
export async function addLateBaselines(
  state: ProjectState,
  plan: Plan,
  options: ApplyOptions,
): Promise<ProjectState | undefined> {
  const installRoots = []
  let hasNewBaseline = false
  for (const root of state.installRoots) {
    const baseline = root.baseline ?? await readLateBaseline(root, plan, options)
    if (baseline !== root.baseline) hasNewBaseline = true
    installRoots.push({ ...root, baseline })
  }
  return hasNewBaseline ? { ...state, installRoots } : undefined
}
