// Chooses the packages of our table, once ESLint and the project's companions are settled.
import semver from 'semver'
import {
  BASE_PLUGINS,
  isManaged,
  isOptionalPlugin,
  listLayerPackages,
  type ManagedPackage,
  RELEASES,
  TYPESCRIPT_PARSER,
  TYPESCRIPT_PLUGIN,
} from '../../configs/releases'
import { satisfies } from '../../project/version-range'
import { type Choice, type Conflict, describePackage, keep } from './choice'
import {
  chooseRelease,
  chooseUpdate,
  type Conditions,
  findCurrentVersion,
  isShimmed,
} from './choose-release'
import { type Companion, type KnownRoot, requiresPeer } from './companions'
import { describeUnmetNeed, listRanges } from './constraints'
import { listReleases } from './followed-majors'
import { chooseSharedCopy, findSharedPlugins, type SharedPlugin } from './shared-plugins'
import { adjustNodePlugin, OLD_NODE_PLUGIN } from './successors'
import { chooseFormat, type Wishes } from './wishes'

export interface Fit {
  choices: Choice[]
  /** Packages that stay although their peer range leaves out this ESLint. */
  overridden: string[]
  notes: string[]
}

/**
 * The peers of a moved companion that the project lacks, or has at a version that no
 * longer fits.
 */
function listUnmetPeers(moved: Companion, root: KnownRoot): string[] {
  const unmet = listRanges(moved.peerDependencies).filter(([name, range]) => {
    const current = isManaged(name) ? findCurrentVersion(name, root.dependencies[name]) : undefined
    return current ? !satisfies(current, range) : requiresPeer(moved, name)
  })
  return unmet.map(([name]) => name)
}

function listWanted(
  root: KnownRoot,
  wishes: Wishes,
  moved: Companion[],
  major: number,
): Set<string> {
  const wanted = new Set<string>([...listLayerPackages(wishes.layers), ...wishes.tools ?? []])
  adjustNodePlugin(wanted, root, major)
  // ESLint 9 reads .eslintrc only when a variable says so, and the scripts must set it on Windows too.
  if (major === 9 && wishes.format === 'eslintrc') wanted.add('cross-env')
  for (const name of moved.flatMap(companion => listUnmetPeers(companion, root))) wanted.add(name)
  return wanted
}

/** A plugin that no layer uses must still fit the ESLint that it sits beside. */
function isBystander(name: ManagedPackage, root: KnownRoot): boolean {
  if (!root.dependencies[name] || name === OLD_NODE_PLUGIN) return false
  return RELEASES[name].some(({ needs }) => 'eslint' in needs)
}

/** On ESLint 8, core rules stand in for the plugins of the base layer. */
function canDoWithout(
  name: ManagedPackage,
  root: KnownRoot,
  moved: Companion[],
  major: number,
): boolean {
  const isNeededByProject = name in root.dependencies || moved.some(other => requiresPeer(other, name))
  return major === 8 && BASE_PLUGINS.includes(name) && !isNeededByProject
}

/**
 * One that a package of the project causes says most; else that of the release nearest
 * to this ESLint.
 */
function pickConflict(name: string, conflicts: Conflict[], major: number): Conflict {
  const ofProject = conflicts.find(({ constraint }) => constraint)
  const ofNearest = major === 8 ? conflicts.at(-1) : conflicts[0]
  return ofProject ?? ofNearest ?? { text: `no version of ${name} is known` }
}

function describeSecondCopy(name: string, { holder, range, version }: SharedPlugin): string {
  return `${holder} has its own ${describePackage(name, version ?? range)}, and the layers need `
    + 'another version, so there are two. '
    + `If ESLint says "Cannot redefine plugin", update ${holder}.`
}

/** `preset` is the package that includes the copy, unless it is the project's own. */
function describeUnsupported(name: ManagedPackage, version: string, preset?: string): Conflict {
  const copy = `${preset ?? 'the project'} has ${describePackage(name, version)}`
  return { text: `${copy}, which the layers cannot use here`, wayOut: `Update ${preset ?? name}` }
}

export function choosePlugins(
  root: KnownRoot,
  wishes: Wishes,
  companions: readonly Companion[],
  start: Conditions,
): Fit | Conflict {
  const versions = { ...start.versions }
  const conditions = { ...start, versions }
  const major = semver.major(versions.eslint ?? '')
  const isFlat = chooseFormat(wishes, major) === 'flat'
  const moved = companions.filter(({ choice }) => choice)
  const wanted = listWanted(root, wishes, moved, major)
  const ofLayers = listLayerPackages(wishes.layers)
  const shared = findSharedPlugins(root, companions)
  const fit: Fit = { choices: [], overridden: [], notes: [] }

  for (const name of Object.keys(RELEASES).filter(isManaged)) {
    if (name === 'eslint' || !(wanted.has(name) || isBystander(name, root))) continue
    const own = root.dependencies[name]
    const companion = companions.find(other => other.name === name)
    if (companion) {
      const { version, choice } = companion
      const release = RELEASES[name].find(({ keeps }) => satisfies(version, keeps))
      const needsShim = release !== undefined && isShimmed(release, versions.eslint)
      if (needsShim) fit.overridden.push(name)
      if (!ofLayers.includes(name)) continue
      if (!release) return describeUnsupported(name, version)
      const unmet = describeUnmetNeed(describePackage(name, version), Object.entries(release.needs), versions)
      if (unmet) return { text: unmet, wayOut: `Update ${name}` }
      if (own && !choice) fit.choices.push(keep(name, own, version))
      if (needsShim) wanted.add('@eslint/compat')
      continue
    }

    const presetCopy = shared.get(name)
    const singleCopy = presetCopy && chooseSharedCopy(name, own, presetCopy, conditions, wishes.refresh)
    if (presetCopy && !singleCopy && !own && isOptionalPlugin(name)) {
      return describeUnsupported(name, presetCopy.version ?? presetCopy.range, presetCopy.holder)
    }
    const update = wishes.refresh ? chooseUpdate(name, own, conditions) : undefined
    const outcome = singleCopy ?? update ?? chooseRelease(name, own, conditions, listReleases(name, root))
    if ('conflicts' in outcome) {
      if (canDoWithout(name, root, moved, major)) continue
      return pickConflict(name, outcome.conflicts, major)
    }

    const { choice, release } = outcome
    fit.choices.push(choice)
    versions[name] = choice.version ?? release.tested
    if (presetCopy && !singleCopy && isFlat && wanted.has(name)) {
      fit.notes.push(describeSecondCopy(name, presetCopy))
    }
    // The plugin takes no parser older than itself, so a new one gets the version of a kept parser.
    const keptParser = name === TYPESCRIPT_PARSER && choice.action === 'keep' ? own?.version : undefined
    if (keptParser && !root.dependencies[TYPESCRIPT_PLUGIN] && !shared.has(TYPESCRIPT_PLUGIN)) {
      const copy = { holder: name, range: keptParser, version: keptParser, updatesWithin: keptParser }
      shared.set(TYPESCRIPT_PLUGIN, copy)
    }
    if (isShimmed(release, versions.eslint)) {
      fit.overridden.push(name)
      wanted.add('@eslint/compat')
    }
  }
  return fit
}
