import type { Plan } from '../../installer/plan/plan'
import type { Verification } from '../../installer/verify/verify-plan'
import { describePackage } from '../../installer/versions/choice'
import { groupBy } from '../../project/group-by'
import { plural } from '../../project/plural'
import type { Paint } from '../colors'
import { makeTypeableFor } from '../launcher'
import type { Flags } from './flags'
import { alignColumns, formatSection } from './layout'

export interface ProjectUpgrade {
  /** As the user typed it. */
  dir: string
  /** `planned` is what a dry run says in place of `upgraded`. */
  status: 'upgraded' | 'planned' | 'unchanged' | 'failed' | 'interrupted' | 'not started'
  error?: string
  plan?: Plan
  verification?: Omit<Verification, 'notes'>
}

const NAMED_AT_MOST = 2

function describeChanges({ packages, changes }: Plan): string {
  const moved = packages.flatMap(({ versions }) => versions).filter(({ action }) => action !== 'keep')
  const names = moved.map(({ name, version, action }) => (
    action === 'remove' ? `${name} removed` : describePackage(name, version)
  ))
  // A team's package is the last that a plan chooses, and the one that a rollout is about.
  const shown = names.slice(-NAMED_AT_MOST)
  if (names.length > NAMED_AT_MOST) shown.push(plural(names.length - NAMED_AT_MOST, 'other package'))
  return [...shown, plural(changes.length, 'file')].join(', ')
}

function describeOldProblems({ verification }: ProjectUpgrade): string {
  const counts = verification?.problems ?? []
  if (counts.length === 0) return ''
  const total = counts.reduce((sum, { errors, warnings }) => sum + errors + warnings, 0)
  return counts.some(({ filesLeft }) => filesLeft > 0) ? `${total} or more` : String(total)
}

function formatRow(upgrade: ProjectUpgrade): string[] {
  const { dir, status, plan } = upgrade
  const hasChanges = plan && (status === 'upgraded' || status === 'planned')
  return [dir, status, describeOldProblems(upgrade), hasChanges ? describeChanges(plan) : '']
}

function describeNextStep(upgrades: readonly ProjectUpgrade[], { dryRun, options }: Flags): string[] {
  if (dryRun) return ['This was a dry run: nothing was changed.']
  const steps: string[] = []
  if (upgrades.some(({ status }) => status === 'upgraded')) {
    if (!options.install) steps.push('Nothing was installed or verified.')
    steps.push('Commit the changes in each upgraded project.')
  }
  if (upgrades.some(({ status }) => status !== 'upgraded' && status !== 'unchanged')) {
    steps.push('The same command again does only what is left.')
  }
  return steps
}

/** The notes and failures of each project, and then one table of them all. */
export function describeUpgrades(upgrades: readonly ProjectUpgrade[], flags: Flags, paint: Paint): string {
  const details = upgrades.map(({ dir, error, plan }) => (
    makeTypeableFor(dir, formatSection(dir, error?.split('\n') ?? plan?.notes ?? [], paint))
  ))
  const table = alignColumns([['project', 'result', 'old problems', 'changes'], ...upgrades.map(formatRow)])
  const counts = [...groupBy(upgrades, ({ status }) => status)].map(([status, { length }]) => `${length} ${status}`)
  const closing = [`${counts.join(', ')}.`, ...describeNextStep(upgrades, flags)].join(' ')
  return `${details.join('')}${formatSection('Projects', table, paint)}${closing}\n`
}
