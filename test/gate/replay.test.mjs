import path from 'node:path'
import { expect, test } from 'vitest'
import { ROOT } from '../support/sandbox.mjs'
import { BAD, CLEAN, hookedRepo } from './support.mjs'

test('the replay lists the refused commits beside like old errors, and leaves the repository alone', async () => {
  const repo = await hookedRepo({ 'a.js': `legacy()\n${CLEAN}` })
  await repo.commitHistory({ 'a.js': `legacy()\n${CLEAN}// fine\n` })
  await repo.commitHistory({ 'a.js': `${CLEAN}// fine\n${BAD}` })
  const refused = (await repo.git('rev-parse', '--short', 'HEAD')).trim()
  repo.write({ 'a.js': 'unsaved\n' })
  const describeState = () => repo.git('status', '--porcelain=2', '--branch')
  const state = await describeState()
  const args = [path.join(ROOT, 'bench/replay.mjs'), '.', '--context', '0']
  expect((await repo.must(process.execPath, args)).split('\n')).toEqual([
    `REFUSED ${refused} history`,
    '  a.js:10:22 no-undef: \'fresh\' is not defined.',
    `    > +${BAD.trim()}`,
    '    LIKE a.js:1 (\'legacy\' is not defined.): legacy()',
    '',
    'Commits: 2, with a linted file: 2, refused: 1, not checked: 0.',
    'Errors: 1, with a like error in the old code: 1.',
    `To replay the refusals: --only ${refused}`,
    '',
  ])
  expect(await describeState()).toBe(state)
  expect(repo.read('a.js')).toBe('unsaved\n')
})
