import fs from 'node:fs'
import path from 'node:path'
import { beforeAll, expect, test } from 'vitest'
import { sharedInstall } from '../support/shared-install.mjs'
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

const MAJORS = [5, 6, 7, 8, 9]
const OLD_HEADER = '#!/bin/sh\n. "$(dirname "$0")/_/husky.sh"\n\n'
let huskies

beforeAll(async () => {
  huskies = await sharedInstall({ dependencies: Object.fromEntries(MAJORS.map(n => [`husky${n}`, `npm:husky@${n}`])) })
})

function installHusky(project, major) {
  fs.symlinkSync(path.join(huskies, `node_modules/husky${major}`), project.path('node_modules/husky'))
}

function usingHusky(major, prepare = major < 9 ? 'husky install' : 'husky') {
  return { ...MANIFEST, scripts: { prepare }, devDependencies: { ...MANIFEST.devDependencies, husky: `^${major}.0.0` } }
}

test.each(MAJORS)('husky %i is joined and set up, and its hook still runs and blocks', async (major) => {
  const project = await repository({ 'package.json': usingHusky(major) })
  installHusky(project, major)
  const theirs = `${major < 9 ? OLD_HEADER : ''}echo theirs\n[ ! -e stop ] && exit 0`
  writeExecutable(project, '.husky/pre-commit', theirs)
  expect(await adopt(project)).toMatchObject({ manager: 'husky', dependencies: [], active: true })
  expect(await expectGuarded(project)).toMatch(/^checked .*\ntheirs\n$/)
  expect((await commit(project, { stop: '' })).status).toBe(1)
  expect((await adopt(project)).work).toEqual([])
  await hooks(project, 'remove')
  expect(project.read('.husky/pre-commit')).toBe(theirs)
  expect(project.has('.husky/stratalint-pre-commit.sh')).toBe(false)
})

test('a husky 7 hook that was committed without its executable bit is made to run', async () => {
  const project = await repository({ 'package.json': usingHusky(7), '.husky/pre-commit': `${OLD_HEADER}echo theirs\n` })
  installHusky(project, 7)
  expect((await adopt(project)).notes).toContain('was not executable')
  expect(await expectGuarded(project)).toContain('theirs')
})

test('husky 8 in one of two packages serves both, with a hook file that is new', async () => {
  const project = await repository(
    { 'web/package.json': usingHusky(8, 'cd .. && husky install web/.husky') },
    ['api', 'web'],
  )
  installHusky(project.at('web'), 8)
  await hooks(project.at('api'), 'install')
  await hooks(project.at('web'), 'install')
  expect(await project.git('config', 'core.hooksPath')).toBe('web/.husky\n')
  expect(await expectGuarded(project, 'api')).toContain('checked <web/>')
})

test('--hooks husky sets husky 9 up, keeps personal hooks, and commits no path of this machine', async () => {
  const project = await repository()
  writeExecutable(project, '.git/hooks/pre-commit', '#!/bin/sh\necho personal\n')
  writeExecutable(project, '.git/hooks/pre-push', '#!/bin/sh\necho "pushing to $1"; cat\n')
  await adopt(project)
  const plan = await adopt(project, { choice: 'husky', install: () => installHusky(project, 9) })
  expect(plan).toMatchObject({ manager: 'husky', dependencies: ['husky'] })
  project.write({ 'package.json': usingHusky(9) })
  expect(await expectGuarded(project)).toMatch(/^personal\nchecked .*\n$/)
  await project.git('init', '-q', '--bare', '../remote')
  expect(await project.git('push', '-q', '../remote', 'main')).toMatch(/^pushing to \.\.\/remote\nrefs\/heads\/main /)
  const search = await project.run('git', ['grep', '-F', '-e', path.dirname(project.dir), '-e', process.execPath])
  expect([search.status, search.output]).toEqual([1, ''])

  await project.git('-c', 'core.autocrlf=true', 'clone', '-q', '.', '../clone')
  const clone = installProbe(project.at('../clone'))
  expect(clone.read('.husky/stratalint-pre-commit.sh')).not.toContain('\r')
  await clone.git('config', 'core.autocrlf', 'false')
  fs.rmSync(clone.path('.husky/pre-commit'))
  await clone.git('checkout', '.husky')
  installHusky(clone, 9)
  await hooks(clone, 'install')
  await expectGuarded(clone)
})

test.each([8, 9])('the set-up of husky %i rolls back whole', async (major) => {
  const project = await repository({ 'package.json': usingHusky(major) })
  installHusky(project, major)
  const before = snapshot(project.dir)
  const { transaction } = await adopt(project)
  expect(project.has('.husky/_')).toBe(true)
  transaction.rollBack()
  expect(snapshot(project.dir)).toEqual(before)
})

test('the hooks that a removed husky 9 still runs are joined', async () => {
  const project = await repository({ '.husky/commit-msg': 'echo theirs\n' })
  await project.must(process.execPath, [path.join(huskies, 'node_modules/husky9/bin.js')])
  await hooks(project, 'install')
  expect(await expectGuarded(project)).toContain('theirs')
})

test('a husky that is not installed yet is named as the reason', async () => {
  const project = await repository({ 'package.json': usingHusky(9) })
  const { status, stderr } = await project.stratalint('hooks', 'install')
  expect([status, stderr]).toEqual([2, expect.stringContaining('until husky is installed')])
})

test.each([['git', 9], ['husky', 4]])('--hooks %s beside husky %i is a blocker', async (choice, major) => {
  const project = await repository({ 'package.json': usingHusky(major) })
  expect(await adopt(project, { choice }))
    .toMatchObject({ blockers: [expect.stringContaining('--hooks auto')], work: [] })
})

test('--hooks none plans nothing', async () => {
  expect(await adopt(await repository(), { choice: 'none' })).toMatchObject({ manager: 'none', work: [] })
})
