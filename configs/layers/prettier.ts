import type { LayerRules } from '../fix-mark'
import { type Layer, SCRIPT_EXTENSIONS } from '../layer'
import { FORMAT_RULES, TYPE_FORMAT_RULES } from './format-rules'
import { TEMPLATE_FORMAT_RULES } from './vue'

// Older versions of eslint-config-prettier do not know the @stylistic names.
const FORMATTING_OFF: LayerRules = Object.fromEntries([
  ...Object.keys({ ...FORMAT_RULES, ...TYPE_FORMAT_RULES, ...TEMPLATE_FORMAT_RULES }),
  '@stylistic/lines-around-comment',
].map(rule => [rule, 'off']))

export const prettier: Layer = {
  brings: [],
  yieldsToPrettier: true,
  blocks: [{ name: 'prettier', extensions: [...SCRIPT_EXTENSIONS, 'wxs'], rules: FORMATTING_OFF }],
}
