// Flat config refuses two copies of a plugin under one name, so our layers have to load the very
// copy that a preset does.
import semver from 'semver'
import {
  isManaged,
  type ManagedPackage,
  TYPESCRIPT_PARSER,
  TYPESCRIPT_PLUGIN,
} from '../../configs/releases'
import type { Dependency } from '../../project/dependencies'
import { findNewestCopy } from '../../project/lockfile'
import { keep } from './choice'
import { chooseRelease, type Chosen, type Conditions } from './choose-release'
import { type Companion, isCompanion, isMovable, type KnownRoot } from './companions'
import { listRanges } from './constraints'

/** A plugin of our table that one of the project's presets has as a dependency of its own. */
export interface SharedPlugin {
  holder: string
  range: string
  /** Undefined where only an install can tell. */
  version?: string
  /** The range within which an update of the project moves that copy. */
  updatesWithin: string
  /** Whether the project has that copy already. */
  isPresent?: boolean
}

const BUNDLE = 'typescript-eslint'

/** Their plugins take only the parser of their own version. */
const PAIRED_PARSERS = [TYPESCRIPT_PARSER, '@angular-eslint/template-parser']

/** The bundle holds the parser and plugin of its own version, which is known without asking. */
function listBundled(range: string): Record<string, string> {
  return { [TYPESCRIPT_PARSER]: range, [TYPESCRIPT_PLUGIN]: range }
}

function isManagedPlugin(name: string): name is ManagedPackage {
  return isManaged(name) && (name.includes('eslint-plugin') || PAIRED_PARSERS.includes(name))
}

export function findSharedPlugins(
  { copies = [], dependencies: declared }: KnownRoot,
  companions: readonly Companion[],
): Map<ManagedPackage, SharedPlugin> {
  const shared = new Map<ManagedPackage, SharedPlugin>()
  const visited = new Set<string>()
  const visit = (holder: string, dependencies?: Record<string, string>, bundleRange?: string): void => {
    for (const [name, range] of listRanges(dependencies)) {
      if (visited.has(name) || !(isManagedPlugin(name) || isCompanion(name))) continue
      visited.add(name)
      const copy = findNewestCopy(copies, name, range)
      if (isManagedPlugin(name)) {
        const version = semver.valid(range) ?? copy?.version
        const updatesWithin = bundleRange ?? range
        shared.set(name, { holder, range, version, updatesWithin, isPresent: copy !== undefined })
      } else if (name === BUNDLE) {
        visit(holder, listBundled(copy?.version ?? range), range)
      } else {
        visit(holder, copy?.dependencies)
      }
    }
  }
  const bundle = companions.find(({ name }) => name === BUNDLE)
  if (bundle) visit(BUNDLE, listBundled(bundle.version), bundle.choice?.spec ?? declared[BUNDLE]?.range)
  for (const { name, version, dependencies } of companions) {
    visit(name, dependencies ?? findNewestCopy(copies, name, version)?.dependencies)
  }
  return shared
}

/** A spec that an update moves as far as it moves the preset's copy, so that the two stay one. */
function followRange(version: string, range: string): string {
  if (semver.valid(range)) return version
  return semver.satisfies(semver.inc(version, 'minor') ?? version, range) ? `^${version}` : `~${version}`
}

/**
 * Gives the project and its preset one copy of a plugin. Undefined where that copy is not
 * supported. `widensPin` is for a project that has the layers, where release 0.1 wrote exact versions.
 */
export function chooseSharedCopy(
  name: ManagedPackage,
  own: Dependency | undefined,
  { holder, range, version, updatesWithin, isPresent }: SharedPlugin,
  conditions: Conditions,
  widensPin = false,
): Chosen | undefined {
  if (own && !isMovable(own)) return undefined
  if (!version) {
    const constraints = [...conditions.constraints, { on: name, range, holder }]
    const outcome = chooseRelease(name, own, { ...conditions, constraints })
    return 'choice' in outcome ? outcome : undefined
  }

  // The preset's copy is supported if a project that had it could keep it.
  const asIfOwn: Dependency = { spec: version, field: 'devDependencies', version }
  const outcome = chooseRelease(name, own?.version === version ? own : asIfOwn, conditions)
  if (!('choice' in outcome) || outcome.choice.action !== 'keep') return undefined
  const { release } = outcome
  const spec = followRange(version, updatesWithin)
  const isPinToWiden = widensPin && own?.range === version && spec !== version
  const isInStep = own?.version ? own.version === version : [version, spec].includes(own?.range ?? '')
  if (own && isInStep && !isPinToWiden) {
    return { release, choice: keep(name, own, version) }
  }
  const reason = `the version that ${holder} holds`
  const action = own ? 'move' : 'add'
  return { release, choice: { name, spec, action, version, isShared: isPresent, reason } }
}
