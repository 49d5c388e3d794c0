import semver from 'semver'
import {
  listLayerPackages,
  type Release,
  RELEASES,
  TYPESCRIPT_PARSER,
} from '../../configs/releases'
import type { ConfigFormat } from '../../project/eslint'
import { satisfies } from '../../project/version-range'
import { attempt } from './attempt'
import { type Choice, type Conflict, type Constraint, describePackage, isConflict } from './choice'
import type { Fit } from './choose-plugins'
import { type Conditions, findCurrentVersion, getMajor, sortByPreference } from './choose-release'
import type { Leeway } from './companion-set'
import { type KnownRoot, listCompanions } from './companions'
import { chooseCompiler } from './compiler'
import { listConstraints, listLayerConstraints } from './constraints'
import { preferFollowedMajors } from './followed-majors'
import { describeWaysOut } from './ways-out'
import { chooseFormat, type Wishes } from './wishes'

export interface Resolution {
  eslint: string
  format: ConfigFormat
  choices: Choice[]
  /** Packages whose peer range leaves out the chosen ESLint, which npm has to be told to accept. */
  overridden: string[]
  notes: string[]
  /** Where there are any, the rest is what `--force` would do, or as much as could be resolved. */
  blockers: string[]
  /** Packages that would have to move, and whose releases are not known. `learnVersions` asks. */
  unknown: string[]
}

/** A resolution whose blocker is not yet put into words. */
interface Outcome extends Omit<Resolution, 'blockers'> {
  obstacle: Conflict | undefined
}

/** How the search for an ESLint ended. */
interface Search {
  /** Undefined where none fits. */
  found?: Fit & { eslint: string }
  /** Why not. Beside `found`, this is what `--force` overrules. */
  conflict?: Conflict
}

/** The layers fit themselves to the root's ESLint, and a member that has its own runs them with that. */
function preferMembersMajor(releases: Release[], { members }: KnownRoot): Release[] {
  const versions = members.flatMap(({ dependencies }) => findCurrentVersion('eslint', dependencies.eslint) ?? [])
  const [oldest] = semver.sort(versions)
  return sortByPreference(releases, oldest)
}

function listEslintCandidates(root: KnownRoot, wishes: Wishes): Release[] {
  const { eslint, format } = wishes
  const allowed = RELEASES.eslint.filter((release) => {
    if (eslint) return getMajor(release) === eslint
    return format !== 'eslintrc' || getMajor(release) < 10
  })
  const current = findCurrentVersion('eslint', root.dependencies.eslint)
  // Only on ESLint 8 do editors and a bare `eslint` read .eslintrc with no extra setting.
  if (!current) {
    const ordered = format === 'eslintrc' ? allowed.reverse() : allowed
    return preferMembersMajor(preferFollowedMajors(ordered, root, wishes), root)
  }
  // A project stays on its major. One from before 8 goes to 8.
  const major = Math.max(8, semver.major(current))
  const sameMajor = allowed.filter(release => getMajor(release) === major)
  return sameMajor.length > 0 ? sameMajor : sortByPreference(allowed, current)
}

/**
 * What a companion asks of ESLint and its plugins is left out: it depends on the
 * release it ends at.
 */
function listFirmConstraints(root: KnownRoot): Constraint[] {
  const companions = listCompanions(root)
  return listConstraints(root, root.members).filter(({ on, holder, holderVersion }) => {
    if (on === 'typescript') return true
    return !companions.some(({ name, version }) => name === holder && version === holderVersion)
  })
}

/** `skipped` is what ruled out the ESLint that was tried before this one. */
function explainEslint({ action, reason }: Choice, wishes: Wishes, skipped?: Conflict): string {
  if (action === 'keep') return reason
  if (wishes.eslint) return 'asked for with --eslint'
  if (skipped) return `the ${action === 'add' ? 'newest' : 'nearest'} that fits: ${skipped.text}`
  const isForEslintrc = action === 'add' && wishes.format === 'eslintrc'
  return isForEslintrc ? 'the last to read .eslintrc with no extra setting' : reason
}

function tryInTurn(
  candidates: readonly Release[],
  root: KnownRoot,
  wishes: Wishes,
  conditions: Conditions,
  leeway: Leeway,
): Search {
  const conflicts: Conflict[] = []
  for (const candidate of candidates) {
    const fit = attempt(candidate, root, wishes, conditions, leeway)
    if (isConflict(fit)) {
      conflicts.push(fit)
      continue
    }
    const choices = fit.choices.map((choice) => {
      if (choice.name !== 'eslint') return choice
      return { ...choice, reason: explainEslint(choice, wishes, conflicts.at(-1)) }
    })
    return { found: { ...fit, choices, eslint: choices[0]?.version ?? candidate.tested } }
  }
  return { conflict: conflicts[0] ?? { text: 'no ESLint fits' } }
}

