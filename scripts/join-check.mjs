// Joins the compiled modules that most commits need into one file, which cli/joined-modules.ts loads.
import fs from 'node:fs'
import path from 'node:path'

const ENTRIES = [
  'cli/main', 'cli/commands/check', 'cli/check/formats/stylish', 'gate/judge-changes', 'gate/worker/records',
  'gate/worker/worker-linter', 'stats/recording/record', 'stats/delivery/dispatch',
]
const OWN_IMPORT = /^(const \w+ = (?:\w+\()?)require\("(\.[^"]*)"\)/gm
const fileOf = name => new URL(`../dist/${name}.js`, import.meta.url)

const sources = new Map()

/** Takes a module with all that it imports, and gives its name. Imports are resolved here so that no commit has to. */
function take(wanted) {
  const name = fs.existsSync(fileOf(wanted)) ? wanted : `${wanted}/index`
  if (sources.has(name)) return name
  const source = fs.readFileSync(fileOf(name), 'utf8')
  if (/\brequire\.\w|\bimport\([^)]/.test(source)) throw new Error(`${name} loads code in a way that a joined module is not given.`)
  // Entered before its imports are followed, since one of them may import it.
  sources.set(name, source)
  sources.set(name, source.replace(OWN_IMPORT, (_, start, request) => (
    `${start}__joined(${JSON.stringify(take(path.posix.join(name, '..', request)))})`
  )))
  return name
}
ENTRIES.forEach(take)

// One character past ASCII would have Node decode the whole file the slow way.
const json = JSON.stringify(Object.fromEntries(sources))
  .replace(/[^ -~]/g, unit => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`)
fs.writeFileSync(new URL('../dist/cli/check-modules.json', import.meta.url), json)
