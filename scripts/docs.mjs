// Writes the site, with the manual and the rules, into site/, or the folder given.
import fs from 'node:fs'
import path from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { build } from 'rolldown'
import { listClashes } from '../dist/configs/catalog.js'
import { LAYER_NAMES } from '../dist/configs/layer-names.js'
import { listLayerPackages, RELEASES } from '../dist/configs/releases.js'
import { OWN_NAME, OWN_ROOT } from '../dist/project/own-package.js'
import { readRuleDocs } from '../dist/rules-docs/rule-doc.js'
import { lintExamples } from '../dist/rules-docs/site/findings.js'
import { readManual } from '../dist/rules-docs/site/manual.js'
import { renderSite } from '../dist/rules-docs/site/page.js'

async function browserScript() {
  const { output: [{ code, imports }] } = await build({
    input: fileURLToPath(new URL('docs-browser.mjs', import.meta.url)),
    external: /^node:/,
    treeshake: { moduleSideEffects: 'no-external' },
    // That module looks at the disk as it loads, and the printers want only the name from it.
    plugins: [
      {
        name: 'own-name',
        load: id => (id.endsWith('own-package.ts') ? `export const OWN_NAME = '${OWN_NAME}'` : null),
      },
    ],
    output: { format: 'iife', minify: true },
    write: false,
  })
  if (imports.length > 0) throw new Error(`The site's script needs ${imports.join(', ')}, which a browser lacks.`)
  return code
}

const page = renderSite({
  script: await browserScript(),
  rules: await lintExamples(readRuleDocs()),
  layers: Object.fromEntries(LAYER_NAMES.map(layer => (
    [layer, { packages: listLayerPackages([layer]), clashes: listClashes(layer) }]
  ))),
  versions: RELEASES,
  manual: readManual(OWN_ROOT),
})

const file = path.resolve(process.argv[2] ?? path.join(OWN_ROOT, 'site'), 'index.html')
fs.mkdirSync(path.dirname(file), { recursive: true })
fs.writeFileSync(file, page)
process.stdout.write(`Open ${pathToFileURL(file)}\n`)
