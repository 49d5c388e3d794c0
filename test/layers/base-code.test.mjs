import { ESLint } from 'eslint'
import fs from 'node:fs'
import { createRequire } from 'node:module'
import { describe, expect, onTestFinished, test } from 'vitest'
import { BASE_RULES } from '../../configs/layers/base'
import { TYPE_FORMAT_RULES } from '../../configs/layers/shared/format-rules'
import { findFixMark } from '../../configs/fix-marks'
import { fitOptions, isTooOld } from '../../configs/render/fit-options'
import { makeTempDir } from '../support/sandbox.mjs'

const require = createRequire(import.meta.url)
const loadLayers = (...names) => names.flatMap(name => require(`../../dist/configs/flat/${name}.js`))
const CONFIG = loadLayers('browser', 'node', 'typescript', 'vue', 'html')
const shared = new ESLint({ overrideConfigFile: true, overrideConfig: CONFIG })

async function lint(filePath, code, rules) {
  const eslint = rules ? new ESLint({ overrideConfigFile: true, overrideConfig: [...CONFIG, { rules }] }) : shared
  const [{ messages }] = await eslint.lintText(code, { filePath })
  expect(messages.filter(({ fatal }) => fatal)).toEqual([])
  return messages
}

test.each([
  ['a.js', 'export const count = (state = 0, action) => state + action.by\n'],
  ['a.js', 'export function save(lock) {\n  using guard = lock()\n}\n'],
  ['a.js', 'export const fixture = ({}, use) => use(1)\n'],
  ['a.js', 'export const strip = text => text.replace(/[\\x00-\\x1f]/g, \'\')\n'],
  ['a.js', 'export class Spy {\n  constructor() {\n    return new Proxy(this, {})\n  }\n}\n'],
  ['a.js', 'export function reload(frame) {\n  frame.src = frame.src\n}\n'],
  ['a.js', 'import { jsPDF } from \'jspdf\'\n\nexport default new jsPDF()\n'],
  ['a.js', 'import url from \'./a.svg?url\'\nimport raw from \'./a.svg?raw\'\n\nexport default [url, raw]\n'],
  ['a.js', 'export default { point: function (x) { this.x = x } }\n'],
  ['a.js', 'export default `${__dirname}/**/*.js`\n'],
  ['a.js', 'switch (process.arch) {\n  case \'arm\':\n\n  case \'x64\': process.exit()\n}\n'],
  ['a.jsx', '// 注\u3000释\nexport default n => <b title={`${n}\u00a0kg`}>1\u00a0kg</b>\n'],
  ['a.js', '//= require jquery\n//#if DEBUG\n//#endif\n/*:: type A = 1 */\n//# sourceMappingURL=a.js.map\n'],
  ['a.js', '/*#__NO_SIDE_EFFECTS__*/\nexport function make(size /*: number */) { return size }\n'],
  ['a.js', 'export default import(\n  \'./page.js\'\n)\n'],
  ['a.tsx', 'export const first = <T,>(items: T[]) => items[0]\n'],
  ['a.mts', 'export const first = <T,>(items: T[]) => items[0]\n'],
  ['noise-processor.js', 'registerProcessor(\'noise\', class extends AudioWorkletProcessor { rate = sampleRate })\n'],
  ['workers/tabs.js', 'onconnect = () => importScripts(\'a.js\')\n'],
  ['a.html', '<script>window.dataLayer = window.dataLayer || []; dataLayer.push(1)</script>\n'],
])('correct code has no error and gets no fix: %s %j', async (file, code) => {
  expect((await lint(file, code)).filter(({ severity, fix }) => severity === 2 || fix)).toEqual([])
})

test('a page that only reads a name from the window has not declared it', async () => {
  const messages = await lint('a.html', '<script>if (window.chart == null) chart.draw()</script>\n')
  expect(messages.map(({ ruleId }) => ruleId)).toEqual(['no-undef'])
})

/** The reasons of the hazards that hold back the fixes which the real rule offers. */
async function findHazards(rule, [path, text, setting]) {
  const offsetAt = (line, column) => (
    text.split('\n').slice(0, line - 1).reduce((sum, { length }) => sum + length + 1, column - 1)
  )
  const messages = await lint(path, text, setting && { [rule]: setting })
  const fixable = messages.filter(({ ruleId, fix }) => ruleId === rule && fix)
  expect(fixable, text).not.toEqual([])
  return fixable.flatMap(({ line, column, endLine = line, endColumn = column, ...message }) => {
    const site = { ...message, path, text, reported: [offsetAt(line, column), offsetAt(endLine, endColumn)] }
    return findFixMark(rule).hazards.filter(hazard => hazard.appliesTo(site)).map(({ reason }) => reason)
  })
}

