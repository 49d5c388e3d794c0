import semver from 'semver'
import { declaredRules, withBroughtLayers } from '../../../configs/catalog'
import type { LayerName } from '../../../configs/layer-names'
import { isOff } from '../../../configs/layers/stand-ins'
import { STYLISTIC } from '../../versions/table'

const TYPESCRIPT = '@typescript-eslint/'
const CORE_NAMES: Record<string, string> = {
  'function-call-spacing': 'func-call-spacing',
  'list-style': 'object-curly-spacing',
  'only-throw-error': 'no-throw-literal',
  'no-duplicates': 'no-duplicate-imports',
}
const SIBLING_PLUGINS: Record<string, string[]> = {
  '@stylistic': ['', TYPESCRIPT, '@stylistic/js/', '@stylistic/ts/', 'babel/', '@babel/'],
  '@typescript-eslint': [''],
  'import-x': ['', 'import/'],
  n: ['', 'node/'],
  node: [''],
}

/** The other names under which a project may already have the job of one of our rules done. */
export function listTwins(rule: string): string[] {
  const [, plugin = '', name = ''] = /^([^/]+)\/(.+)$/.exec(rule) ?? []
  const names = [name, ...CORE_NAMES[name] ? [CORE_NAMES[name]] : []]
  const prefixes = SIBLING_PLUGINS[plugin] ?? []
  return [...prefixes, ...prefixes.length > 0 ? [`${plugin}/`] : []].flatMap(prefix => names.map(other => prefix + other)).filter(other => other !== rule)
}

/** What the layers will call a declared rule once `packages` are installed. */
function listInstalledNames(rule: string, packages: Record<string, string>): string[] {
  const stylistic = packages[STYLISTIC]
  if (rule.startsWith('@stylistic/') && !stylistic) {
    const name = rule.replace('@stylistic/', '').replace('function-call', 'func-call')
    return [name, ...packages['@typescript-eslint/eslint-plugin'] ? [TYPESCRIPT + name] : []]
  }
  if (rule === '@stylistic/object-curly-spacing' && semver.valid(stylistic) && semver.major(String(stylistic)) >= 6) return ['@stylistic/list-style']
  if (rule.startsWith('n/') && !packages['eslint-plugin-n']) return [rule.replace('n/', 'node/')]
  return rule.startsWith('import-x/') && !packages['eslint-plugin-import-x'] ? [] : [rule]
}

/** The options of each rule that these layers leave on. */
export function listOurRules(layers: readonly LayerName[], packages: Record<string, string>): Map<string, unknown[]> {
  const stacked = withBroughtLayers(layers)
  const declared = declaredRules().filter(({ layer }) => stacked.includes(layer))
  const yielded = new Set(declared.filter(({ layer }) => layer === 'prettier').map(({ rule }) => rule))
  return new Map(declared.filter(({ rule, setting }) => !isOff(setting) && !yielded.has(rule)).flatMap(({ rule, setting }) => (
    listInstalledNames(rule, packages).map(name => [name, Array.isArray(setting) ? setting.slice(1) : []] as const)
  )))
}

/** The core rules that the TypeScript layer turns off because they misread types, each with its stand-in, if any. */
export function listCoreRulesUnfitForTypes(): Map<string, string | undefined> {
  const rules = declaredRules().filter(({ block }) => block.name === 'typescript')
  return new Map(rules.filter(({ setting }) => isOff(setting)).map(({ rule }) => (
    [rule, rules.find(other => other.rule === TYPESCRIPT + rule)?.rule]
  )))
}
