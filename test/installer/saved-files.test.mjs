// Each kind of file that we read, in the forms in which people save it.
import fs from 'node:fs'
import { expect, test } from 'vitest'
import { parse } from 'yaml'
import { diagnose } from '../../doctor'
import { detect } from '../../installer/detect'
import { printExtendsLine } from '../../installer/upgrade/stack/eslintrc'
import { UserError } from '../../project/errors'
import { parseJson } from '../../project/json'
import { readLines } from '../../stats/recording/local-log'
import { sandbox } from '../support/sandbox.mjs'
import { planOf } from './support.mjs'

const saving = change => (file, text) => fs.writeFileSync(file, change(text))
const FORMS = {
  bom: [saving(text => `\uFEFF${text}`), ' starts with a byte-order mark'],
  crlf: [saving(text => text.replaceAll('\n', '\r\n'))],
  utf16: [saving(text => Buffer.from(`\uFEFF${text}`, 'utf16le')), ' is saved as UTF-16'],
  unmarked: [saving(text => Buffer.from(text, 'utf16le')), ' is saved as UTF-16'],
  empty: [saving(() => ''), ' is empty'],
  conflict: [saving(text => `\n<<<<<<< HEAD\n${text}=======\n${text}>>>>>>> other\n`), ':2:1 has a merge conflict'],
  comma: [saving(text => text.replace(/ }\n$/, ',\n}\n')), ':2:1 is not valid JSON (no comma may follow'],
  glob: [saving(text => `files: *.js\n${text}`), ':1:8 is not valid YAML (*.js names no anchor'],
  folder: [file => fs.mkdirSync(file), ' is a folder'],
  link: [file => fs.symlinkSync('gone', file), ' is a link to gone'],
}
const needing = devDependencies => ({ 'package.json': { devDependencies } })
const ESLINT_8 = needing({ eslint: '8.57.1' })

async function plan(project, options) {
  try {
    // With a spec, no time goes on packing this package.
    const { blockers, notes, files, scopes } = await planOf(project, { from: '0.2.0', ...options })
    return { blockers, notes, files, scopes }
  } catch (error) {
    if (!(error instanceof UserError)) throw error
    return { blockers: [error.message] }
  }
}

// The file, its text, the forms that its own tool takes, those that stop the run, and what else is needed.
test.for([
  ['package.json', '{ "name": "a" }\n', 'bom', 'utf16 unmarked empty conflict comma folder link'],
  ['package-lock.json', '{ "packages": {} }\n', 'bom', 'utf16 conflict folder link'],
  ['pnpm-workspace.yaml', 'packages: []\n', 'bom', 'utf16 conflict glob'],
  ['.npmrc', 'fund=false\n', 'link', 'utf16'],
  ['tsconfig.json', '{ "files": [] }\n', 'utf16 comma', 'conflict'],
  ['.eslintrc.json', '{ "root": true }\n', 'bom', 'utf16 empty comma conflict', ESLINT_8],
  ['.eslintrc.yml', 'root: true\n', 'crlf', 'conflict glob', ESLINT_8],
  ['eslint.config.mjs', 'export default []\n', 'bom', 'utf16 conflict folder link'],
  ['.gitignore', 'dist\n', 'conflict', 'utf16'],
  ['.husky/pre-commit', 'npm test\n', 'crlf', 'bom conflict', needing({ husky: '9.1.7' })],
  ['.gitlab-ci.yml', 'a:\n  script: [make]\n', 'bom', 'glob conflict', {}, { with: ['gitlab'] }],
  ['AGENTS.md', '# Notes\n', 'conflict utf16', '', {}, { with: ['agents'] }],
])('%s gives the same plan or the true cause', async ([name, text, taken, refused, others, options]) => {
  const project = await sandbox({ 'package.json': {}, ...others, [name]: text }).initGit()
  const file = project.path(name)
  const planWith = (form) => {
    fs.rmSync(file, { recursive: true })
    FORMS[form][0](file, text)
    return plan(project, options)
  }
  const clean = await plan(project, options)
  expect(clean.blockers).toEqual([])
  for (const form of taken.split(' ')) expect(await planWith(form), form).toEqual(clean)
  for (const form of refused.split(' ').filter(Boolean)) {
    expect((await planWith(form)).blockers, form).toEqual([expect.stringContaining(file + FORMS[form][1])])
  }
})

