import fs from 'node:fs'
import { expect, test } from 'vitest'
import { snapshot } from '../support/snapshot.mjs'
import { adopt, commit, expectGuarded, hooks, repository, writeExecutable } from './support.mjs'

const HOOK = '.git/hooks/pre-commit'
const DISPATCHER = '#!/bin/sh\necho "ran as $(basename "$0")"\n[ ! -e stop ]\n'

function link(project, target, file) {
  fs.symlinkSync(target, project.path(file))
}

const PERSONAL = {
  'a script with no interpreter line and bytes that are not UTF-8': (project) => {
    writeExecutable(project, HOOK, Buffer.from('# caf\xE9\necho ran as pre-commit\n[ ! -e stop ]', 'latin1'))
    fs.chmodSync(project.path(HOOK), 0o500)
  },
  'a Node script that looks at its name and loads a neighbour': (project) => {
    writeExecutable(project, HOOK, '#!/usr/bin/env node\nrequire("./tasks")(require("path").basename(__filename))\n')
    project.write({
      '.git/hooks/tasks.js': `module.exports = (name) => {
        console.log('ran as', name)
        process.exitCode = Number(require('fs').existsSync('stop'))
      }`,
    })
  },
  'a script that runs the folder named after it': (project) => {
    writeExecutable(project, HOOK, '#!/bin/sh\nfor task in "$0.d"/*; do "$task" || exit; done\n')
    writeExecutable(project, `${HOOK}.d/pre-commit`, DISPATCHER)
  },
  'a script that finds the project from its own folder': (project) => {
    writeExecutable(project, HOOK, '#!/bin/sh\n. "$(dirname "$0")/../../tools/run"\n')
    project.write({ 'tools/run': DISPATCHER })
  },
  'a link into the working tree': (project) => {
    writeExecutable(project, 'tools/run', DISPATCHER)
    link(project, '../../tools/run', HOOK)
  },
  'a link to a neighbour': (project) => {
    writeExecutable(project, '.git/hooks/dispatch', DISPATCHER)
    link(project, 'dispatch', HOOK)
  },
}

test.each(Object.keys(PERSONAL))('%s still runs, still blocks, and is put back', async (kind) => {
  const project = await repository()
  PERSONAL[kind](project)
  const before = snapshot(project.path('.git/hooks'))
  await hooks(project, 'install')
  expect(await expectGuarded(project)).toContain('ran as pre-commit\n')
  expect((await commit(project, { stop: '' })).status).toBe(1)
  expect((await adopt(project)).afterInstall).toEqual([])
  await hooks(project, 'remove')
  expect(snapshot(project.path('.git/hooks'))).toEqual(before)
  expect(project.has('.git/hooks.before-stratalint')).toBe(false)
})

test('it gets its arguments and standard input', async () => {
  const project = await repository()
  writeExecutable(project, HOOK, '#!/bin/sh\nprintf "[%s]" "$@"; cat\n')
  await adopt(project)
  expect(await project.must(project.path(HOOK), ['a b', 'c'], { input: 'refs\n' }))
    .toMatch(/^\[a b\]\[c\]refs\nchecked/)
})

test('another hook that is a link to it runs under its own name, without the check', async () => {
  const project = await repository()
  writeExecutable(project, HOOK, DISPATCHER)
  link(project, 'pre-commit', '.git/hooks/commit-msg')
  await adopt(project)
  expect(await expectGuarded(project)).toMatch(/^ran as pre-commit\nchecked .*\nran as commit-msg\n$/)
  await hooks(project, 'remove')
  expect(project.has('.git/hooks.before-stratalint')).toBe(false)
})

test.each([
  ['is not executable', project => project.write({ [HOOK]: '#!/bin/sh\nexit 1\n' })],
  ['is a link to nothing', project => link(project, '../../gone', HOOK)],
])('one that %s stays off, and is put back', async (_name, make) => {
  const project = await repository()
  make(project)
  const before = snapshot(project.path('.git/hooks'))
  await adopt(project)
  await expectGuarded(project)
  await hooks(project, 'remove')
  expect(snapshot(project.path('.git/hooks'))).toEqual(before)
})

test('a plan for two packages moves it once, and rolls back whole', async () => {
  const project = await repository({}, ['a', 'b'])
  PERSONAL['a link into the working tree'](project)
  const before = snapshot(project.dir)
  const { transaction } = await adopt(project, { dirs: ['a', 'b'] })
  transaction.rollBack()
  expect(snapshot(project.dir)).toEqual(before)
  await adopt(project, { dirs: ['a', 'b'] })
  expect(await expectGuarded(project, 'a')).toMatch(/^ran as pre-commit\nchecked <a\/>.*\nchecked <b\/>.*\n$/)
})

test('when another tool writes over our hook, the next install chains it and loses neither', async () => {
  const project = await repository()
  writeExecutable(project, HOOK, DISPATCHER)
  await adopt(project)
  writeExecutable(project, HOOK, '#!/bin/sh\necho newer\n')
  expect((await hooks(project, 'install')).stderr).toContain('pre-commit.old-1')
  expect(await expectGuarded(project)).toContain('newer')
  expect(project.read('.git/hooks.before-stratalint/pre-commit.old-1')).toBe(DISPATCHER)
})

test('lines that were appended to our hook survive install and remove', async () => {
  const project = await repository()
  await adopt(project)
  fs.appendFileSync(project.path(HOOK), 'echo appended\n')
  await hooks(project, 'install')
  expect(await expectGuarded(project)).toContain('appended')
  await hooks(project, 'remove')
  expect((await commit(project, {})).output).toBe('appended\n')
})

test('a hook that an install script writes over ours during init is chained', async () => {
  const project = await repository()
  await adopt(project, { install: () => writeExecutable(project, HOOK, DISPATCHER) })
  expect(await expectGuarded(project)).toContain('ran as pre-commit')
})

test('an install script that points git elsewhere during init is reported', async () => {
  const project = await repository()
  const { notes } = await adopt(project, { install: () => project.git('config', 'core.hooksPath', '.githooks') })
  expect(notes).toContain('pointed git at .githooks')
})
