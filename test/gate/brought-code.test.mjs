// Old stays old when a squash, a revert or a pick brings it, and what the user adds on top is new.
import { expect, test } from 'vitest'
import { BAD, CLEAN, expectCommit, expectRefusal, filler, hookedRepo, stage } from './support.mjs'

const OTHER = filler('other')
const LEGACY_A = `legacyA()\n${CLEAN}`
const LEGACY_B = `legacyB()\n${OTHER}`

async function commit(repo, subject, files) {
  await stage(repo, files)
  await repo.git('commit', '-qnm', subject)
}

/** The branch `other` adds a problem to a.js and then one to b.js, while main edits the ends of both. */
async function withBranch() {
  const repo = await hookedRepo({ 'a.js': CLEAN, 'b.js': OTHER })
  await repo.git('switch', '-qc', 'other')
  await commit(repo, 'Add to a', { 'a.js': LEGACY_A })
  await commit(repo, 'Add to b', { 'b.js': LEGACY_B })
  await repo.git('switch', '-q', 'main')
  await commit(repo, 'Move on', { 'a.js': CLEAN + filler('later'), 'b.js': OTHER + filler('later') })
  return repo
}

/** The tags `fix-a` and `fix-b` each take a problem out, and a later commit edits the ends of both files. */
async function withFixes({ isMerged = false } = {}) {
  const repo = await hookedRepo({ 'a.js': LEGACY_A, 'b.js': LEGACY_B, HEAD: '' })
  if (isMerged) await repo.git('switch', '-qc', 'other')
  for (const [tag, files] of [['fix-a', { 'a.js': CLEAN }], ['fix-b', { 'b.js': OTHER }]]) {
    await commit(repo, tag, files)
    await repo.git('tag', tag)
  }
  if (isMerged) {
    await repo.git('switch', '-q', 'main')
    await repo.git('merge', '-q', '--no-ff', 'other')
  }
  await commit(repo, 'Move on', { 'a.js': CLEAN + filler('later'), 'b.js': OTHER + filler('later') })
  return repo
}

async function expectOnlyAdditionsRefused(repo, file = 'a.js') {
  const brought = repo.read(file)
  expect(brought).toContain('legacyA()')
  await stage(repo, { [file]: `${brought}${BAD}legacyA()\n` })
  const [{ messages }] = JSON.parse((await repo.stratalint('check', '--format', 'json')).stdout)
    .filter(({ errorCount }) => errorCount > 0)
  const firstAdded = brought.split('\n').length
  expect(messages.map(({ line }) => line)).toEqual([firstAdded, firstAdded + 1])
  await stage(repo, { [file]: brought })
  await expectCommit(repo)
}

test.each([
  ['merge --squash other', withBranch],
  ['cherry-pick -n other^', withBranch],
  ['cherry-pick -n ..other', withBranch],
  ['revert -n fix-a', withFixes],
  ['revert -n fix-a fix-b', withFixes],
  ['revert -n -m 1 HEAD^', () => withFixes({ isMerged: true })],
])('git %s brings old problems', async (command, arrange) => {
  const repo = await arrange()
  await repo.git(...command.split(' '))
  await expectOnlyAdditionsRefused(repo)
})

test.each([
  ['merge --squash other', withBranch],
  ['cherry-pick -n other^', withBranch],
  ['revert fix-a', withFixes],
])('git %s with a conflict is blamed only for its resolution', async (command, arrange) => {
  const repo = await arrange()
  await commit(repo, 'Clash', { 'a.js': `// clash\n${CLEAN}` })
  expect((await repo.run('git', command.split(' '))).stdout).toContain('CONFLICT')
  await stage(repo, { 'a.js': `// clash\n${LEGACY_A}` })
  await expectOnlyAdditionsRefused(repo)
})

test('a squash follows a file that main has renamed', async () => {
  const repo = await withBranch()
  await commit(repo, 'Go back', { 'a.js': CLEAN })
  await repo.git('mv', 'a.js', 'moved.js')
  await repo.git('commit', '-qnm', 'Rename')
  await repo.git('merge', '--squash', 'other')
  await expectOnlyAdditionsRefused(repo, 'moved.js')
})

test('a revert of a merge follows the parent that -m names', async () => {
  const repo = await hookedRepo({ 'a.js': LEGACY_A })
  await repo.git('branch', 'other')
  await commit(repo, 'Fix', { 'a.js': CLEAN })
  await repo.git('switch', '-q', 'other')
  await commit(repo, 'Add b', { 'b.js': OTHER })
  await repo.git('switch', '-q', 'main')
  await repo.git('merge', '-q', '--no-edit', 'other')
  await repo.git('revert', '-n', '-m', '2', 'HEAD')
  await expectOnlyAdditionsRefused(repo)
})

test.each([
  ['merge --squash other', withBranch],
  ['cherry-pick -n other^', withBranch],
  ['revert -n fix-a', withFixes],
])('the message of an abandoned git %s excuses nothing', async (command, arrange) => {
  const repo = await arrange()
  await repo.git(...command.split(' '))
  await repo.git('restore', '--staged', '--worktree', '.')
  expect(repo.has('.git/SQUASH_MSG') || repo.has('.git/MERGE_MSG')).toBe(true)
  await stage(repo, { 'a.js': BAD + repo.read('a.js') })
  await expectRefusal(repo, /fresh/)
  await repo.git('restore', '--staged', '--worktree', '.')
  await stage(repo, { 'c.js': 'legacyA()\n' })
  expect((await repo.stratalint('check')).status).toBe(1)
})

test('a problem that was fixed is new when it is written again, with or without a revert of something else', async () => {
  const repo = await withFixes()
  await stage(repo, { 'a.js': `legacyA()\n${repo.read('a.js')}` })
  expect((await repo.stratalint('check')).status).toBe(1)
  await repo.git('reset', '-q', '--hard')
  await commit(repo, 'Add c', { 'c.js': filler('c') })
  await commit(repo, 'Add a problem', { 'd.js': `${CLEAN}${BAD}// gone\n` })
  await commit(repo, 'Fix it', { 'd.js': CLEAN })
  await commit(repo, 'Edit c', { 'c.js': filler('c', 9) })
  await repo.git('revert', '-n', 'HEAD')
  await stage(repo, { 'd.js': CLEAN + BAD })
  await expectRefusal(repo, /fresh/)
})

test('--since takes what a revert restores for old, unless the range itself first added it', async () => {
  const repo = await withFixes()
  await repo.git('switch', '-qc', 'topic')
  await repo.git('revert', '--no-edit', 'fix-a')
  expect((await repo.stratalint('check', '--since', 'main')).status).toBe(0)
  const restored = repo.read('a.js')
  await commit(repo, 'Add a problem', { 'a.js': restored + BAD })
  await commit(repo, 'Fix it', { 'a.js': restored })
  await repo.git('revert', '--no-edit', 'HEAD')
  await repo.git('commit', '-qn', '--allow-empty', '-m', `This reverts commit ${'1'.repeat(40)}.`)
  expect(await repo.stratalint('check', '--since', 'main'))
    .toMatchObject({ status: 1, stdout: expect.stringMatching(/'fresh'[^]*1 new problem/) })
})
