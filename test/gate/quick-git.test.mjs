// The check takes short cuts round git where it can. Each must give what the long way gives.
import fs from 'node:fs'
import { expect, test } from 'vitest'
import { readBlobs } from '../../gate/changes/git-objects'
import { BIN, sandbox } from '../support/sandbox.mjs'
import { seededRandom } from '../support/seeded-random.mjs'
import { CLEAN, hookedRepo, stage } from './support.mjs'

test.each([['README.md', 2], ['a.js', 3]])('a clean change to %s runs git %i times, and once more with a reftable', async (file, times) => {
  const repo = await hookedRepo({})
  await stage(repo, { [file]: CLEAN })
  await repo.must(process.execPath, [BIN, 'check', '--fix'], { env: { GIT_TRACE: repo.path('../trace') } })
  expect(repo.read('../trace').match(/built-in: git/g)).toHaveLength(repo.has('.git/reftable') ? times + 1 : times)
})

test.runIf(process.getuid?.() === 0)('the repository of another user is refused as git refuses it', async () => {
  const repo = await hookedRepo({})
  fs.chownSync(repo.dir, 1, 1)
  expect(await repo.stratalint('check'))
    .toMatchObject({ status: 2, stderr: expect.stringMatching(/rev-parse.*dubious ownership/) })
})

test('blobs are read whole up to the limit, however much there is, and a missing one is named', async () => {
  const repo = await sandbox().initGit()
  const texts = [
    '',
    '\n',
    'no line break',
    `${'0'.repeat(40)} blob 1\n`,
    'é\n'.repeat(1000),
    'a'.repeat(3e6),
    'b'.repeat(5e6),
  ]
  const ids = []
  for (const input of texts) ids.push((await repo.must('git', ['hash-object', '-w', '--stdin'], { input })).trim())
  const options = { cwd: repo.dir }
  const random = seededRandom(5)
  for (let round = 0; round < 20; round++) {
    const asked = Array.from({ length: 1 + random.below(6) }, () => random.below(ids.length))
    const limit = random.pick([0, 13, 3000, 3e6, 1e7])
    const fitting = [...new Set(asked)].filter(index => Buffer.byteLength(texts[index]) <= limit)
    const read = [...readBlobs(asked.map(index => ids[index]), limit, options)]
    expect(read.map(([id, { text }]) => [id, texts.indexOf(text)])).toEqual(fitting.map(index => [ids[index], index]))
  }
  const missing = '1'.repeat(40)
  for (const other of [ids[1], ids.at(-1)]) {
    expect(() => readBlobs([other, missing], 10, options)).toThrow(`object ${missing}.`)
  }
})
