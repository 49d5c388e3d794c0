import type { Rule } from 'eslint'
import satisfies from 'semver/functions/satisfies'
import { asRecord } from '../../project/json'
import { isManaged, RELEASES } from '../releases'
import { toPluginPackage } from '../rule-name'
import { hasPeer, loadImportBuild, loadPeer, readPeerMajor, unwrapDefault } from './peers'

export interface RuleModule {
  meta?: { deprecated?: unknown, schema?: unknown }
  create: (context: Rule.RuleContext) => Rule.RuleListener
}

export interface Plugin {
  rules: Record<string, RuleModule>
  processors?: Record<string, object>
  configs?: Record<string, unknown>
  flatConfigs?: Record<string, unknown>
}

/** How a layer is loaded: by an .eslintrc, or by a flat config in either module system. */
export type Loader = 'eslintrc' | 'import' | 'require'

export const COMPAT = '@eslint/compat'

/** The prefix of the plugin that serves this one. Empty where the core of ESLint 8 stands in. */
export function findProvider(prefix: string): string {
  if (!prefix || readPeerMajor('eslint') > 8 || hasPeer(toPluginPackage(prefix))) return prefix
  if (prefix === 'n' && hasPeer(toPluginPackage('node'))) return 'node'
  return prefix === '@stylistic' || prefix === 'import-x' ? '' : prefix
}

/** Whether the plugin calls methods that the installed ESLint has removed. */
function needsFixup(name: string): boolean {
  if (!isManaged(name)) return false
  const eslint = `${readPeerMajor('eslint')}.0.0`
  return RELEASES[name].some(({ shimmedOn }) => shimmedOn && satisfies(eslint, shimmedOn))
}

export function listPluginPackages(prefix: string): string[] {
  const name = toPluginPackage(prefix)
  return needsFixup(name) ? [name, COMPAT] : [name]
}

/** In place: a copy would be a second plugin to a config that registers the original. */
function fixUpRules({ rules }: Plugin): void {
  const { fixupRule } = loadPeer<{ fixupRule: (rule: RuleModule) => RuleModule }>(COMPAT)
  for (const [name, rule] of Object.entries(rules)) rules[name] = fixupRule(rule)
}

/** Skips getters, with which a plugin warns of a deprecated preset. */
function listPresets(group: unknown): unknown[] {
  return Object.values(Object.getOwnPropertyDescriptors(asRecord(group))).map(({ value }) => value)
}

/**
 * The presets of some plugins register an inner object, and not the one that the package exports.
 * A config may use either beside our layers, so the two have to be one.
 */
function registerInOwnPresets(prefix: string, plugin: Plugin): void {
  const groups = [plugin.configs, plugin.configs?.flat, plugin.flatConfigs]
  const blocks = groups.flatMap(listPresets).flat()
  for (const block of blocks) {
    const registered = asRecord(asRecord(block).plugins)
    if (registered[prefix] && registered[prefix] !== plugin) {
      Reflect.defineProperty(registered, prefix, { value: plugin, writable: true })
    }
  }
}

function requirePlugin(name: string): Plugin {
  return unwrapDefault(loadPeer(name))
}

/** From 16 on, eslint-config-next registers the default export, which is not the package's object. */
function unwrapNextPlugin(plugin: Plugin): Plugin {
  const inner = asRecord(plugin).default as Plugin | undefined
  const { plugins } = asRecord(inner?.configs?.recommended)
  return inner && asRecord(plugins)['@next/next'] === inner ? inner : plugin
}

const flatPlugins = new Map<string, Plugin>()

/**
 * The object that the config would get if it loaded the plugin as it loaded the layer.
 * ESLint refuses two objects under one prefix, so the first flat layer decides for all.
 */
export function loadPlugin(prefix: string, loader: Loader): Plugin {
  const name = toPluginPackage(prefix)
  if (loader === 'eslintrc') return requirePlugin(name)
  const known = flatPlugins.get(prefix)
  if (known) return known

  const imported = loader === 'import' ? loadImportBuild<Plugin>(name) : undefined
  const plugin = imported ?? unwrapNextPlugin(requirePlugin(name))
  registerInOwnPresets(prefix, plugin)
  if (needsFixup(name)) fixUpRules(plugin)
  flatPlugins.set(prefix, plugin)
  return plugin
}
