import semver from 'semver'
import { findNewestCopy } from '../../project/lockfile'
import { type Companion, isCompanion, type KnownRoot } from './companions'
import { isManaged, type ManagedPackage, TYPESCRIPT_PARSER, TYPESCRIPT_PLUGIN } from '../../configs/releases'

/** A plugin of our table that one of the project's presets has as a dependency of its own. */
export interface SharedPlugin {
  holder: string
  range: string
  /** Undefined where only an install can tell. */
  version?: string
}

const BUNDLE = 'typescript-eslint'

/** The bundle holds the parser and plugin of its own version, which is known without asking. */
function bundled(range: string): Record<string, string> {
  return { [TYPESCRIPT_PARSER]: range, [TYPESCRIPT_PLUGIN]: range }
}

/** Flat config refuses two copies of a plugin under one name, so our layers have to load the very copy that a preset does. */
export function sharedPlugins({ copies = [] }: KnownRoot, companions: readonly Companion[]): Map<ManagedPackage, SharedPlugin> {
  const shared = new Map<ManagedPackage, SharedPlugin>()
  const visited = new Set<string>()
  const visit = (holder: string, dependencies: Record<string, string> = {}): void => {
    for (const [name, range] of Object.entries(dependencies)) {
      if (visited.has(name) || !semver.validRange(range)) continue
      const isPlugin = isManaged(name) && (name.includes('eslint-plugin') || name === TYPESCRIPT_PARSER)
      if (!isPlugin && !isCompanion(name)) continue
      visited.add(name)
      const copy = findNewestCopy(copies, name, range)
      if (isPlugin) shared.set(name, { holder, range, version: semver.valid(range) ?? copy?.version })
      else visit(holder, name === BUNDLE ? bundled(copy?.version ?? range) : copy?.dependencies)
    }
  }
  const bundle = companions.find(({ name }) => name === BUNDLE)
  if (bundle) visit(BUNDLE, bundled(bundle.version))
  for (const { name, version, dependencies } of companions) visit(name, dependencies ?? findNewestCopy(copies, name, version)?.dependencies)
  return shared
}
