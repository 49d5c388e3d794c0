// Joins the compiled modules that most commits need into one file, which cli/joined-modules.ts loads.
import fs from 'node:fs'
import path from 'node:path'

const ENTRIES = [
  'cli/commands/check', 'cli/check/formats/stylish', 'gate/judge-changes', 'stats/recording/record', 'stats/delivery/dispatch',
]
const fileOf = name => new URL(`../dist/${name}.js`, import.meta.url)

const sources = new Map()
function take(wanted) {
  const name = fs.existsSync(fileOf(wanted)) ? wanted : `${wanted}/index`
  if (sources.has(name)) return
  const source = fs.readFileSync(fileOf(name), 'utf8')
  if (/\brequire\.\w/.test(source)) throw new Error(`${name} uses more of require() than a joined module is given.`)
  sources.set(name, source)
  for (const [, request] of source.matchAll(/^const \w+ = (?:\w+\()?require\("(\.[^"]*)"\)/gm)) take(path.posix.join(name, '..', request))
}
ENTRIES.forEach(take)

const members = [...sources].map(([name, source]) => `${JSON.stringify(name)}(exports, require, module, __filename, __dirname) {\n${source}},\n`)
fs.writeFileSync(new URL('../dist/cli/check-modules.cjs', import.meta.url), `module.exports = {\n${members.join('')}}\n`)
