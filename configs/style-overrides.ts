import { LAYERS, withIncludedLayers } from './catalog'
import { type CodeStyle, HOUSE_STYLE } from './code-style'
import type { RuleSettings } from './config-types'
import { withoutMarks } from './fix-mark'
import type { Layer } from './layer'
import type { LayerName } from './layer-names'
import { buildDelimiterRules, buildStyleRules } from './layers/shared/format-rules'

export interface StyleOverride {
  files?: string[]
  rules: Record<string, unknown>
}

export interface StyleContext {
  /** The layers of all the project's folders. */
  layers: readonly LayerName[]
  /** Whether @stylistic/eslint-plugin is installed. */
  stylistic: boolean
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

/**
 * Blocks, valid in both formats, that follow the layers and make the project's existing style pass.
 * They name `files` only where they must, since that makes ESLint pick up those files
 * in folders whose layers cannot parse them.
 */
export function styleOverrides(style: CodeStyle, context: StyleContext): StyleOverride[] {
  const layers = withIncludedLayers(context.layers).map(name => LAYERS[name])
  const differing = ASPECTS.filter(aspect => style[aspect] !== HOUSE_STYLE[aspect])
  // Under Prettier, an override would switch a formatting rule back on.
  if (differing.length === 0 || layers.some(layer => layer.yieldsToPrettier)) return []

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
  if (context.stylistic) return [{ rules: { ...scripts, ...types, ...templates } }]

  const core = replacePrefix(scripts, '')
  const forAll = { rules: { ...core, ...templates } }
  if (!hasTypes) return [forAll]
  const coreOff = Object.fromEntries(Object.keys(core).map(rule => [rule, 'off']))
  const forTypeScript = {
    files: [`**/*.{${typedExtensions.join(',')}}`],
    rules: { ...coreOff, ...replacePrefix({ ...scripts, ...types }, '@typescript-eslint/') },
  }
  return [forAll, forTypeScript]
}