test('a faulty file that the run does not need is named in a note', async () => {
  const project = sandbox({ 'package.json': {} })
  FORMS.utf16[0](project.path('.nvmrc'), '22\n')
  const { blockers, notes } = await plan(project)
  expect([blockers, notes.join()]).toEqual([[], expect.stringContaining('.nvmrc is saved as UTF-16')])
})

test.for([
  ['package.json', '{}\n', 'utf16', 'Save it as UTF-8.'],
  ['package.json', '{}\n', 'link', 'Repair or delete the link.'],
  ['yarn.lock', '# yarn lockfile v1\n', 'conflict', 'Resolve it.'],
  ['.gitignore', 'dist\n', 'utf16', 'Save it as UTF-8.'],
  ['.prettierrc', '{}\n', 'conflict', 'Resolve it.'],
  ['eslint-suppressions.json', '{ "a.js": {} }\n', 'comma', 'Correct the syntax.'],
  ['.stratalint/adoption.json', '{}\n', 'conflict', 'Resolve it.'],
])('doctor names %s first, saved from %j as %s', async ([name, text, form, fix]) => {
  const project = sandbox({ 'package.json': {}, [name]: '' })
  fs.rmSync(project.path(name))
  FORMS[form][0](project.path(name), text)
  const readProject = (top) => {
    const { installRoots, nodeVersion } = detect(top)
    const chooseVersions = () => ({ choices: [], overridden: [], blockers: [] })
    return { top, nodeVersion, roots: installRoots.map(root => ({ ...root, files: [], chooseVersions })) }
  }
  const [first] = (await diagnose(project.dir, readProject)).problems
  expect(first).toMatchObject({ kind: 'broken-file', fix, message: expect.stringContaining(name + FORMS[form][1]) })
})

test.for([
  ['{\n  "a": [1', '2:10 is not valid JSON (the file ends too soon)'],
  ['{\n  // why\n}', '2:3 is not valid JSON (a comment is not allowed here)'],
])('the cause of %j is given in plain words', ([text, cause]) => {
  expect(() => parseJson(text, 'a.json')).toThrow(cause)
})

test('the event log is read past a byte-order mark and a torn character, and a folder holds nothing', () => {
  const project = sandbox({ log: Buffer.concat([Buffer.from('\uFEFFé\n'), Buffer.from([0xC3])]) })
  expect([readLines(project.path('log')), readLines(project.dir)]).toEqual([['é', '\uFFFD'], []])
})

test.for([
  ['.eslintrc.yml', '<<: { root: true }\nHERE\n', /^extends: \[stratalint/, ESLINT_8],
  ['.eslintrc', '<<: { root: true }\nHERE\n', /^extends: \[stratalint/, ESLINT_8],
  ['eslint.config.mjs', 'export const yourConfig = []\nHERE\n', /^import [^]*export default with/],
  ['eslint.config.cjs', 'const yourConfig = []\nHERE\n', /^const [^]*module\.exports = with/],
])('a refused %s is offered lines in its own syntax, and pasting them works', async ([name, text, syntax, others]) => {
  const project = sandbox({ 'package.json': {}, ...others, [name]: text.replace('HERE', '') })
  const [, file, lines] = /add this to (\S+) by hand.*:\n *([^]*)/.exec((await plan(project)).blockers.join())
  expect([file, lines]).toEqual([name, expect.stringMatching(syntax)])
  expect((await plan(project.write({ [name]: text.replace('HERE', lines) }))).blockers).toEqual([])
})

test('the offered line is plain JSON or YAML', () => {
  const wanted = { extends: ['stratalint/node', 'stratalint/react'] }
  expect(JSON.parse(`{${printExtendsLine(['node', 'react'], 'json')}}`)).toEqual(wanted)
  expect(parse(printExtendsLine(['node', 'react'], 'yaml'))).toEqual(wanted)
})
