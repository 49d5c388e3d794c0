import { describe, expect, test } from 'vitest'
import { rename, renameConfig, STYLISTIC, TS } from './renames-project.mjs'

const after = {
  eslint: '8.57.1',
  [STYLISTIC]: '3.1.0',
  [TS]: '8.76.0',
  'eslint-plugin-vue': '10.13.0',
  'eslint-plugin-n': '17.24.0',
}
const rulesOf = (rules, rest = {}, versions = {}) => renameConfig({ ...rest, rules }, { after, ...versions }).rules

describe('rules', () => {
  test('expressions and comments survive, and a duplicate key does not come back', () => {
    const { texts, moves } = rename({
      '.eslintrc.js': `const shared = { 'no-empty-class': 2 }
module.exports = {
  rules: {
    ...shared,
    'eol-last': 1,
    // Loud in production.
    quotes: process.env.NODE_ENV === 'production' ? 2 : 0,
    indent: [level(), 2, { /* chains */ MemberExpression: depth }],
    'eol-last': 2, // the last counts
  },
  overrides: [{ files: ['*.vue'], rules: { 'vue/name-property-casing': [2, 'kebab-case'] } }],
}
`,
    }, { after })
    expect(texts['.eslintrc.js']).toBe(`const shared = { 'no-empty-character-class': 2 }
module.exports = {
  rules: {
    ...shared,
    // Loud in production.
    '@stylistic/quotes': [process.env.NODE_ENV === 'production' ? 2 : 0, 'double'],
    '@stylistic/indent': [level(), 2, { /* chains */ MemberExpression: depth, SwitchCase: 0 }],
    '@stylistic/eol-last': 2, // the last counts
  },
  overrides: [{ files: ['*.vue'], rules: { 'vue/component-definition-name-casing': [2, 'kebab-case'] } }],
}
`)
    expect(moves).toContainEqual({
      from: 'no-empty-class',
      to: ['no-empty-character-class'],
      reason: 'ESLint 1 replaced it',
    })
  })

  test('a removed rule goes only on the version that lacks it, and may stay off', () => {
    const rules = { 'valid-jsdoc': 2, 'require-jsdoc': 'off' }
    expect(rulesOf(rules)).toEqual(rules)
    expect(rulesOf(rules, {}, { after: { eslint: '9.39.5' } })).toEqual({ 'require-jsdoc': 'off' })
  })

  test('a rule that is off stays off under its new name', () => {
    expect(rulesOf({ semi: 0, '@typescript-eslint/no-throw-literal': 0, '@typescript-eslint/camelcase': 0 })).toEqual({
      semi: 0,
      '@stylistic/semi': 'off',
      '@typescript-eslint/only-throw-error': 0,
      '@typescript-eslint/camelcase': 0,
    })
  })

  test('of a core rule and its TypeScript twin, the one that is on counts', () => {
    const rules = {
      semi: 'off',
      '@typescript-eslint/semi': [2, 'always'],
      camelcase: 0,
      '@typescript-eslint/camelcase': 1,
    }
    expect(rulesOf(rules)).toEqual({ semi: 'off', '@stylistic/semi': [2, 'always'], camelcase: 1 })
  })

  test('a preset is kept from reporting under the old name, and its options are not lost', () => {
    const preset = { extends: 'airbnb-base' }
    expect(rulesOf({ semi: [2, 'never'] }, preset)).toEqual({ '@stylistic/semi': [2, 'never'], semi: 'off' })
    expect(rulesOf({ quotes: 1 }, preset)).toEqual({ quotes: 1, '@stylistic/quotes': 'off' })
    const baseline = { 'a.js': { isLinted: true, rules: { 'max-len': [1, 100] } } }
    expect(rulesOf({ 'max-len': 1 }, preset, { baseline }))
      .toEqual({ '@stylistic/max-len': [1, 100], 'max-len': 'off' })
  })

  test('a bare severity inherits the options above it, and otherwise means the default of core', () => {
    const config = {
      rules: { semi: 2, quotes: [2, 'single'] },
      overrides: [{ files: 'a', rules: { semi: [2, 'never'], quotes: 1 } }],
    }
    expect(renameConfig(config, { after })).toEqual({
      rules: { '@stylistic/semi': [2, 'always'], '@stylistic/quotes': [2, 'single'] },
      overrides: [{ files: 'a', rules: { '@stylistic/semi': [2, 'never'], '@stylistic/quotes': 1 } }],
    })
  })

  test('a rule that @stylistic deprecates stays in core, and ours gives way', () => {
    expect(rulesOf({ 'object-curly-spacing': [2, 'never'] }, {}, { after: { eslint: '10.0.0', [STYLISTIC]: '6.1.0' } }))
      .toEqual({ 'object-curly-spacing': [2, 'never'], '@stylistic/list-style': 'off' })
  })

  test('a project that has the layers keeps the formatting rules that it added', () => {
    expect(rulesOf({ semi: 2 }, {}, { before: { ...after, 'eslint-config-stratalint': '0.1.0' } })).toEqual({ semi: 2 })
  })

  test('YAML, package.json, flat configs and the files that a config extends are edited', () => {
    const { texts } = rename({
      '.eslintrc.yml':
        'extends: ./base.json\r\nrules:\r\n  # 分号\r\n  semi: error\r\n  indent:\r\n    - error\r\n    - 2\r\n',
      'base.json': '{ "rules": { "node/shebang": 2 } }',
      'lib/package.json': '{ "eslintConfig": { "rules": { "no-tabs": [2, {}] } } }',
    }, { after })
    expect(Object.values(texts)).toEqual([
      'extends: ./base.json\r\nrules:\r\n  # 分号\r\n  \'@stylistic/semi\': [error, always]\r\n'
      + '  \'@stylistic/indent\':\r\n    - error\r\n    - 2\r\n    - SwitchCase: 0\r\n',
      '{ "rules": { "n/hashbang": 2 } }',
      '{ "eslintConfig": { "rules": { "@stylistic/no-tabs": [2, {}] } } }',
    ])
    const flat = name => `import node from 'eslint-plugin-${name}'
export default [{ plugins: { ${name === 'n' ? 'n: ' : ''}node }, rules: { '${name}/no-sync': 2 } }]`
    expect(rename({ 'eslint.config.mjs': flat('node') }, { before: { 'eslint-plugin-node': '11.1.0' }, after }).texts)
      .toEqual({ 'eslint.config.mjs': flat('n') })
  })
})

