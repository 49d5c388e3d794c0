import { parseRuleName } from '../rule-name'

const TYPESCRIPT = '@typescript-eslint/'
const OTHER_SHORT_NAMES: Record<string, string> = {
  'function-call-spacing': 'func-call-spacing',
  'list-style': 'object-curly-spacing',
  'only-throw-error': 'no-throw-literal',
  'no-duplicates': 'no-duplicate-imports',
}
const STYLISTIC_PARTS = ['js', 'ts', 'jsx', 'plus'].map(part => `@stylistic/${part}/`)
const SIBLING_PLUGINS: Record<string, string[]> = {
  '@stylistic': ['', TYPESCRIPT, ...STYLISTIC_PARTS, 'babel/', '@babel/', 'react/'],
  '@typescript-eslint': ['', 'unused-imports/'],
  'import-x': ['', 'import/', 'import-lite/'],
  n: ['', 'node/'],
  node: ['', 'n/'],
}
const EXTENDING_PLUGINS = [TYPESCRIPT, 'unused-imports/', 'antfu/', 'babel/', '@babel/']
// The other rules of that plugin come from the React Compiler, whose first plugin had one for all.
const HOOK_RULES = ['exhaustive-deps', 'rules-of-hooks']
const OLD_COMPILER_RULE = 'react-compiler/react-compiler'

/** The other names under which a project may already have the job of a plugin's rule done. */
export function listTwins(rule: string): string[] {
  const { prefix, shortName } = parseRuleName(rule)
  if (prefix === 'react-hooks' && !HOOK_RULES.includes(shortName)) return [OLD_COMPILER_RULE]
  const siblings = SIBLING_PLUGINS[prefix]
  if (!siblings) return []
  const otherName = OTHER_SHORT_NAMES[shortName]
  const names = otherName ? [shortName, otherName] : [shortName]
  return [...siblings, `${prefix}/`]
    .flatMap(sibling => names.map(name => sibling + name))
    .filter(twin => twin !== rule)
}

/** The rules of plugins that do the job of a core rule. */
export function listExtendingRules(rule: string): string[] {
  if (parseRuleName(rule).prefix) return []
  return [...EXTENDING_PLUGINS, '@stylistic/'].map(prefix => prefix + rule)
}
