import { expect, test } from 'vitest'
import { BIN } from '../support/sandbox.mjs'
import { BAD, CLEAN, hookedRepo, stage } from './support.mjs'

test('outside a commit, the Python pre-commit has the commits of the change checked', async () => {
  const repo = await hookedRepo({ 'old.js': 'export default legacy\n' })
  const check = async (variables) => {
    const env = { PRE_COMMIT: '1', ...variables }
    const { status, stdout } = await repo.run(process.execPath, [BIN, 'check'], { env })
    return [status, stdout.includes('bad.js')]
  }
  const [refused, passed] = [[1, true], [0, false]]

  await repo.commitHistory({ 'bad.js': BAD })
  expect(await check()).toEqual(refused)
  await repo.git('reset', '-q', 'HEAD~1')
  await repo.git('checkout', '-qb', 'wip')
  await repo.commitHistory()
  await repo.commitHistory({ 'good.js': CLEAN })
  expect(await check()).toEqual(refused)
  expect(await check({ PRE_COMMIT_FROM_REF: 'HEAD~1' })).toEqual(passed)
  expect(await check({ PRE_COMMIT_FROM_REF: 'HEAD~2' })).toEqual(refused)

  // In git's own hooks, and with something staged, the staged changes count as ever.
  expect(await check({ GIT_INDEX_FILE: '.git/index' })).toEqual(passed)
  expect(await check({ PRE_COMMIT_FROM_REF: 'HEAD~2', PRE_COMMIT_REMOTE_NAME: 'origin' })).toEqual(passed)
  await stage(repo, { 'notes.txt': 'text\n' })
  expect(await check()).toEqual(passed)
})