/** Code whose fix is `held` back and code that is `fixed`, as `[file, text, setting]`. */
const FIXES = {
  'prefer-const': {
    held: [
      ['a.js', 'let count = 0\n'],
      ['a.js', '  let count = 0\n'],
      ['a.ts', 'export namespace App {\n  export let mode = read()\n}\n'],
      ['a.ts', 'let mode = \'a\'\nexport default mode === \'b\'\n'],
      ['a.ts', 'let size = 1\nexport type Size = typeof size\n'],
      ['a.ts', 'let size = 1\nexport default match(size).with(2, run)\n'],
    ],
    fixed: [
      ['a.js', 'let count = 1\nexport { count }\n'],
      ['a.ts', 'let count = 1\nexport { count }\n'],
      ['a.ts', 'export function f() {\n  let size = 2\n  log(`${size}`, size * 2)\n  return size\n}\n'],
      ['a.js', 'let fs = require(\'fs\')\n'],
      ['a.js', 'function same(old) {\n  let first = old\n  return first == 1\n}\n'],
      ['a.js', 'for (let item of items) use(item)\n'],
    ],
  },
  'one-var': { held: [['a.ts', 'declare const a: 1, b: 2\n']], fixed: [['a.ts', 'const a = 1, b = 2\n']] },
  'object-shorthand': {
    held: [
      ['a.js', 'use({ point: function () {} })\n', ['error', 'always']],
      ['a.js', 'use({ __proto__: __proto__ })\n'],
      ['a.vue', '<script module="m" lang="wxs">\nmodule.exports = { a: a }\n</script>\n'],
    ],
    fixed: [['a.js', 'use({ a: a })\n']],
  },
  'prefer-arrow-callback': {
    held: [['a.js', 'app.service(\'cart\', function () {})\n'], ['a.ts', 'list.map(function <T>(item: T) {})\n']],
    fixed: [['a.js', 'list.map(function (item) {})\nbutton.addEventListener(\'click\', function () {})\n']],
  },
  eqeqeq: { held: [['a.js', 'use(typeof a == kinds)\n']], fixed: [['a.js', 'use(typeof a == \'string\')\n']] },
  'dot-notation': { held: [['a.js', '// @ts-check\nuse(a[\'b\'])\n']], fixed: [['a.js', 'use(a[\'b\'])\n']] },
  'no-extra-boolean-cast': {
    held: [
      ['a.ts', 'if (!!save) use()\n'],
      ['a.js', 'import { Boolean } from \'runtypes\'\nif (Boolean(a)) use()\n'],
      ['a.js', 'start()\n!![a].length ? use() : stop()\n'],
    ],
    fixed: [['a.js', 'if (!!a) use()\n']],
  },
  'no-unneeded-ternary': {
    held: [['a.ts', 'use(a ? true : false)\n']],
    fixed: [['a.js', 'use(a ? true : false)\n'], ['a.js', 'use(a ? a : b ?? c)\n']],
  },
  'prefer-exponentiation-operator': {
    held: [['a.js', 'start()\nMath.pow(a + 1, 2) > 9 && use()\n'], ['a.ts', 'use(Math.pow(a as number, 2))\n']],
    fixed: [['a.js', 'use(Math.pow(a + 1, 2))\n']],
  },
  'no-else-return': {
    held: [['a.js', 'function f() {\n  if (a) return\n  else {\n    using b = lock()\n  }\n  use()\n}\n']],
    fixed: [['a.js', 'function f() {\n  if (a) return\n  else {\n    use()\n  }\n}\n']],
  },
  '@stylistic/semi': {
    held: [['a.ts', 'start;\n<Shape>use()\n'], ['a.js', '(function ($) {\n})(jQuery);\n']],
    fixed: [['a.js', 'start();\nuse();\n'], ['a.js', 'ready(() => {\n});\n']],
  },
  '@stylistic/member-delimiter-style': {
    held: [['a.ts', 'interface A {\n  name;\n  (): void\n}\n']],
    fixed: [['a.ts', 'interface A {\n  a: 1;\n  b: 2;\n}\n']],
  },
  '@stylistic/comma-dangle': {
    held: [['a.tsx', 'use(<T,>(a: T) => a)\n', ['error', 'never']]],
    fixed: [['a.js', 'use([1,])\n']],
  },
  '@stylistic/quote-props': { held: [['a.ts', 'use({ \'200\': 1 })\n']], fixed: [['a.ts', 'use({ \'a\': 1 })\n']] },
  '@stylistic/brace-style': {
    held: [['a.ts', '// @ts-expect-error Untyped.\nif (a) { use()\n}\n']],
    fixed: [['a.ts', 'if (a) { use()\n}\n']],
  },
  '@stylistic/function-call-spacing': { held: [['a.js', 'a = b\n(use)()\n']], fixed: [['a.js', 'use (a)\n']] },
  '@stylistic/key-spacing': { held: [['a.js', 'use({ a // Why.\n: 1 })\n']], fixed: [['a.js', 'use({ a :1 })\n']] },
  '@stylistic/spaced-comment': {
    held: [['a.js', '//@ sourceURL=a.js\n'], ['a.js', '//#pragma once\n'], ['a.js', '//<if mobile>\n']],
    fixed: [['a.js', '//Why.\n/*Why.*/\n']],
  },
  '@stylistic/no-trailing-spaces': {
    held: [['a.jsx', 'use(<b title="a \nb" />)\n'], ['a.jsx', 'use(<b>a\u00a0\n</b>)\n']],
    fixed: [['a.jsx', 'use(<b title="a" />) \n']],
  },
  '@stylistic/no-multiple-empty-lines': {
    held: [['a.ts', 'type A = `a\n\n\n\n${B}`\n'], ['a.jsx', 'use(<b title="a\n\n\n\nb" />)\n']],
    fixed: [['a.ts', 'type A = `a${B}`\n\n\n\nuse()\n']],
  },
}

