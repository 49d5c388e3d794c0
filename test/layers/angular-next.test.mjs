import { describe, expect, onTestFinished, test } from 'vitest'
import { styleOverrides } from '../../configs/style-overrides'
import { onlyWide } from '../support/wide.mjs'
import { ANGULAR_SAMPLES, FILES, NEXT_SAMPLES } from './angular-next-samples.mjs'
import { brokenRules, configFiles, lint, makeProject } from './project.mjs'

const SAMPLES = { ...ANGULAR_SAMPLES, ...NEXT_SAMPLES }
const NEXT = ['next', 'typescript-react']
const SCOPES = { ng: ['angular', 'typescript'], shop: NEXT, 'blog (old)': NEXT, kit: NEXT }

const pick = (samples, read) => (
  Object.fromEntries(Object.entries(samples).map(([file, sample]) => [file, read(sample)]))
)
const listSources = samples => pick(samples, ([source]) => source)
const listBroken = samples => pick(samples, ([, ...rules]) => rules)

async function setUp(files, manifest) {
  const project = await makeProject({ manifest })
  onTestFinished(project.remove)
  return project.write(files)
}

/** The layers need no more than this, and the frameworks themselves are not installed. */
const install = (eslint, angular, next, hooks) => ({
  devDependencies: {
    eslint,
    typescript: '~5.4',
    '@typescript-eslint/eslint-plugin': '^8',
    '@typescript-eslint/parser': '^8',
    '@angular-eslint/eslint-plugin': angular,
    '@angular-eslint/eslint-plugin-template': angular,
    '@angular-eslint/template-parser': angular,
    '@next/eslint-plugin-next': next,
    'eslint-plugin-react': '7.37.5',
    'eslint-plugin-react-hooks': hooks,
  },
})

describe.each([
  ['this checkout', undefined, 54],
  // That release counts the columns of a first line from the start of the template.
  ...onlyWide(['ESLint 8.57 with Angular 17 and Next.js 14', install('8.57.1', '17.5.3', '14.2.35', '4.6.2'), 8]),
])('%s', (_, manifest, column) => {
  test.each(['flat', 'eslintrc'])('%s: finds the mistakes of each app, and prints nothing else', async (format) => {
    const { '.eslintrc.json': eslintrc, ...flat } = configFiles(SCOPES)
    for (const block of eslintrc.overrides) block.files = block.files.replace(/[()]/g, '?')
    const app = await setUp({ ...FILES, ...listSources(SAMPLES), ...flat, '.eslintrc.json': eslintrc }, manifest)
    const { messages, stderr } = await lint(app, format, ...Object.keys(SCOPES))
    expect(brokenRules(messages)).toEqual(listBroken(SAMPLES))
    expect(messages['ng/src/app/inline.ts']).toMatchObject([{ line: 3, column }])
    expect(stderr).toBe('')
  })
})

test.each([
  ['flat', ['angular', 'typescript', 'html']],
  ['eslintrc', ['html', 'typescript', 'angular']],
])('%s: %j keeps templates and pages apart, under rules that are set for every file', async (format, layers) => {
  const page = ['<!doctype html>\n<html>\n<script>missing();</script>\n</html>\n', 'no-undef', 'require-lang']
  const samples = {
    ...ANGULAR_SAMPLES,
    'ng/src/index.html': page,
    'ng/src/assets/help.html': page,
    'ng/src/app/branches.html': ['@if (a) {\n  <p id="x">{{ `${a}` }}</p>\n} @else {\n  <p id="x" [a]="[...b]"></p>\n}\n'],
  }
  const style = styleOverrides({ semicolons: true, quotes: 'double', indent: 4 }, { layers, stylistic: true })
  const onMarkup = style.map(block => ({ ...block, files: ['**/*.html'] }))
  const app = await setUp({ ...listSources(samples), ...configFiles({ ng: layers }, onMarkup) })
  expect(brokenRules((await lint(app, format, 'ng')).messages)).toEqual(listBroken(samples))
})

test('a page passes where an .eslintrc picks it up with the templates', async () => {
  const files = { 'ng/src/index.html': '<!doctype html>\n<html></html>\n', ...configFiles({ ng: ['angular'] }) }
  expect((await lint(await setUp(files), 'eslintrc', 'ng')).messages).toEqual({ 'ng/src/index.html': [] })
})

test('the presets of the Next.js plugin can stand beside the layer, as in eslint-config-next', async () => {
  const app = await setUp({
    'eslint.config.cjs': `const plugin = require('@next/eslint-plugin-next').default
module.exports = [
  ...require('eslint-config-stratalint/flat/next'),
  { plugins: { '@next/next': plugin } },
  plugin.configs['core-web-vitals'],
]`,
    'app/page.jsx': NEXT_SAMPLES['shop/app/page.tsx'][0],
  })
  const { messages } = await lint(app, 'flat', 'app')
  expect(messages['app/page.jsx'].map(({ ruleId }) => ruleId)).toEqual(['@next/next/no-sync-scripts'])
})

test.each(onlyWide('flat'))('%s: react-compiler refuses a plugin that lacks its rules', async (format) => {
  const files = { ...configFiles({ src: ['react-compiler'] }), 'src/a.js': '' }
  const app = await setUp(files, install('8.57.1', '17.5.3', '14.2.35', '4.6.2'))
  expect((await app.eslint(format, 'src')).stderr)
    .toContain('The react-compiler layer of stratalint needs eslint-plugin-react-hooks@7')
})
