import { listDeclaredRules, withIncludedLayers } from '../../../configs/catalog'
import type { LayerName } from '../../../configs/layer-names'
import { STYLISTIC, TYPESCRIPT_PLUGIN } from '../../../configs/releases'
import { isOff } from '../../../configs/stand-ins'
import { parseMajor } from '../../../project/version'

const TYPESCRIPT = '@typescript-eslint/'

/** What the layers will call a declared rule once `packages` are installed. */
function listInstalledNames(rule: string, packages: Record<string, string>): string[] {
  const stylistic = packages[STYLISTIC]
  if (rule.startsWith('@stylistic/') && !stylistic) {
    const name = rule.replace('@stylistic/', '').replace('function-call', 'func-call')
    return packages[TYPESCRIPT_PLUGIN] ? [name, TYPESCRIPT + name] : [name]
  }
  const hasListStyle = (parseMajor(stylistic) ?? 0) >= 6
  if (rule === '@stylistic/object-curly-spacing' && hasListStyle) return ['@stylistic/list-style']
  if (rule.startsWith('n/') && !packages['eslint-plugin-n']) return [rule.replace('n/', 'node/')]
  return rule.startsWith('import-x/') && !packages['eslint-plugin-import-x'] ? [] : [rule]
}

/** The options of each rule that these layers leave on. */
export function listOurRules(
  layers: readonly LayerName[],
  packages: Record<string, string>,
): Map<string, unknown[]> {
  const stacked = withIncludedLayers(layers)
  const declared = listDeclaredRules().filter(({ layer }) => stacked.includes(layer))
  const ofPrettier = declared.filter(({ layer }) => layer === 'prettier')
  const leftToPrettier = new Set(ofPrettier.map(({ rule }) => rule))

  const optionsByRule = new Map<string, unknown[]>()
  for (const { rule, setting } of declared) {
    if (isOff(setting) || leftToPrettier.has(rule)) continue
    const options = Array.isArray(setting) ? setting.slice(1) : []
    for (const name of listInstalledNames(rule, packages)) optionsByRule.set(name, options)
  }
  return optionsByRule
}

/** The core rules that the TypeScript layer turns off, each with its stand-in if it has one. */
export function listCoreRulesUnfitForTypes(): Map<string, string | undefined> {
  const rules = listDeclaredRules().filter(({ block }) => block.name === 'typescript')
  const findStandIn = (rule: string): string | undefined => (
    rules.find(other => other.rule === TYPESCRIPT + rule)?.rule
  )
  const turnedOff = rules.filter(({ setting }) => isOff(setting))
  return new Map(turnedOff.map(({ rule }) => [rule, findStandIn(rule)]))
}
