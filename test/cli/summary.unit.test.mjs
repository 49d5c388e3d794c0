import { expect, test } from 'vitest'
import { describeDiffs } from '../../cli/install/describe-files'
import { summarizeLayers, summarizePackages } from '../../cli/install/describe-plan'
import { summarizeProof } from '../../cli/install/describe-proof'
import { formatParagraphs } from '../../cli/install/layout'
import { REASONS } from '../../installer/upgrade/proof/compare-configs'
import { seededRandom } from '../support/seeded-random.mjs'

const repeat = (length, make) => Array.from({ length }, (_, index) => make(index))
const move = name => ({ name, action: 'move', version: '9.0.0', spec: '^9.0.0' })

function describeRules(rules, part) {
  const [, lines] = summarizeProof({ filesCompared: 1, kept: 1, rules, uncovered: [] }, { dir: '.', ...part })
  return lines.filter(Boolean)
}

test('wrapping loses no word, and breaks no quoted command', () => {
  for (let seed = 0; seed < 200; seed++) {
    const { below, chance } = seededRandom(seed)
    const text = repeat(1 + below(60), () => (chance(0.1) ? '"git add -f a".' : 'w'.repeat(1 + below(20)))).join(' ')
    const lines = formatParagraphs([text]).trimEnd().split('\n')
    expect(lines.join(' ')).toBe(text)
    expect(lines.filter(line => line.length > 100 || line.split('"').length % 2 === 0)).toEqual([])
  }
})

test.for([
  ['later', ['eslint-config-stratalint'], 'the layers'],
  ['later', ['eslint-config-stratalint', 'eslint'], 'the layers or an updated package'],
  ['first', [], 'the layers'],
  ['first', ['eslint'], 'an updated package'],
])('in a %s adoption that moves %j, a rule is removed by %s', ([adoption, moved, culprit]) => {
  const rules = [{ rule: 'semi', change: 'removed', reason: REASONS.preset }]
  expect(describeRules(rules, { adoption, versions: moved.map(move) }))
    .toEqual(['1 kept, 1 removed', `removed by ${culprit}: semi`])
})

test('of many changed rules, each that the user set is named', () => {
  const rules = repeat(40, index => ({ rule: `r${index}`, change: 'removed', reason: `${index}`, own: index >= 33 }))
  expect(describeRules(rules, { versions: [] }))
    .toEqual(['1 kept, 40 removed', 'removed: r33, r34, r35, r36, r37, r38, r39, and 33 more'])
})

test('a big workspace stays short, and a move of ESLint is never left out', () => {
  const scopes = repeat(50, index => ({ dir: `p${index}`, layers: [`layer${index % 10}`] }))
  const versions = [...repeat(20, index => move(`plugin${index}`)), move('eslint')]
  const plan = { packages: [{ dir: '.', scopes, versions, addedLayers: [] }] }
  const facts = { installRoots: [{ dir: '.', dependencies: { eslint: { version: '7.32.0' } } }] }
  expect(summarizeLayers(plan)[1].filter(Boolean).slice(2))
    .toEqual(['p2, p12, and 3 more: layer2', 'and 35 more folders, which --json lists'])
  expect(summarizePackages(plan, facts, true)[1][0]).toMatch(/^moved eslint from 7\.32\.0 to 9\.0\.0, .*and 17 more$/)

  const names = [...repeat(50, index => `src/${index}.js`), 'package.json', 'eslint.config.js']
  const changes = names.map(name => ({ path: `/app/${name}`, before: Buffer.from('a\n'), after: Buffer.from('b\n') }))
  const diffs = describeDiffs({ root: '/app', changes, hookSteps: [] }, (_style, text) => text)
  expect(diffs.match(/(?<=^--- ).+/gm)).toEqual(['eslint.config.js', 'package.json', ...names.slice(0, 8)])
  expect(diffs).toMatch(/Also +update src\/8\.js[^]*32\s+more/)
})
