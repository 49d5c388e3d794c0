// What a team's packages mean for the configs of a project, and for the plugins that those load.
import path from 'node:path'
import semver from 'semver'
import { toPluginPackage } from '../../configs/rule-name'
import { toRulePrefix } from '../../configs/team/declaration'
import { unlessBroken } from '../../project/errors'
import type { ConfigFormat } from '../../project/eslint'
import { listTeamPackages } from '../../project/team-packages'
import { type Guess, STYLE_FILE } from '../upgrade/team/guessed-style'
import { placeTeam } from '../upgrade/team/place-team'
import { type Choice, keep } from '../versions/choice'
import { formatFileSpec } from '../versions/npm-spec'
import type { TeamPackage } from '../versions/team-package'
import type { RootContext } from './root-context'

/** What the check after the install needs. */
export interface TeamPlan {
  packages: Pick<TeamPackage, 'name' | 'entry'>[]
  guess: Guess
}

/** The packages that the project has, then those that join them. */
export function describeTeam({ root, dir }: RootContext): TeamPlan {
  const packages: TeamPlan['packages'] = [...listTeamPackages(dir, dir), ...root.team]
  const byName = new Map(packages.map(team => [team.name, team]))
  return { packages: [...byName.values()], guess: { style: root.style, looseRules: root.looseRules } }
}

/** Gives notes. A config whose export cannot be followed is the user's to arrange. */
export function planTeamConfigs(context: RootContext, files: string[], format: ConfigFormat): string[] {
  const { draft } = context
  const { packages, guess } = describeTeam(context)
  if (packages.length === 0) return []
  const placement = { names: packages.map(({ name }) => name), guess, draft }
  return files.flatMap((file) => {
    // A config that moved to the flat format holds the style itself.
    if (format === 'flat') draft.remove(path.join(path.dirname(file), STYLE_FILE))
    if (draft.read(file) === undefined) return []
    return unlessBroken(() => placeTeam(file, format, placement)) ?? []
  })
}

/** What package.json says in order to install the same package under another name. */
function toAliasSpec({ name, spec, version }: Choice, { state, root, dir }: RootContext): string {
  if (spec.startsWith('workspace:')) return `workspace:${name}@${spec.slice('workspace:'.length)}`
  const member = root.members.find(({ manifest }) => manifest?.name === name)
  if (member) return formatFileSpec(dir, path.join(state.root, member.dir))
  if (spec.startsWith('catalog:')) return `npm:${name}@${version ?? 'latest'}`
  const isOnRegistry = semver.validRange(spec) !== null || /^[\w-]+$/.test(spec)
  return isOnRegistry ? `npm:${name}@${spec}` : spec
}

/** An .eslintrc finds a plugin only by its package's name, so a layer is installed under that too. */
export function listTeamPlugins(context: RootContext, choices: Choice[], format: ConfigFormat): Choice[] {
  const { team, dependencies } = context.root
  return team.filter(({ isDefined }) => isDefined).flatMap((layer): Choice[] => {
    const name = toPluginPackage(toRulePrefix(layer.name))
    const choice = choices.find(each => each.name === layer.name)
    const existing = dependencies[name]
    if (!choice || name === layer.name || (format === 'flat' && !existing)) return []
    const spec = toAliasSpec(choice, context)
    if (existing?.spec === spec && choice.action === 'keep') return [keep(name, existing, choice.version)]
    const reason = `the name under which .eslintrc finds the rules of ${layer.name}`
    return [{ name, spec, version: choice.version, action: existing ? 'move' : 'add', reason }]
  })
}
