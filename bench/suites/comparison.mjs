// Times the pairing of old and new findings alone: the findings are given, and no linter runs.
import { createRequire } from 'node:module'
import { inTurn } from '../measure.mjs'
import { printTable } from '../report.mjs'

const LINES = 2000
const FACTOR = 10

const repeat = (count, print) => Array.from({ length: count }, (_, n) => print(n)).join('')
const oneLine = (count, print) => `run(${repeat(count, n => `${print(n)}, `)})\n`
const unfolded = (count, print) => `run(\n${repeat(count, n => `  ${print(n)},\n`)})\n`
const call = n => `check(item${n} == ${n})`

/** Each shape gives an old and a new text of about `count` lines, in which every `==` is an old problem. */
const SHAPES = {
  'one line unfolded': count => [oneLine(count, call), unfolded(count, call)],
  'one line of equal parts unfolded': count => [oneLine(count, () => 'a == b'), unfolded(count, () => 'a == b')],
  'one line unfolded and edited': count => [oneLine(count, call), unfolded(count, n => `${call(n)}.done`)],
  'lines joined into one': count => [unfolded(count, call), oneLine(count, call)],
  'one long line edited': count => [oneLine(count, call), oneLine(count, n => `${call(n)}.done`)],
  'equal lines edited': count => ['a == b + 1\n'.repeat(count), 'a == b + 2\n'.repeat(count)],
  'lines reversed': count => [repeat(count, n => `${call(n)}\n`), repeat(count, n => `${call(count - n - 1)}\n`)],
  'variables renamed': count => [unfolded(count, call), unfolded(count, call).replaceAll('item', 'entry')],
  'file reformatted': count => [
    repeat(count / 4, n => `if(a${n}=="x"){b(c=>c,"y");}\n`),
    repeat(count / 4, n => `if (a${n} == 'x') {\n  b((c) => c,\n    'y')\n}\n`),
  ],
}

function prepare(text) {
  const findings = text.split('\n').flatMap((line, index) => Array.from(line.matchAll(/==/g), match => ({
    ruleId: 'eqeqeq',
    message: 'Expected \'===\' and instead saw \'==\'.',
    line: index + 1,
    column: match.index + 1,
    endLine: index + 1,
    endColumn: match.index + 3,
  })))
  return { source: { path: 'a.js', text, encoding: 'utf8' }, findings }
}

function makeEntry(name, count) {
  const { Baseline } = createRequire(import.meta.url)('../../dist/gate/compare/baseline.js')
  const [before, after] = SHAPES[name](count).map(prepare)
  const linter = {
    covers: async () => true,
    isFromTypedRule: () => false,
    lintOld: async sources => sources.map(() => before.findings),
  }
  const run = async () => {
    const start = performance.now()
    const baseline = new Baseline([{ before: before.source, after: after.source }], linter, () => [])
    const old = await baseline.findOld([after])
    const seconds = (performance.now() - start) / 1000
    // A comparison that gives up early must not win.
    if (old.size !== after.findings.length) throw new Error(`${name}: only ${old.size} findings stayed old.`)
    return { seconds }
  }
  return { name: `${count} lines`, run }
}

export async function comparison(bench) {
  const targets = []
  for (const name of Object.keys(SHAPES)) {
    const rows = await inTurn([makeEntry(name, LINES), makeEntry(name, LINES * FACTOR)], bench.runs ?? 7)
    printTable(`The comparison: ${name}`, rows)
    const ratio = rows[1].seconds / rows[0].seconds
    targets.push({ name: `comparison, ${name}: ten times the lines`, ratio, atMost: 15 })
  }
  return targets
}
