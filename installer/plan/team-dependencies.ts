// What a team's packages mean for the project's dependencies.
import semver from 'semver'
import { isManaged, isOptionalPlugin } from '../../configs/releases'
import type { Dependency } from '../../project/dependencies'
import { OWN_NAME, ownVersion } from '../../project/own-package'
import { satisfies } from '../../project/version-range'
import { type Choice, type Constraint, describePackage, keep } from '../versions/choice'
import { isCompanion, isMovable } from '../versions/companions'
import { asksForFirstRelease, type TeamPackage } from '../versions/team-package'
import type { RootState } from './project-state'

export function listTeamConstraints({ team }: RootState): Constraint[] {
  return team.flatMap(({ name, version, peers }) => Object.entries(peers)
    .filter(([on]) => isManaged(on))
    .map(([on, range]) => ({ on, range, holder: name, holderVersion: version })))
}

function isChosenElsewhere(name: string, resolved: readonly Choice[]): boolean {
  if (isOptionalPlugin(name)) return resolved.some(choice => choice.name === name)
  return isManaged(name) || name === OWN_NAME || name === 'typescript'
}

function choosePackage({ name, spec, version }: TeamPackage, existing: Dependency | undefined): Choice {
  if (existing?.spec === spec) return keep(name, existing, existing.version ?? version)
  if (!existing) return { name, spec, version, action: 'add', reason: 'asked for with --extends' }
  const reason = `the team's package, which was ${existing.version ?? existing.spec}`
  return { name, spec, version, action: 'move', reason }
}

function isUnmet(range: string | undefined, existing: Dependency | undefined): boolean {
  if (!existing?.version || !semver.validRange(range)) return false
  return !satisfies(existing.version, String(range))
}

/** A plugin or preset moves with the package that needs it. Anything else may be the app's. */
function canMove(name: string, existing: Dependency): boolean {
  return isCompanion(name) && isMovable(existing)
}

export function listTeamChoices(
  { team, dependencies }: RootState,
  resolved: readonly Choice[],
): Choice[] {
  const choices: Choice[] = []
  for (const each of team) {
    const { name, peers, requiredPeers } = each
    const choice = choosePackage(each, dependencies[name])
    if (choice.action !== 'keep' || !resolved.some(other => other.name === name)) choices.push(choice)
    for (const [peer, spec] of Object.entries(peers)) {
      if (isChosenElsewhere(peer, resolved)) continue
      const existing = dependencies[peer]
      const wish = { name: peer, spec, reason: `${name} needs it` }
      // Yarn installs no peers by itself, and `.eslintrc` looks for plugins in the project alone.
      if (!existing && requiredPeers.includes(peer)) choices.push({ ...wish, action: 'add' })
      if (existing && isUnmet(spec, existing) && canMove(peer, existing)) choices.push({ ...wish, action: 'move' })
    }
  }
  return choices
}

/** The peers that a new release needs, and that nothing in `choices` brings. */
export function listTeamBlockers({ team, dependencies }: RootState, choices: readonly Choice[]): string[] {
  const isChanging = (name: string): boolean => choices.some(each => each.name === name && each.action !== 'keep')
  return team.filter(({ name }) => isChanging(name)).flatMap(({ name, version, peers }) => (
    Object.entries(peers)
      .filter(([peer, range]) => !asksForFirstRelease(peer, range))
      .filter(([peer, range]) => !isManaged(peer) && !isChanging(peer) && isUnmet(range, dependencies[peer]))
      .map(([peer, range]) => `${describePackage(name, version)} needs ${peer} ${range}, not `
        + `${dependencies[peer]?.version}. Update ${peer}, or name another release with --extends.`)
  ))
}

/** The packages whose peer range on this package ends before `version`, although they work with it. */
export function listOutgrownPackages({ team, dependencies }: RootState, version = ownVersion()): string[] {
  const packages = { ...dependencies, ...Object.fromEntries(team.map(each => [each.name, each])) }
  return Object.keys(packages).filter((name) => {
    const range = packages[name]?.peers?.[OWN_NAME]
    return asksForFirstRelease(OWN_NAME, range) && !satisfies(version, String(range))
  })
}

export function listTeamNotes({ team }: RootState): string[] {
  return team.filter(({ isUnchecked }) => isUnchecked).map(({ name, spec }) => (
    `The registry gave no answer for ${name}@${spec}, so there may be a newer release in that range.`
  ))
}
