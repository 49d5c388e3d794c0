import { afterAll, beforeAll, expect, test } from 'vitest'
import { brokenRules, configFiles, lint, makeProject } from './project.mjs'

const SCOPES = {
  web: ['react', 'test', 'a11y', 'regexp'],
  jest: ['base', 'jest'],
  vitest: ['base', 'vitest'],
  both: ['base', 'test', 'jest', 'vitest'],
  reversed: ['base', 'test', 'vitest', 'jest'],
}

const NO_MATCHER = 'test(\'adds\', () => {\n  expect(1 + 1 === 2)\n})\n'
const importing = source => `import { expect, test } from '${source}'\n\n${NO_MATCHER}`
const CHAI_STYLE = 'describe(\'sum\', () => {\n  it(\'adds\', () => expect(1 + 1 === 2).to.be.true)\n})\n'

/** `{ file: [source, ...the rules that it breaks] }` */
const SAMPLES = {
  'web/Logo.jsx': ['export const Logo = () => <img src={import.meta.env.LOGO} />\n', 'alt-text'],
  'web/Logo.test.jsx': ['export const Logo = () => <img src="/logo.png" />\n'],
  'web/Chat.jsx': ['export const Chat = ({ Message }) => <Message role="assistant" />\n'],
  'web/Typo.jsx': ['export const Typo = () => <p aria-labeledby="a" />\n', 'no-unknown-property'],
  'web/name.js': ['export default /^(?:\\w+\\s?)+$/\n', 'no-super-linear-backtracking'],
  'web/scripts.js': ['export default /^[а-яё一-龥]+$/\n'],
  'web/core.js': ['export default [/a[]/, /\\1(a)/]\n', 'no-empty-character-class', 'no-useless-backreference'],
  'both/focus.test.js': ['it.only(\'adds\', () => expect(1).toBe(1))\n', 'no-restricted-properties'],
  'both/from-jest.test.js': [importing('@jest/globals'), 'valid-expect'],
  'both/from-vitest.test.js': [importing('vitest'), 'valid-expect'],
  'both/page.cy.js': [CHAI_STYLE],
  'reversed/cypress/page.js': [CHAI_STYLE],
  ...Object.fromEntries(['jest', 'vitest', 'both', 'reversed'].flatMap(dir => [
    [`${dir}/globals.test.js`, [NO_MATCHER, 'valid-expect']],
    [`${dir}/tests/playwright.spec.js`, [importing('@playwright/test')]],
    [`${dir}/test/mocha.js`, [`import { expect } from 'chai'\n\n${CHAI_STYLE}`]],
    [`${dir}/node.test.js`, ['import test from \'node:test\'\n\ntest(\'a\', () => {})\ntest(\'a\', () => {})\n']],
    [`${dir}/source.js`, ['expect(1)\n', 'no-undef']],
  ])),
}

const mapSamples = change => Object.fromEntries(Object.entries(SAMPLES).map(([file, sample]) => [file, change(sample)]))

let project
beforeAll(async () => {
  project = (await makeProject()).write({ ...configFiles(SCOPES), ...mapSamples(([source]) => source) })
})
afterAll(() => project?.remove())

// Jest itself is not installed, so this also shows that no rule asks for its version.
test.each([['flat', 'vitest'], ['eslintrc', '@vitest']])('%s reports each problem once', async (format, prefix) => {
  const { messages, stderr } = await lint(project, format, ...Object.keys(SCOPES))
  expect(brokenRules(messages)).toEqual(mapSamples(([, ...rules]) => rules))
  expect(messages['both/globals.test.js'].map(({ ruleId }) => ruleId)).toEqual([`${prefix}/valid-expect`])
  expect(messages['reversed/globals.test.js'].map(({ ruleId }) => ruleId)).toEqual(['jest/valid-expect'])
  expect(stderr).toBe('')
})

test('a config of release 0.1 loads without the plugins of the later layers', async () => {
  const app = await makeProject({
    packages: [
      'eslint', '@stylistic/eslint-plugin', 'eslint-plugin-import-x', 'eslint-plugin-n',
      'eslint-plugin-react', 'eslint-plugin-react-hooks', 'eslint-config-prettier',
    ],
  })
  try {
    app.write(configFiles({ src: ['node', 'react', 'test', 'strict', 'prettier'] }))
    app.write({ 'src/a.test.jsx': 'debugger\n' })
    expect(brokenRules((await lint(app, 'flat', 'src')).messages)).toEqual({ 'src/a.test.jsx': ['no-debugger'] })
  } finally {
    app.remove()
  }
})
