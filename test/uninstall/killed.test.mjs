import fs from 'node:fs'
import { fileURLToPath } from 'node:url'
import { describe, expect, test } from 'vitest'
import { cleanModules } from '../../installer/apply/clean-modules'
import { recoverKilledRuns } from '../../installer/apply/recover'
import { planUninstall } from '../../installer/uninstall/plan-uninstall'
import { runUninstall } from '../../installer/uninstall/run-uninstall'
import { expectStatus, repositoryWith } from '../installer/support.mjs'
import { BIN, CERTIFICATES, sandbox } from '../support/sandbox.mjs'
import { snapshot } from '../support/snapshot.mjs'

const WATCHER = fileURLToPath(new URL('watch-writes.cjs', import.meta.url))
const CONFIG = 'export default [\n  { rules: { eqeqeq: \'error\' } },\n]\n'
const OWN_HOOK = '#!/bin/sh\necho mine\n'
const INIT = ['init', '--yes', '--no-install', '--from', '^0.1.0']
const UNINSTALL = ['uninstall', '--yes', '--no-install']
const OPTIONS = { install: false, signal: new AbortController().signal, progress: { step() {} } }

async function makeProject() {
  const project = await repositoryWith({ 'package.json': { type: 'module' }, 'eslint.config.js': CONFIG })
  fs.writeFileSync(project.path('.git/hooks/pre-commit'), OWN_HOOK, { mode: 0o755 })
  return project
}

function readFiles(project) {
  return { ...snapshot(project.dir, { skip: ['.git'] }), hook: project.read('.git/hooks/pre-commit') }
}

function run(project, args, env) {
  return project.run(process.execPath, ['-r', WATCHER, BIN, ...args], { env: { ...CERTIFICATES, ...env } })
}

/** The project as a kill at each write of the command would leave it. */
async function listKilledCopies(project, args) {
  const copies = project.at('../copies')
  expectStatus(await run(project, args, { COPIES: copies.dir }), 0)
  const names = fs.readdirSync(copies.dir)
  expect(names.length).toBeGreaterThan(15)
  return names.map(name => copies.at(name))
}

describe('a killed run', () => {
  test('of init is taken back, at whichever write it ends', async () => {
    const project = await makeProject()
    const before = readFiles(project)
    for (const copy of await listKilledCopies(project, INIT)) {
      await recoverKilledRuns(copy.dir, OPTIONS)
      const { hook, ...files } = readFiles(copy)
      expect({ ...files, hook: OWN_HOOK }, copy.dir).toEqual(before)
      // Ours stays where the kill fell between its write and the note of that, and then runs the user's.
      expect(hook === OWN_HOOK ? hook : copy.read('.git/hooks.before-stratalint/pre-commit')).toBe(OWN_HOOK)
      expect(fs.readdirSync(copy.path('.git')).filter(name => name.includes('journal'))).toEqual([])
    }
  })

  test('of uninstall is completed by the next, at whichever write it ends', async () => {
    const project = await makeProject()
    const before = readFiles(project)
    expectStatus(await run(project, INIT), 0)
    for (const copy of await listKilledCopies(project, UNINSTALL)) {
      await recoverKilledRuns(copy.dir, OPTIONS)
      await runUninstall(planUninstall(copy.dir), OPTIONS)
      expect(readFiles(copy), copy.dir).toEqual(before)
    }
  })

  test('is taken back without what the user has edited since, and not by a dry run', async () => {
    const project = await makeProject()
    await run(project, INIT, { KILL_BEFORE: 'undo.record' })
    expect(project.read('eslint.config.js')).toContain('stratalint')
    project.write({
      'package.json': { ...project.json('package.json'), license: 'MIT' },
      'eslint.config.js': `${project.read('eslint.config.js')}// Mine.\n`,
    })
    const killed = snapshot(project.dir)
    expect(expectStatus(await run(project, [...UNINSTALL, '--dry-run']), 0)).toContain('was killed')
    expect(snapshot(project.dir)).toEqual(killed)

    expect(expectStatus(await run(project, UNINSTALL), 0)).toContain('was kept')
    expect(project.json('package.json')).toEqual({ type: 'module', license: 'MIT' })
    expect(project.read('eslint.config.js')).toBe(`${CONFIG}// Mine.\n`)
  })

  test('leaves no half-written package for the next install to trust', () => {
    const project = sandbox({
      'old/package.json': {},
      '@scope/half/package.json': {},
      '.moved-Ab12Cd34/package.json': {},
      '.package-lock.json': {},
      '.stratalint-x/0/package.json': { name: 'aside' },
    })
    fs.utimesSync(project.path('old'), 1, 1)
    cleanModules(project.dir, 5000)
    expect(Object.keys(snapshot(project.dir)))
      .toEqual(['@scope', 'aside', 'aside/package.json', 'old', 'old/package.json'])
  })
})
