// Keeps the scripts that passed before this run passing, by listing what they would newly report.
import path from 'node:path'
import { escapeGlob } from '../../configs/glob'
import { isFile } from '../../project/disk'
import { Draft } from '../../project/draft'
import type { FileChange } from '../../project/file-change'
import { groupBy } from '../../project/group-by'
import { peekAtManifest } from '../../project/manifest'
import {
  OLD_PROBLEMS_FILE,
  parseSkips,
  printSkips,
  type Skips,
  UNUSED_DIRECTIVES,
} from '../../project/old-problems'
import { isInside, relativePath } from '../../project/paths'
import type { Transaction } from '../../project/transaction'
import { addOverrideEntry, readSkips, writeSkips } from '../plan/old-problems'
import type { PackagePlan, Plan } from '../plan/plan'
import { recordEdits } from '../undo/record'
import { checkWrittenFiles } from './check-written-files'
import { EslintProcess } from './eslint-process'
import { isOn, listProblems, type Problem, ScriptBefore } from './script-before'
import { listConfiguredMembers, type Survey, surveyFolders, UNREADABLE } from './survey'

/** By absolute folder. One whose scripts cannot be told has no entry. */
export type ScriptsBefore = Map<string, ScriptBefore>

export interface SkipJob {
  plan: Plan
  part: PackagePlan
  before: ScriptsBefore
  /** By absolute folder. */
  after: Map<string, Survey>
  transaction: Transaction
  signal: AbortSignal
}

export interface SkipOutcome {
  skips: Skips
  /** Whether the list differs from the one before this run. */
  isChanged: boolean
  notes: string[]
}

interface PlacedProblem extends Problem {
  /** The absolute folder that ESLint ran in. */
  folder: string
}

const NOTHING_LINTED: Survey = { configs: {}, found: new Map(), isComplete: true }

/** Runs the project's ESLint as its scripts do. Call it before the plan is applied. */
export async function readScriptsBefore(
  { root }: Plan,
  part: PackagePlan,
  limitMs: number,
  signal: AbortSignal,
): Promise<ScriptsBefore> {
  const { existing, proofBasis } = part
  const dir = path.join(root, part.dir)
  const format = existing?.format ?? part.configFormat
  const request = { root, part, format, limitMs, asScript: true, signal }
  const surveys = new Map([
    ...await surveyFolders(existing?.top ? [dir] : [], request),
    ...await surveyFolders(listConfiguredMembers(root, part), request),
  ])
  if (!existing) surveys.set(dir, NOTHING_LINTED)
  // In a fresh clone, only a trial install has run the old config.
  if (!surveys.has(dir) && proofBasis?.baseline) {
    surveys.set(dir, { configs: proofBasis.baseline, found: new Map(), isComplete: false })
  }
  return new Map([...surveys].map(([folder, survey]) => {
    const scripts = Object.values(peekAtManifest(folder).scripts ?? {}).map(String)
    return [folder, new ScriptBefore(survey, { format, scripts, moves: proofBasis?.moves ?? [] })]
  }))
}

/** The two entries of `ignore` that would cover the file. */
function listPatterns(dir: string, { folder, file }: PlacedProblem): { byKind: string, byName: string } {
  const place = (name: string): string => path.posix.join(relativePath(dir, folder), name)
  return { byKind: place(`*${path.extname(file)}`), byName: place(escapeGlob(path.basename(file))) }
}

function dropFixed(dir: string, skips: Skips, problems: PlacedProblem[]): Skips {
  // What was not reached may still have them.
  if (problems.some(({ isGuess }) => isGuess)) return skips
  const rules = new Set(problems.map(({ rule }) => rule))
  const patterns = new Set(problems.flatMap((problem) => {
    const { byKind, byName } = listPatterns(dir, problem)
    return problem.rule === UNREADABLE ? [byKind, byName] : [byKind]
  }))
  return {
    rule: skips.rule.filter(rule => rules.has(rule)),
    override: skips.override.filter(rule => rules.has(rule)),
    ignore: skips.ignore.filter(pattern => patterns.has(pattern)),
  }
}

/** The problems that a script reports with the list that is on disk. */
async function selectRemaining(
  problems: PlacedProblem[],
  { part, signal }: SkipJob,
): Promise<PlacedProblem[]> {
  const remaining: PlacedProblem[][] = []
  for (const folder of new Set(problems.map(problem => problem.folder))) {
    const own = problems.filter(problem => problem.folder === folder)
    const eslint = new EslintProcess(folder, part.configFormat, undefined, true)
    try {
      const configs = await eslint.describe([...new Set(own.map(({ file }) => file))], signal)
      remaining.push(own.filter(({ file, rule }) => rule === UNREADABLE || isOn(rule, configs[file])))
    } finally {
      await eslint.close()
    }
  }
  return remaining.flat()
}

/** A file is left out where it cannot be read, or where the user's rules never applied to its kind. */
function choosePattern(dir: string, problem: PlacedProblem, before?: ScriptBefore): string | undefined {
  const { byKind, byName } = listPatterns(dir, problem)
  const isUnreadable = problem.rule === UNREADABLE
  if (before?.isNewKind(problem.file) && (isUnreadable || before.hadRule(problem.rule))) return byKind
  return isUnreadable ? byName : undefined
}

