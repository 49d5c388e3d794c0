import fs from 'node:fs'
import path from 'node:path'
import { describe, expect, test } from 'vitest'
import { BIN, sandbox } from '../support/sandbox.mjs'
import { seededRandom } from '../support/seeded-random.mjs'
import { snapshot } from '../support/snapshot.mjs'
import {
  adopt,
  commit,
  expectGuarded,
  hooks,
  installProbe,
  MANIFEST,
  repository,
  writeExecutable,
} from './support.mjs'

const HOOK = '.git/hooks/pre-commit'

describe('packages', () => {
  test('the plan alone leaves a working hook, and nothing changes after it', async () => {
    const project = await repository({ '.npmrc': 'ignore-scripts=true\n' })
    expect((await adopt(project)).notes).toContain('.npmrc turns install scripts off')
    await expectGuarded(project)
    expect((await adopt(project)).work).toEqual([])
    expect((await hooks(project, 'install')).stdout).toContain('already checks')
  })

  test('two packages are both checked, and each is removed alone', async () => {
    const project = await repository({}, ['client', 'server'])
    await hooks(project.at('client'), 'install')
    await hooks(project.at('server'), 'install')
    expect(await expectGuarded(project, 'client')).toContain('checked <server/>')
    await expectGuarded(project, 'server')
    await hooks(project.at('client'), 'remove')
    const { status, output } = await commit(project, { 'client/a.js': 'debugger\n' })
    expect([status, output.match(/<.*>/g)]).toEqual([0, ['<server/>']])
    await hooks(project.at('server'), 'remove')
    expect(project.has(HOOK)).toBe(false)
    expect((await hooks(project.at('server'), 'remove')).stdout).toContain('nothing to remove')
  })

  test('a package that is absent, or not yet adopted on this branch, is skipped', async () => {
    const project = await repository({}, ['app'])
    await adopt(project, { dirs: ['app'] })
    const early = await commit(project, { 'app/package.json': { name: 'app' }, 'app/a.js': 'debugger\n' })
    expect([early.status, early.output]).toEqual([0, expect.stringContaining('passing over')])
    fs.rmSync(project.path('app/package.json'))
    expect(await commit(project, { 'app/b.js': 'debugger\n' })).toMatchObject({ status: 0, output: '' })
  })

  test.each([
    ['npm', {}],
    ['pnpm', { 'pnpm-lock.yaml': '' }],
    ['bun', { 'app/bun.lock': '' }],
    ['yarn', { 'app/package.json': { ...MANIFEST, packageManager: 'yarn@4.0.0' } }],
  ])('a package with no node_modules fails with "%s install"', async (manager, files) => {
    const project = await repository(files, ['app'])
    await adopt(project, { dirs: ['app'] })
    fs.rmSync(project.path('app/node_modules'), { recursive: true })
    const { status, output } = await commit(project, {})
    expect([status, output]).toEqual([1, expect.stringContaining(`Run "${manager} install" in ${project.path('app')}`)])
  })

  test('a member of a workspace uses the hoisted copy', async () => {
    const project = await repository({ 'packages/a/package.json': { name: 'a' } })
    await hooks(project.at('packages/a'), 'install')
    await expectGuarded(project, 'packages/a')
  })

  test('folder names stay text', async () => {
    const random = seededRandom(1)
    const pieces = [
      ' ',
      "'",
      '"',
      '$(touch ran)',
      '`touch ran`',
      '$&',
      '\\n',
      '*',
      ';',
      '#',
      '%s',
      'é中',
      '\n',
      '\u2028',
    ]
    const dirs = ['-L', pieces.join(''), ...[1, 2, 3, 4].map(n => `${n}${random.pick(pieces)}${random.pick(pieces)}`)]
      // Node cannot start a script from a path with a backslash, so these use the copy at the top.
      .map(dir => `${dir}x`)
    const project = installProbe(
      await repository(Object.fromEntries(dirs.map(dir => [`${dir}/package.json`, MANIFEST]))),
    )
    await adopt(project, { dirs })
    const { status, output } = await commit(project, {})
    expect(status, output).toBe(0)
    for (const dir of dirs) expect(output).toContain(`checked <${dir}/>`)
    expect(Object.keys(snapshot(project.dir)).filter(file => path.basename(file) === 'ran')).toEqual([])
    expect((await adopt(project, { dirs })).work).toEqual([])
  })
})

