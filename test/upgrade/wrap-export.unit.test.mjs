import { describe, expect, test } from 'vitest'
import { FlatStacker } from '../../installer/upgrade/stack/flat'
import { findLayerLists, listNamedLayers } from '../../installer/upgrade/stack/layer-lists'
import { isPlainList, tidyWrapper, unwrapExport, wrapExport } from '../../installer/upgrade/stack/wrap-export'
import { openConfig } from '../../project/edit/config-document'

const SCOPES = [
  { dir: '.', layers: ['node'], except: ['web'] },
  { dir: 'web', layers: ['react', 'prettier'], except: [] },
]
const FORMS = [
  ['a preset\'s function', 'mjs', 'import antfu from \'preset\'\n\n// Ours.\nexport default antfu({\n  vue: true,\n}).append({})\n'],
  ['an awaited value', 'js', 'import make from "preset";\n\nexport default await make();\n'],
  ['a name', 'js', 'import { config } from \'shared\'\n\n/** @type {object[]} */\nexport default config\n'],
  ['a name that is added to later', 'js', 'const config = []\nexport default config\nconfig.push({})\n'],
  ['a re-export', 'js', 'export { default } from \'shared\'\n'],
  ['a renamed re-export', 'js', '// Shared.\nexport { next as default } from "shared";\n'],
  ['one block', 'mjs', 'export default { rules: {} }'],
  ['a function', 'mjs', 'export default async () => []\n'],
  ['names that we would use', 'mjs', 'const [ownConfig, withLayers, node, scope] = []\nexport default [ownConfig, withLayers, node, scope]\n'],
  ['CommonJS', 'cjs', '\'use strict\';\n\nconst make = require(\'preset\');\n\nmodule.exports = make();\n'],
  ['CommonJS that only passes a config on', 'cjs', 'module.exports = require(\'shared\')\n'],
  ['CommonJS with two exports', 'cjs', 'if (process.env.CI) module.exports = []\nelse module.exports = [{}]\n'],
  ['CommonJS that adds to its export', 'cjs', 'module.exports = []\nmodule.exports.push({})\n'],
  ['TypeScript', 'ts', 'import type { Linter } from \'eslint\'\n\nexport default [] satisfies Linter.Config[]\n'],
  ['TypeScript\'s CommonJS', 'cts', 'export = [{}]\n'],
]

function adopt(file, text) {
  const document = openConfig(file, wrapExport(file, text))
  new FlatStacker(document).addScopes(SCOPES)
  tidyWrapper(document)
  return document
}

describe.each(FORMS)('%s', (_name, extension, source) => {
  const file = `eslint.config.${extension}`

  test.each(['\n', '\r\n'])('gets the layers and gives them back, with %j', (lineEnding) => {
    const text = source.replaceAll('\n', lineEnding)
    const document = adopt(file, text)
    const lists = findLayerLists(document, 'flat').map(list => [list.dir, listNamedLayers(list)])
    expect(lists).toEqual(SCOPES.map(({ dir, layers }) => [dir, layers]))
    expect(document.text.match(/stratalint\/helpers/g)).toHaveLength(1)
    expect(unwrapExport(file, document.text)).toBe(text)
    expect(unwrapExport(file, text)).toBe(text)
  })
})

test('the edit reads as if written by hand', () => {
  expect(adopt('a.mjs', 'import make from "preset";\n\nexport default make({ react: true });\n').text).toBe(`\
import make from "preset";
import node from "eslint-config-stratalint/flat/node";
import react from "eslint-config-stratalint/flat/react";
import prettier from "eslint-config-stratalint/flat/prettier";
import { scope, withLayers } from "eslint-config-stratalint/helpers";

const ownConfig = make({ react: true });

export default withLayers(
  [scope(".", [node], { except: ["web"] }), scope("web", [react, prettier])],
  ownConfig,
);
`)
})

test('what the user has changed since stays, with the imports that it uses', () => {
  const { text } = adopt('a.mjs', 'import make from \'preset\'\n\nexport default make()\n')
  expect(unwrapExport('a.mjs', text.replace('make()', 'make(scope(\'old\', []))'))).toBe([
    'import make from \'preset\'',
    'import { scope } from \'eslint-config-stratalint/helpers\'',
    '',
    'export default make(scope(\'old\', []))\n',
  ].join('\n'))
})

test('other exports beside the default one stay', () => {
  const { text } = adopt('a.mjs', 'export { default, rules } from \'shared\'\n')
  expect(unwrapExport('a.mjs', text)).toBe('export { default } from \'shared\'\nexport { rules } from \'shared\'\n')
})

test.each([
  ['export default [{ rules: {} }]', true],
  ['import { defineConfig } from \'eslint/config\'\nexport default defineConfig({})', true],
  ['import { defineConfig } from \'preset\'\nexport default defineConfig({})', false],
  ['const defineConfig = options => [options.block]\nexport default defineConfig({})', false],
  ['import preset from \'preset\'\nexport default [...preset]', false],
  ['module.exports = [...require(\'preset\')]', false],
  ['const config = []\nconfig.unshift({})\nexport default config', false],
])('is %j a plain list? %s', (text, expected) => {
  expect(isPlainList(openConfig('eslint.config.js', text))).toBe(expected)
})

test.each([['', false], [',', true]])('the call ends its last line as the config does: %j', (comma, hasComma) => {
  const { text } = adopt('eslint.config.mjs', `export default make(\n  preset${comma}\n)\n`)
  expect(text).toMatch(/ownConfig,?\n\)/)
  expect(text.includes('ownConfig,\n)')).toBe(hasComma)
})
