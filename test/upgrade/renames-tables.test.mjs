import { createRequire } from 'node:module'
import path from 'node:path'
import { describe, expect, test } from 'vitest'
import { CORE_FORMATTING } from '../../installer/upgrade/renames/formatting'
import { OPTION_CHANGES } from '../../installer/upgrade/renames/options'
import { REMOVED_RULES } from '../../installer/upgrade/renames/removed-rules'
import { TOOLCHAINS } from '../layers/toolchains.mjs'
import { ROOT } from '../support/sandbox.mjs'
import { sharedInstall } from '../support/shared-install.mjs'
import { renameConfig, STYLISTIC, TS } from './renames-project.mjs'

const PLUGINS = {
  '@stylistic': STYLISTIC,
  '@typescript-eslint': TS,
  vue: 'eslint-plugin-vue',
  react: 'eslint-plugin-react',
  n: 'eslint-plugin-n',
}
const jestInstall = () => (
  sharedInstall({ devDependencies: { eslint: '^9', 'eslint-plugin-jest': '^28', typescript: '^5' } })
)

async function toolchainIn(dir) {
  const require = createRequire(path.join(dir, 'package.json'))
  const load = name => require(name).default ?? require(name)
  const plugins = Object.fromEntries(Object.entries(PLUGINS).map(([prefix, name]) => [prefix, load(name)]))
  plugins.jest = createRequire(path.join(await jestInstall(), 'package.json'))('eslint-plugin-jest')
  const versionOf = name => require(path.join(dir, 'node_modules', name, 'package.json')).version
  const after = {
    'eslint-plugin-jest': '28.0.0',
    ...Object.fromEntries(['eslint', ...Object.values(PLUGINS)].map(name => [name, versionOf(name)])),
  }
  const linter = new (require('eslint').Linter)({ configType: 'flat' })
  const lint = (rules, code, files = ['**/*.js']) => linter.verify(code, [
    { plugins, languageOptions: { parserOptions: { ecmaFeatures: { jsx: true } } } },
    { files, rules },
  ], 'a.js')
  // The rules and options are validated, and none is run, so those that need types can be checked too.
  const validate = rules => linter.verify(
    '',
    [{ plugins, rules, processor: { preprocess: () => [], postprocess: () => [] } }],
    'a.js',
  )
  return { after, lint, validate }
}

const OLD_OPTIONS = {
  '@typescript-eslint/ban-types': [{ types: { '{}': false, Foo: 'Use Bar', Baz: null } }],
  '@typescript-eslint/camelcase': [{ properties: 'never', genericType: 'never' }],
  '@typescript-eslint/comma-dangle': [{ arrays: 'always', enums: 'always' }],
  '@typescript-eslint/explicit-module-boundary-types': [{ shouldTrackReferences: true }],
  '@typescript-eslint/no-parameter-properties': [{ allows: ['private'] }],
  '@typescript-eslint/restrict-plus-operands': [{ checkCompoundAssignments: true }],
  '@typescript-eslint/strict-boolean-expressions': [{ allowNullable: true }],
  'no-unused-vars': [{ args: 'none' }],
  'space-in-brackets': ['always', { singleValue: false }],
  'vue/component-tags-order': [{ order: ['script', 'template'] }],
  'vue/max-attributes-per-line': [{ singleline: 10, multiline: { max: 1, allowFirstLine: false } }],
}

const UNTIDY = `import {a,b} from "a"
function * f (x,y){ switch(x){
case 1 : yield * y ;;
  default:
    return ( x+y )*.5 && x||y } }



const o = { 'k':1,\t\tl : [ 1,2, ], m(){ }, [ a ]: \`t\${ a }\`, n: \`n\`, q: "it's", ... b }\t
const c = a ?
  b
  : new Date, d = x=>x ? 1 : 2, e = () => (a ? 1 : 2)
o.
  k
  .l (! a, <p a='b' />)  //note
class K { a() {}
  b() {

  } }
if (a)
{ /x/.test(b) }
else b()
;(function(){})()`

const FORMATTING_OPTIONS = [
  ['indent', 2],
  ['indent', 'tab', { SwitchCase: 1 }],
  ['quotes', 'single', 'avoid-escape'],
  ['quotes', 'single', { allowTemplateLiterals: true }],
  ['eol-last', 'unix'],
  ['no-extra-parens', 'all', { enforceForArrowConditionals: false }],
  ['no-multi-spaces', { ignoreEOLComments: true }],
  ['object-property-newline', { allowMultiplePropertiesPerLine: true }],
]

describe.each([
  ['this checkout', undefined],
  ['ESLint 8.57', TOOLCHAINS['ESLint 8.57'].manifest],
])('the packages of %s', (_, manifest) => {
  const open = async () => toolchainIn(manifest ? await sharedInstall(manifest) : ROOT)

  test.each([[true], [false]])(
    'take every mapped rule and its options (with @stylistic: %s)',
    async (hasStylistic) => {
      const { after, validate } = await open()
      if (!hasStylistic) delete after[STYLISTIC]
      const names = [...Object.keys(REMOVED_RULES), ...OPTION_CHANGES.map(({ rule }) => rule)]
      const overrides = names.map(rule => ({ files: rule, rules: { [rule]: [2, ...(OLD_OPTIONS[rule] ?? [])] } }))
      const failures = renameConfig({ overrides }, { before: { eslint: '6.8.0' }, after }).overrides.flatMap(
        ({ files, rules }) => {
          try {
            validate(rules)
            return []
          } catch (error) {
            return [`${files}: ${error.message}`]
          }
        },
      )
      expect(failures).toEqual([])
      expect(() => validate({ 'vue/name-property-casing': 2 })).toThrow('name-property-casing')
    },
    240_000,
  )

  test('report the same lines with a formatting rule before and after its move', async () => {
    const { after, lint } = await open()
    const settings = [...Object.keys(CORE_FORMATTING).map(rule => [rule]), ...FORMATTING_OPTIONS]
    const overrides = settings.map(([rule, ...options]) => ({ files: rule, rules: { [rule]: [2, ...options] } }))
    const linesOf = ({ files, rules }) => `${files}: ${lint(rules, UNTIDY).map(({ line }) => line)}`
    expect(lint({}, UNTIDY)).toEqual([])
    const moved = renameConfig({ overrides }, { after }).overrides
    expect(moved.filter(({ files, rules }) => !(files in rules)).length).toBeGreaterThan(60)
    expect(moved.map(linesOf)).toEqual(overrides.map(linesOf))
  }, 240_000)
})
