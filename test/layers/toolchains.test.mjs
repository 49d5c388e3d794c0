import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { styleOverrides } from '../../configs/style-overrides'
import { IS_WIDE } from '../support/wide.mjs'
import { brokenRules, configFiles, lint, makeProject } from './project.mjs'
import { SAMPLES, SCOPES, SUPPORT_FILES } from './samples.mjs'
import { TOOLCHAINS } from './toolchains.mjs'

const OWN_STYLE = { semicolons: true, quotes: 'double', indent: 'tab' }
const IN_OWN_STYLE = {
  'styled/a.js': 'if (Date.now()) {\n\tconsole.log("a");\n}\n',
  'styled/a.ts': 'export interface A {\n\tb: { c: "d"; e: 1 };\n}\nexport type F = A;\n',
  'styled/TabCard.vue':
    '<script setup lang="ts">\nconst a: string = "b";\n</script>\n\n<template>\n\t<p>{{ a }}</p>\n</template>\n',
  'unlayered/a.js': 'console.log("a");\n',
}

const mapValues = (object, change) => (
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value)]))
)

const EXTRA = ['ESLint 8.57 with TypeScript 4.4', 'ESLint 9.0']
const toolchains = Object.entries(TOOLCHAINS).filter(([name]) => IS_WIDE || !EXTRA.includes(name))

describe.concurrent.each(toolchains)('%s', (name, { formats, manifest, stylistic = true, withoutFolders = [] }) => {
  const usable = object => (
    Object.fromEntries(Object.entries(object).filter(([key]) => !withoutFolders.includes(key.split('/')[0])))
  )
  const samples = usable(SAMPLES)
  const scopes = usable(SCOPES)
  const runs = {}
  let project

  beforeAll(async () => {
    project = await makeProject({ manifest })
    project.write({ ...configFiles(scopes), ...SUPPORT_FILES, ...mapValues(samples, ([source]) => source) })
    for (const format of formats) {
      runs[format] = await lint(project, format, '.', '--ignore-pattern', 'eslint.config.cjs')
    }
  })
  afterAll(() => project?.remove())

  test.each(formats)('%s: finds the violations and nothing else, in every kind of file', (format) => {
    expect(brokenRules(runs[format].messages)).toEqual(mapValues(samples, ([, ...rules]) => rules))
  })

  test.each(formats)('%s: uses nothing deprecated', (format) => {
    expect(runs[format].stderr).toBe('')
    if (stylistic) expect(runs[format].deprecated).toEqual([])
  })

  test.runIf(formats.length > 1)('both formats give the same findings', () => {
    expect(runs.eslintrc.messages).toEqual(runs.flat.messages)
  })

  test('style overrides make a project\'s own habits pass', async () => {
    const layers = ['vue', 'typescript-vue']
    project.write({
      ...IN_OWN_STYLE,
      ...configFiles(
        { styled: layers, unlayered: ['base'] },
        styleOverrides(OWN_STYLE, { layers, stylistic }),
      ),
    })
    const { messages, stderr } = await lint(project, formats.at(-1), 'styled', 'unlayered')
    expect(messages).toEqual(mapValues(IN_OWN_STYLE, () => []))
    expect(stderr).toBe('')
  })
})