describe('presets and parsers', () => {
  test('presets, plugins and settings take their new names', () => {
    const config = {
      extends: ['plugin:vue/recommended', 'plugin:node/recommended', 'plugin:prettier/recommended', 'prettier/vue'],
      plugins: ['node'],
      settings: { node: { tryExtensions: ['.js'] } },
      overrides: [{ files: '*.ts', extends: 'prettier/@typescript-eslint' }],
    }
    const versions = {
      before: { 'eslint-plugin-vue': '6.2.2' },
      after: { ...after, 'eslint-config-prettier': '8.10.2' },
    }
    expect(renameConfig(config, versions)).toEqual({
      extends: ['plugin:vue/vue2-recommended', 'plugin:n/recommended', 'plugin:prettier/recommended'],
      plugins: ['n'],
      settings: { n: { tryExtensions: ['.js'] } },
      overrides: [{ files: '*.ts', extends: 'prettier' }],
    })
    expect(renameConfig({ extends: ['plugin:vue/vue3-essential'] }, { ...versions, after: { ...after, vue: '3.4.0' } }))
      .toEqual({ extends: ['plugin:vue/essential'] })
  })

  test('babel-eslint gives way to the parser that the plan installs', () => {
    const withBabel = { after: { '@babel/eslint-parser': '7.25.0' } }
    expect(renameConfig({ parser: 'babel-eslint' }, withBabel)).toEqual({
      parser: '@babel/eslint-parser',
      parserOptions: { requireConfigFile: false, babelOptions: { parserOpts: { plugins: ['jsx'] } } },
    })
    const { texts } = rename({ '.eslintrc': { parserOptions: { parser: 'babel-eslint' } }, '.babelrc': {} }, withBabel)
    expect(JSON.parse(texts['.eslintrc']))
      .toEqual({ parserOptions: { parser: '@babel/eslint-parser', requireConfigFile: false } })
    expect(renameConfig({ parser: 'babel-eslint', parserOptions: { ecmaVersion: 6 } }, { after }))
      .toEqual({ parserOptions: { ecmaVersion: 'latest', sourceType: 'module', ecmaFeatures: { jsx: true } } })
  })
})

