// Properties of the comparison under the real Prettier, ESLint and stylelint.
import tsParser from '@typescript-eslint/parser'
import { Linter } from 'eslint'
import vue from 'eslint-plugin-vue'
import { format } from 'prettier'
import stylelint from 'stylelint'
import { describe, expect, test } from 'vitest'
import vueParser from 'vue-eslint-parser'
import { Baseline } from '../../gate/compare/baseline'
import { seededRandom } from '../support/seeded-random.mjs'

const SEEDS = Array.from({ length: Number(process.env.SEEDS ?? 25) }, (_, seed) => seed)
const on = (...names) => Object.fromEntries(names.map(name => [name, 'error']))
const eslint = new Linter()

// No rule here looks at layout: what the new layout itself causes is rightly introduced.
const SCRIPT_RULES = {
  ...on('no-undef', 'no-unused-vars', 'no-var', 'prefer-const', 'eqeqeq', 'prefer-template', 'no-nested-ternary'),
  ...on('no-dupe-keys', 'no-unreachable', 'no-param-reassign', 'no-sequences', 'no-empty', 'dot-notation'),
  ...on('consistent-return', 'no-else-return', 'prefer-arrow-callback', 'no-shadow'),
  complexity: ['error', 3],
  'max-params': ['error', 2],
}

// `$a` and the like are variables. The same statements come up again and again, as in real code.
const STATEMENTS = [
  'missing($a, $b, "some long text that makes the line wrap", $a == $b, $b == 0.50)',
  'if ($a == 1) { return $b } else { $b.count += 1 }',
  '{ var $c = $a; $b.push($c) }',
  '{ let $c = [$a, $b].map(function ($a) { return $a["size"] }) }',
  '$a = \'<\' + $b + "it\'s" + \'>\'',
  '$b.value = $a ? 1 : $b && $a || $b.other ? 2 : 3',
  '$a.set({ "key": 1, other: $b, key: $c => $c != null })',
  'try { $a.first().second($b).third(absent).fourth(absent, missing) } catch ($c) {}',
  'if ($b) { throw $a; $a.one(); $a.two() }',
  '$a.touch()',
]
const TYPED_STATEMENTS = [
  '{ let $c: "first choice" | "second choice" | "third choice" | { size: number, name: string } = $a }',
  '$b.show(<List items={$a} title=\'list\'>some words {$a == 1 ? <b>{missing}</b> : null} more {absent}</List>)',
]
const ELEMENTS = [
  '<li v-for="$a in list" class=\'row\' @click="pick($a == 1, \'some long text that makes it wrap\')">{{$a}}</li>',
  '<p v-for="($a, $b) in list" v-if="$a.shown" :key="$a.id">{{ "<"+$a.name }}</p>',
  '<input id="one" id="two" :value="first == second || third == fourth">',
  '<span>some words</span>',
]
const STYLES = [
  'a>b,.$a{color:#FFFFG;margin:.50PZ;color:#FFFFG}',
  '.$a:hovr{colr:red;transition:opacity 1s ease,transform 2sec ease}',
  '.$b{}',
  '.$b{font-family:\'Some Font\',serif,serif;top:0}',
]

const wrapFunctions = blocks => blocks
  .map((block, n) => `export function $task${n}($a${n}, $b${n}, $spare${n}) {\n${block.join(';\n')}\n}\n`).join('')
const lintScript = config => async text => eslint.verify(text, config)

const LANGUAGES = {
  JavaScript: {
    parser: 'babel',
    parts: STATEMENTS,
    planted: 'this.planted == null',
    wrap: wrapFunctions,
    lint: lintScript({ rules: SCRIPT_RULES }),
  },
  'TypeScript with JSX': {
    parser: 'typescript',
    parts: [...STATEMENTS, ...TYPED_STATEMENTS, ...TYPED_STATEMENTS],
    planted: 'this.planted == null',
    wrap: wrapFunctions,
    lint: lintScript({
      languageOptions: { parser: tsParser, parserOptions: { ecmaFeatures: { jsx: true } } },
      rules: SCRIPT_RULES,
    }),
  },
  Vue: {
    parser: 'vue',
    parts: ELEMENTS,
    planted: '<i :a="planted == 1" />',
    wrap: blocks => `<template>\n${blocks.map(block => `<div>\n${block.join('\n')}\n</div>\n`).join('')}</template>\n`,
    lint: text => eslint.verify(text, {
      files: ['*.vue'],
      plugins: { vue },
      languageOptions: { parser: vueParser },
      rules: on(...[
        'require-v-for-key', 'no-use-v-if-with-v-for', 'no-unused-vars', 'no-duplicate-attributes', 'eqeqeq',
        'prefer-template', 'attributes-order',
      ].map(name => `vue/${name}`)),
    }, 'a.vue'),
  },
  CSS: {
    parser: 'css',
    parts: STYLES,
    planted: '.z { planted: 0 }',
    wrap: blocks => blocks.flat().join('\n'),
    async lint(code) {
      const rules = Object.fromEntries([
        'color-no-invalid-hex', 'unit-no-unknown', 'property-no-unknown', 'block-no-empty',
        'declaration-block-no-duplicate-properties', 'selector-pseudo-class-no-unknown',
        'font-family-no-duplicate-names',
      ].map(name => [name, true]))
      const { results: [{ warnings }] } = await stylelint.lint({ code, config: { rules } })
      return warnings.map(({ rule, text, ...rest }) => ({ ...rest, ruleId: `stylelint/${rule}`, message: text }))
    },
  },
}

