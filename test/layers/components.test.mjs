import { loadESLint } from 'eslint'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { findUnsafeFixes } from '../../gate/fix/fix-policy'
import { buildConfigModel } from '../../installer/config-source/model'
import { findDirectives } from '../../project/directives'
import { eslintrcCovers } from '../../project/eslint-file-config'
import { ROOT } from '../support/sandbox.mjs'
import { IS_WIDE } from '../support/wide.mjs'
import { ASTRO, CLASSIC_SVELTE, RUNES, TYPED_SVELTE } from './component-cases.mjs'
import { brokenRules, configFiles, lint, makeProject } from './project.mjs'

const UNDEFINED_NAME = { 'Typo.svelte': ['<p>{missing}</p>\n', 'no-undef'] }
const SHARED = {
  '@typescript-eslint/eslint-plugin': '^8',
  '@typescript-eslint/parser': '^8',
  'astro-eslint-parser': '^1.4',
  'eslint-plugin-astro': '^1.7',
  typescript: '^5',
}

const TOOLCHAINS = [
  // This checkout's own packages.
  { name: 'ESLint 9 and Svelte 5', formats: ['flat', 'eslintrc'], svelteCases: { ...CLASSIC_SVELTE, ...RUNES } },
  IS_WIDE && {
    name: 'ESLint 8.57, Svelte 4 and its older plugin',
    formats: ['flat', 'eslintrc'],
    svelteCases: CLASSIC_SVELTE,
    devDependencies: {
      ...SHARED,
      eslint: '^8.57',
      'eslint-plugin-svelte': '^2.46',
      svelte: '^4.2',
      'svelte-eslint-parser': '^0.43',
    },
  },
].filter(Boolean)

function inFolder(folder, cases) {
  return Object.entries(cases).map(([file, sample]) => [`${folder}/${file}`, sample])
}

describe.concurrent.each(TOOLCHAINS)('$name', ({ formats, svelteCases, devDependencies }) => {
  const typedCases = devDependencies ? svelteCases : { ...svelteCases, ...TYPED_SVELTE }
  const cases = [
    ...inFolder('plain', { ...svelteCases, ...UNDEFINED_NAME }),
    ...inFolder('typed', typedCases),
    ...inFolder('reversed', typedCases),
    ...inFolder('site', ASTRO),
  ]
  let project

  beforeAll(async () => {
    project = await makeProject({ manifest: devDependencies && { devDependencies } })
    const typed = { devDependencies: { typescript: '^5' } }
    project.write({
      ...configFiles({
        plain: ['svelte'],
        typed: ['svelte', 'typescript'],
        reversed: ['typescript', 'svelte'],
        site: ['astro'],
      }),
      ...Object.fromEntries(cases.map(([file, [source]]) => [file, source])),
      'typed/package.json': typed,
      'reversed/package.json': typed,
      'plain/.svelte-kit/generated.js': 'debugger\n',
      'site/.astro/generated.js': 'debugger\n',
    })
  })
  afterAll(() => project?.remove())

  test.each(formats)('%s: correct components pass, and mistakes are found', async (format) => {
    const { messages, stderr } = await lint(project, format, 'plain', 'typed', 'reversed', 'site')
    expect(brokenRules(messages)).toEqual(Object.fromEntries(cases.map(([file, [, ...rules]]) => [file, rules])))
    expect(messages['reversed/Script.svelte']).toHaveLength(3)
    expect(stderr).toBe('')
  })
})

test('a fix of several lines is unsafe in the script of an Astro component, and safe in its frontmatter', () => {
  const code = 'if (a)\n  b(`\n  c`)\n'
  const text = `---\n${code}---\n<script>\n${code}</script>\n`
  const findings = [text.indexOf('b('), text.lastIndexOf('b(')].map(start => (
    { ruleId: 'curly', line: 1, column: 1, fix: { range: [start, start + 9], text: '{b(`\nc`)}' } }
  ))
  expect(findUnsafeFixes({ path: 'Page.astro', text }, findings)).toEqual([findings[1]])
})

test('a comment that disables rules is found in the frontmatter', () => {
  expect(findDirectives('---\n/* eslint-disable eqeqeq */\n---\n<p />\n', 'Page.astro', true))
    .toEqual([{ keyword: 'eslint-disable', rules: ['eqeqeq'], offset: 4 }])
})

test('a project\'s style is turned off again where it misreads components, in their folders alone', () => {
  const style = { semicolons: true, quotes: 'double', indent: 'tab' }
  const root = { dir: '.', style, looseRules: [], gitignoreFiles: [], ignores: [] }
  const scopes = [
    { dir: '.', layers: ['node'] },
    { dir: 'app', layers: ['svelte'] },
    { dir: 'site', layers: ['astro'] },
  ]
  const { styleBlocks } = buildConfigModel(root, { scopes, team: [], houseStyle: false, stylistic: true })
  expect(styleBlocks.slice(1)).toEqual([
    {
      files: ['app/**/*.svelte'],
      rules: { '@stylistic/indent': 'off', '@stylistic/quotes': 'off', '@stylistic/semi': 'off' },
    },
    { files: ['site/**/*.astro', 'site/**/*.astro/*.ts'], rules: { '@stylistic/indent': 'off' } },
  ])
})

test.each([
  ['browser', false],
  ['svelte', true],
])('an .eslintrc with %s covers components: %s', async (layer, covers) => {
  const ESLint = await loadESLint({ useFlatConfig: false })
  const baseConfig = { extends: `${ROOT}/dist/configs/eslintrc/${layer}.js` }
  const eslint = new ESLint({ cwd: ROOT, useEslintrc: false, baseConfig })
  expect(await eslintrcCovers(eslint, 'App.svelte', true)).toBe(covers)
})
