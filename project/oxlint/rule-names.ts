/** oxlint calls a plugin one thing in a report and another in a config, and ESLint a third. */
const CONFIG_NAMES: Record<string, string> = {
  'typescript-eslint': 'typescript',
  '@typescript-eslint': 'typescript',
  'react-hooks': 'react',
  'react-refresh': 'react',
  'import-x': 'import',
  '@next/next': 'nextjs',
  next: 'nextjs',
  n: 'node',
}

export function normalizePluginName(plugin: string): string {
  const name = plugin.replace(/^eslint-plugin-/, '').replaceAll('_', '-')
  return CONFIG_NAMES[name] ?? name
}

/** Takes `plugin(rule)` or `plugin/rule`, and gives the name that an oxlint config uses. */
export function normalizeRuleName(name: string): string {
  const [, plugin, rule = name] = /^([^(]+)\((.+)\)$/.exec(name) ?? /^(.+)\/([^/]+)$/.exec(name) ?? []
  return !plugin || plugin === 'eslint' ? rule : `${normalizePluginName(plugin)}/${rule}`
}

/** What the gate puts before the name of each of oxlint's rules. */
export const OXLINT_PREFIX = 'oxlint/'
