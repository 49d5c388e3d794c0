import fs from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { hooks, MANIFEST, repository } from '../hooks/support.mjs'
import { HOOK_MANAGERS } from '../support/hook-managers.mjs'
import { sharedInstall } from '../support/shared-install.mjs'

async function hookProblems(project) {
  const { stdout } = await project.stratalint('doctor', '--json')
  return JSON.parse(stdout).problems.filter(({ kind }) => kind === 'hook')
}

const HOOK = '.git/hooks/pre-commit'
const THEIRS = { 'pre-commit': 'echo theirs' }

test.each([
  ['husky', '.husky/_', { scripts: { prepare: 'husky' } }, { husky: '^9' }],
  ['husky', HOOK, { husky: { hooks: THEIRS } }],
  ['yorkie', HOOK, { gitHooks: THEIRS }],
  ['simple-git-hooks', HOOK, { 'simple-git-hooks': THEIRS }],
  ['pre-commit', HOOK, {}],
  ['lefthook', HOOK, {}],
])('%s is reported in a clone that lacks %s', async (name, generated, fields, own) => {
  const dependencies = own ?? HOOK_MANAGERS
  const modules = path.join(await sharedInstall({ dependencies }), 'node_modules')
  const project = await repository({
    'package.json': {
      ...MANIFEST,
      ...fields,
      devDependencies: { ...MANIFEST.devDependencies, [name]: dependencies[name] },
    },
    ...name === 'lefthook' && { 'lefthook.yml': 'pre-commit:\n  commands:\n    mine:\n      run: echo theirs\n' },
  })
  // A manager finds the project from its own real path, so it is copied and only what it needs is linked.
  fs.cpSync(path.join(modules, name), project.path(`node_modules/${name}`), { recursive: true })
  for (const needed of fs.readdirSync(modules).filter(entry => !entry.startsWith('.') && !(entry in dependencies))) {
    fs.symlinkSync(path.join(modules, needed), project.path(`node_modules/${needed}`))
  }
  await hooks(project, 'install')
  expect(await hookProblems(project)).toEqual([])

  fs.rmSync(project.path(generated), { recursive: true })
  expect(await hookProblems(project)).toMatchObject([{
    message: expect.stringContaining(`${name} is not set up`),
    fix: 'npm exec --no -- stratalint hooks install',
  }])
  await hooks(project, 'install')
  expect(await hookProblems(project)).toEqual([])
}, 120_000)
