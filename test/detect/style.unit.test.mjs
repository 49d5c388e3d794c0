import stylistic from '@stylistic/eslint-plugin'
import parser from '@typescript-eslint/parser'
import { Linter } from 'eslint'
import { format } from 'prettier'
import { expect, test } from 'vitest'
import { HOUSE_STYLE } from '../../configs/code-style.ts'
import { withoutMarks } from '../../configs/fix-mark.ts'
import { FORMAT_RULES, TYPE_FORMAT_RULES } from '../../configs/layers/shared/format-rules.ts'
import { styleOverrides } from '../../configs/style-overrides.ts'
import { manifest, rootOf } from './project.mjs'

const DECOYS = `
/**
 * const a = "x";
 *     const b = 'y'
 */
// call("one"); call("two"); call('three')
const query = \`
        if (a) {
                b("c");
                d('e')
        }
\`
`
const SCRIPT = `import a from 'a'\n${DECOYS}\nexport function f(b) { if (b) { return a(/"/) }\n return "it's" }`
const SOURCES = {
  'a.js': SCRIPT,
  'a.ts': `${SCRIPT}\nconst g = <T,>(x: T): Array<T> => [x]`,
  'a.jsx': `${SCRIPT}\nconst c = <p id="a" title="b" lang="c" dir="d">Don't "quote" me; please;</p>`,
  'a.vue': `<template><p id="a" title="b" lang="c">x;</p></template>
<script>\n${SCRIPT}\n</script>
<style>a { top: 0; }</style>`,
}
const STYLES = [true, false].flatMap(semicolons => ['single', 'double']
  .flatMap(quotes => [2, 4, 'tab'].map(indent => ({ semicolons, quotes, indent }))))

test.each(STYLES)('finds the style that Prettier wrote: %j', async (style) => {
  for (const [filepath, source] of Object.entries(SOURCES)) {
    const text = await format(source, {
      filepath,
      semi: style.semicolons,
      singleQuote: style.quotes === 'single',
      ...(style.indent === 'tab' ? { useTabs: true } : { tabWidth: style.indent }),
      endOfLine: style.semicolons ? 'crlf' : 'lf',
    })
    expect(rootOf({ [filepath]: text }).style, filepath).toEqual(style)
  }
})

test('with nothing hand-written, the house style', () => {
  expect(rootOf({ 'dist/a.js': 'a("b");\n', 'b.js': '// @generated\na("b");\n' }).style).toEqual(HOUSE_STYLE)
})

test.each([
  ['[*]\nindent_style = tab\nindent_size = 4\n', 'tab'],
  ['[*]\r\nindent_size = 8\r\n[*.{js, ts}]\r\nindent_size = 4\r\n[*.md]\r\nindent_size = 3\r\n', 4],
  ['[**.js]\nindent_size = tab\ntab_width = 3\n', 3],
  ['[Makefile]\nindent_style = tab\n', 2],
])('.editorconfig %j', (text, indent) => {
  expect(rootOf({ '.editorconfig': text, 'src/a.js': '' }).style.indent).toBe(indent)
})

test('code overrules .editorconfig only where it clearly disagrees', () => {
  const block = indent => `if (a) {\n${indent}b()\n}\n`
  const indentOf = code => rootOf({ '.editorconfig': '[*]\nindent_size = 4\n', 'a.js': code }).style.indent
  expect(indentOf(block('\t').repeat(5))).toBe('tab')
  expect(indentOf(block('\t').repeat(5) + block('    ').repeat(4))).toBe(4)
})

test('the settings of tools decide only what the code leaves open', () => {
  const { style } = rootOf({ 'app.js': 'run(1)\n', 'vite.config.js': 'export default use("a");\n' })
  expect(style).toEqual({ semicolons: false, quotes: 'double', indent: 2 })
})

/** The formatting rules that report `code`, under the overrides that a project of it would get. */
function listReported(code, { isLoose }) {
  const { style, looseRules } = rootOf({ 'a.ts': code })
  const overrides = styleOverrides(style, { layers: ['typescript'], stylistic: true, loose: isLoose ? looseRules : [] })
  const rules = withoutMarks({ ...FORMAT_RULES, ...TYPE_FORMAT_RULES })
  const config = [{ plugins: { '@stylistic': stylistic }, languageOptions: { parser }, rules }, ...overrides]
  return new Linter().verify(code, config).map(({ ruleId }) => ruleId)
}

test.each([
  'a()\nb()\nc();\n',
  'a(\'a\', \'b\', "c")\n',
  'a(`plain`)\n',
  'if (a) {\n  b()\n}\nif (a) {\n    b()\n}\n',
  'const a = b\n  ? {\n      c,\n    }\n  : d\n',
  'type A = { a: string; b?: number }\nrun()\n',
  'export default define({\n  tools: { on: true }\n})\n',
  'export default {\n  a: {\n    b: 1\n  },\n}\n',
  'const a = [\n  b()\n]\n',
  'function a(\n  b: string\n) {}\n',
  'a({ \'b\': 1, \'c-d\': 2 })\n',
  'if (a)\n{\n  b()\n}\n',
  'set((count) => count + 1)\n',
  'set(count => {\n  use(count)\n})\n',
  'set(() =>\n  a ? b : c,\n)\n',
  'import {a} from \'a\'\n',
  'a(function() {})\n',
  'a()',
  'a() \n',
  'a()\n\n',
])('a small project is not held to a formatting rule that it breaks: %j', (code) => {
  expect(listReported(code, { isLoose: false })).not.toEqual([])
  expect(listReported(code, { isLoose: true })).toEqual([])
})

test('code that keeps to the rules loosens none', () => {
  const code = `import { a } from 'a'

export type A = {
  b: {
    c: string
  }
}
export function f(
  b: A,
  ...rest: string[]
) {
  switch (b) {
    case 'x': {
      return (
        a\`tagged\` ? 'y' : rest.map(each => ({ 'a-b': each }))
      )
    }
  }
}
`
  expect(listReported(code, { isLoose: false })).toEqual([])
  expect(rootOf({ 'a.ts': code }).looseRules).toEqual([])
})

test('a template that a formatter wrote loosens the indentation of templates alone', () => {
  const { style, looseRules: loose } = rootOf({ 'A.vue': '<template>\n  <a href="/"\n    >Home</a\n  >.\n</template>\n' })
  expect(styleOverrides(style, { layers: ['vue'], stylistic: true, loose }))
    .toEqual([{ rules: { 'vue/html-indent': 'off' } }])
})

test('a large project is held to the habits of most of its files', () => {
  const files = Object.fromEntries(Array.from({ length: 60 }, (_, index) => [`a${index}.js`, 'a()\n']))
  expect(rootOf({ ...files, 'odd.js': 'a();' })).toMatchObject({ style: HOUSE_STYLE, looseRules: [] })
})

test.each([['@biomejs/biome', 'Biome'], ['oxfmt', 'oxfmt']])('formatting is left to %s', (name, label) => {
  const [scope] = rootOf({ 'package.json': manifest([name]), 'a.js': 'a()\n' }).scopes
  expect(scope.layers).toContain('prettier')
  expect(scope.found).toContain(label)
})
