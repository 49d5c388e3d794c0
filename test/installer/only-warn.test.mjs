import { expect, test } from 'vitest'
import { planOf, repositoryWith } from './support.mjs'

const ONLY_WARN = { devDependencies: { 'eslint-plugin-only-warn': '1.1.0' } }

test.for([
  ['the project', ONLY_WARN, {}, true],
  ['a package of the workspace', {}, ONLY_WARN, true],
  ['nobody', {}, {}, false],
])('the plan says that errors still count when %s has only-warn', async ([, root, member, isSaid]) => {
  const project = await repositoryWith({
    'package.json': { workspaces: ['packages/*'], ...root },
    'packages/config/package.json': { name: 'config', ...member },
  })
  const { notes } = await planOf(project)
  expect(notes.some(note => note.includes('The check turns it off'))).toBe(isSaid)
})
