import type { LayerRules } from '../fix-mark'
import { declareLayer } from '../layer'
import { FORMAT_RULES, TYPE_FORMAT_RULES } from './shared/format-rules'
import { TEMPLATE_FORMAT_RULES } from './vue'

// Older versions of eslint-config-prettier do not know the @stylistic names.
const FORMATTING_OFF: LayerRules = Object.fromEntries([
  ...Object.keys({ ...FORMAT_RULES, ...TYPE_FORMAT_RULES, ...TEMPLATE_FORMAT_RULES }),
  '@stylistic/lines-around-comment',
  // These report two strings only on one line, where Prettier may well put them.
  'no-useless-concat',
  'vue/no-useless-concat',
].map(rule => [rule, 'off']))

export const prettier = declareLayer({
  name: 'prettier',
  tier: 'Adaptation',
  order: 900,
  summary: 'Leaves formatting to Prettier',
  includes: [],
  packages: {
    'eslint-config-prettier': [
      { tested: '10.2.0', keeps: '^10.0.0', needs: {} },
      { tested: '9.1.2', keeps: '^9.0.0', needs: {} },
      { tested: '8.10.2', keeps: '^8.10.0', needs: {} },
    ],
  },
  appliesTo: ({ usesPrettier }) => usesPrettier,
  yieldsToPrettier: true,
  blocks: [{ name: 'prettier', kinds: ['script', 'component', 'dialect'], rules: FORMATTING_OFF }],
})
