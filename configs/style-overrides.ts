import { LAYERS, withIncludedLayers } from './catalog'
import { type CodeStyle, HOUSE_STYLE } from './code-style'
import type { RuleSettings } from './config-types'
import { withoutMarks } from './fix-mark'
import type { Layer } from './layer'
import type { LayerName } from './layer-names'
import { buildDelimiterRules, buildStyleRules } from './layers/shared/format-rules'
import { listAliases } from './stand-ins'

/** Stands for the rules that indent the templates of components. */
export const MARKUP_INDENT = 'markup-indent'

/** The formatting rules on which generators and formatters differ from us, without their prefix. */
export const LOOSE_RULES = [
  'semi', 'member-delimiter-style', 'quotes', 'indent', MARKUP_INDENT, 'comma-dangle', 'quote-props',
  'brace-style', 'arrow-parens', 'implicit-arrow-linebreak', 'no-confusing-arrow',
  'object-curly-spacing', 'space-before-function-paren', 'eol-last', 'no-trailing-spaces',
  'no-multiple-empty-lines',
] as const
export type LooseRule = (typeof LOOSE_RULES)[number]

export interface StyleOverride {
  files?: string[]
  rules: Record<string, unknown>
}

export interface StyleContext {
  /** The layers of all the project's folders. */
  layers: readonly LayerName[]
  /** Whether @stylistic/eslint-plugin is installed. */
  stylistic: boolean
  /** The rules to turn off. */
  loose?: readonly LooseRule[]
}

const ASPECTS = ['semicolons', 'quotes', 'indent'] as const

function replacePrefix(rules: RuleSettings, prefix: string): RuleSettings {
  const renamed: RuleSettings = {}
  for (const [rule, setting] of Object.entries(rules)) {
    renamed[rule.replace('@stylistic/', prefix)] = setting
  }
  return renamed
}

/** The extensions of the files that these layers read as TypeScript, scripts first. */
function listTypedExtensions(layers: Layer[]): string[] {
  return layers
    .flatMap(layer => layer.blocks)
    .filter(block => block.lints && (block.scriptParser ?? block.parser)?.typescript)
    .flatMap(block => block.extensions ?? [])
}

/** The names that a loose rule may have in this project. */
function listRuleNames(loose: LooseRule, layers: Layer[], stylistic: boolean): string[] {
  if (loose === MARKUP_INDENT) {
    return layers.flatMap(layer => Object.keys(layer.indentRules?.(HOUSE_STYLE) ?? {}))
  }
  const hasTypes = listTypedExtensions(layers).length > 0
  if (loose === 'member-delimiter-style' && !hasTypes) return []
  const rule = `@stylistic/${loose}`
  if (!stylistic) return hasTypes ? [loose, `@typescript-eslint/${loose}`] : [loose]
  return [rule, ...listAliases(rule).filter(alias => alias.startsWith('@stylistic/'))]
}

/**
 * Blocks, valid in both formats, that follow the layers and make the project's existing style pass.
 * They name `files` only where they must, since that makes ESLint pick up those files
 * in folders whose layers cannot parse them.
 */
export function styleOverrides(style: CodeStyle, context: StyleContext): StyleOverride[] {
  const layers = withIncludedLayers(context.layers).map(name => LAYERS[name])
  const differing = ASPECTS.filter(aspect => style[aspect] !== HOUSE_STYLE[aspect])
  const looseNames = context.loose?.flatMap(rule => listRuleNames(rule, layers, context.stylistic))
  const off = Object.fromEntries(looseNames?.map(rule => [rule, 'off']) ?? [])
  // Under Prettier, an override would switch a formatting rule back on.
  if (layers.some(layer => layer.yieldsToPrettier)) return []
  if (differing.length === 0) return looseNames?.length ? [{ rules: off }] : []

  const scripts: RuleSettings = {}
  for (const aspect of differing) Object.assign(scripts, withoutMarks(buildStyleRules(style)[aspect]))

  const typedExtensions = listTypedExtensions(layers)
  const hasTypes = typedExtensions.length > 0
  const needsDelimiters = hasTypes && differing.includes('semicolons')
  const types = needsDelimiters ? withoutMarks(buildDelimiterRules(style)) : {}

  const templates: RuleSettings = {}
  if (differing.includes('indent')) {
    for (const layer of layers) Object.assign(templates, withoutMarks(layer.indentRules?.(style) ?? {}))
  }
  if (context.stylistic) return [{ rules: { ...scripts, ...types, ...templates, ...off } }]

  const core = replacePrefix(scripts, '')
  const forAll = { rules: { ...core, ...templates, ...off } }
  if (!hasTypes) return [forAll]
  const coreOff = Object.fromEntries(Object.keys(core).map(rule => [rule, 'off']))
  const forTypeScript = {
    files: [`**/*.{${typedExtensions.join(',')}}`],
    rules: { ...coreOff, ...replacePrefix({ ...scripts, ...types }, '@typescript-eslint/'), ...off },
  }
  return [forAll, forTypeScript]
}
