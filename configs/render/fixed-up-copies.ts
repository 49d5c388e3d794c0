// Many configs register `fixupPluginRules(react)`, which is a copy of the plugin, and many the
// plugin itself. ESLint refuses two objects under one prefix, and a layer loads before the config
// has made its choice. So this is the one value of a layer that waits until ESLint reads it.
import { hasPeer, loadImportBuild, loadPeer } from './peers'
import { COMPAT, type Plugin } from './plugins'

interface Compat {
  fixupPluginRules: (plugin: Plugin) => Plugin
}

/** The plugins whose manuals told their users to fix them up. */
const OFTEN_FIXED_UP = ['react', 'react-hooks', 'react-native', 'jsx-a11y', 'jest']

function findCopy(plugin: Plugin, builds: Compat[]): Plugin | undefined {
  // The function remembers its copies, and makes no new one of a plugin without rules.
  const { rules } = plugin
  Reflect.set(plugin, 'rules', undefined)
  try {
    return builds.map(build => build.fixupPluginRules(plugin)).find(copy => copy !== plugin)
  } finally {
    Reflect.set(plugin, 'rules', rules)
  }
}

/** Makes `plugins` give the config's copy where it has one. Without @eslint/compat it has none. */
export function followFixedUpCopies(plugins: Record<string, Plugin>): void {
  const candidates = Object.entries(plugins).filter(([prefix]) => OFTEN_FIXED_UP.includes(prefix))
  if (candidates.length === 0 || !hasPeer(COMPAT)) return

  const builds = [loadPeer<Compat>(COMPAT), loadImportBuild<Compat>(COMPAT)]
    .filter(build => build !== undefined)
  for (const [prefix, plugin] of candidates) {
    Object.defineProperty(plugins, prefix, { get: () => findCopy(plugin, builds) ?? plugin })
  }
}
