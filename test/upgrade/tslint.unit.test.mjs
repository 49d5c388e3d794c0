import { expect, test } from 'vitest'
import { detect } from '../../installer/detect/index'
import { Draft } from '../../project/draft'
import { planTslint } from '../../installer/upgrade/tslint'
import { sandbox } from '../support/sandbox.mjs'

function notesFor(files, layers = ['base', 'typescript']) {
  const { dir } = sandbox({ 'package.json': {}, ...files })
  const draft = new Draft()
  const { notes } = planTslint({ dir, facts: detect(dir).installRoots[0], draft }, layers)
  expect(draft.changes()).toEqual([])
  return notes
}

const JSON_CONFIG = `{
  // Ours.
  "extends": "tslint:recommended",
  "rules": {
    "triple-equals": [true, "allow-null-check"],
    "no-floating-promises": true,
    "file-header": { "options": ["Copyright"] },
    "typedef": false,
    "completed-docs": { "severity": "off" },
  }
}`
const EXPECTED = [
  'These rules of tslint.json were not carried over: file-header, no-floating-promises.',
  'The presets that tslint.json extends were not carried over: tslint:recommended.',
]

test.each([
  ['plain', JSON_CONFIG],
  ['UTF-16 with CRLF', Buffer.from(`\uFEFF${JSON_CONFIG.replaceAll('\n', '\r\n')}`, 'utf16le')],
])('lists the enabled rules and the presets that the layers lack (%s)', (_, content) => {
  expect(notesFor({ 'tslint.json': content }).slice(1)).toEqual(EXPECTED)
})

test('a layer that has the rule takes it off the list', () => {
  expect(
    notesFor({ 'tslint.yaml': 'rules:\n  no-floating-promises: true\n  typedef: [true]\n' }, [
      'typescript-checked',
    ]).slice(1),
  )
    .toEqual(['These rules of tslint.yaml were not carried over: typedef.'])
})

test('says nothing without TSLint, and names the place in a broken file', () => {
  expect(notesFor({})).toEqual([])
  expect(notesFor({ 'tslint.json': '{ "rules": }' })).toEqual([expect.stringContaining('tslint.json:1:12')])
})
