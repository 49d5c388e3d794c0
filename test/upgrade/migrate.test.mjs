import { describe, expect, test } from 'vitest'
import { printEslintrc } from '../../dist/installer/config-source/eslintrc.js'
import { seededRandom } from '../support/seeded-random.mjs'
import { effects, findings, migrate, newEslint, oldEslint, project } from './migrate-support.mjs'

async function expectSameFindings(files, oldOptions) {
  const box = project(files)
  const before = await findings(oldEslint(box, oldOptions), box)
  const outcome = migrate(box)
  expect(Object.values(before).flat()).not.toEqual([])
  expect(await findings(newEslint(box), box), outcome.text).toEqual(before)
  return { box, before, ...outcome }
}

describe('the same files get the same rules', () => {
  const FOLDERS = ['', 'src/', 'src/lib/', 'test/', 'src/test/', '[id]/', '.hidden/']
  const FILES = FOLDERS.flatMap(folder => ['a.js', 'a.test.js', 'b.js', '.dot.js'].map(name => folder + name))
  const GLOBS = [
    '*.js',
    '*.test.js',
    '*.test.*',
    './a.js',
    'src/**',
    'lib/*.js',
    '**/test/**',
    '*',
    '!b.js',
    '{lib/a.js,b.js}',
    'src/*',
    './*',
  ]
  const IGNORED = [
    'b.js',
    '/a.js',
    '!b.js',
    'lib',
    'test/*',
    '!test/a.js',
    '*.test.js',
    '!.dot.js',
    '!.hidden',
    'lib/a.js',
    'lib/**',
    '!a.js',
  ]
  const RULES = ['no-var', 'eqeqeq', 'curly', 'no-eval']

  test.each(Array.from({ length: 30 }, (_item, seed) => seed))('generated configs, seed %i', async (seed) => {
    const { pick, chance, below } = seededRandom(seed)
    const some = (items, most) => Array.from({ length: below(most + 1) }, () => pick(items))
    let count = 0
    const block = depth => ({
      rules: { [pick(RULES)]: below(3) },
      settings: { [`block${count++}`]: true },
      ...chance(0.2) && { extends: pick(['eslint:recommended', 'shared']) },
      overrides: Array.from({ length: depth < 2 ? below(3) : 0 }, () => (
        { files: [pick(GLOBS), ...some(GLOBS, 1)], excludedFiles: some(GLOBS, 1), ...block(depth + 1) }
      )),
    })
    // eslintrc reads the name of the folder as a pattern too, so its ignorePatterns match nothing in [id].
    const config = (root, dir) => ({ root, ignorePatterns: some(IGNORED, dir === '[id]' ? 0 : 2), ...block(0) })
    const box = project({
      'node_modules/eslint-config-shared/index.js':
        'module.exports = { rules: { yoda: 2 }, overrides: [{ files: "./b.js", rules: { yoda: 1 } }] }',
      '.eslintrc.json': config(true),
      '.eslintignore': some(IGNORED, 2).join('\n'),
      ...Object.fromEntries(
        ['src', 'src/test', '[id]']
          .filter(() => chance(0.5))
          .map(dir => [`${dir}/.eslintrc.json`, config(chance(0.4), dir)]),
      ),
    })
    const before = await effects(oldEslint(box), FILES)
    const { text } = migrate(box)
    expect(await effects(newEslint(box), FILES), text).toEqual(before)
  })

  test('a pattern that ends in a star picks up no new kind of file', async () => {
    const { before } = await expectSameFindings({
      '.eslintrc.json': { root: true, overrides: [{ files: '*.test.*', rules: { semi: 2 } }, { files: '*.es' }] },
      'a.test.js': 'a()',
      'a.test.snap': '<>',
      'b.es': '',
    })
    expect(Object.keys(before)).toEqual(['a.test.js', 'b.es'])
  })

  test('environments, globals and the source type', async () => {
    const code = 'window; process; describe; name; own; Promise; with (own) {}'
    await expectSameFindings({
      '.eslintrc.yml':
        'root: true\nenv: { browser: true, es6: true }\nglobals: { name: "off", own: readonly }\nrules: { no-undef: 2 }\n',
      'server/.eslintrc': '{ "env": { "browser": false, "node": true } }',
      'test/package.json': { eslintConfig: { env: { mocha: true, browser: true } } },
      'old/.eslintrc.json': { root: true, parserOptions: { ecmaVersion: 5 }, env: { node: true } },
      'old/a.js': `${code}; return`,
      'a.js': code,
      'server/a.js': `${code}; return`,
      'test/a.js': code,
      'worker.js': `/* eslint-env mocha, node */\n${code}`,
    })
  })
})

