import semver from 'semver'
import { type Choice, describe, kept } from './choice'
import { chooseRelease, type Conflict, findCurrentVersion, isShimmed, type Outcome, refreshed, type Setting } from './choose-release'
import { CompanionSet, constraintsFrom, type Leeway } from './companion-set'
import { type Companion, isMovable, type KnownRoot, peersOf, requires } from './companions'
import { satisfies } from './constraints'
import type { Wishes } from './resolve'
import { type SharedPlugin, sharedPlugins } from './shared-plugins'
import { removal, replaceBabelEslint } from './successors'
import { BASE_PLUGINS, isManaged, listLayerPackages, type ManagedPackage, type Release, RELEASES, TYPESCRIPT_PARSER, TYPESCRIPT_PLUGIN } from '../../configs/releases'

export interface Fit {
  /** ESLint first. */
  choices: Choice[]
  /** Packages that stay although their peer range leaves out this ESLint. */
  overridden: string[]
  notes: string[]
}

const OLD_NODE_PLUGIN = 'eslint-plugin-node'
const NODE_PLUGIN = 'eslint-plugin-n'

function wantedOn(major: number, root: KnownRoot, wishes: Wishes, companions: readonly Companion[]): Set<string> {
  const wanted = new Set<string>([...listLayerPackages(wishes.layers), ...wishes.tools ?? []])
  const { [OLD_NODE_PLUGIN]: hasOldNodePlugin, [NODE_PLUGIN]: hasNodePlugin } = root.dependencies
  if (major === 8 && hasOldNodePlugin && !hasNodePlugin && wanted.delete(NODE_PLUGIN)) wanted.add(OLD_NODE_PLUGIN)
  if (major > 8 && hasOldNodePlugin) wanted.add(NODE_PLUGIN)
  // ESLint 9 reads .eslintrc only when an environment variable says so, and the scripts must set it on Windows too.
  if (major === 9 && wishes.format === 'eslintrc') wanted.add('cross-env')
  for (const moved of companions.filter(({ choice }) => choice)) {
    for (const [name, range] of peersOf(moved)) {
      const current = isManaged(name) ? findCurrentVersion(name, root.dependencies[name]) : undefined
      if (current ? !satisfies(current, range) : requires(moved, name)) wanted.add(name)
    }
  }
  return wanted
}

/** The choice that gives one copy of a plugin for the project and its preset; undefined where that copy is not supported. */
function chooseShared(name: ManagedPackage, root: KnownRoot, { holder, range, version }: SharedPlugin, setting: Setting): Outcome | undefined {
  const own = root.dependencies[name]
  if (own && !isMovable(own)) return undefined
  if (!version) {
    const outcome = chooseRelease(name, own, { ...setting, constraints: [...setting.constraints, { on: name, range, holder }] })
    return 'choice' in outcome ? outcome : undefined
  }
  const outcome = chooseRelease(name, own?.version === version ? own : { spec: version, field: 'devDependencies', version }, setting)
  if (!('choice' in outcome) || outcome.choice.action !== 'keep') return undefined
  if (own && (own.version ?? own.spec) === version) return { ...outcome, choice: kept(name, own, version) }
  return { ...outcome, choice: { name, spec: version, action: own ? 'move' : 'add', version, reason: `the version that ${holder} holds` } }
}

