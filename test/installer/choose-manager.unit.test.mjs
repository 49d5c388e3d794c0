import fs from 'node:fs'
import path from 'node:path'
import semver from 'semver'
import { expect, onTestFinished, test, vi } from 'vitest'
import { chooseManager, findWriters } from '../../installer/apply/choose-manager'
import { sandbox } from '../support/sandbox.mjs'

const berryLock = format => ({ 'yarn.lock': `# Generated\n\n__metadata:\n  version: ${format}\n` })
const pnpmLock = (format, rest = '') => ({ 'pnpm-lock.yaml': `lockfileVersion: ${format}\n\n${rest}` })
const patch = hash => `patchedDependencies:\n  ms:\n    hash: ${hash}\n`

test.for([
  ['pnpm', pnpmLock('5.4'), '7.33.7', '8.15.9'],
  ['pnpm', pnpmLock('\'6.0\''), '8.15.9', '10.0.0'],
  ['pnpm', pnpmLock('\'9.0\''), '9.0.0', '8.15.9'],
  ['pnpm', pnpmLock('\'9.0\'', patch('a2'.repeat(13))), '9.15.0', '10.0.0'],
  ['pnpm', pnpmLock('\'9.0\'', patch('a2'.repeat(32))), '10.0.0', '9.15.0'],
  ['yarn', { 'yarn.lock': '# yarn lockfile v1\n' }, '1.22.22', '4.9.0'],
  ['berry', {}, '4.9.0', '1.22.22'],
  ['berry', berryLock(6), '3.8.7', '4.0.0'],
  ['berry', berryLock(8), '4.13.0', '4.14.0'],
  ['berry', berryLock(10), '4.15.0', '4.14.1'],
  ['bun', { 'bun.lock': '{}' }, '1.2.0', '1.0.0'],
])('%s with %j can be %s, but not %s', ([manager, files, keeps, rewrites]) => {
  const berry = manager === 'berry'
  const { range } = findWriters({ name: berry ? 'yarn' : manager, berry }, sandbox(files).dir)
  expect([keeps, rewrites].map(version => semver.satisfies(version, range))).toEqual([true, false])
})

test.for([
  'ERROR  Refusing to run pnpm@10.6.2: its npm registry signature could not be verified',
  'Error: Cannot find matching keyid: {}',
  'Internal Error: Mismatch hashes. Expected a, got b',
])('a release that fails its verification is not fetched in another way: %s', async (refusal) => {
  const project = sandbox(pnpmLock('\'9.0\''))
  function replacePnpm(body) {
    project.write({ 'bin/pnpm': `#!/bin/sh\n${body}\n` })
    fs.chmodSync(project.path('bin/pnpm'), 0o755)
  }
  vi.stubEnv('PATH', `${project.path('bin')}${path.delimiter}${process.env.PATH}`)
  onTestFinished(() => vi.unstubAllEnvs())

  replacePnpm(`echo '${refusal}' >&2; exit 1`)
  await expect(chooseManager({ name: 'pnpm' }, project.dir)).rejects.toThrow(refusal)
  replacePnpm('echo 10.6.2')
  expect(await chooseManager({ name: 'pnpm' }, project.dir)).toMatchObject({ command: 'pnpm', major: 10 })
})
