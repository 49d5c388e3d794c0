// The command loads its first modules from one joined file, by means that depend on the runtime.
import path from 'node:path'
import { expect, test } from 'vitest'
import { packageManagerModules } from '../support/package-managers.mjs'
import { BIN } from '../support/sandbox.mjs'
import { BAD, hookedRepo, stage } from './support.mjs'

const RUNTIMES = {
  Node: () => process.execPath,
  Bun: async () => path.join(await packageManagerModules(), '.bin/bun'),
}

test.each(Object.keys(RUNTIMES))('under %s, joined modules and the others work as one program', async (name) => {
  const runtime = await RUNTIMES[name]()
  const repo = await hookedRepo({})
  await stage(repo, { 'a.js': BAD })
  expect(await repo.run(runtime, [BIN, 'check'])).toMatchObject({ status: 1, stdout: expect.stringContaining('no-undef') })
  // `explain` is not joined. With a second copy of the error class, its refusal would come with a stack trace.
  expect(await repo.run(runtime, [BIN, 'explain'])).toMatchObject({ status: 2, stderr: expect.stringMatching(/^stratalint: Name one rule.*\n$/) })
})
