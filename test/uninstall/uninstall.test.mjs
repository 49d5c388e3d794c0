import fs from 'node:fs'
import { describe, expect, test } from 'vitest'
import { isExecutable } from '../../project/disk'
import { expectStatus, repositoryWith } from '../installer/support.mjs'
import { BIN, CERTIFICATES } from '../support/sandbox.mjs'
import { snapshot } from '../support/snapshot.mjs'

const CONFIG = '// Agreed by the team.\nexport default [\n  { rules: { \'no-alert\': \'error\' } },\n]\n'
const SOURCE = { 'src/one.js': 'export const one = 1\n' }
const PLAIN = {
  ...SOURCE,
  'package.json': { type: 'module', scripts: { lint: 'eslint .' }, devDependencies: { eslint: '^9.30.0' } },
  'eslint.config.js': CONFIG,
}
const WITH_HUSKY = {
  ...SOURCE,
  'package.json': {
    scripts: { prepare: 'husky' },
    devDependencies: { eslint: '^8.57.0', husky: '^9.1.7', 'lint-staged': '^15.5.2' },
    'lint-staged': { '*.js': ['eslint --fix', 'echo done'] },
  },
  '.eslintrc.json': { root: true, rules: { eqeqeq: 2 } },
  '.husky/pre-commit': 'npx eslint .\nnpx lint-staged\n',
  '.gitlab-ci.yml': 'test:\n  script:\n    - npm test\n',
  '.vscode/settings.json': '{\n  // Mine.\n  "editor.tabSize": 2\n}\n',
}
const CONVENTIONS = ['--with', 'prettier,editor,github,gitlab,commitlint']

const readFiles = project => snapshot(project.dir, { skip: ['.git'] })

async function run(project, ...args) {
  const result = await project.run(process.execPath, [BIN, ...args, '--yes', '--no-install'], { env: CERTIFICATES })
  expectStatus(result, 0)
  return result.stdout
}

