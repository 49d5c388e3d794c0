import { expect, test } from 'vitest'
import { planFixes } from '../../gate/fix/plan-fixes'
import { align } from '../../gate/text/align'
import { seededRandom } from '../support/seeded-random.mjs'
import { compareTexts } from './support.mjs'

const RULES = { 'no-undef': 'error', eqeqeq: 'error', 'no-var': 'error', 'prefer-const': 'error' }
const SEEDS = Array.from({ length: Number(process.env.SEEDS ?? 150) }, (_, seed) => seed)

// The same bodies come up again and again, as common lines do in real code.
const FAULTY = ['missing(input)', 'if (input == 1) return 1', '{ var shared = input }', '{ let spare = input }']
const SOUND = ['input.touch()', 'if (input === 2) return 2', 'input.size += 1']

/** Files as lists of functions, and ways to change them that add no problem. */
function randomProject(random) {
  let names = 0
  const newFunction = bodies => ({
    name: `task${names++}`,
    indent: '  ',
    body: Array.from({ length: 1 + random.below(4) }, () => random.pick(bodies)),
  })
  const files = Object.fromEntries(['a.js', 'b.js', 'c.js'].map(file => (
    [file, Array.from({ length: 2 + random.below(5) }, () => newFunction([...FAULTY, ...SOUND]))]
  )))
  const anyFile = () => random.pick(Object.values(files))
  const insert = (list, item) => list.splice(random.below(list.length + 1), 0, item)
  const take = list => list.splice(random.below(list.length), 1)
  const editOne = edit => () => {
    const task = random.pick(Object.values(files).flat())
    if (task) edit(task)
  }
  const edits = [
    () => insert(anyFile(), newFunction(SOUND)),
    () => take(anyFile()),
    () => take(anyFile()).forEach(task => insert(anyFile(), task)),
    editOne((task) => { task.indent = '\t' }),
    editOne((task) => { task.name = `renamed${names++}` }),
    editOne(task => insert(task.body, random.pick(SOUND))),
    editOne((task) => { task.body = task.body.map(line => line.replace('(input)', '(input, 5)')) }),
  ]
  const print = ({ name, indent, body }) => `export function ${name}(input) {\n${body.map(line => `${indent}${line}\n`).join('')}}\n`
  return {
    texts: () => Object.fromEntries(Object.entries(files).map(([file, tasks]) => [file, tasks.map(print).join('\n')])),
    edit: () => Array.from({ length: 1 + random.below(3) }, () => random.pick(edits)()),
    addProblem: () => insert(anyFile(), { ...newFunction(SOUND), body: ['input.marker = input.marker == null'] }),
  }
}

test('an edit that adds no problem reports none', async () => {
  const failures = []
  for (const seed of SEEDS) {
    const project = randomProject(seededRandom(seed))
    const before = project.texts()
    project.edit()
    const { introduced } = await compareTexts(before, project.texts(), RULES)
    if (introduced.length > 0) failures.push({ seed, introduced, before, after: project.texts() })
  }
  expect(failures).toEqual([])
})

test('an added problem is reported exactly once', async () => {
  for (const seed of SEEDS) {
    const project = randomProject(seededRandom(seed))
    const before = project.texts()
    project.edit()
    project.addProblem()
    const [file, text] = Object.entries(project.texts()).find(([, content]) => content.includes('marker'))
    const line = text.split('\n').findIndex(content => content.includes('marker')) + 1
    expect((await compareTexts(before, project.texts(), RULES)).introduced, `seed ${seed}`).toEqual([`${file}:${line}`])
  }
})

test('fixing loses no unstaged line, touches no old problem, and makes the same fixes in both copies', async () => {
  let fixCount = 0
  for (const seed of SEEDS) {
    const random = seededRandom(seed)
    const mixIn = (lines, make) => lines.flatMap((line, n) => (random.chance(0.3) ? [make(n), line] : [line]))
    const old = Array.from({ length: 12 }, (_, n) => `let old${n} = ${n}`)
    const staged = mixIn(old, n => `var staged${n} = ${n}`)
    const disk = mixIn(staged, n => `let unstaged${n} = ${n}`)
      .map(line => (random.chance(0.15) ? `${line} // unstaged` : line))
      .join(random.pick(['\n', '\r\n']))
    const { comparer, files } = await compareTexts({ 'a.js': old.join('\n') }, { 'a.js': staged.join('\n') }, RULES)
    const policy = { includesUnsafe: true, overrides: {} }
    const { fixes: [fix] } = await planFixes(files, comparer, policy, () => Buffer.from(disk))
    const fixAll = text => text.replace(/var (staged\d+)/g, (line, name) => (
      new RegExp(`var ${name} = \\d+ //`).test(disk) ? line : `const ${name}`
    ))
    expect(fix?.onDisk.text ?? disk, `seed ${seed}`).toBe(fixAll(disk))
    expect(fix?.staged.text ?? staged.join('\n'), `seed ${seed}`).toBe(fixAll(staged.join('\n')))
    fixCount += fix?.fixed.length ?? 0
  }
  expect(fixCount).toBeGreaterThan(SEEDS.length)
})

test('an alignment pairs only equal items, each once and in order', () => {
  for (const seed of SEEDS) {
    const random = seededRandom(seed)
    const [before, after] = [0, 1].map(() => Array.from({ length: random.below(40) }, () => String(random.below(15))))
    const pairs = align(before, after)
    expect(pairs.map(([old]) => before[old])).toEqual(pairs.map(([, next]) => after[next]))
    expect(pairs.filter(([old, next], n) => n > 0 && (old <= pairs[n - 1][0] || next <= pairs[n - 1][1]))).toEqual([])
    expect(pairs.length > 0).toBe(before.some(item => after.includes(item)))
  }
})
