// `check` runs from a bundle, and the other commands from the compiled files.
import fs from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { packageManagerModules } from '../support/package-managers.mjs'
import { BIN, ROOT } from '../support/sandbox.mjs'
import { BAD, hookedRepo, stage } from './support.mjs'

const RUNTIMES = {
  Node: () => process.execPath,
  Bun: async () => path.join(await packageManagerModules(), '.bin/bun'),
}

test.each(Object.keys(RUNTIMES))('under %s, a check finds problems and refuses with no stack trace', async (name) => {
  const runtime = await RUNTIMES[name]()
  const repo = await hookedRepo({})
  await stage(repo, { 'a.js': BAD })
  const checked = await repo.run(runtime, [BIN, 'check'])
  expect(checked).toMatchObject({ status: 1, stdout: expect.stringContaining('no-undef') })
  for (const args of [['check', '--no-such-flag'], ['explain']]) {
    const refused = await repo.run(runtime, [BIN, ...args])
    expect(refused).toMatchObject({ status: 2, stderr: expect.stringMatching(/^stratalint: .*\n$/) })
  }
})

test('the bundle shares its error class with the layers, and holds no other command or package', () => {
  const bundle = fs.readFileSync(path.join(ROOT, 'dist/cli/check-bundle.js'), 'utf8')
  expect(bundle).toContain('Reports the problems that the staged changes')
  expect(bundle).toContain('require("../project/errors.js")')
  expect(bundle).not.toMatch(/class (UserError )?extends Error \{\s*name = .UserError|Detects the project|Usage: /)
  expect(bundle).not.toMatch(/#region .*node_modules/)
})
