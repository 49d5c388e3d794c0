// What the packages that `--extends` names mean for the project's dependencies.
import { isManaged, isOptionalPlugin } from '../../configs/releases'
import { OWN_NAME } from '../../project/own-package'
import { type Choice, type Constraint, keep } from '../versions/choice'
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

export function listTeamChoices(
  { team, dependencies }: RootState,
  resolved: readonly Choice[],
): Choice[] {
  const choices: Choice[] = []
  for (const { name, spec, version, peers, requiredPeers } of team) {
    const existing = dependencies[name]
    if (existing?.spec === spec) {
      choices.push(keep(name, existing, version))
    } else {
      const action = existing ? 'move' : 'add'
      choices.push({ name, spec, version, action, reason: 'asked for with --extends' })
    }
    // Yarn installs no peers by itself, and `.eslintrc` looks for plugins in the project alone.
    for (const peer of requiredPeers) {
      if (dependencies[peer] || isChosenElsewhere(peer, resolved)) continue
      choices.push({ name: peer, spec: peers[peer] ?? '*', action: 'add', reason: `${name} needs it` })
    }
  }
  return choices
}