describe('what the user wrote', () => {
  test('code keeps its meaning in another folder and beside the same names', async () => {
    const { text } = await expectSameFindings({
      '.eslintrc.js': `// Head
const level = process.env.NEVER_SET ? 'off' : 'warn'
const rules = { semi: level }
rules.eqeqeq = 2
/** @type {import('eslint').Linter.Config} */
const config = {
  root: true, // Stop here
  extends: ['./lint/base'],
  ignorePatterns: ['my-config'],
  // Our rules
  rules,
}
module.exports = config
`,
      'lint/base.js': 'module.exports = { env: { node: !process.env.NEVER_SET }, rules: { "no-undef": 2 } }',
      'sub/level.js': 'module.exports = 2',
      'sub/.eslintrc.cjs': `const level = require('./level')
const scope = { level }
module.exports = { rules: {
    semi: scope.level, // Strict here
    'no-restricted-globals': [2, { name: 'process', message: \`\${__dirname}
      second line\` }],
} }`,
      'a.js': 'process == b',
      'sub/a.js': 'process == b',
    })
    for (const kept of ['// Head', '// Stop here', '// Our rules', '// Strict here', 'process.env.NEVER_SET ?']) {
      expect(text).toContain(kept)
    }
    expect(text).not.toMatch(/const config|@type/)
  })

  test.each([
    [
      '.eslintrc.yml',
      '# c1\nroot: true\nenv:\n  node: true # c2\nrules:\n  # c3\n  semi: [2, always] # c4\noverrides:\n  # c5\n  - files: "#*.js" # c6\n    rules: {}\n# c7\n',
    ],
    [
      '.eslintrc.json',
      '// c1\n{ "root": true,\n/* c2 */ "extends": [\n"eslint:recommended" // c3\n],\n"rules": {\n// c4\n"semi": 2 // c5\n// c6\n}\n} // c7',
    ],
  ])('the comments of %s are carried', async (file, content) => {
    const { text } = await expectSameFindings({
      [file]: content,
      '.eslintignore': '# c8\ndist\n# c9',
      'a.js': 'a()',
      'dist/a.js': 'a()',
    })
    expect(text.match(/\bc\d\b/g).sort()).toEqual(['c1', 'c2', 'c3', 'c4', 'c5', 'c6', 'c7', 'c8', 'c9'])
  })

  test('a config saved as UTF-16 with CRLF gives the same config', () => {
    const yaml = 'root: true\nrules:\n  # Why\n  semi: 2\n'
    const saved = text => Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`, 'utf16le')
    const clean = migrate(project({ '.eslintrc.yml': yaml, '.eslintignore': 'a\nb\n' })).text
    expect(migrate(project({ '.eslintrc.yml': saved(yaml), '.eslintignore': saved('a\nb\n') })).text)
      .toBe(clean.replaceAll('\n', '\r\n'))
  })

  test('package.json loses only its ESLint keys', async () => {
    const { box } = await expectSameFindings({
      'package.json': {
        name: 'a',
        eslintConfig: { root: true, rules: { semi: 2 } },
        eslintIgnore: ['b.js'],
        private: true,
      },
      'a.js': 'a()',
      'b.js': 'a()',
    })
    expect(box.json('package.json')).toEqual({ name: 'a', private: true })
  })

  test('an eslint-env comment that may be text is named and left', () => {
    const code = 'const a = `\n/* eslint-env node */\n`\n'
    const box = project({ '.eslintrc.json': { root: true }, 'a.js': code })
    expect(migrate(box).notes.join()).toContain('a.js:2:1')
    expect(box.read('a.js')).toBe(code)
  })

  test.each([
    ['module.exports = {\n  ...require("x"),\n}', '2:3 computes the config'],
    ['module.exports = { overrides: [\n  { files: list() }] }', '2:5 computes files'],
    ['const config = { rules: {} }\nconfig.rules.semi = 2\nmodule.exports = config', '2:1 changes the config'],
    ['module.exports = {}\nmodule.exports.rules = {}', '2:1 changes the config'],
    ['module.exports = {\n  rulez: {} }', '2:3 has "rulez"'],
    ['module.exports = {\n  extends: "./.eslintrc.js" }', '2:3 extends a config that extends'],
  ])('refuses %j', (content, message) => {
    expect(() => migrate(project({ '.eslintrc.js': content }))).toThrow(`.eslintrc.js:${message}`)
  })
})

describe('plugins and presets', () => {
  test('an old plugin runs, with its environment and processor', async () => {
    const box = project({
      'node_modules/eslint-plugin-old/index.js': `module.exports = {
        environments: { all: { globals: { given: false } } },
        processors: { text: { preprocess: text => [text.slice(1)], postprocess: lists => lists.flat() } },
        rules: { scope: { create: context => ({ Program: node => context.report({ node, message: context.getScope().type }) }) } },
      }`,
      '.eslintrc.json': {
        root: true,
        plugins: ['eslint-plugin-old'],
        env: { 'old/all': true },
        rules: { 'old/scope': 2, 'no-undef': 2 },
        overrides: [{ files: '*.txt', processor: 'old/text' }],
      },
      'a.txt': '>given()',
    })
    expect(migrate(box).needs).toEqual(['@eslint/compat'])
    expect(await findings(newEslint(box), box)).toEqual({ 'a.txt': ['2 global'] })
  })

  test('a processor that is named after an extension still runs', async () => {
    await expectSameFindings({
      'node_modules/eslint-plugin-json/index.js': `module.exports = {
        processors: { '.json': { preprocess: text => [\`(\${text})\`], postprocess: lists => lists.flat() } },
      }`,
      '.eslintrc.json': {
        root: true,
        plugins: ['json'],
        overrides: [{ files: '*.json', rules: { 'no-dupe-keys': 2 } }],
      },
      'a.json': '{ "a": 1, "a": 2 }',
    })
  })

  test('plugins and presets load together with our layers', async () => {
    const box = project({
      '.eslintrc.json': {
        root: true,
        parser: '@typescript-eslint/parser',
        plugins: ['react', '@typescript-eslint', 'import-x', 'n', '@stylistic', 'react-hooks', 'vue'],
        extends: [
          'plugin:react/recommended',
          'plugin:@typescript-eslint/recommended',
          'plugin:import-x/recommended',
          'prettier',
        ],
      },
    })
    migrate(box, { eslint: '10.17.0' })
    const eslint = newEslint(box, { layers: ['node', 'react', 'vue', 'typescript-react'] })
    const [{ messages }] = await eslint.lintText('export const a: any = 1\n', { filePath: 'a.tsx' })
    expect(messages.map(({ ruleId }) => ruleId)).toContain('@typescript-eslint/no-explicit-any')
  }, 60_000)

  test('what init wrote becomes flat layers and helpers', async () => {
    const scopes = [
      { dir: '.', layers: ['react'], except: ['server'] },
      { dir: 'server', layers: ['node'], except: [] },
    ]
    const style = { semicolons: false, quotes: 'single', indent: 2 }
    const model = {
      scopes,
      team: [],
      closingScopes: [],
      styleBlocks: [],
      gitignoreFiles: ['.gitignore'],
      ignores: ['vendor/'],
      style,
    }
    const box = project({
      '.eslintrc.cjs': printEslintrc(model),
      '.gitignore': 'out\n',
      'package.json': { engines: { node: '>=20' } },
    })
    const files = ['a.jsx', 'server/a.js', 'out/a.js', 'vendor/a.js']
    const rulesOf = all => Object.values(all).map(effect => effect.rules ?? effect)
    const before = await effects(oldEslint(box), files)
    const { text, needs } = migrate(box)
    expect(rulesOf(await effects(newEslint(box), files))).toEqual(rulesOf(before))
    expect(text).toContain('...scope(\'.\', [react], { except: [\'server\'] }),\n  ...scope(\'server\', [node]),')
    expect(text).not.toContain('gitignorePatterns')
    expect(needs).toEqual([])
  }, 60_000)
})

describe('scripts', () => {
  const withScript = lint => project({ '.eslintrc.json': { root: true }, 'package.json': { scripts: { lint } } })

  test.each([
    ['eslint --ext .js,.vue  src &&  tsc --ext x', 'eslint  src &&  tsc --ext x'],
    ['eslint . --ext=.ts --ignore-path .gitignore --fix', 'eslint . --fix'],
    ['eslint --no-eslintrc -c ./.eslintrc.json "src/**"', 'eslint "src/**"'],
    ['eslint --no-eslintrc --rule "semi: 2" .', 'eslint --no-config-lookup --rule "semi: 2" .'],
    ['cross-env ESLINT_USE_FLAT_CONFIG=false eslint .', 'eslint .'],
    ['cross-env ESLINT_USE_FLAT_CONFIG=false A=1 eslint .', 'cross-env A=1 eslint .'],
    ['export ESLINT_USE_FLAT_CONFIG=false && eslint .', 'eslint .'],
    ['concurrently "eslint --ext .ts ." "tsc"', 'concurrently "eslint ." "tsc"'],
    ['npx eslint --resolve-plugins-relative-to . -f json .', 'npx eslint -f json .'],
  ])('%s', (before, after) => {
    const box = withScript(before)
    migrate(box)
    expect(box.json('package.json').scripts.lint).toBe(after)
  })

  test('the config says what the flags said', async () => {
    await expectSameFindings({
      '.eslintrc.json': { root: true, rules: { 'no-undef': 2 } },
      'package.json': { scripts: { lint: 'eslint --ext .js,.es --env mocha --ignore-path .lintignore .' } },
      '.lintignore': 'b.js',
      'a.es': 'describe(a)',
      'b.js': 'a',
    }, { extensions: ['.js', '.es'], overrideConfig: { env: { mocha: true }, ignorePatterns: ['b.js'] } })
  })

  test('what has no flat form is named with its place', () => {
    expect(() => migrate(withScript('eslint --rulesdir rules .'))).toThrow('package.json:3:13 uses --rulesdir')
    expect(() => migrate(withScript('eslint -c other.json .'))).toThrow('package.json:3:13 names other.json')
    expect(migrate(withScript('eslint -f junit .')).blockers.join()).toContain('Install eslint-formatter-junit')
    expect(migrate(withScript('eslint -f junit .'), { eslint: '8.57.1' }).blockers).toEqual([])
  })
})
