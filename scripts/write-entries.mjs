// Writes the files that package.json exports for each layer of the catalog, with their types.
import fs from 'node:fs'
import { LAYER_NAMES } from '../dist/configs/layer-names.js'

function printTypes(type, suffix = '') {
  return `import type { ${type} } from '../config-types'

declare const config: ${type}${suffix}
export = config
`
}

function listEntries(layer) {
  return {
    [`eslintrc/${layer}.d.ts`]: printTypes('EslintrcConfig'),
    [`eslintrc/${layer}.js`]: `const { renderEslintrcLayer } = require('../render/eslintrc.js')

module.exports = renderEslintrcLayer('${layer}')
`,
    [`flat/${layer}.d.ts`]: printTypes('FlatConfig', '[]'),
    [`flat/${layer}.js`]: `const { renderFlatLayer } = require('../render/flat.js')

module.exports = renderFlatLayer('${layer}', 'require')
`,
    [`flat/${layer}.mjs`]: `import { renderFlatLayer } from '../render/flat.js'

export default renderFlatLayer('${layer}', 'import')
`,
  }
}

const OLD_PROBLEMS = {
  'eslintrc/old-problems.d.ts': printTypes('FlatConfig'),
  'eslintrc/old-problems.js': 'module.exports = require(\'../old-problems.js\').oldProblems()\n',
}

for (const entries of [...LAYER_NAMES.map(listEntries), OLD_PROBLEMS]) {
  for (const [name, text] of Object.entries(entries)) {
    const file = new URL(`../dist/configs/${name}`, import.meta.url)
    fs.mkdirSync(new URL('.', file), { recursive: true })
    fs.writeFileSync(file, text)
  }
}

const teamEntry = new URL('../dist/configs/eslintrc/team.js', import.meta.url)
fs.writeFileSync(teamEntry, 'module.exports = require(\'../team/eslintrc.js\').renderEslintrcTeam()\n')