describe.each(Object.entries(FIXES))('the fix of %s', (rule, { held, fixed }) => {
  test('is held back where it changes the program', async () => {
    for (const sample of held) expect(await findHazards(rule, sample), sample[1]).not.toEqual([])
  })

  test('is applied to everyday code', async () => {
    for (const sample of fixed) expect(await findHazards(rule, sample), sample[1]).toEqual([])
  })
})

test('every hazard of these rules is shown against a real fix', async () => {
  const shown = []
  for (const [rule, { held }] of Object.entries(FIXES)) {
    for (const sample of held) shown.push(...await findHazards(rule, sample))
  }
  const hazards = Object.keys({ ...BASE_RULES, ...TYPE_FORMAT_RULES }).flatMap(rule => findFixMark(rule)?.hazards ?? [])
  expect(hazards.map(({ reason }) => reason).filter(reason => !shown.includes(reason))).toEqual([])
})

test('an option that an older rule lacks is left out, also where its schema offers a choice of forms', () => {
  const { builtinRules } = require('eslint/use-at-your-own-risk')
  const fit = (rule, option) => fitOptions([option], builtinRules.get(rule))
  expect(fit('comma-dangle', { arrays: 'never', generics: 'ignore' })).toEqual([{ arrays: 'never' }])
  expect(fit('no-unused-vars', { args: 'all', notYetInvented: true })).toEqual([{ args: 'all' }])
  expect(fit('no-unused-vars', 'local')).toEqual(['local'])
})

test('a rule whose older versions refuse our setting is left out there', () => {
  const rule = '@typescript-eslint/return-await'
  const current = require('@typescript-eslint/eslint-plugin').rules['return-await']
  const older = { meta: { schema: [{ enum: ['in-try-catch', 'always', 'never'] }] } }
  expect([isTooOld(rule, current), isTooOld(rule, older)]).toEqual([false, true])
})

test.each([
  ['a.js', 'export default (a, b) => (a ? a : b)\n', 'no-unneeded-ternary'],
  ['a.js', 'export default cart => cart?.total + 5\n', 'no-unsafe-optional-chaining'],
  ['a.js', 'export default list => list.indexOf(NaN)\n', 'use-isnan'],
  ['a.js', 'export default (a, b) => !a < b\n', 'no-unsafe-negation'],
  ['a.jsx', 'export function Logo() {\n  <img />\n}\n', 'no-unused-expressions'],
  ['a.ts', 'let size: number\nexport default () => size\n', 'no-unassigned-vars'],
  ['a.ts', 'export default (list: string[]) => list.map(parseInt)\n', 'no-restricted-syntax'],
])('a bug is found: %s %j', async (file, code, rule) => {
  expect((await lint(file, code)).map(({ ruleId }) => ruleId)).toEqual([rule])
})

test.each([
  ['a.js', 'export function hasKeys(a) {\n  for (const _key in a) return true\n  return false\n}\n'],
  ['a.js', 'export const read = () => styles.a\nconst styles = { a: 1 }\n'],
  ['a.ts', 'declare let size: number\nexport default () => size\n'],
  ['a.d.ts', 'export let size: number\nexport type Size = typeof size\n'],
  ['a.ts', 'export default (a?: number[]) => a?.[a?.length - 1]\n'],
  ['a.ts', 'export default (error: unknown) => Promise.reject(error as Error)\n'],
  ['a.html', '<script>var queue = queue || []; let chart; chart.draw(queue)</script>\n'],
  ['UserCard.vue', `<script setup>
let field
let label = field?.name
label = label.trim()
</script>

<template>
  <input ref="field" :title="label">
</template>
`],
])('a bug rule lets this kind of file pass: %s %j', async (file, code) => {
  expect(await lint(file, code)).toEqual([])
})

test('Solid may assign to a variable through `ref`', async () => {
  const dir = makeTempDir()
  onTestFinished(() => fs.rmSync(dir, { recursive: true }))
  const eslint = new ESLint({ cwd: dir, overrideConfigFile: true, overrideConfig: CONFIG })
  const lintWith = async (framework, filePath) => {
    fs.writeFileSync(`${dir}/package.json`, JSON.stringify({ dependencies: { [framework]: '1.0.0' } }))
    const code = 'let field\nexport default <input ref={field} />\n'
    const [{ messages }] = await eslint.lintText(code, { filePath })
    return messages.map(({ ruleId }) => ruleId)
  }
  expect(await lintWith('solid-js', 'a.jsx')).toEqual([])
  expect(await lintWith('solid-js', 'a.tsx')).toEqual([])
  expect(await lintWith('react', 'b.tsx')).toEqual(['no-unassigned-vars'])
})
