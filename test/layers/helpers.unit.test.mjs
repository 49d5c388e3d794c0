import fs from 'node:fs'
import { pathToFileURL } from 'node:url'
import { ESLint } from 'eslint'
import unsupported from 'eslint/use-at-your-own-risk'
import { expect, test } from 'vitest'
import { listLintedExtensions } from '../../configs/extensions'
import { gitignore, gitignorePatterns, ignores, scope } from '../../configs/helpers'
import { styleOverrides } from '../../configs/style-overrides'
import { sandbox } from '../support/sandbox.mjs'
import { seededRandom } from '../support/seeded-random.mjs'

const flatEslint = (cwd, config) => new ESLint({ cwd, overrideConfigFile: true, overrideConfig: config })

async function filterAsync(items, keep) {
  const kept = await Promise.all(items.map(keep))
  return items.filter((_, index) => kept[index])
}

test('both formats ignore what git does, with .gitignore files above, beside and below the config', async () => {
  const folders = ['', 'dist/', 'src/', 'src/dist/', 'src/(a)/', '{a,b}/']
  const files = folders.flatMap(folder => ['a.js', 'b.js', '#c.js'].map(name => folder + name))
  const lines = [
    'dist',
    'dist/',
    '/dist',
    'dist/**',
    'dist/*',
    '*.js',
    '!a.js',
    '!dist',
    '!dist/b.js',
    'src/*.js',
    '**/dist/a.js',
    'app/src',
    '/app/dist/',
    '*/src/b.js',
    'app/**/b.js',
    '(a)',
    '{a,b}',
    '\\#c.js',
    '#c.js',
    'b.js  ',
    '[ab].js',
    './a.js',
    '',
  ]
  const repo = await sandbox(Object.fromEntries(files.map(file => [`app/${file}`, '']))).initGit()
  const app = repo.at('app')
  const ignoreFiles = ['src/.gitignore', '.gitignore', 'missing/.gitignore', '../.gitignore']

  for (let seed = 0; seed < 40; seed++) {
    const random = seededRandom(seed)
    const text = () => (
      Array.from({ length: random.below(4) }, () => random.pick(lines)).join(random.pick(['\n', '\r\n']))
    )
    const written = { '../.gitignore': text(), '.gitignore': text(), 'src/.gitignore': text() }
    app.write(written)
    const seenByGit = (await app.git('ls-files', '-zo', '--exclude-standard')).split('\0')
    const config = app.path('eslint.config.mjs')
    const flat = flatEslint(app.dir, [gitignore(pathToFileURL(config).href, ignoreFiles)])
    const baseConfig = { ignorePatterns: gitignorePatterns(config, ignoreFiles) }
    for (const eslint of [flat, new unsupported.LegacyESLint({ cwd: app.dir, useEslintrc: false, baseConfig })]) {
      expect(await filterAsync(files, async file => !await eslint.isPathIgnored(file)), JSON.stringify(written))
        .toEqual(files.filter(file => seenByGit.includes(file)))
    }
  }
})

test('a missing .gitignore and an empty list ignore nothing', async () => {
  const { dir } = sandbox()
  expect(await flatEslint(dir, [gitignore(`${dir}/eslint.config.js`), ignores([])]).isPathIgnored('a.js')).toBe(false)
  expect(await flatEslint(dir, [ignores(['out'])]).isPathIgnored('deep/out/a.js')).toBe(true)
})

test.each(['app', './app/', 'my app', '[id]', '(group)', '{a,b}', '!x', '#x', '@(a)', 'a+(b)'])(
  'scope takes %s literally',
  async (dir) => {
    const project = sandbox()
    const layer = [{ files: ['**/*.js'], rules: { 'no-var': 'error' } }, { rules: { eqeqeq: 'error' } }]
    const candidates = [`${dir}/a.js`, `${dir}/old/a.js`, 'a.js', 'a/a.js', 'i/a.js', 'ab/a.js']
    const covered = (config) => {
      const eslint = flatEslint(fs.realpathSync(project.dir), config)
      return filterAsync(
        candidates,
        async file => Object.keys((await eslint.calculateConfigForFile(file)).rules ?? {}).length > 0,
      )
    }
    expect(await covered(scope(dir, [layer], { except: [`${dir}/old`] }))).toEqual([`${dir}/a.js`])
    expect(await covered(scope('.', [layer], { except: [dir] }))).toEqual(candidates.slice(2))
  },
)

test('extensions follow the layers', () => {
  expect(listLintedExtensions(['react', 'test'])).toEqual(['js', 'jsx', 'mjs', 'cjs'])
  expect(listLintedExtensions(['miniprogram', 'typescript-vue']))
    .toEqual(['js', 'jsx', 'mjs', 'cjs', 'wxs', 'ts', 'tsx', 'mts', 'cts', 'vue'])
})

test('only a habit that differs gets an override, and none does under Prettier', () => {
  const style = { semicolons: false, quotes: 'single', indent: 2 }
  expect(styleOverrides(style, { layers: ['vue'], stylistic: true })).toEqual([])
  expect(styleOverrides({ ...style, semicolons: true }, { layers: ['vue'], stylistic: false }))
    .toEqual([{ rules: { semi: ['error', 'always'] } }])
  expect(styleOverrides({ ...style, indent: 4 }, { layers: ['vue', 'prettier'], stylistic: true })).toEqual([])
})
