import fs from 'node:fs'
import prettier from 'prettier'
import { expect, test } from 'vitest'
import { stripAgentsSection } from '../../installer/conventions/agents'
import { Draft } from '../../project/draft'
import { sandbox } from '../support/sandbox.mjs'
import { adopt } from './environment-support.mjs'

const FILE = 'AGENTS.md'
const START = '<!-- stratalint:start -->\n'
const END = '<!-- stratalint:end -->\n'
const projectWith = files => sandbox({ 'package.json': {}, ...files })

function strip(project) {
  const draft = new Draft()
  stripAgentsSection(project.dir, project.dir, draft)
  return draft.changes().map(({ after }) => after?.toString())
}

test.for([
  ['npm@10.0.0', 'npx --no-install'],
  ['pnpm@10.0.0', 'pnpm exec'],
  ['yarn@1.22.22', 'yarn'],
  ['bun@1.2.0', 'bun run'],
])('under %s a new file has the command, and Prettier accepts it', async ([packageManager, launcher]) => {
  const project = projectWith({ 'package.json': { packageManager } })
  await adopt(project, ['agents'])
  const text = project.read(FILE)
  expect(text).toContain(`\n${launcher} stratalint check --changed\n`)
  expect(await prettier.format(text, { filepath: FILE })).toBe(text)
  project.write({ [FILE]: await prettier.format(text, { filepath: FILE, proseWrap: 'never' }) })
  expect(await adopt(project, ['agents'])).toEqual({ changed: 0, notes: '' })
  expect(strip(project)).toEqual([undefined])
})

test('the rest of the file keeps its mark and its line endings', async () => {
  const own = '\uFEFF# Notes\r\n\r\nBe brief.\r\n'
  const project = projectWith({ [FILE]: own })
  await adopt(project, ['agents'])
  expect(project.read(FILE).slice(0, own.length)).toBe(own)
  expect(project.read(FILE)).not.toMatch(/(?<!\r)\n/)
  expect(strip(project)).toEqual([own])
})

test('an upgrade rewrites the section where it stands, and does not bring back a deleted one', async () => {
  const project = projectWith({ [FILE]: `Above.\n\n${START}Outdated.\n${END}\nBelow.` })
  await adopt(project, ['agents'], { step: 'upgrade' })
  expect(project.read(FILE)).toMatch(/^Above\.\n\n<!--(?![^]*Outdated)[^]*--changed[^]*-->\n\nBelow\.$/)
  expect(strip(project)).toEqual(['Above.\n\nBelow.'])
  expect((await adopt(project.write({ [FILE]: 'Mine.\n' }), ['agents'], { step: 'upgrade' })).changed).toBe(0)
})

test.for([START, END, END + START, START + START + END])('the markers %j leave the file alone', async (markers) => {
  const project = projectWith({ [FILE]: `${markers}Mine.\n` })
  expect(await adopt(project, ['agents'])).toEqual({ changed: 0, notes: expect.stringContaining('Repair') })
  expect(strip(project)).toEqual([])
})

test('a link stays a link, and is followed only inside the project', async () => {
  const outer = sandbox({ 'shared.md': 'Mine.\n', 'app/package.json': {}, 'app/CLAUDE.md': 'Mine.\n' })
  const project = outer.at('app')
  fs.symlinkSync('../shared.md', project.path(FILE))
  expect(await adopt(project, ['agents'])).toEqual({ changed: 0, notes: expect.stringContaining('does not lead') })
  fs.rmSync(project.path(FILE))
  fs.symlinkSync('CLAUDE.md', project.path(FILE))
  await adopt(project, ['agents'])
  expect(project.read('CLAUDE.md')).toMatch(/^Mine\.\n\n[^]*--changed/)
  // As git checks a link out where there are none.
  fs.rmSync(project.path(FILE))
  project.write({ [FILE]: 'CLAUDE.md' })
  expect((await adopt(project, ['agents'])).changed).toBe(0)
  expect(strip(project)).toEqual(['Mine.\n'])
})