/** The configs that have the last word on these problems. */
function listNearestConfigs(problems: PlacedProblem[], { plan, part }: SkipJob): string[] {
  const names = [part.configFile, ...part.existing?.nested ?? []]
  const configs = names.map(name => path.join(plan.root, name)).filter(isFile)
  const nearest = problems.flatMap(({ folder, file }) => (
    [folder, path.join(folder, file)].flatMap(place => (
      configs.findLast(config => isInside(path.dirname(config), place)) ?? []
    ))
  ))
  return [...new Set(nearest)]
}

function save(dir: string, { transaction }: SkipJob, edit: (draft: Draft) => void): FileChange[] {
  const draft = new Draft()
  recordEdits(dir, undefined, draft, () => edit(draft))
  const changes = draft.changes()
  transaction.apply(changes)
  transaction.settle()
  return changes
}

/** Gives notes. */
async function addOverrideEntries(dir: string, problems: PlacedProblem[], job: SkipJob): Promise<string[]> {
  const { plan, part, signal, transaction } = job
  const notes: string[] = []
  const changes = save(dir, job, (draft) => {
    for (const file of listNearestConfigs(problems, job)) {
      notes.push(...addOverrideEntry(file, part.configFormat, draft))
    }
  })
  if (changes.length === 0) return notes
  const eslint = new EslintProcess(dir, part.configFormat)
  try {
    const written = await checkWrittenFiles(eslint, { plan: { ...plan, changes }, part, signal })
    transaction.apply(written.changes)
    transaction.settle()
    return notes
  } finally {
    await eslint.close()
  }
}

function listRules(problems: Problem[]): string[] {
  return [...new Set(problems.map(({ rule }) => rule))].filter(rule => rule !== UNREADABLE)
}

function describeOwnRules(rules: string[]): string[] {
  if (rules.length === 0) return []
  const names = rules.join(', ')
  return [`Scripts and CI skip these rules of yours, which find more than they did: ${names}.`]
}

function describeIgnored(patterns: string[]): string[] {
  if (patterns.length === 0) return []
  return [`Scripts and CI leave out ${patterns.join(', ')}, where they would newly fail. `
    + `To change that, edit ${OLD_PROBLEMS_FILE}.`]
}

/** Adds what the scripts would newly report to the list, in the narrowest way that works. */
async function addSkips(
  dir: string,
  kept: Skips,
  problems: PlacedProblem[],
  job: SkipJob,
): Promise<Omit<SkipOutcome, 'isChanged'>> {
  const findBefore = ({ folder }: PlacedProblem): ScriptBefore | undefined => job.before.get(folder)
  const byAnswer = groupBy(problems, problem => findBefore(problem)?.reported(problem) ?? 'maybe')
  const [old = [], doubtful = [], added = []] = ['yes', 'maybe', 'no'].map(key => byAnswer.get(key))

  // The layers can always stand aside, since the user's own settings lie above them.
  const firstTry = [...kept.rule, ...listRules([...doubtful, ...added])]
  save(dir, job, draft => writeSkips(dir, { ...parseSkips(), rule: firstTry }, draft))
  const remaining = new Set(await selectRemaining(added, job))
  const solved = [...doubtful, ...added.filter(problem => !remaining.has(problem))]
  const rule = [...kept.rule, ...listRules(solved)]
  // A disable comment may have lost its purpose in a file that was not reached.
  const isUncounted = job.part.adoption !== 'later' && problems.some(({ isGuess }) => isGuess)
  if (isUncounted) rule.push(UNUSED_DIRECTIVES)

  // What is left is set above the layers. A rule that failed a script before goes on failing it.
  const failing = listRules(old.filter(({ isGuess }) => !isGuess))
  const patterns = new Set<string>()
  const above: PlacedProblem[] = []
  for (const problem of remaining) {
    const pattern = choosePattern(dir, problem, findBefore(problem))
    if (pattern) patterns.add(pattern)
    else if (!failing.includes(problem.rule)) above.push(problem)
  }
  const override = [...kept.override, ...listRules(above)]
  const ignore = [...kept.ignore, ...patterns]

  const notes = [
    ...describeOwnRules(listRules(above.filter(problem => findBefore(problem)?.hadRule(problem.rule)))),
    ...describeIgnored([...patterns].filter(pattern => !kept.ignore.includes(pattern))),
    ...await addOverrideEntries(dir, above, job),
  ]
  return { skips: { rule: rule.filter(name => !override.includes(name)), override, ignore }, notes }
}

/** Writes the list. A run that changes nothing else only takes out what has been fixed. */
export async function skipOldProblems(job: SkipJob): Promise<SkipOutcome> {
  const dir = path.join(job.plan.root, job.part.dir)
  const problems = [...job.after].flatMap(([folder, survey]) => (
    listProblems(survey).map(problem => ({ ...problem, folder }))
  ))
  const earlier = readSkips(dir, new Draft())
  const kept = dropFixed(dir, earlier, problems)
  const { skips, notes } = job.plan.changes.length > 0
    ? await addSkips(dir, kept, problems, job)
    : { skips: kept, notes: [] }
  const isChanged = printSkips(skips) !== printSkips(earlier)
  save(dir, job, draft => writeSkips(dir, skips, draft))
  return { skips, isChanged, notes }
}
