// Makes the pictures in docs/images/ from real output: all of them, or those that are named.
import fs from 'node:fs'
import { drawDashboard } from './pictures/dashboard.mjs'
import { drawRefusedCommit } from './pictures/refused-commit.mjs'

const PICTURES = { 'refused-commit.svg': drawRefusedCommit, 'dashboard.png': drawDashboard }
/** Every user downloads them with the package. */
const MOST_BYTES = 150_000

const known = Object.keys(PICTURES)
const named = process.argv.slice(2)
for (const name of named.length > 0 ? named : known) {
  if (!known.includes(name)) throw new Error(`${name} is not one of ${known.join(', ')}.`)
  const bytes = Buffer.from(await PICTURES[name]())
  if (bytes.length > MOST_BYTES) throw new Error(`${name} would be over ${MOST_BYTES} bytes.`)
  fs.writeFileSync(new URL(`../docs/images/${name}`, import.meta.url), bytes)
  process.stdout.write(`Wrote docs/images/${name} (${bytes.length} bytes).\n`)
}
