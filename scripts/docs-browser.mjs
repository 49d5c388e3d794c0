// The entry of the site's script. The picker runs the installer's own printers, so the two cannot differ.
import { HOUSE_STYLE } from '../configs/code-style'
import { ESLINTRC_FILE, printEslintrc } from '../installer/config-source/eslintrc'
import { FLAT_CONFIG_FILE, printFlatConfig } from '../installer/config-source/flat'
import { RELEASES } from '../configs/releases'
import { startSite } from '../rules-docs/site/browser/main'

startSite((layers) => {
  const model = {
    scopes: [{ dir: '.', layers, except: [] }],
    team: [],
    closingScopes: [],
    styleBlocks: [],
    gitignoreFiles: ['.gitignore'],
    ignores: [],
    style: HOUSE_STYLE,
  }
  return {
    flat: { file: FLAT_CONFIG_FILE, source: printFlatConfig(model, RELEASES.eslint[0].tested) },
    eslintrc: { file: ESLINTRC_FILE, source: printEslintrc(model) },
  }
})