function chooseFromTable(eslint: Choice, root: KnownRoot, wishes: Wishes, setting: Setting, companions: Companion[]): Fit | Conflict {
  const major = semver.major(setting.versions.eslint ?? '')
  const wanted = wantedOn(major, root, wishes, companions)
  const shared = sharedPlugins(root, companions)
  const fit: Fit = { choices: [eslint], overridden: [], notes: [] }
  for (const name of Object.keys(RELEASES).filter(isManaged).filter(other => other !== 'eslint')) {
    const dependency = root.dependencies[name]
    // A plugin that no layer uses must still fit the ESLint that it sits beside.
    const isBystander = dependency && RELEASES[name].some(({ needs }) => 'eslint' in needs) && name !== OLD_NODE_PLUGIN
    if (!wanted.has(name) && !isBystander) continue
    const copy = shared.get(name)
    const single = copy && chooseShared(name, root, copy, setting)
    const outcome = single ?? (wishes.refresh ? refreshed(name, dependency, setting) : undefined) ?? chooseRelease(name, dependency, setting)
    if ('conflicts' in outcome) {
      if (BASE_PLUGINS.includes(name) && !dependency && major === 8 && !companions.some(other => other.choice && requires(other, name))) continue
      const { conflicts } = outcome
      const conflict = conflicts.find(({ constraint }) => constraint) ?? (major === 8 ? conflicts.at(-1) : conflicts[0])
      return conflict ?? { text: `no version of ${name} is known` }
    }
    const { choice, release } = outcome
    if (copy && !single && wanted.has(name) && (wishes.format ?? (major > 8 ? 'flat' : 'eslintrc')) === 'flat') {
      fit.notes.push(`${copy.holder} brings ${describe(name, copy.version ?? copy.range)}, which the layers cannot share. `
        + `If ESLint says "Cannot redefine plugin", update ${copy.holder}.`)
    }
    fit.choices.push(choice)
    setting.versions[name] = choice.version ?? release.tested
    // The plugin takes no parser older than itself.
    if (name === TYPESCRIPT_PARSER && choice.action === 'keep' && dependency?.version && !root.dependencies[TYPESCRIPT_PLUGIN]
      && !shared.has(TYPESCRIPT_PLUGIN)) {
      shared.set(TYPESCRIPT_PLUGIN, { holder: name, range: dependency.version, version: dependency.version })
    }
    if (isShimmed(release, setting.versions.eslint)) {
      fit.overridden.push(name)
      wanted.add('@eslint/compat')
    }
  }
  if (major > 8) fit.choices.push(...removal(OLD_NODE_PLUGIN, `it crashes on ESLint ${major}; ${NODE_PLUGIN} continues it`, root, companions))
  return fit
}

/** Everything that goes with one release of ESLint, or what stands in its way. */
export function attempt(release: Release, root: KnownRoot, wishes: Wishes, start: Setting, leeway: Omit<Leeway, 'versions'>): Fit | Conflict {
  const outcome = chooseRelease('eslint', root.dependencies.eslint, start, [release])
  if ('conflicts' in outcome) return outcome.conflicts[0] ?? { text: 'no ESLint fits' }
  const versions = { ...start.versions, eslint: outcome.choice.version ?? release.tested }
  // A pair that the lockfile already holds, and that the plan leaves alone, is the user's own choice.
  const mayStrand = leeway.mayStrand || (outcome.choice.action === 'keep' && root.lockfile !== undefined)
  const set = new CompanionSet(root, { ...leeway, mayStrand, versions })
  for (;;) {
    const companions = set.settle()
    if ('text' in companions) return companions
    const setting = { ...start, versions: { ...versions }, constraints: [...start.constraints, ...constraintsFrom(companions)] }
    const fit = chooseFromTable(outcome.choice, root, wishes, setting, companions)
    if ('text' in fit) {
      const holder = companions.find(({ name, version }) => name === fit.constraint?.holder && version === fit.constraint.holderVersion)
      if (!holder || start.constraints.some(constraint => constraint === fit.constraint)) return fit
      set.reject(holder, fit.text)
      continue
    }
    return {
      choices: [...fit.choices, ...companions.flatMap(({ choice }) => choice ?? []), ...replaceBabelEslint(root, companions, set)],
      overridden: [...fit.overridden, ...set.stranded.keys()],
      notes: [...fit.notes, ...[...set.stranded.values()].map(why => `${why}. No release of it fits, so it stays, and its rules may fail.`)],
    }
  }
}
