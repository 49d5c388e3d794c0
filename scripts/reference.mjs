// Rewrites the pages that are generated from the definitions. Each file in reference/ makes one:
// it exports `file`, a path from the repository's root, and `render(currentText)`.
import fs from 'node:fs'

const GENERATORS = new URL('reference/', import.meta.url)

for (const name of fs.readdirSync(GENERATORS)) {
  const { file, render } = await import(new URL(name, GENERATORS))
  const page = new URL(`../${file}`, import.meta.url)
  const current = fs.existsSync(page) ? fs.readFileSync(page, 'utf8') : ''
  const text = await render(current)
  if (text === current) continue
  fs.writeFileSync(page, text)
  process.stdout.write(`Wrote ${file}\n`)
}
