import { format } from 'prettier'
import { expect, test } from 'vitest'
import { HOUSE_STYLE } from '../../configs/code-style.ts'
import { rootOf } from './project.mjs'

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