describe('comments', () => {
  const mapped = (file, text, config = { rules: { semi: [2, 'never'] } }) => (
    rename({ '.eslintrc.json': config, [file]: text }, { after }).texts[file]
  )

  test.each([
    [
      'a.js',
      'a; // eslint-disable-line semi, no-undef -- why',
      'a; // eslint-disable-line @stylistic/semi, no-undef -- why',
    ],
    [
      'a.js',
      '/* eslint-disable node/shebang */\n/* eslint-enable node/shebang */',
      '/* eslint-disable n/hashbang */\n/* eslint-enable n/hashbang */',
    ],
    [
      'a.js',
      '/* eslint indent: [2, 2], curly: [2, "all"] */',
      '/* eslint @stylistic/indent: [2,2,{"SwitchCase":0}], curly: [2, "all"] */',
    ],
    ['a.ts', 'a\r\n  // eslint-disable-next-line @typescript-eslint/member-naming\r\nb', 'a\r\nb'],
    ['a.ts', 'a // eslint-disable-line @typescript-eslint/member-naming\r\nb', 'a\r\nb'],
    ['a.ts', '/* eslint-disable @typescript-eslint/member-naming, curly */', '/* eslint-disable curly */'],
    [
      'a.jsx',
      "<p>it's {/* eslint-disable-line semi */}</p>",
      "<p>it's {/* eslint-disable-line @stylistic/semi */}</p>",
    ],
    [
      'a.vue',
      '<template><!-- eslint-disable vue/component-tags-order --></template><script>a; // eslint-disable-line semi\n</script>',
      '<template><!-- eslint-disable vue/block-order --></template><script>a; // eslint-disable-line @stylistic/semi\n</script>',
    ],
  ])('%s: %j is mapped', (file, text, expected) => {
    expect(mapped(file, text)).toBe(expected)
  })

  test.each([
    ['a.js', 'a = "/* eslint-disable semi */" + `\n// eslint-disable-line semi\n`'],
    [
      'a.js',
      '/* eslint-disable */\n// eslint-disable-next-line -- semi\n/* eslint is fine, semi too */\n/* eslint-disable constructor */',
    ],
    ['a.jsx', 'a = <p>// eslint-disable-line semi\n</p>'],
    ['a.vue', '<template><p title="<!-- eslint-disable semi -->">// eslint-disable-line semi\n</p></template>'],
  ])('%s: %j stays', (file, text) => {
    expect(mapped(file, text)).toBe(text)
  })

  test('both names are needed where a preset keeps the old rule on', () => {
    expect(mapped('a.js', 'a // eslint-disable-line semi', { extends: 'airbnb-base' }))
      .toBe('a // eslint-disable-line semi, @stylistic/semi')
  })

  test('a file keeps its encoding', () => {
    const encode = rule => Buffer.from(`\uFEFFé // eslint-disable-line ${rule}/no-sync\r\n`, 'utf16le')
    expect(rename({ '.eslintrc.json': {}, 'a.js': encode('node') }, { after }).bytes('a.js')).toEqual(encode('n'))
  })
})
