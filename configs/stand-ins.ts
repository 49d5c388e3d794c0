import type { RuleSetting } from './config-types'
import type { Rules } from './layers/shared/rule-types'

export interface StandIn {
  rule: string
  /** By default, those of the rule that it stands in for. */
  options?: unknown[]
}

const LIST_STYLE = [
  'error',
  { overrides: { '()': 'off', '[]': 'off', '<>': 'off' } },
] satisfies Rules['@stylistic/list-style']

/** The rule that does the job where the declared one is missing or deprecated. */
export const STAND_INS: Record<string, StandIn> = {
  '@stylistic/object-curly-spacing': {
    rule: '@stylistic/list-style',
    options: LIST_STYLE.slice(1),
  },
  '@stylistic/function-call-spacing': { rule: '@stylistic/func-call-spacing' },
  '@typescript-eslint/only-throw-error': { rule: '@typescript-eslint/no-throw-literal' },
  'import-x/no-duplicates': { rule: 'no-duplicate-imports', options: [] },
}

/** An .eslintrc names a plugin after its package. A flat config goes by the plugin's manual. */
export function toEslintrcName(prefixOrRule: string): string {
  return prefixOrRule.replace(/^vitest(?=\/|$)/, '@vitest')
}

export function isOff(setting: RuleSetting): boolean {
  return setting === 'off' || setting === 0
}

/** The other names that a declared rule goes by in a project, which depend on its plugins. */
export function listAliases(rule: string): string[] {
  if (rule.startsWith('n/')) return [rule.replace('n/', 'node/')]
  if (toEslintrcName(rule) !== rule) return [toEslintrcName(rule)]
  const standIn = STAND_INS[rule]?.rule
  const standIns = standIn ? [standIn] : []
  if (!rule.startsWith('@stylistic/')) return standIns
  const inCore = [rule, ...standIns].map(name => name.slice('@stylistic/'.length))
  return [...standIns, ...inCore.flatMap(name => [name, `@typescript-eslint/${name}`])]
}
