import { describe, expect, test } from 'vitest'
import { CLEAN, filler, compareTexts } from './support.mjs'

const RUN = 'export function run() {\n  return legacy\n}\n'
const REPORT = 'if (total == limit) report(total)\n'
const TOTAL = 'function total(items, spare) {\n  const size = items.length\n  return size * size\n}\n'
const branches = n => `export function f(a) {\n${'  if (a) a()\n'.repeat(n)}}\n`
const dead = (...lines) => `function f() {\n  return\n${lines.map(line => `  ${line}\n`).join('')}}\n`
const object = (...lines) => `x = {\n${lines.map(line => `  ${line},\n`).join('')}}\n`
const on = (...names) => Object.fromEntries(names.map(name => [name, 'error']))
const asFiles = text => (typeof text === 'string' ? { 'a.js': text } : text)

describe('an old problem stays old', () => {
  test.each([
    ['shifted', RUN, CLEAN + RUN],
    ['edited around', 'export const a = legacy + 1\n', 'export const a = 2 * (legacy + 3)\n'],
    ['re-indented in a new block', 'legacy(1)\nlegacy(2)\n', 'if (Math) {\n  legacy(1)\n  legacy(2)\n}\n'],
    [
      'wrapped over lines',
      'run(one, two == 1, three == 2)\n',
      'run(\n  one,\n  two == 1,\n  three == 2,\n)\n',
      on('eqeqeq'),
    ],
    ['joined onto one line', 'run(\n  one,\n  two == 1,\n)\n', 'run(one, two == 1)\n', on('eqeqeq')],
    ['given another value', 'var a = 1\n', 'var a = compute(x, y, z)\n', on('no-var')],
    ['given a longer value', 'var a = one(b)\n', 'var a = !c.d\n  ? one(b)\n  : b\n', on('no-var')],
    [
      'reformatted',
      'var a = "x";\nif(a==1){b("y");}\n',
      'var a = \'x\'\nif (a == 1) {\n  b(\'y\')\n}\n',
      on('no-var', 'eqeqeq'),
    ],
    ['at the end of an edited line', 'total = one + two;\n', 'total = one + two + 3;\n', { semi: ['error', 'never'] }],
    ['missing from the end of an edited line', 'total = one + two\n', 'total = one + three\n', on('semi')],
    ['on a blank line', 'a()\n\n\n\nb()\n', 'c()\na()\n\n\n\nb()\n', on('no-multiple-empty-lines')],
    ['with a count in its message', branches(3), branches(5), { complexity: ['error', 2] }],
    [
      'with a line number in its message',
      'let a\nfunction f(a) {}\n',
      `${CLEAN}let a\nfunction f(a) {}\n`,
      on('no-shadow'),
    ],
    ['about the whole file', CLEAN, filler('top') + CLEAN, { 'max-lines': ['error', 3] }],
    ['with its variable renamed', `const before = 1\n${CLEAN}`, `const after = 1\n${CLEAN}`],
    ['with its function renamed', branches(3), branches(3).replace('f(', 'g('), { complexity: ['error', 2] }],
    [
      'with its function made async',
      branches(3),
      branches(3).replace('function', 'async function'),
      { complexity: [2, 2] },
    ],
    [
      'with its function made an arrow',
      branches(3),
      branches(3).replace('function f(a)', 'const f = (a) =>'),
      { complexity: [2, 2] },
    ],
    [
      'naming a method that is now static',
      'class A {\n  f() {}\n}\n',
      'class A {\n  static f() {}\n}\n',
      on('no-empty-function'),
    ],
    ['indented wrongly in another way', 'if (a) {\n\tb()\n}\n', 'if (a) {\n  b()\n}\n', on('indent')],
    ['renamed on a line with other edits', 'let cnt = compute(a)\n', 'let count = compute(a, b)\n', on('prefer-const')],
    ['moved and edited', `${REPORT}${CLEAN}`, CLEAN + REPORT.replace('(total)', '(total, 1)'), on('eqeqeq')],
    [
      'moved to another file and edited',
      { 'a.js': REPORT + CLEAN },
      { 'a.js': CLEAN, 'b.js': REPORT.replace('report', 'log.report') },
      on('eqeqeq'),
    ],
    [
      'moved and given another value',
      `${CLEAN}var mime = send.mime\n`,
      `var mime = load('types')\n${CLEAN}`,
      on('no-var'),
    ],
    ['reported at a later assignment', `let a = 1\n${CLEAN}`, `let a = 1\n${CLEAN}a = 2\n`, on('no-unused-vars')],
    ['moved within its file', RUN + CLEAN, CLEAN + RUN],
    ['moved as one short line', `legacy()\n${CLEAN}`, `${CLEAN}legacy()\n`],
    [
      'swapped with a function that shares its lines',
      'function f(x) {\n  return x\n}\nfunction g() {\n  return x\n}\n',
      'function g() {\n  return x\n}\nfunction f(x) {\n  return x\n}\n',
    ],
    ['moved to a new file', { 'a.js': RUN + CLEAN }, { 'a.js': CLEAN, 'b.js': RUN }],
    ['moved from a deleted file', { 'a.js': RUN, 'b.js': CLEAN }, { 'b.js': CLEAN + RUN }],
    [
      'moved and exported',
      { 'a.js': `${CLEAN}${TOTAL}total()\n` },
      { 'a.js': CLEAN, 'b.js': `export ${TOTAL}` },
    ],
    [
      'wrapped at each operator',
      'tag = name => \'<\' + name + \'>\'\n',
      'tag = name =>\n  \'<\'\n  + name\n  + \'>\'\n',
      on('prefer-template'),
    ],
    ['wrapped and edited', 'run(one == 1, two == 2)\n', 'run(\n  one == 3,\n  extra,\n  two == 4,\n)\n', on('eqeqeq')],
    ['wrapped and moved', REPORT + CLEAN, `${CLEAN}if (\n  total ==\n  limit\n)\n  report(total);\n`, on('eqeqeq')],
    ['put in parentheses', 'x = a ? b : c ? d : e\n', 'x = (\n  (a) ? b : (c ? d : e)\n)\n', on('no-nested-ternary')],
    [
      'with its first operand deleted',
      'x = one + two + \'!\' + three\n',
      'x = two + \'!\' + three\n',
      on('prefer-template'),
    ],
    [
      'on a long line that is wrapped into two',
      'run(firstArgument, secondArgument)\n',
      'run(\n  firstArgument,\n  secondArgument,\n)\n',
      { 'max-len': [2, 12] },
    ],
    [
      'on a long line that is joined to another',
      'run(\n  firstArgument,\n)\n',
      'run(firstArgument)\n',
      { 'max-len': [2, 12] },
    ],
    [
      'renamed and given another value',
      'var n = 0\nlist.map(() => n++)\n',
      '// From one.\nvar count = 1\nlist.map(() => count++)\n',
      on('no-var'),
    ],
    ['with two unused parameters renamed', 'run((a, b) => {})\n', 'run((left, right) => {})\n', on('no-unused-vars')],
    ['when the first dead statement goes', dead('log(1)', 'log(2)'), dead('log(2)'), on('no-unreachable')],
    ['when dead statements are swapped', dead('one()', 'two()'), dead('two()', 'one()'), on('no-unreachable')],
    [
      'when twin keys are swapped',
      object('a: one', 'b: 1', 'a: two'),
      object('a: two', 'a: one', 'b: 1'),
      on('no-dupe-keys'),
    ],
    [
      'when twin declarations are swapped',
      `var a = one\n${CLEAN}var a = two\n`,
      `var a = two\nvar a = one\n${CLEAN}`,
      on('no-redeclare'),
    ],
    ['when the unsorted key before it goes', object('c: 3', 'a: 1', 'b: 2'), object('c: 3', 'b: 2'), on('sort-keys')],
    ['when the key that it names goes', object('b: 2', 'c: 3', 'a: 1'), object('b: 2', 'a: 1'), on('sort-keys')],
    ['when declarations are swapped', 'var one = 1\nvar two = 2\n', 'var two = 2\nvar one = 1\n', on('one-var')],
    ['when arguments are swapped', 'Math.max(one, two)\n', 'Math.max(two, one)\n'],
    ['when comparisons are swapped', 'x = one == 1 && two != 2\n', 'x = two != 2 && one == 1\n', on('eqeqeq')],
    [
      'with its function made a wrapped arrow',
      branches(3),
      branches(3).replace('function f(a)', 'const f = (\n  a,\n) =>'),
      { complexity: [2, 2] },
    ],
    [
      'with its function made an expression',
      'function f(a, b) {\n  return a || b\n}\n',
      'const f = (a, b) => a || b\n',
      { complexity: [2, 1], 'max-params': [2, 1], ...on('no-unused-vars') },
    ],
    [
      'with its arrow made a function',
      'const f = async (a) => {\n  if (a) return 1\n}\n',
      'async function f(a) {\n  if (a) return 1\n}\n',
      on('require-await', 'consistent-return'),
    ],
    [
      'with its callback made an arrow',
      'list.map(function (a) {\n  if (a) return\n  a()\n})\n',
      'list.map((a) => {\n  if (a) return\n  a()\n})\n',
      on('array-callback-return'),
    ],
    [
      'on a blank first line',
      '\none()\n',
      '\ntwo(2)\none()\n',
      { 'no-multiple-empty-lines': [2, { max: 1, maxBOF: 0 }] },
    ],
    [
      'moved down its function and given another value',
      dead('var a = {}', 'one()', 'two()'),
      dead('one()', 'two()', 'var a = { ...b }'),
      on('no-var'),
    ],
    [
      'moved down to take the place of a call that used it',
      dead('var all = {}', 'prepare(first)', 'prepare(second)', 'merge(all, more)'),
      dead('prepare(first)', 'prepare(second)', 'var all = { ...this.own, ...more.own, ...more }'),
      on('no-var'),
    ],
    [
      'in a concatenation that grows at both ends',
      'body = "<p>" + s[x] + ". To " + u + "</p>"\n',
      'body = "<!DOCTYPE html><title>" + s[x] + "</title>"\n  + "<body><p>" + s[x] + ". To " + u + "</p></body>"\n',
      on('prefer-template'),
    ],
    [
      'on a short opening line between blocks that moved',
      `${filler('a')}${filler('b')}if (a == 1) {\n${filler('c')}}\n${filler('d')}`.replaceAll('export ', ''),
      `${filler('c')}${filler('a')}if (a == 1) {\n${filler('d')}}\n${filler('b')}`.replaceAll('export ', ''),
      on('eqeqeq'),
    ],
    ['behind a syntax error that is now fixed', `${RUN}export const a = (\n`, `${RUN}export const a = 1\n`],
  ])('%s', async (_name, before, after, rules) => {
    const { introduced, oldCount } = await compareTexts(asFiles(before), asFiles(after), rules)
    expect(introduced).toEqual([])
    expect(oldCount).toBeGreaterThan(0)
  })
})

