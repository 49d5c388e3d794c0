import type { LayerRules } from '../fix-mark'
import { type Layer, SCRIPT_EXTENSIONS } from '../layer'
import { FORMAT_RULES, TYPE_FORMAT_RULES } from './format-rules'
import { TEMPLATE_FORMAT_RULES } from './vue'

// Older versions of eslint-config-prettier do not know the @stylistic names.
const FORMATTING_OFF: LayerRules = Object.fromEntries([
  ...Object.keys({ ...FORMAT_RULES, ...TYPE_FORMAT_RULES, ...TEMPLATE_FORMAT_RULES }),
  '@stylistic/lines-around-comment',
  // These report two strings only on one line, where Prettier may well put them.
  'no-useless-concat',
  'vue/no-useless-concat',
].map(rule => [rule, 'off']))

export const prettier: Layer = {
  brings: [],
  yieldsToPrettier: true,
  blocks: [{ name: 'prettier', extensions: [...SCRIPT_EXTENSIONS, 'wxs'], rules: FORMATTING_OFF }],
}
