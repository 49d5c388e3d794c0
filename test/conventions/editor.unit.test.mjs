import { parse } from 'jsonc-parser'
import prettier from 'prettier'
import { expect, test } from 'vitest'
import { sandbox } from '../support/sandbox.mjs'
import { adopt } from './environment-support.mjs'

const SETTINGS = '.vscode/settings.json'
const EXTENSIONS = '.vscode/extensions.json'
const projectWith = files => sandbox({ 'package.json': {}, ...files })

test.for([2, 4, 'tab'])('with every tool and indent %s, Prettier formats on save and accepts the new files', async (indent) => {
  const project = projectWith()
  const given = { chosen: ['prettier', 'stylelint', 'html'], layers: ['vue'], style: { indent } }
  await adopt(project, ['editor'], given)
  const options = await prettier.resolveConfig(project.path('a.ts'), { editorconfig: true })
  expect(options).toMatchObject(indent === 'tab' ? { useTabs: true } : { tabWidth: indent })
  for (const filepath of [SETTINGS, EXTENSIONS]) {
    expect(await prettier.format(project.read(filepath), { ...options, filepath })).toBe(project.read(filepath))
  }
  expect(project.json(SETTINGS)).toMatchObject({
    'editor.codeActionsOnSave': { 'source.fixAll.eslint': 'explicit', 'source.fixAll.stylelint': 'explicit' },
    'eslint.validate': expect.arrayContaining(['html', 'vue', 'typescript']),
    '[vue]': { 'editor.defaultFormatter': 'esbenp.prettier-vscode', 'editor.formatOnSave': true },
  })
  expect(await adopt(project, ['editor'], given)).toEqual({ changed: 0, notes: '' })
})

test('without Prettier only ESLint touches a script on save, and ESLint 9 is told of .eslintrc', async () => {
  const project = projectWith()
  await adopt(project, ['editor'], { configFormat: 'eslintrc', versions: { eslint: '9.1.0' } })
  expect(project.json(SETTINGS))
    .toMatchObject({ '[javascript]': { 'editor.formatOnSave': false }, 'eslint.useFlatConfig': false })
  expect(project.read(SETTINGS) + project.read(EXTENSIONS)).not.toMatch(/prettier|stylelint|vue/)
})

test('the user\'s values, comments, BOM and line endings stay', async () => {
  const start =
    '\uFEFF{\r\n\t// ours\r\n\t"editor.formatOnSave": true,\r\n\t"editor.codeActionsOnSave": ["source.organizeImports"'
  const project = projectWith({
    '.editorconfig': '[*]\n',
    [SETTINGS]: `${start}],\r\n}\r\n`,
    [EXTENSIONS]: {
      recommendations: ['EditorConfig.EditorConfig'],
      unwantedRecommendations: ['dbaeumer.vscode-eslint'],
    },
  })
  expect(await adopt(project, ['editor']))
    .toEqual({ changed: 1, notes: expect.stringContaining('keeps your editor.formatOnSave') })
  expect(project.read(SETTINGS)).toBe(`${start}, "source.fixAll.eslint"],\r\n}\r\n`)
  await expect(adopt(project.write({ [SETTINGS]: '{ "a" }' }), ['editor']))
    .rejects.toThrow(/settings.json:1:\d+ is not valid JSON/)
})

test('a package in a subfolder is named in the settings at the top, which git may ignore', async () => {
  const repo = await sandbox({
    'web/package.json': {},
    '.gitignore': '.vscode\n',
    [SETTINGS]: '// none yet\n',
  }).initGit()
  expect((await adopt(repo.at('web'), ['editor'])).notes).toContain('Git ignores .vscode')
  expect(parse(repo.read(SETTINGS))['eslint.workingDirectories']).toEqual(['./web'])
  expect((await adopt(repo.at('web'), ['editor'])).changed).toBe(0)
})

test('with Biome, Prettier is not made the formatter, and formatting on save stays as it is', async () => {
  const project = projectWith({ 'package.json': { devDependencies: { '@biomejs/biome': '2.2.0' } } })
  await adopt(project, ['editor'], { layers: ['base', 'prettier'] })
  expect(project.read(SETTINGS) + project.read(EXTENSIONS)).not.toMatch(/prettier|formatOnSave/)
})