describe('a problem is introduced', () => {
  const caught = name => `try {\n  ${name}.go()\n} catch (error) {\n  ${name}.stop()\n}\n`

  test.each([
    ['by a deletion far away', `const a = 1\n${CLEAN}export { a }\n`, `const a = 1\n${CLEAN}`, ['a.js:1']],
    [
      'when another undefined name replaces it',
      'export const a = legacy + 1\n',
      'export const a = fresh + 1\n',
      ['a.js:1'],
    ],
    ['beside a fixed one', 'if (a == b) run()\n', 'if (a == c) run()\nif (a === b) run()\n', ['a.js:1'], on('eqeqeq')],
    ['on the line of a fixed one', 'x = a == b && c\n', 'x = a === b && c == d\n', ['a.js:1'], on('eqeqeq')],
    ['in place of a removed one', 'var a = 1\n', 'var b = 2\n', ['a.js:1'], on('no-var')],
    ['in place of another unused variable', 'const a = 1\n', 'const b = 2\n', ['a.js:1']],
    [
      'as the twin of a line fixed in place',
      `x = a == b\n${CLEAN}`,
      `x = a === b\n${CLEAN}x = a == b\n`,
      ['a.js:10'],
      on('eqeqeq'),
    ],
    ['on a common scrap of a line', caught('Math') + CLEAN, CLEAN + caught('JSON'), ['a.js:11']],
    [
      'far from an unlike one that was removed',
      REPORT + CLEAN,
      `${CLEAN}if (total == budget) complain(owner)\n`,
      ['a.js:9'],
      on('eqeqeq'),
    ],
    [
      'by an edited copy',
      REPORT + CLEAN,
      REPORT + CLEAN + REPORT.replace('(total)', '(total, 1)'),
      ['a.js:10'],
      on('eqeqeq'),
    ],
    ['by a copy of a long line', REPORT + CLEAN, REPORT + CLEAN + REPORT, ['a.js:10'], { 'max-len': [2, 30] }],
    [
      'by a line that is joined past the limit',
      'run(\n  argument,\n)\n',
      'run(argument)\n',
      ['a.js:1'],
      { 'max-len': [2, 12] },
    ],
    [
      'by a return above live code',
      'function f() {\n  one()\n  return\n  two()\n}\n',
      dead('one()', 'return', 'two()'),
      ['a.js:3'],
      on('no-unreachable'),
    ],
    [
      'beside a swapped and edited one',
      dead('var cb = after(1, done)', 'var app = make()'),
      dead('var app = make()', 'var cb = after(2, done)', 'var error = null'),
      ['a.js:5'],
      on('no-var'),
    ],
    [
      'below an edited line of a chain',
      'get(a)\n.expect(302, done)\n',
      'get(a)\n.expect(302)\n.end(done)\n',
      ['a.js:3'],
      on('indent'),
    ],
    ['by a third twin', object('a: 1', 'a: 2'), object('a: 1', 'a: 2', 'a: 3'), ['a.js:4'], on('no-dupe-keys')],
    [
      'by an unsorted key beside one that goes',
      object('c: 3', 'a: 1'),
      object('c: 3', 'd: 4', 'b: run()'),
      ['a.js:4'],
      on('sort-keys'),
    ],
    [
      'when another undefined name replaces it everywhere',
      'legacy(1)\nlegacy(2)\n',
      'fresh(1)\nfresh(2)\n',
      ['a.js:1', 'a.js:2'],
    ],
    [
      'in a line as it is wrapped',
      'run(one == 1, two)\n',
      'run(\n  one == 1,\n  two == 2,\n)\n',
      ['a.js:3'],
      on('eqeqeq'),
    ],
    [
      'by an unlike function in the place of another',
      branches(3),
      'export function g(b) {\n  return b.x || b.y || b.z\n}\n',
      ['a.js:1'],
      { complexity: [2, 2] },
    ],
    ['by a function that grows past the limit', branches(1), branches(2), ['a.js:1'], { complexity: [2, 2] }],
    ['twice on a line that had it once', 'legacy(1)\n', 'legacy(1, legacy)\n', ['a.js:1']],
    ['by a copy above', `${CLEAN}legacy()\n`, `legacy()\n${CLEAN}legacy()\n`, ['a.js:1']],
    ['by a copy in another file', { 'a.js': RUN }, { 'a.js': RUN + CLEAN, 'b.js': RUN }, ['b.js:2']],
    ['by the second of two moves', { 'a.js': RUN }, { 'b.js': RUN, 'c.js': RUN }, ['c.js:2']],
    [
      'by a move away from its declaration',
      { 'a.js': `export const legacy = 1\n${RUN}` }, { 'a.js': 'export const legacy = 1\n', 'b.js': RUN }, ['b.js:2'],
    ],
    [
      'on the line that fixes a syntax error',
      `${RUN}export const a = (\n`,
      `${RUN}export const a = fresh\n`,
      ['a.js:4'],
    ],
    ['as a syntax error before an old one', `${CLEAN})\n`, `)\n${CLEAN})\n`, ['a.js:1']],
  ])('%s', async (_name, before, after, expected, rules) => {
    expect((await compareTexts(asFiles(before), asFiles(after), rules)).introduced).toEqual(expected)
  })

  test.each([
    ['all different', n => `legacy${n}(1)\n`],
    ['all the same', () => 'legacy(1)\n'],
  ])('once among 10,000 edited lines, %s', async (_name, line) => {
    const before = Array.from({ length: 10_000 }, (_, n) => line(n)).join('')
    const { introduced } = await compareTexts(
      { 'a.js': before },
      { 'a.js': `${before.replaceAll('(1)', '(2)')}fresh\n` },
    )
    expect(introduced).toEqual(['a.js:10001'])
  })
})

