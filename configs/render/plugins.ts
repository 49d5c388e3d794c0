import path from 'node:path'
import type { Rule } from 'eslint'
import { defineLazy } from './lazy'
import { hasLeanForm, isLoaded, leanSource } from './lean-plugins'
import { findPeer, loadPeer, majorOf, peerFile } from './peers'
import { withShortcut } from './rule-shortcuts'

export interface RuleModule {
  meta?: { deprecated?: unknown, schema?: unknown }
  create: (context: Rule.RuleContext) => Rule.RuleListener
}

export interface Plugin {
  rules: Record<string, RuleModule>
  processors?: Record<string, object>
}

export type Format = 'flat' | 'eslintrc'

interface Compat {
  fixupRule: (rule: RuleModule) => RuleModule
  fixupPluginRules: (plugin: Plugin) => Plugin
}

const IMPORT_X = 'eslint-plugin-import-x'
const COMPAT = '@eslint/compat'
const HAVE_INNER_OBJECTS = ['n', 'react-hooks']
const PREDATE_ESLINT_10 = ['react', 'react-native']

/** Empty for a core rule. */
export function prefixOf(rule: string): string {
  return rule.slice(0, Math.max(rule.indexOf('/'), 0))
}

export function packageOf(prefix: string): string {
  return prefix.startsWith('@') ? `${prefix}/eslint-plugin` : `eslint-plugin-${prefix}`
}

/** The plugin that serves a prefix here. Empty where ESLint 8's core stands in for a plugin that it can do without. */
export function providerOf(prefix: string): string {
  if (!prefix || majorOf('eslint') > 8 || findPeer(packageOf(prefix))) return prefix
  if (prefix === 'n' && findPeer(packageOf('node'))) return 'node'
  return prefix === '@stylistic' || prefix === 'import-x' ? '' : prefix
}

function needsFixup(prefix: string): boolean {
  return PREDATE_ESLINT_10.includes(prefix) && majorOf('eslint') >= 10
}

export function packagesFor(prefix: string): string[] {
  return needsFixup(prefix) ? [packageOf(prefix), COMPAT] : [packageOf(prefix)]
}

/** The module that `import` gives for a package with two builds. Yarn PnP cannot `require` it. */
function esmBuild<Exports>(name: string, fromMain: string): Exports | undefined {
  try {
    return require(path.resolve(path.dirname(peerFile(name)), fromMain)) as Exports
  } catch {
    return undefined
  }
}

const loaded = new Map<string, Plugin>()

type Presets = Record<string, unknown> | undefined

/** The presets of some plugins register an inner object, which ESLint would take for a second plugin. */
function registerInOwnPresets(prefix: string, plugin: Plugin & { configs?: Presets, flatConfigs?: Presets }): void {
  const { configs, flatConfigs } = plugin
  const presets = [configs, configs?.flat as Presets, flatConfigs].flatMap(group => Object.values(group ?? {})).flat()
  for (const { plugins } of presets.filter(Boolean) as { plugins?: Record<string, Plugin> }[]) {
    if (plugins?.[prefix]) Reflect.defineProperty(plugins, prefix, { value: plugin, enumerable: true, writable: true })
  }
}

function load(prefix: string, format: Format): Plugin {
  const name = packageOf(prefix)
  const esm = name === IMPORT_X && format === 'flat' ? esmBuild<{ default?: Plugin }>(name, 'index.js')?.default : undefined
  const plugin = esm ?? loadPeer<Plugin>(name)
  if (format === 'flat' && HAVE_INNER_OBJECTS.includes(prefix)) registerInOwnPresets(prefix, plugin)
  if (needsFixup(prefix)) {
    // In place: ESLint compares plugins by identity, and a user's config may register this one too.
    const { fixupRule } = loadPeer<Compat>(COMPAT)
    for (const [rule, module] of Object.entries(plugin.rules)) plugin.rules[rule] = fixupRule(module)
  }
  return plugin
}

export function loadPlugin(prefix: string, format: Format): Plugin {
  const key = `${format} ${prefix}`
  const plugin = loaded.get(key) ?? load(prefix, format)
  loaded.set(key, plugin)
  return plugin
}