/** Three rounds, each of which allows more than the one before. */
function searchEslint(
  candidates: readonly Release[],
  root: KnownRoot,
  wishes: Wishes,
  conditions: Conditions,
  unknown: Set<string>,
): Search {
  if (wishes.eslint === 10 && wishes.format === 'eslintrc') {
    return { conflict: { text: 'eslint 10 reads only flat config, not .eslintrc' } }
  }
  // Where the ESLint is ours to choose, one that takes the project's plugins as they are comes first.
  const unmoved = { mayMove: false, mayStrand: false, unknown }
  if (candidates.length > 1) {
    const { found } = tryInTurn(candidates, root, wishes, conditions, unmoved)
    if (found) return { found }
  }

  // The oldest ESLint asks for the smallest moves, and its conflict is the one that stands in the way.
  const oldestFirst = [...candidates].sort((a, b) => semver.compare(a.tested, b.tested))
  const moving = { ...unmoved, mayMove: true }
  const { found, conflict } = tryInTurn(oldestFirst, root, wishes, conditions, moving)
  if (found) return { found }

  const constraints = conditions.constraints.filter(({ on }) => on !== 'eslint')
  const forcing = { ...moving, mayStrand: true }
  const forced = tryInTurn(oldestFirst, root, wishes, { ...conditions, constraints }, forcing)
  return { found: forced.found, conflict }
}

function describeOverruled({ holder, holderVersion, range }: Constraint, eslint: string): string {
  const subject = describePackage(holder, holderVersion)
  return `${subject} expects eslint ${range}, and may fail to run ${eslint}.`
}

function listFormatNotes(constraints: readonly Constraint[], format: ConfigFormat): string[] {
  return constraints
    .filter(({ eslintrcOnly }) => eslintrcOnly && format === 'flat')
    .map(({ holder }) => `${holder} reads no flat config, so its own lint step will not see these rules.`)
}

function tryToResolve(root: KnownRoot, wishes: Wishes): Outcome {
  const constraints = [
    ...listFirmConstraints(root),
    ...listLayerConstraints(wishes.layers),
    ...wishes.constraints ?? [],
  ]
  const needsCompiler = listLayerPackages(wishes.layers).includes(TYPESCRIPT_PARSER)
  const compiler = chooseCompiler(root, [...root.members, ...root.nested], constraints, needsCompiler)
  const conditions: Conditions = {
    versions: { node: wishes.nodeVersion, typescript: compiler.version },
    constraints,
    pnp: root.packageManager.pnp,
    // npm reads overrides only at the root of a workspace.
    canOverride: root.packageManager.name !== 'npm' || root.lockfileDir === root.dir,
  }
  const candidates = listEslintCandidates(root, wishes)
  const unknownNames = new Set<string>()
  const { found, conflict } = searchEslint(candidates, root, wishes, conditions, unknownNames)
  const unknown = [...unknownNames]
  const obstacle = found && wishes.force ? undefined : conflict
  if (!found) {
    const oldest = semver.sort(candidates.map(({ tested }) => tested))[0] ?? ''
    const nothing = { choices: [], overridden: [], notes: [] }
    return { ...nothing, eslint: oldest, format: wishes.format ?? 'flat', obstacle, unknown }
  }

  const { eslint } = found
  const format = chooseFormat(wishes, semver.major(eslint))
  const overruled = constraints.filter(({ on, range }) => on === 'eslint' && !satisfies(eslint, range))
  const notes = [
    ...found.notes,
    ...overruled.map(constraint => describeOverruled(constraint, eslint)),
    ...listFormatNotes(constraints, format),
  ]
  return {
    eslint,
    format,
    choices: [...found.choices, ...compiler.choices],
    overridden: [...new Set([...found.overridden, ...overruled.map(({ holder }) => holder)])],
    notes: obstacle ? [] : notes,
    obstacle,
    unknown,
  }
}

/** What keeps the wishes from being met, if anything does. */
export function findObstacle(root: KnownRoot, wishes: Wishes): Conflict | undefined {
  return tryToResolve(root, wishes).obstacle
}

/**
 * Chooses ESLint and every plugin so that they fit each other, the project and the
 * running Node.
 */
export function resolveVersions(root: KnownRoot, wishes: Wishes): Resolution {
  const { obstacle, ...resolution } = tryToResolve(root, wishes)
  if (!obstacle) return { ...resolution, blockers: [] }
  const waysOut = describeWaysOut(obstacle, wishes, other => !findObstacle(root, other))
  return { ...resolution, blockers: [`${obstacle.text}. ${waysOut}.`] }
}
