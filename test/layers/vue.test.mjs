import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest'
import { findFixMark } from '../../configs/fix-marks'
import { isTooOld } from '../../configs/render/fit-options'
import { brokenRules, configFiles, lint, makeProject } from './project.mjs'
import { CORRECT, FAULTY, MANIFESTS, SCOPES } from './vue-cases.mjs'

const FORMATS = ['flat', 'eslintrc']
const mapValues = (object, change) => (
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value)]))
)

let app
beforeAll(async () => {
  const sources = { ...CORRECT, ...mapValues(FAULTY, ([code]) => code) }
  app = (await makeProject()).write({ ...MANIFESTS, ...sources, ...configFiles(SCOPES) })
})
afterAll(() => app?.remove())

test('correct components pass, and faulty ones do not', async () => {
  const expected = { ...mapValues(CORRECT, () => []), ...mapValues(FAULTY, ([, ...rules]) => rules) }
  const { messages } = await lint(app, 'flat', ...Object.keys(expected))
  expect(brokenRules(messages)).toEqual(expected)
})

test('the hook leaves the indentation of text that a style shows', async () => {
  const markup = '<template>\n<p class="poem">\nRoses\n</p>\n</template>\n'
  const files = {
    'two/PlainPoem.vue': markup,
    'two/ShownPoem.vue': `${markup}<style>.poem { white-space: pre }</style>\n`,
  }
  const { messages } = await lint(app.write(files), 'flat', ...Object.keys(files))
  const { hazards } = findFixMark('vue/html-indent')
  const findFixedLines = file => messages[file]
    .filter(({ fix }) => !hazards.some(hazard => hazard.appliesTo({ path: file, text: files[file], fix })))
    .map(({ line }) => line)
  expect(Object.keys(files).map(findFixedLines)).toEqual([[2, 3, 4], [2]])
})

test.each(FORMATS)('%s: strict works where the Vue plugin is not installed', async (format) => {
  const bare = await makeProject({ packages: ['eslint', '@stylistic/eslint-plugin', 'eslint-plugin-import-x'] })
  onTestFinished(bare.remove)
  bare.write({
    ...configFiles({ src: ['base', 'strict'] }),
    'src/a.js': 'debugger\n',
    'src/MyCard.vue': '<template />\n',
  })
  expect(brokenRules((await lint(bare, format, 'src')).messages)).toEqual({ 'src/a.js': ['no-debugger'] })
})

test('eslintrc: strict checks templates, and the exceptions follow the packages', async () => {
  const { messages } = await lint(app, 'eslintrc', 'picky/UserPage.vue', 'two/pug')
  expect(brokenRules(messages)).toEqual({
    'picky/UserPage.vue': ['component-name-in-template-casing'],
    'two/pug/PugCard.vue': [],
  })
})

test('a slot rule that cannot spare web components is left out', () => {
  const ruleWith = properties => ({ meta: { schema: [{ properties }] } })
  expect(isTooOld('vue/no-deprecated-slot-attribute', ruleWith({ ignore: {} }))).toBe(true)
  expect(isTooOld('vue/no-deprecated-slot-attribute', ruleWith({ ignore: {}, ignoreParents: {} }))).toBe(false)
})
