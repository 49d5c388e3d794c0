import { toEslintrcName } from './stand-ins'

export interface RuleName {
  /** That of the plugin. Empty for a core rule. */
  prefix: string
  shortName: string
}

/** As ESLint splits it: a scoped prefix may hold a slash, and otherwise the short name may. */
export function parseRuleName(rule: string): RuleName {
  const slash = rule.startsWith('@') ? rule.lastIndexOf('/') : rule.indexOf('/')
  if (slash < 0) return { prefix: '', shortName: rule }
  return { prefix: rule.slice(0, slash), shortName: rule.slice(slash + 1) }
}

/** The package that an .eslintrc loads for the prefix. */
export function toPluginPackage(prefix: string): string {
  const [scope = '', name] = toEslintrcName(prefix).split('/')
  if (!scope.startsWith('@')) return `eslint-plugin-${prefix}`
  return name ? `${scope}/eslint-plugin-${name}` : `${scope}/eslint-plugin`
}