describe('uninstall', () => {
  test('changes nothing while the config does not parse, and goes on once it does', async () => {
    const project = await repositoryWith(PLAIN)
    await run(project, 'init')
    const config = project.read('eslint.config.js')
    const before = readFiles(project.write({ 'eslint.config.js': config.replaceAll(' from ', ' form ') }))
    const refusal = expectStatus(await project.stratalint('uninstall', '--yes', '--no-install'), 2)
    expect(refusal).toMatch(/eslint\.config\.js:\d+:\d+ .*Correct the syntax/)
    expect(readFiles(project)).toEqual(before)

    await run(project.write({ 'eslint.config.js': config }), 'uninstall')
    expect(project.read('eslint.config.js')).toBe(CONFIG)
  })

  test('gives every byte back in a fresh clone, after a migration and a later run', async () => {
    const project = await repositoryWith(WITH_HUSKY)
    const before = readFiles(project)
    await run(project, 'init', '--config-format', 'flat', '--eslint', '9')
    await project.commitHistory()
    await run(project, 'upgrade', ...CONVENTIONS)
    await project.commitHistory()
    await project.git('clone', '-q', '--depth', '1', `file://${project.dir}`, '../clone')

    const clone = project.at('../clone')
    const adopted = readFiles(clone)
    const plan = JSON.parse(await run(clone, 'uninstall', '--dry-run', '--json'))
    expect(plan.files).toContainEqual({ path: '.eslintrc.json', action: 'create' })
    expect(plan.leftovers).toEqual([])
    expect(readFiles(clone)).toEqual(adopted)

    await run(clone, 'uninstall')
    expect(readFiles(clone)).toEqual(before)
    expect(await run(clone, 'uninstall')).toContain('is not set up')
  })

  test('takes the lockfile from before the adoption, unless that would undo a change of the user\'s', async () => {
    const lock = (versions) => {
      const entries = Object.entries(versions).map(([name, version]) => [`node_modules/${name}`, { version }])
      return { 'package-lock.json': { lockfileVersion: 3, packages: Object.fromEntries(entries) } }
    }
    const old = { ms: '2.0.0', eslint: '9.30.0' }
    const adopted = { ...old, eslint: '9.39.0', 'eslint-config-stratalint': '0.1.0' }
    const manifest = { ...PLAIN['package.json'], dependencies: { ms: '^2.0.0' } }
    const project = await repositoryWith({ ...PLAIN, 'package.json': manifest, ...lock(old) })
    const before = project.read('package-lock.json')
    const plansLockfile = async () => (await run(project, 'uninstall', '--dry-run', '--json')).includes('package-lock')
    await run(project, 'init')

    project.write(lock({ ...adopted, ms: '2.1.0' }))
    expect(await plansLockfile()).toBe(false)
    await project.commitHistory(lock(adopted))
    await project.commitHistory(lock({ ...adopted, eslint: '9.39.1' }))
    expect(await plansLockfile()).toBe(false)
    await project.git('reset', '-q', '--hard', 'HEAD^')
    await run(project, 'uninstall')
    expect(project.read('package-lock.json')).toBe(before)
  })

  test('keeps what the user has changed since, and says what is left', async () => {
    const project = await repositoryWith({ ...SOURCE, 'package.json': { type: 'module' } })
    fs.writeFileSync(project.path('.git/hooks/pre-commit'), '#!/bin/sh\necho mine\n', { mode: 0o755 })
    await run(project, 'init', '--with', 'gitlab')
    const manifest = project.json('package.json')
    Object.assign(manifest.scripts, { lint: 'eslint src', ci: 'stratalint check --all' })
    const rule = '{ rules: { eqeqeq: \'error\' } }'
    await project.commitHistory({
      'package.json': manifest,
      'eslint.config.mjs': project.read('eslint.config.mjs').replace(/,?\s*\)\s*$/, `,\n  ${rule},\n)\n`),
      '.gitlab-ci.yml': `${project.read('.gitlab-ci.yml')}  timeout: 1h\n\nmine:\n  script: [make]\n`,
    })

    const { leftovers } = JSON.parse(await run(project, 'uninstall', '--json'))
    expect(project.json('package.json')).toEqual({
      type: 'module',
      scripts: { lint: 'eslint src', ci: 'stratalint check --all' },
      devDependencies: { eslint: manifest.devDependencies.eslint },
    })
    expect(project.read('eslint.config.mjs')).toContain(rule)
    expect(project.read('eslint.config.mjs')).not.toMatch(/stratalint|stylistic/)
    expect(project.read('.gitlab-ci.yml').trim()).toBe('mine:\n  script: [make]')
    expect(project.read('.git/hooks/pre-commit')).toBe('#!/bin/sh\necho mine\n')
    expect(project.has('.stratalint')).toBe(false)
    expect(leftovers.join('\n')).toMatch(/"scripts\.lint" in package\.json stays[^]*still name stratalint.*package\.json/)
  })

  test('reads a project with no record, as 0.1 left it, from its history', async () => {
    const project = await repositoryWith(WITH_HUSKY)
    const before = readFiles(project)
    await run(project, 'init', ...CONVENTIONS)
    fs.rmSync(project.path('.stratalint/undo.record'))
    const mine = { dependencies: { ms: '2.1.3' } }
    await project.commitHistory({ 'package.json': { ...project.json('package.json'), ...mine }, 'notes.md': 'lint\n' })

    await run(project, 'uninstall')
    expect(project.json('package.json')).toEqual({ ...WITH_HUSKY['package.json'], ...mine })
    const rest = files => ({ ...files, 'package.json': undefined, 'notes.md': undefined })
    expect(rest(readFiles(project))).toEqual(rest(before))
    expect(project.read('notes.md')).toBe('lint\n')
  })

  test('takes out what names it where there is no record and no history', async () => {
    const project = await repositoryWith(PLAIN)
    await run(project, 'init')
    fs.rmSync(project.path('.stratalint/undo.record'))
    await project.git('add', '-A')
    await project.git('commit', '-qn', '--amend', '-m', 'start')

    expect(await run(project, 'uninstall')).toContain('may have come with it')
    expect(project.read('eslint.config.js')).toBe(CONFIG)
    expect(project.read('package.json')).not.toContain('stratalint')
    expect(project.has('.git/hooks/pre-commit')).toBe(false)
  })

  test('leaves a shared hook to the package that still needs it', async () => {
    const manifest = { devDependencies: { husky: '^9.1.7' }, scripts: { prepare: 'cd .. && husky' } }
    const project = await repositoryWith({
      'a/package.json': manifest,
      'b/package.json': manifest,
      '.husky/pre-commit': 'npm test\n',
    })
    const before = readFiles(project)
    await run(project, 'init')
    await run(project, 'uninstall', 'a')
    expect(project.read('.husky/pre-commit')).toContain('stratalint-pre-commit.sh')
    await run(project, 'uninstall', 'b')
    expect(readFiles(project)).toEqual(before)
  })

  test.for([
    ['its record', () => {}, false],
    ['its history', project => fs.rmSync(project.path('.stratalint/undo.record')), false],
    ['an edit of the user', project => fs.appendFileSync(project.path('.husky/pre-commit'), 'make\n'), true],
  ])('leaves the mode of a hook that it made executable to %s', async ([, change, staysExecutable]) => {
    const project = await repositoryWith({
      'package.json': { scripts: { prepare: 'husky install' }, devDependencies: { husky: '^8.0.3' } },
      '.husky/pre-commit': '#!/usr/bin/env sh\n. "$(dirname -- "$0")/_/husky.sh"\n\nnpm test\n',
    })
    await run(project, 'init')
    expect(isExecutable(project.path('.husky/pre-commit'))).toBe(true)
    change(project)
    await project.commitHistory()
    await run(project, 'uninstall')
    expect(isExecutable(project.path('.husky/pre-commit'))).toBe(staysExecutable)
  })

  test.for([
    ['is damaged', { version: 1, runs: [{ 'a.txt': {} }] }],
    ['newer stratalint', { version: 2 }],
    ['no file of the project', { version: 1, runs: [{ '../a.txt': { deleted: { text: '', encoding: 'utf8' } } }] }],
  ])('changes nothing for a record of which it says "%s"', async ([message, record]) => {
    const project = await repositoryWith({
      ...PLAIN,
      '.stratalint/adoption.json': {},
      '.stratalint/undo.record': record,
    })
    const before = readFiles(project.at('..'))
    expect(expectStatus(await project.stratalint('uninstall'), 2)).toContain(message)
    expect(readFiles(project.at('..'))).toEqual(before)
  })
})
