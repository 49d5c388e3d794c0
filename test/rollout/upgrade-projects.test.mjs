import { once } from 'node:events'
import fs from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { expectStatus, stateOf } from '../installer/support.mjs'
import { BIN, ENV, sandbox } from '../support/sandbox.mjs'
import { NAME, teamFiles } from './support.mjs'

const APP = { 'package.json': { type: 'module' }, 'a.js': 'export const one = 1\n' }

test('a project that fails stops no other, and a second run does only what is left', async () => {
  const home = sandbox({ 'broken/package.json': '{', 'notes/README.md': '# Notes\n' })
  home.at('team').write(teamFiles('1.0.0', {}))
  const [web, api] = ['web', 'deep/api'].map(dir => home.at(dir).write(APP))
  const dirs = ['web', 'broken', 'notes', 'deep/api', './web']
  const upgrade = (...flags) => home.stratalint('upgrade', '--no-install', '--extends', './team', ...dirs, ...flags)

  const before = stateOf(home)
  expect(expectStatus(await upgrade('--dry-run'), 2)).toContain('2 planned, 2 failed. This was a dry run')
  expect(stateOf(home)).toEqual(before)

  const first = await upgrade()
  expectStatus(first, 2)
  expect(first.stderr).toContain('[4/4] deep/api\n')
  expect(first.stdout).toMatch(/web +upgraded .*acme 1\.0\.0.*\n +broken +failed\n +notes +failed\n +deep\/api +upgraded/)
  const specs = [web, api].map(project => project.json('package.json').devDependencies[NAME])
  expect(specs).toEqual(['file:../team', 'file:../../team'])
  expect(fs.readdirSync(home.path('notes'))).toEqual(['README.md'])

  home.at('broken').write(APP)
  const { projects } = JSON.parse((await upgrade('--json')).stdout)
  expect(projects.map(({ status }) => status)).toEqual(['unchanged', 'upgraded', 'failed', 'unchanged'])
  expect(projects[2].error).toContain('has no package.json')
})

test.skipIf(process.platform === 'win32')('Ctrl-C puts back the project in hand, and starts no other', async () => {
  // An npm whose install never ends.
  const tools = sandbox({ npm: '#!/bin/sh\n[ "$1" = install ] || exit 1\nexec sleep 600\n' })
  fs.chmodSync(tools.path('npm'), 0o755)
  const home = sandbox({}, { env: { PATH: tools.dir + path.delimiter + ENV.PATH } })
  for (const dir of ['web', 'api']) home.at(dir).write(APP)
  const before = stateOf(home)

  const { child, done } = home.start(process.execPath, [BIN, 'upgrade', 'web', 'api'])
  child.stderr.on('data', text => text.includes('Installing with npm') && child.emit('installing'))
  await Promise.race([once(child, 'installing'), done])
  child.kill('SIGINT')
  expect(expectStatus(await done, 130)).toMatch(/web +interrupted\n +api +not started\n/)
  expect(stateOf(home)).toEqual(before)
})
