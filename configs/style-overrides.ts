import { withBroughtLayers } from './catalog'
import { type CodeStyle, HOUSE_STYLE } from './code-style'
import type { RuleSettings } from './config-types'
import { withoutMarks } from './fix-mark'
import { TS_EXTENSIONS } from './layer'
import type { LayerName } from './layer-names'
import { habitRules, memberDelimiterRules } from './layers/format-rules'
import { templateIndentRules } from './layers/vue'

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

function withPrefix(prefix: string, rules: RuleSettings): RuleSettings {
  return Object.fromEntries(Object.entries(rules).map(([rule, setting]) => [rule.replace('@stylistic/', prefix), setting]))
}

/**
 * Blocks, valid in both formats, that follow the layers and make a project's own habits pass. They name `files` only
 * where they must, since that makes ESLint pick up those files in folders whose layers cannot parse them.
 */
export function styleOverrides(style: CodeStyle, context: StyleContext): StyleOverride[] {
  const layers = withBroughtLayers(context.layers)
  const habits = (['semicolons', 'quotes', 'indent'] as const).filter(habit => style[habit] !== HOUSE_STYLE[habit])
  // Under Prettier, an override would switch a formatting rule back on.
  if (habits.length === 0 || layers.includes('prettier')) return []

  const hasTypes = layers.includes('typescript')
  const hasTemplates = layers.includes('vue') || layers.includes('vue2')
  const scripts = withoutMarks(Object.fromEntries(habits.flatMap(habit => Object.entries(habitRules(style)[habit]))))
  const types = hasTypes && habits.includes('semicolons') ? withoutMarks(memberDelimiterRules(style)) : {}
  const templates = hasTemplates && habits.includes('indent') ? withoutMarks(templateIndentRules(style)) : {}
  if (context.stylistic) return [{ rules: { ...scripts, ...types, ...templates } }]

  const core = withPrefix('', scripts)
  const forAll = { rules: { ...core, ...templates } }
  if (!hasTypes) return [forAll]
  const extensions = [...TS_EXTENSIONS, ...(layers.includes('typescript-vue') ? ['vue'] : [])]
  return [forAll, {
    files: [`**/*.{${extensions.join(',')}}`],
    rules: {
      ...Object.fromEntries(Object.keys(core).map(rule => [rule, 'off'])),
      ...withPrefix('@typescript-eslint/', { ...scripts, ...types }),
    },
  }]
}
