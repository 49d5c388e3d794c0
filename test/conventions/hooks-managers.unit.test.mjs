import { expect, test } from 'vitest'
import { Draft } from '../../project/draft'
import { detectHooks, planHooks } from '../../git-hooks/install'
import { unregister } from '../../git-hooks/install/register'
import { MANIFEST, NPM, repository } from '../hooks/support.mjs'

const using = (name, version, fields) => ({
  'package.json': { ...MANIFEST, devDependencies: { [name]: version }, ...fields },
})
const THEIRS = { 'commit-msg': 'commitlint -e' }

test.each([
  ['husky 4', 'package.json', using('husky', '^4.3.0', { husky: { hooks: THEIRS } })],
  ['yorkie', 'package.json', using('yorkie', '^2.0.0', { gitHooks: THEIRS })],
  ['simple-git-hooks', 'package.json', using('simple-git-hooks', '^2.0.0', { 'simple-git-hooks': THEIRS })],
  [
    'lefthook',
    'lefthook.yml',
    { 'lefthook.yml': 'commit-msg:\n  commands:\n    lint:\n      run: npx commitlint --edit {1}\n' },
  ],
  [
    'lefthook in TOML',
    'lefthook.toml',
    { 'lefthook.toml': '[commit-msg.commands.lint]\nrun = "commitlint --edit {1}"\n' },
  ],
  [
    'the Python pre-commit',
    '.pre-commit-config.yaml',
    { '.pre-commit-config.yaml': 'repos:\n  - repo: ../x\n    hooks:\n      - id: commitlint\n' },
  ],
])('%s gains pre-push and loses it again, and keeps commitlint to itself', async (_, config, files) => {
  const project = await repository(files)
  const place = { facts: detectHooks(project.dir), entry: { dir: '.', declared: true }, draft: new Draft() }
  const options = { dir: project.dir, choice: 'auto', packageManager: NPM, conventions: ['commitlint', 'branch-names'] }
  expect(planHooks(place.facts, options, place.draft).notes.join()).toContain('already runs commitlint')
  const text = () => place.draft.read(project.path(config))
  expect(text().match(/(?<=sh )\.stratalint\/[\w-]+/g)).toEqual(['.stratalint/pre-commit', '.stratalint/pre-push'])
  unregister(place)
  expect(text()).not.toContain('.stratalint/')
  expect(text()).toContain('commitlint')
})

test('the pre-commit package leaves the other hooks to git', async () => {
  const project = await repository(using('pre-commit', '^1.2.2'))
  const draft = new Draft()
  const options = { dir: project.dir, choice: 'auto', packageManager: NPM, conventions: ['commitlint'] }
  expect(planHooks(detectHooks(project.dir), options, draft).active).toBe(true)
  expect(draft.read(project.path('.git/hooks/commit-msg'))).toContain('hooks run commit-msg')
})
