import semver from 'semver'
import type { LayerName } from '../../configs/layer-names'
import type { ConfigFormat } from '../../project/eslint'
import { attempt } from './attempt'
import { type Choice, type Constraint, describe } from './choice'
import { type Conflict, findCurrentVersion, inOrderOfPreference, type Setting } from './choose-release'
import { companionsOf, type KnownRoot } from './companions'
import { chooseCompiler } from './compiler'
import { constraintsOf, satisfies } from './constraints'
import { type EslintMajor, listLayerPackages, type ManagedPackage, type Release, RELEASES, TYPESCRIPT_PARSER } from '../../configs/releases'

export interface Wishes {
  layers: readonly LayerName[]
  nodeVersion: string
  eslint?: EslintMajor
  format?: ConfigFormat
  /** Limits from packages that are about to be added, such as a team's own config. */
  constraints?: readonly Constraint[]
  /** Tools that the plan needs besides the layers' plugins. */
  tools?: readonly ManagedPackage[]
  /** Go on although the project's packages hold ESLint back. */
  force?: boolean
  /** Bring the plugins of the table up to the tested release of their major. */
  refresh?: boolean
}

export interface Resolution {
  eslint: string
  format: ConfigFormat
  choices: Choice[]
  /** Packages whose peer range leaves out the chosen ESLint, which npm has to be told to accept. */
  overridden: string[]
  notes: string[]
  /** Where there are any, the rest is what `--force` would do, or as much of it as could be resolved. */
  blockers: string[]
  /** Packages that would have to move, and whose releases the root does not hold. The survey looks them up. */
  unknown: string[]
}

function eslintCandidates(root: KnownRoot, { eslint, format }: Wishes): Release[] {
  const current = findCurrentVersion('eslint', root.dependencies.eslint)
  const allowed = RELEASES.eslint.filter(({ tested }) => (eslint ? semver.major(tested) === eslint : format !== 'eslintrc' || semver.major(tested) < 10))
  // A project stays on its major. One from before 8 goes to 8.
  const nearest = current ? allowed.filter(({ tested }) => semver.major(tested) === Math.max(8, semver.major(current))) : []
  if (nearest.length > 0) return nearest
  // Only on ESLint 8 do editors and a bare `eslint` read .eslintrc with no extra setting.
  return !current && format === 'eslintrc' ? allowed.reverse() : inOrderOfPreference(allowed, current)
}

function blockerOf({ text, constraint, wayOut }: Conflict, wishes: Wishes): string {
  if (wayOut) return `${text}. ${wayOut}.`
  if (constraint) return `${text}. ${constraint.wayOut ?? `Update or remove ${constraint.holder}, or run again with --force`}.`
  return `${text}. ${wishes.eslint ? `Leave out --eslint ${wishes.eslint} to get the newest ESLint that fits` : 'Update the older of the two, choose another ESLint with --eslint, or leave that layer out with --layers'}.`
}

function reasonForEslint(choice: Choice, wishes: Wishes, passedOver: Conflict | undefined): string {
  if (choice.action === 'keep') return choice.reason
  if (wishes.eslint) return 'asked for with --eslint'
  if (passedOver) return `${choice.action === 'add' ? 'the newest' : 'the nearest'} that fits: ${passedOver.text}`
  return choice.action === 'add' && wishes.format === 'eslintrc' ? 'the last to read .eslintrc with no extra setting' : choice.reason
}

/** Chooses ESLint and every plugin so that they fit each other, the project and the running Node. */
export function resolveVersions(root: KnownRoot, wishes: Wishes): Resolution {
  // What a companion asks of ESLint and its plugins depends on the release that it ends at.
  const companions = companionsOf(root)
  const firm = constraintsOf(root, root.members).filter(({ on, holder, holderVersion }) => (
    on === 'typescript' || !companions.some(({ name, version }) => name === holder && version === holderVersion)
  ))
  const constraints = [...firm, ...wishes.constraints ?? []]
  const needsCompiler = listLayerPackages(wishes.layers).includes(TYPESCRIPT_PARSER)
  const compiler = chooseCompiler(root, [...root.members, ...root.nested], constraints, needsCompiler)
  const setting: Setting = {
    versions: { node: wishes.nodeVersion, typescript: compiler.version },
    constraints,
    pnp: root.packageManager.pnp,
    // npm reads overrides only at the root of a workspace.
    canOverride: root.packageManager.name !== 'npm' || root.lockfileDir === root.dir,
  }
  const candidates = eslintCandidates(root, wishes)
  const unknown = new Set<string>()

  const firstThatFits = (limits: Setting, leeway: { mayMove: boolean, mayStrand: boolean }): { resolution?: Resolution, conflicts: Conflict[] } => {
    const conflicts: Conflict[] = []
    for (const candidate of candidates) {
      const result = attempt(candidate, root, wishes, limits, { ...leeway, unknown })
      if ('text' in result) {
        conflicts.push(result)
        continue
      }
      const choices = result.choices.map(choice => (
        choice.name === 'eslint' ? { ...choice, reason: reasonForEslint(choice, wishes, conflicts.at(-1)) } : choice
      ))
      const eslint = choices[0]?.version ?? candidate.tested
      const format = wishes.format ?? (semver.major(eslint) === 8 ? 'eslintrc' : 'flat')
      const overruled = constraints.filter(({ on, range }) => on === 'eslint' && !satisfies(eslint, range))
      const notes = [
        ...result.notes,
        ...overruled.map(({ holder, holderVersion, range }) => `${describe(holder, holderVersion)} expects eslint ${range}, and may fail to run ${eslint}.`),
        ...constraints.filter(({ eslintrcOnly }) => eslintrcOnly && format === 'flat')
          .map(({ holder }) => `${holder} reads no flat config, so its own lint step will not see these rules.`),
      ]
      const overridden = [...new Set([...result.overridden, ...overruled.map(({ holder }) => holder)])]
      choices.push(...compiler.choices)
      return { resolution: { eslint, format, choices, overridden, notes, blockers: [], unknown: [...unknown] }, conflicts }
    }
    return { conflicts }
  }

  const unresolved = (blocker: string): Resolution => ({
    eslint: candidates[0]?.tested ?? '',
    format: wishes.format ?? 'flat',
    choices: [],
    overridden: [],
    notes: [],
    blockers: [blocker],
    unknown: [...unknown],
  })
  if (wishes.eslint === 10 && wishes.format === 'eslintrc') {
    return unresolved('eslint 10 reads only flat config, not .eslintrc. Choose --eslint 8 or --config-format flat.')
  }
  // Where the ESLint is ours to choose, one that takes the project's plugins as they are comes first.
  const asTheyAre = candidates.length > 1 ? firstThatFits(setting, { mayMove: false, mayStrand: false }).resolution : undefined
  if (asTheyAre) return asTheyAre

  // The oldest ESLint asks for the smallest moves, and its conflict is the one that really stands in the way.
  candidates.sort((a, b) => semver.compare(a.tested, b.tested))
  const { resolution, conflicts: [conflict = { text: 'no ESLint fits' }] } = firstThatFits(setting, { mayMove: true, mayStrand: false })
  if (resolution) return resolution
  const unheld = { ...setting, constraints: constraints.filter(({ on }) => on !== 'eslint') }
  const forced = firstThatFits(unheld, { mayMove: true, mayStrand: true }).resolution
  if (!forced) return unresolved(blockerOf(conflict, wishes))
  return wishes.force ? forced : { ...forced, notes: [], blockers: [blockerOf(conflict, wishes)] }
}
