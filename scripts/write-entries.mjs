// Writes the files that package.json exports for each layer of the catalog, with their types.
import fs from 'node:fs'
import { LAYER_NAMES } from '../dist/configs/layer-names.js'

function printTypes(imported, type = imported) {
  return `import type { ${imported} } from '../config-types'

declare const config: ${type}
export = config
`
}

// TypeScript lets an ES module import a config's keys by name. Node finds them in a line that never runs.
const ESLINTRC_KEYS = 'plugins, ignorePatterns, reportUnusedDisableDirectives, settings, overrides'

function listEntries(layer) {
  return {
    [`eslintrc/${layer}.d.ts`]: printTypes('EslintrcConfig'),
    [`eslintrc/${layer}.js`]: `const { renderEslintrcLayer } = require('../render/eslintrc.js')

module.exports = renderEslintrcLayer('${layer}')
0 && (module.exports = { ${ESLINTRC_KEYS} })
`,
    [`flat/${layer}.d.ts`]: printTypes('FlatConfig', 'FlatConfig[]'),
    [`flat/${layer}.js`]: `const { renderFlatLayer } = require('../render/flat.js')

module.exports = renderFlatLayer('${layer}', 'require')
`,
    [`flat/${layer}.d.mts`]: `import type { FlatConfig } from '../config-types.js'

declare const config: FlatConfig[]
export default config
`,
    [`flat/${layer}.mjs`]: `import { renderFlatLayer } from '../render/flat.js'

export default renderFlatLayer('${layer}', 'import')
`,
  }
}

const OTHER_ENTRIES = {
  'eslintrc/old-problems.d.ts': printTypes('RuleSettings', '{ rules: RuleSettings }'),
  'eslintrc/old-problems.js': `const { rules } = require('../old-problems.js').oldProblems()

module.exports = { rules }
`,
  'eslintrc/team.d.ts': printTypes('EslintrcOverride', '{ overrides: EslintrcOverride[] }'),
  'eslintrc/team.js': `const { overrides } = require('../team/eslintrc.js').renderEslintrcTeam()

module.exports = { overrides }
`,
}

for (const entries of [...LAYER_NAMES.map(listEntries), OTHER_ENTRIES]) {
  for (const [name, text] of Object.entries(entries)) {
    const file = new URL(`../dist/configs/${name}`, import.meta.url)
    fs.mkdirSync(new URL('.', file), { recursive: true })
    fs.writeFileSync(file, text)
  }
}