function pickOptions(random) {
  return {
    printWidth: random.pick([20, 40, 80, 120, 400]),
    tabWidth: random.pick([2, 4]),
    useTabs: random.chance(0.3),
    semi: random.chance(0.5),
    singleQuote: random.chance(0.5),
    jsxSingleQuote: random.chance(0.5),
    bracketSpacing: random.chance(0.5),
    bracketSameLine: random.chance(0.5),
    singleAttributePerLine: random.chance(0.3),
    trailingComma: random.pick(['all', 'es5', 'none']),
    arrowParens: random.pick(['always', 'avoid']),
    quoteProps: random.pick(['as-needed', 'consistent', 'preserve']),
    endOfLine: random.pick(['lf', 'crlf']),
  }
}

/** A file with problems, before and after a change of the given kinds. */
async function makeChange({ parser, parts, planted, wrap }, seed, { reformat, rename, plant }) {
  const random = seededRandom(seed)
  const blocks = Array.from({ length: 2 + random.below(4) }, (_, n) => (
    Array.from({ length: 2 + random.below(4) }, () => random.pick(parts).replace(/\$[abc]/g, name => name + n))
  ))
  const print = (prefix, options) => {
    const text = wrap(blocks).replaceAll('$', prefix)
    return options ? format(text, { parser, ...options }) : text
  }
  const oldOptions = random.chance(0.6) ? pickOptions(random) : undefined
  const before = await print('old', oldOptions)
  if (plant) {
    const block = random.pick(blocks)
    block.splice(random.below(block.length + 1), 0, planted)
  }
  const after = await print(rename ? 'renamed' : 'old', reformat ? pickOptions(random) : oldOptions)
  return { before, after }
}

async function findIntroduced({ lint }, texts) {
  const [before, after] = [texts.before, texts.after].map(text => ({ path: 'a', text, encoding: 'utf8' }))
  const lintOld = sources => Promise.all(sources.map(({ text }) => lint(text)))
  const linter = { covers: async () => true, isFromTypedRule: () => false, lintOld }
  const findings = await lint(after.text)
  expect(findings.filter(({ fatal, ruleId }) => fatal || !ruleId)).toEqual([])
  const old = await new Baseline([{ before, after }], linter, () => []).findOld([{ source: after, findings }])
  return { introduced: findings.filter(finding => !old.has(finding)), oldCount: old.size }
}

describe.each(Object.entries(LANGUAGES))('in %s', (_name, language) => {
  test.each([
    ['reformatting', { reformat: true }],
    ['renaming every variable', { rename: true }],
    ['reformatting and renaming at once', { reformat: true, rename: true }],
  ])('%s introduces nothing, and a planted problem is the only one reported', async (_kind, kinds) => {
    let total = 0
    for (const seed of SEEDS) {
      const plant = seed % 2 === 1
      const texts = await makeChange(language, seed, { ...kinds, plant })
      const { introduced, oldCount } = await findIntroduced(language, texts)
      // The planted problem is at the word, or at the operator after it.
      const lines = texts.after.split('\n')
      const isPlanted = ({ line, column }) => (
        lines[line - 1].startsWith('planted', column - 1)
        || [...lines.slice(0, line - 1), lines[line - 1].slice(0, column - 1)].join('').trimEnd().endsWith('planted')
      )
      const reported = introduced.map(finding => (isPlanted(finding) ? 'planted' : finding))
      expect(reported, `seed ${seed}\n${texts.before}\n${texts.after}`).toEqual(plant ? ['planted'] : [])
      total += oldCount
    }
    expect(total).toBeGreaterThan(5 * SEEDS.length)
  })
})
