import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import Ajv from 'ajv'
import { expect, test } from 'vitest'
import { UserError } from '../../project/errors'
import { SETTINGS, STATS_SETTINGS } from '../../project/setting-definitions'
import { parseSettings } from '../../project/settings'
import { seededRandom } from '../support/seeded-random.mjs'

const ROOT = new URL('../..', import.meta.url)
const read = file => fs.readFileSync(new URL(file, ROOT), 'utf8')

const fitsSchema = new Ajv()
  .addSchema(JSON.parse(read('settings.schema.json')), 'settings.schema.json')
  .compile(JSON.parse(read('package.schema.json')))

const VALUES = [
  null, true, false, -1, 0, 0.00009, 0.0001, 0.5, 1, 1.5, 2, 2 ** 53 - 1, 2 ** 53,
  '', ' ', 'web', ' web ', 'a\nb', 'a\n', 'a\rb', 'x'.repeat(300), 'x'.repeat(301), '(', 'main|dev',
  'http://a.test', 'HTTPS://a.test:4318/v1/logs?by=a@b', 'https://', 'https://me:secret@a.test', 'ftp://a.test',
  [], ['oxlint'], ['prettier', 'prettier'], ['pretier'], [1], [['oxlint']],
  {}, { semi: true }, { semi: 'off' }, { '//': 'why', semi: false },
]

function isAccepted(settings) {
  try {
    parseSettings(settings, 'package.json')
    return true
  } catch (error) {
    if (error instanceof UserError) return false
    throw error
  }
}

function makeSettings(random, definitions) {
  const keys = [...Object.keys(definitions), '// note', 'unknown', 'constructor']
  return Object.fromEntries(keys.filter(() => random.chance(0.2)).map((key) => {
    const { type, example = 1 } = definitions[key] ?? {}
    if (type?.keys && random.chance(0.7)) return [key, makeSettings(random, type.keys)]
    return [key, random.chance(0.6) ? example : random.pick(VALUES)]
  }))
}

test('the schema and the validation agree', () => {
  const random = seededRandom(18)
  const cases = [
    ...VALUES,
    ...Object.keys(SETTINGS).flatMap(key => VALUES.map(value => ({ [key]: value }))),
    ...Object.keys(STATS_SETTINGS).flatMap(key => VALUES.map(value => ({ stats: { [key]: value } }))),
    ...Array.from({ length: 2000 }, () => makeSettings(random, SETTINGS)),
  ]
  expect(cases.filter(stratalint => fitsSchema({ stratalint }) !== isAccepted(stratalint))).toEqual([])
  const share = cases.filter(isAccepted).length / cases.length
  expect(share).toBeGreaterThan(0.2)
  expect(share).toBeLessThan(0.8)
})

test('every example on the page of settings is valid', () => {
  const examples = [...read('docs/settings.md').matchAll(/```json\n([^`]+)```/g)]
    .flatMap(([, text]) => JSON.parse(text).stratalint ?? [])
  expect(examples.length).toBeGreaterThan(Object.keys(SETTINGS).length)
  expect(examples.filter(example => !isAccepted(example))).toEqual([])
})

test('the page names every variable of ours that the source names', () => {
  const search = ['grep', '-ohE', 'STRATALINT_[A-Z_]+', '--', '*.ts']
  const found = execFileSync('git', search, { cwd: ROOT, encoding: 'utf8' })
  const page = read('docs/settings.md')
  expect(found.trim().split('\n').filter(name => !page.includes(`\`${name}\``))).toEqual([])
})

test.each([
  [{ maxFilesize: 1 }, /Unknown setting "stratalint.maxFilesize" .* Did you mean "maxFileSize"\?$/],
  [{ stats: { endpont: '' } }, /Did you mean "endpoint"\?$/],
  [{ with: ['html', 'pretier'] }, /must be a list of .* Did you mean "prettier"\?$/],
  [{ rules: {} }, /The settings are maxFileSize, fixes, /],
  [{ worker: ['no'] }, /must be true or false\. Fix it or take it out\.$/],
])('%j is refused with a way out', (settings, message) => {
  expect(() => parseSettings(settings, 'package.json')).toThrow(message)
})