describe('an old finding with a figure', () => {
  const parameters = list => `export function f2(${list}) {}\n`

  test.each([
    ['complexity', branches(2), branches(42), /of 3\./, /of 43\./],
    ['max-params', parameters('a, b, c'), parameters('a, b, c, d'), /\(3\)/, /\(4\)/],
    ['max-lines', CLEAN, CLEAN + filler('more'), /\(8\)/, /\(16\)/],
  ])('is mentioned when %s grows, and not when it shrinks', async (rule, small, large, was, now) => {
    const rules = { [rule]: ['error', 2] }
    const { files: [grown] } = await compareTexts(asFiles(small), asFiles(large), rules)
    expect(grown.introduced).toEqual([])
    expect(grown.worsened.map(({ before, finding }) => [before.message, finding.message]))
      .toEqual([[expect.stringMatching(was), expect.stringMatching(now)]])
    const { files: [shrunk] } = await compareTexts(asFiles(large), asFiles(small), rules)
    expect(shrunk).toMatchObject({ introduced: [], old: [{ ruleId: rule }], worsened: [] })
  })

  test('is not mentioned for a line number that grows', async () => {
    const text = 'let a\nfunction f(a) {}\n'
    const { files } = await compareTexts(asFiles(text), asFiles(CLEAN + text), on('no-shadow'))
    expect(files).toMatchObject([{ old: [{ ruleId: 'no-shadow' }], worsened: [] }])
  })
})
