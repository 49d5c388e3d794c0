// The check takes short cuts round git where it can. Each must give what the long way gives.
import fs from 'node:fs'
import { afterEach, expect, test, vi } from 'vitest'
import { readBlobs } from '../../gate/changes/git-objects'
import { plainRepositoryAt } from '../../gate/changes/plain-repository'
import { findRepository } from '../../project/git'
import { BIN, sandbox } from '../support/sandbox.mjs'
import { seededRandom } from '../support/seeded-random.mjs'
import { CLEAN, hookedRepo, stage } from './support.mjs'

afterEach(() => vi.unstubAllEnvs())

test.each([['README.md', 1], ['a.js', 2]])('a clean change to %s runs git %i times, and once more with a reftable', async (file, times) => {
  const repo = await hookedRepo({})
  await stage(repo, { [file]: CLEAN })
  await repo.must(process.execPath, [BIN, 'check', '--fix'], { env: { GIT_TRACE: repo.path('../trace') } })
  expect(repo.read('../trace').match(/built-in: git/g)).toHaveLength(repo.has('.git/reftable') ? times + 1 : times)
})

/** A repository inside another, so that git has somewhere else to go. */
async function innerRepository() {
  const outer = await sandbox({ 'inner/a.txt': '', 'elsewhere/a.txt': '' }).initGit()
  return outer.at('inner').initGit()
}

const appendConfig = text => repo => fs.appendFileSync(repo.path('.git/config'), text)

test.each([
  ['a new one', () => {}],
  ['a detached HEAD', async repo => (await repo.commitHistory()).git('switch', '-q', '--detach')],
  ['a branch named after worktrees', repo => repo.git('config', 'branch.bare-worktree.remote', 'origin')],
])('%s is found without git, as git finds it', async (_name, arrange) => {
  const repo = await innerRepository()
  await arrange(repo)
  expect(plainRepositoryAt(repo.dir)).toEqual({ ...findRepository(repo.dir), root: repo.dir })
})

test.each([
  ['a working tree elsewhere', repo => repo.git('config', 'core.worktree', '../../elsewhere')],
  ['that setting on the line of its section', appendConfig('[core] WorkTree = ../../elsewhere\n')],
  ['that setting in config.worktree', async (repo) => {
    await repo.git('config', 'extensions.worktreeConfig', 'true')
    await repo.git('config', '--worktree', 'core.worktree', '../../elsewhere')
  }],
  ['a bare repository', repo => repo.git('config', 'core.bare', 'true')],
  ['that setting with no value', appendConfig('[core]\r\n\tbare\r\n')],
  ['a .git with no objects', repo => fs.rmSync(repo.path('.git/objects'), { recursive: true })],
  ['a HEAD that is none', repo => repo.write({ '.git/HEAD': 'text\n' })],
  ['a .git that is a file', repo => repo.git('init', '-q', '--separate-git-dir', '../store')],
  ['a .git that shares another', repo => repo.write({ '.git/commondir': '../../.git\n' })],
  ['GIT_DIR', repo => vi.stubEnv('GIT_DIR', repo.path('../.git'))],
  ['GIT_WORK_TREE', repo => vi.stubEnv('GIT_WORK_TREE', repo.path('../elsewhere'))],
])('%s is left to git, which has another answer', async (_name, arrange) => {
  const repo = await innerRepository()
  const plain = plainRepositoryAt(repo.dir)
  await arrange(repo)
  expect(findRepository(repo.dir)).not.toEqual(plain)
  expect(plainRepositoryAt(repo.dir)).toBeUndefined()
})

test.runIf(process.getuid?.() === 0)('the repository of another user is refused as git refuses it', async () => {
  const repo = await hookedRepo({})
  fs.chownSync(repo.dir, 1, 1)
  expect(await repo.stratalint('check')).toMatchObject({ status: 2, stderr: expect.stringMatching(/rev-parse.*dubious ownership/) })
})

test('blobs are read whole up to the limit, however much there is, and a missing one is named', async () => {
  const repo = await sandbox().initGit()
  const texts = ['', '\n', 'no line break', `${'0'.repeat(40)} blob 1\n`, 'é\n'.repeat(1000), 'a'.repeat(3e6), 'b'.repeat(5e6)]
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
  for (const other of [ids[1], ids.at(-1)]) expect(() => readBlobs([other, missing], 10, options)).toThrow(`object ${missing}.`)
})
