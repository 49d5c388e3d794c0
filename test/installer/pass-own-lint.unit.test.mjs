import { Linter } from 'eslint'
import { expect, test } from 'vitest'
import { passOwnLint } from '../../installer/verify/pass-own-lint'
import { unwrapExport } from '../../installer/upgrade/stack/wrap-export'

const BEFORE = 'import own from "own"\nexport default own\n'
const AFTER = BEFORE.replace('\n', '\nimport base from "eslint-config-stratalint/flat/base"\n')

const addExtension = {
  meta: { fixable: 'code' },
  create: context => ({
    'ImportDeclaration > Literal[value=/base$/]'(node) {
      const fix = fixer => fixer.replaceText(node, `"${node.value}.js"`)
      context.report({ node, message: 'No extension.', fix })
    },
  }),
}

function settle(rules, before = BEFORE, after = AFTER) {
  const config = { plugins: { local: { rules: { addExtension } } }, rules }
  return passOwnLint(before, after, async text => new Linter().verify(text, config))
}

test('a text that passes stays as it is', async () => {
  expect(await settle({ quotes: 'error' })).toBe(AFTER)
})

test('our lines are fixed, and the same problem on the user\'s lines is left', async () => {
  expect(await settle({ quotes: ['error', 'single'] })).toBe(AFTER.replace(/"(eslint-config.*)"/, '\'$1\''))
})

test('a rule that cannot fix is turned off, with any that the comment then breaks', async () => {
  const text = await settle({ 'no-unused-vars': 'error', 'max-len': ['error', 60] })
  expect(text).toBe(`/* eslint-disable no-unused-vars, max-len -- stratalint wrote lines here */\n${AFTER}`)
  expect(unwrapExport('a.js', text)).toBe(AFTER)
})

test('a fix that would break our import is not made', async () => {
  expect(await settle({ 'local/addExtension': 'error' }))
    .toBe(`/* eslint-disable local/addExtension -- stratalint wrote lines here */\n${AFTER}`)
})

test('a file that we create is fixed throughout', async () => {
  expect(await settle({ semi: 'error' }, '', BEFORE)).toBe(BEFORE.replaceAll('\n', ';\n'))
})