describe('repositories', () => {
  test('a linked worktree shares the hook, and its own files and index are checked', async () => {
    const project = await repository({}, ['app'])
    await project.git('worktree', 'add', '-q', '../linked')
    const linked = project.at('../linked')
    await hooks(installProbe(linked.at('app')), 'install')
    expect(project.read(HOOK)).not.toContain(path.dirname(project.dir))
    await expectGuarded(linked, 'app')
    await expectGuarded(project, 'app')
  })

  test('a submodule gets the hook in its own git folder', async () => {
    const library = await repository()
    const project = await repository()
    await project.git('-c', 'protocol.file.allow=always', 'submodule', 'add', '-q', library.dir, 'library')
    await hooks(installProbe(project.at('library')), 'install')
    await expectGuarded(project.at('library'))
    expect(project.has(HOOK)).toBe(false)
  })

  test.each([
    [['commit', '-a']],
    [['commit', 'app/a.js']],
    [['--git-dir=.git', '--work-tree=.', 'commit', '-a']],
  ])('git %j is checked against the index that it commits', async (args) => {
    const project = await repository({ 'app/a.js': 'fine\n' }, ['app'])
    await adopt(project, { dirs: ['app'] })
    const { status, output } = await project.write({ 'app/a.js': 'debugger\n' }).run('git', [...args, '-m', 'change'])
    expect([status, output]).toEqual([1, expect.stringContaining('checked <app/>')])
  })

  test('outside git, or in a folder that git ignores, there is no hook and no failure', async () => {
    const plain = installProbe(sandbox({ 'package.json': MANIFEST }))
    expect((await hooks(plain, 'install')).stderr).toContain('no hook was set up')
    expect(await adopt(plain))
      .toMatchObject({ active: false, blockers: [], notes: expect.stringContaining('git init') })
    const outer = await repository({ '.gitignore': 'build\n', 'build/package.json': MANIFEST })
    await hooks(outer.at('build'), 'install')
    expect(outer.has(HOOK)).toBe(false)
  })
})

describe('core.hooksPath', () => {
  test('a global one is left alone, and the way out that is given works', async () => {
    const home = sandbox({ config: '[core]\n\thooksPath = ~/hooks\n' })
    writeExecutable(home, 'hooks/pre-commit', '#!/bin/sh\n')
    const project = await repository()
    Object.assign(project.env, { HOME: home.dir, GIT_CONFIG_GLOBAL: home.path('config') })
    const before = snapshot(home.dir)
    const { status, stderr } = await project.stratalint('hooks', 'install')
    expect([status, stderr]).toEqual([2, expect.stringMatching(/not checked.*~\/hooks/)])
    expect(snapshot(home.dir)).toEqual(before)
    await project.must('sh', ['-c', /git config core.hooksPath '.*?'/.exec(stderr)[0]])
    await expectGuarded(project)
  })

  test('a hooks folder that is a link out of the repository is not written to', async () => {
    const shared = sandbox()
    const project = await repository()
    fs.rmSync(project.path('.git/hooks'), { recursive: true })
    fs.symlinkSync(shared.dir, project.path('.git/hooks'))
    expect(await adopt(project)).toMatchObject({ active: false, notes: expect.stringContaining('is a link') })
    expect(snapshot(shared.dir)).toEqual({})
  })

  test.each(['.husky', '.husky/_'])('%s, left over from husky, is unset', async (leftover) => {
    const project = await repository()
    await project.git('config', 'core.hooksPath', leftover)
    expect((await hooks(project, 'install')).stderr).toContain('It is unset')
    await expectGuarded(project)
  })

  test('a committed folder gains one line, and loses it again', async () => {
    const project = await repository()
    writeExecutable(project, '.githooks/pre-commit', '#!/bin/bash\necho team\nexit 0\n')
    await project.git('config', 'core.hooksPath', '.githooks')
    const before = snapshot(project.path('.githooks'))
    await hooks(project, 'install')
    expect(await expectGuarded(project)).toContain('team')
    await hooks(project, 'remove')
    expect(snapshot(project.path('.githooks'))).toEqual(before)
  })

  test('a committed hook in another language is left alone, with the reason', async () => {
    const project = await repository()
    writeExecutable(project, '.githooks/pre-commit', '#!/usr/bin/env node\n')
    await project.git('config', 'core.hooksPath', '.githooks')
    expect(await adopt(project)).toMatchObject({ active: false, notes: expect.stringContaining('not a shell script') })
    expect(project.read('.githooks/pre-commit')).toBe('#!/usr/bin/env node\n')
  })
})

describe('bad input', () => {
  test.each([
    ['a newer format', text => text.replace('format 2', 'format 3'), 'newer stratalint'],
    ['a damaged list', text => text.replace('packages: [', 'packages: '), 'is damaged'],
  ])('a hook with %s is reported and left', async (_name, spoil, message) => {
    const project = await repository()
    await adopt(project)
    const spoiled = spoil(project.read(HOOK))
    const { status, stderr } = await project.write({ [HOOK]: spoiled }).stratalint('hooks', 'install')
    expect([status, stderr, project.read(HOOK)]).toEqual([2, expect.stringContaining(message), spoiled])
  })

  test.each([
    [[], {}, 'hooks needs ACTION'],
    [['add'], {}, 'Unknown action "add"'],
    [['install'], {}, 'no package.json'],
    [['install'], { 'package.json': '{,}' }, 'package.json:1:2'],
    [['install'], { 'package.json': {} }, ' init" to add it'],
  ])('hooks %j with %j fails clearly', async (args, files, message) => {
    const project = await sandbox(files).initGit()
    const { status, stderr } = await project.stratalint('hooks', ...args)
    expect([status, stderr, project.has(HOOK)]).toEqual([2, expect.stringContaining(message), false])
  })
})

test('install does nothing while init is installing', async () => {
  const project = await repository()
  await project.must(process.execPath, [BIN, 'hooks', 'install'], { env: { STRATALINT_INSTALLING: '1' } })
  expect(project.has(HOOK)).toBe(false)
})

test('install mends a hook that lost its executable bit', async () => {
  const project = await repository()
  await adopt(project)
  fs.chmodSync(project.path(HOOK), 0o644)
  await hooks(project, 'install')
  await expectGuarded(project)
})