function leanRules(prefix: string): Plugin['rules'] {
  const source = leanSource(prefix, packageOf(prefix))
  if (!source) return loadPlugin(prefix, 'flat').rules
  const rules = {}
  for (const name of source.names) {
    defineLazy(rules, name, () => {
      const rule = source.load(name)
      if (typeof rule?.create !== 'function') return loadPlugin(prefix, 'flat').rules[name]
      return withShortcut(`${prefix}/${name}`, needsFixup(prefix) ? loadPeer<Compat>(COMPAT).fixupRule(rule) : rule)
    })
  }
  return rules
}

const leanPlugins = new Map<string, Plugin>()

/** Takes the place of a plugin that nothing else has loaded, and loads only what ESLint asks of it. */
function leanPlugin(prefix: string): Plugin | undefined {
  if (!hasLeanForm(prefix) || isLoaded(packageOf(prefix))) return undefined
  if (!leanPlugins.has(prefix)) {
    const plugin = defineLazy({} as Plugin, 'rules', () => leanRules(prefix))
    for (const key of ['meta', 'configs']) defineLazy(plugin, key, () => Reflect.get(loadPlugin(prefix, 'flat'), key))
    leanPlugins.set(prefix, plugin)
  }
  return leanPlugins.get(prefix)
}

const chosen = new Map<string, Plugin | undefined>()

/** The same answer while ESLint merges blocks, though reading the rules of one may load the whole plugin. */
function steadyLeanPlugin(prefix: string): Plugin | undefined {
  if (chosen.size === 0) queueMicrotask(() => chosen.clear())
  if (!chosen.has(prefix)) chosen.set(prefix, leanPlugin(prefix))
  return chosen.get(prefix)
}

export function rulesOf(prefix: string, format: Format): Plugin['rules'] {
  // Under an .eslintrc, ESLint loads every plugin whole.
  return ((format === 'flat' && leanPlugin(prefix)) || loadPlugin(prefix, format)).rules
}

/** The copy that the user's config has made with `fixupPluginRules`, if any. */
function fixedUpCopy(plugin: Plugin): Plugin | undefined {
  if (!findPeer(COMPAT)) return undefined
  const builds = [loadPeer<Compat>(COMPAT), esmBuild<Compat>(COMPAT, '../esm/index.js')]
  // The function remembers its copies, and makes no new one of a plugin without rules.
  const { rules } = plugin
  Reflect.set(plugin, 'rules', undefined)
  try {
    return builds.map(build => build?.fixupPluginRules(plugin)).find(copy => copy && copy !== plugin)
  } finally {
    Reflect.set(plugin, 'rules', rules)
  }
}

/** The CommonJS build of import-x, if the user's config has loaded it. */
function requiredImportX(): Plugin | undefined {
  const exported = require.cache[peerFile(IMPORT_X)]?.exports as Plugin | undefined
  if (exported) registerInOwnPresets('import-x', exported)
  return exported
}

/**
 * The `plugins` of a flat block. ESLint refuses two objects under one prefix, so each is chosen when ESLint reads it:
 * by then the user's config has run, and the object that it registers can be found.
 */
export function pluginRegistry(prefixes: readonly string[]): Record<string, Plugin> {
  const registry = {}
  // A config that copies these plugins while it is still running may go on to load the whole ones.
  let configHasRun = false
  queueMicrotask(() => {
    configHasRun = true
  })
  for (const prefix of prefixes) {
    if (!hasLeanForm(prefix)) loadPlugin(prefix, 'flat')
    Object.defineProperty(registry, prefix, {
      enumerable: true,
      get: (): Plugin => {
        const lean = configHasRun && steadyLeanPlugin(prefix)
        if (lean) return lean
        const plugin = loadPlugin(prefix, 'flat')
        if (prefix === 'import-x') return requiredImportX() ?? plugin
        return (prefix.startsWith('react') && fixedUpCopy(plugin)) || plugin
      },
    })
  }
  return registry
}
