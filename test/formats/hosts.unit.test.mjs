import { Linter } from 'eslint'
import { expect, test } from 'vitest'
import { format as formatGithub } from '../../cli/check/formats/github'
import { format as formatGitlab } from '../../cli/check/formats/gitlab'
import { format as formatSarif } from '../../cli/check/formats/sarif'
import { seededRandom } from '../support/seeded-random.mjs'
import { resultOf, validSarifRun } from './support.mjs'

const FINDING = { ruleId: 'no-undef', severity: 2, message: 'Bad.', line: 2, column: 3, endLine: 2, endColumn: 6 }
const one = (finding, path = 'a.js', rest = {}) => resultOf([{ path, findings: [{ ...FINDING, ...finding }] }], rest)
const lint = text => new Linter().verify(text, { rules: { 'no-undef': 2, 'no-shadow': 2, 'no-debugger': 1 } })

function fingerprints(text, { keep = () => true, path = 'a.js', root } = {}) {
  const result = resultOf([{ path, text, findings: lint(text).filter(keep) }], { root })
  return JSON.parse(formatGitlab(result)).map(({ fingerprint }) => fingerprint)
}

test('github: a file name or a message stays inside its own annotation', () => {
  expect(formatGithub(one({ message: '5%0A\r\n::notice::hi\u001B' }, 'a,b::c\n.js'))).toBe(
    '::error file=a%2Cb%3A%3Ac%0A.js,line=2,col=3,endColumn=6,title=no-undef::5%250A%0D%0A::notice::hi?\n',
  )
})

test('github: past ten annotations of a level, the log says where each problem is', () => {
  const report = (count) => {
    const findings = Array.from({ length: count }, (_, index) => ({ ...FINDING, line: index + 1, endLine: index + 1 }))
    return formatGithub(resultOf([{ path: 'a.js', findings }])).trimEnd().split('\n').map(line => line.split('::')[2])
  }
  expect(report(10)).toEqual(Array(10).fill('Bad.'))
  expect(report(11)).toEqual(Array.from({ length: 11 }, (_, index) => `a.js:${index + 1}:3 (no-undef): Bad.`))
})

test('github: a problem over several lines has no columns', () => {
  expect(formatGithub(one({ severity: 1, endLine: 4 })))
    .toBe('::warning file=a.js,line=2,endLine=4,title=no-undef::Bad.\n')
})

test.each([undefined, 0, Number.NaN])('a parse error with no rule, at line %s, goes on the first line', (line) => {
  const result = resultOf([
    { path: 'a.js', findings: [{ ruleId: null, fatal: true, severity: 2, message: 'No.', line }] },
  ])
  expect(formatGithub(result)).toBe('::error file=a.js,line=1,title=parse-error::No.\n')
  expect(JSON.parse(formatGitlab(result))).toMatchObject([
    { check_name: 'parse-error', severity: 'critical', location: { lines: { begin: 1 } } },
  ])
  expect(validSarifRun(formatSarif(result)).results).toMatchObject([
    { ruleId: 'parse-error', locations: [{ physicalLocation: { region: { startLine: 1 } } }] },
  ])
})

test('sarif: paths are encoded, and odd columns and links leave the report valid', () => {
  const rulesMeta = { 'no-undef': { docs: { url: 'see the wiki' } } }
  const run = validSarifRun(formatSarif(one({ column: 0, endColumn: 0 }, 'c:d/[id] #é%.js', { rulesMeta })))
  expect(run.tool.driver.rules).toEqual([{ id: 'no-undef' }])
  expect(run.results[0].locations[0].physicalLocation).toEqual({
    artifactLocation: { uri: 'c%3Ad/%5Bid%5D%20%23%C3%A9%25.js', uriBaseId: '%SRCROOT%' },
    region: { startLine: 2, startColumn: 1 },
  })
})

test('sarif: braces in a message are doubled, so that they do not read as placeholders', () => {
  const [{ message }] = validSarifRun(formatSarif(one({ message: 'Use x{0} or { a }.' }))).results
  expect(message.text).toBe('Use x{{0}} or {{ a }}.')
})

test('sarif: the schema refuses a broken report', () => {
  expect(() => validSarifRun(formatSarif(one({})).replace('"startLine": 2', '"startLine": 0'))).toThrow()
})

test('github and sarif name a skipped file', () => {
  const result = resultOf([], { skipped: [{ path: 'big.js', reason: 'too-large' }] })
  expect(formatGithub(result)).toMatch(/^::notice file=big\.js,.*100 bytes\.\n$/)
  expect(JSON.stringify(validSarifRun(formatSarif(result)).invocations)).toMatch(/100 bytes.*big\.js/)
})

test('fingerprints are unique, and outlast shifted lines, other problems and another machine', () => {
  const samples = ['lost(lost, lost)', 'lost()', 'debugger', '{ let a; { let a } }']
  const random = seededRandom(7)
  for (let round = 0; round < 30; round++) {
    const lines = Array.from({ length: 12 }, () => random.pick(samples))
    const text = lines.join('\n')
    const before = fingerprints(text)
    expect(new Set(before).size).toBe(lint(text).length)
    const shifted = lines.map(line => `${random.chance(0.5) ? '// note\r\n' : ''}  ${line}`).join('\r\n')
    expect(fingerprints(shifted, { root: '/elsewhere' })).toEqual(before)
    expect(fingerprints(`other()\n${text}`).slice(1)).toEqual(before)
    const kept = before.map(() => random.chance(0.5))
    expect(fingerprints(text, { keep: (_, index) => kept[index] })).toEqual(before.filter((_, index) => kept[index]))
    expect(fingerprints(text, { path: 'b.js' }).filter(value => before.includes(value))).toEqual([])
  }
})

test('two problems of one rule at one place have a fingerprint each', () => {
  const [first, second] = JSON.parse(formatGitlab(resultOf([{ path: 'a.js', findings: [FINDING, FINDING] }])))
  expect(first.fingerprint).not.toBe(second.fingerprint)
})

test('the fingerprint recipe stays as hosts have stored it', () => {
  expect(fingerprints('lost()\n')).toMatchInlineSnapshot(`
    [
      "53e7a661d683e39debc6fd8c13720b86",
    ]
  `)
})
