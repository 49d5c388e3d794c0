import { describe, expect, test } from 'vitest'
import { Draft } from '../../project/draft'
import { detectHooks, planHooks } from '../../git-hooks/install'
import { Transaction } from '../../project/transaction'
import { commit, hooks, MANIFEST, NPM } from '../hooks/support.mjs'
import { BIN, sandbox } from '../support/sandbox.mjs'
import { COMMITLINT, commitAs, expectPassed, expectRefused, push, team } from './hooks-support.mjs'

const ALL = ['commitlint', 'commitizen', 'branch-names', 'typecheck', 'lint-staged']
const SHOUT = {
  'shout.cjs': 'const fs = require("fs")\nfor (const file of process.argv.slice(2)) fs.appendFileSync(file, "!")\n',
  '.lintstagedrc.json': { '*.txt': 'node shout.cjs' },
}

describe.each(['git', 'husky'])('with %s hooks', (manager) => {
  const folder = manager === 'git' ? '.git/hooks' : '.husky'

  test('commitlint judges the message, and the hooks come and go with the conventions', async () => {
    const project = await team(['commitlint'], { manager, files: COMMITLINT })
    expect(project.has(`${folder}/pre-push`)).toBe(false)
    expectRefused(await commitAs(project, 'stuff'), 'type-empty')
    expectPassed(await commitAs(project, 'feat: add a thing'))
    expect((await hooks(project, 'install')).stdout).toContain('already')

    project.write({ 'package.json': { ...project.json('package.json'), stratalint: { with: ['branch-names'] } } })
    await hooks(project, 'install')
    expect([project.has(`${folder}/commit-msg`), project.has(`${folder}/pre-push`)]).toEqual([false, true])
    await hooks(project, 'remove')
    expect(project.has(`${folder}/pre-push`)).toBe(false)
  })

  test('branch-names judges the name on the remote, for new branches only', async () => {
    const project = await team(['branch-names'], {
      manager,
      files: { [`${folder}/pre-push`]: '#!/bin/sh\necho "theirs $(cat)"\n' },
    })
    await project.git('checkout', '-qb', 'wip')
    expectRefused(await push(project, 'wip'), 'git branch -m wip feature/wip')
    expectRefused(
      await push(project, 'main:refs/heads/mainly'),
      'git push origin refs/heads/main:refs/heads/feature/mainly',
    )
    expect(expectPassed(await push(project, 'wip:feature/wip', 'wip:hotfix-1', 'wip:release1.0')))
      .toContain('theirs refs/heads/wip')
    await project.git('tag', 'any-tag')
    expectPassed(await push(project, 'any-tag'))
    await project.git('push', '-q', '--no-verify', 'origin', 'wip')
    await project.commitHistory()
    expectPassed(await push(project, 'wip'))
    expectPassed(await push(project, ':wip'))
  })

  test('lint-staged runs before the check, and its failure blocks', async () => {
    const project = await team(['lint-staged'], { manager, files: SHOUT })
    expect(expectPassed(await commit(project, { 'a.txt': 'a' }))).toContain('checked <>')
    expect(await project.git('show', 'HEAD:a.txt')).toBe('a!')
    const output = expectRefused(
      await commit(project, { 'a.txt': 'b', 'shout.cjs': 'throw new Error("hoarse")' }),
      'hoarse',
    )
    expect(output).not.toContain('checked <>')
  })

  test('a tool that the project\'s own hook runs is not run again', async () => {
    const files = {
      ...SHOUT,
      [`${folder}/pre-commit`]: '#!/bin/sh\nnpm run -s staged\n',
      [`${folder}/commit-msg`]: '#!/bin/sh\ntrue || commitlint -e\n',
    }
    const project = await team(['lint-staged', 'commitlint'], {
      manager,
      files,
      fields: { scripts: { staged: 'lint-staged' } },
    })
    expectPassed(await commit(project, { 'a.txt': 'a' }))
    expect(await project.git('show', 'HEAD:a.txt')).toBe('a!')
  })
})

test('commitlint works for a package in a subfolder of a linked worktree, and passes the messages that git writes', async () => {
  const project = await team(['commitlint'], {
    dir: 'web',
    files: { 'web/.commitlintrc.json': COMMITLINT['.commitlintrc.json'] },
  })
  await project.git('worktree', 'add', '-q', 'web/linked', '-b', 'dev')
  const linked = project.at('web/linked')
  expectRefused(await commitAs(linked, 'stuff'), 'type-empty')
  expectPassed(await commitAs(linked, 'fixup! history'))
  expectPassed(await commitAs(linked, 'Revert "history"'))
  expectPassed(await project.run('git', ['merge', '--no-ff', '--no-edit', 'dev']))
})

test('branchPattern must match the whole name', async () => {
  const project = await team(['branch-names'], { settings: { branchPattern: 'main|AB-\\d+' }, tools: false })
  expectRefused(await push(project, 'main:AB-1x'), 'It must match main|AB-\\d+')
  expectPassed(await push(project, 'main:AB-1'))
})

test('a push is read from the variables of husky 4 and of the Python pre-commit', async () => {
  const project = await team(['branch-names'], { tools: false })
  const run = env => project.run(process.execPath, [BIN, 'hooks', 'run', 'pre-push'], { env })
  const id = (await project.git('rev-parse', 'HEAD')).trim()
  expectRefused(await run({ HUSKY_GIT_STDIN: `HEAD ${id} refs/heads/wip ${'0'.repeat(40)}\n` }), '"wip" is not allowed')
  const variables = { PRE_COMMIT_REMOTE_NAME: 'origin', PRE_COMMIT_REMOTE_BRANCH: 'refs/heads/wip' }
  expectRefused(await run(variables), '"wip" is not allowed')
  await project.git('push', '-q', '--no-verify', 'origin', 'main:wip')
  expectPassed(await run(variables))
})

test('a personal pre-push hook that reads its input leaves it for ours after a move to husky', async () => {
  const project = await team(['branch-names'], {
    files: { '.git/hooks/pre-push': '#!/bin/sh\necho "theirs $(cat)"\n' },
  })
  const draft = new Draft()
  const options = { dir: project.dir, choice: 'husky', packageManager: NPM, conventions: ['branch-names'] }
  const { afterInstall } = planHooks(detectHooks(project.dir), options, draft)
  new Transaction().apply(draft.changes())
  for (const step of afterInstall) step.run()
  expect(await project.git('config', 'core.hooksPath')).toBe('.husky/_\n')
  expect(
    expectRefused(await push(project, 'main:wip'), '"wip" is not allowed').match(/theirs refs\/heads\/main/g),
  ).toHaveLength(1)
})

test('a missing tool is an error and not a pass', async () => {
  const project = await team(ALL, { tools: false })
  await project.commitHistory({ 'tsconfig.json': {}, 'a.ts': '' })
  expectRefused(await push(project, 'main'), 'tsc is not installed')
  expectRefused(await commitAs(project, 'feat: fine'), 'lint-staged is not installed')
  const direct = await project.stratalint('hooks', 'run', 'commit-msg', 'a.ts')
  expectRefused(direct, 'commitlint is not installed')
  expect(direct.status).toBe(2)
})

test('doctor finds a hook that a convention needs and the clone lacks', async () => {
  const project = await team([], { tools: false })
  expect(project.read('.git/hooks/pre-commit')).not.toContain('hooks run')
  project.write({ 'package.json': { ...MANIFEST, stratalint: { with: ['branch-names'] } } })
  expect((await project.stratalint('doctor')).output).toContain('will not run the pre-push check')
  await hooks(project, 'install')
  expect((await project.stratalint('doctor')).output).not.toContain('will not run')
})

describe('init', () => {
  const init = (project, ...flags) => (
    project.stratalint('init', '--yes', '--no-install', '--with', ALL.join(), ...flags)
  )

  test('writes the configs and hooks once', async () => {
    const manifest = { name: 'app', dependencies: { vue: '^3.5.0' }, devDependencies: { typescript: '~5.9.3' } }
    const project = await sandbox({ 'package.json': manifest, 'src/App.vue': '<template><p /></template>\n' }).initGit()
    expectPassed(await init(project))
    const { scripts, devDependencies, config } = project.json('package.json')
    expect([scripts.cm, config.commitizen.path]).toEqual(['cz', 'cz-conventional-changelog'])
    expect(Object.keys(devDependencies))
      .toEqual(expect.arrayContaining(['@commitlint/cli', 'commitizen', 'lint-staged', 'vue-tsc']))
    expect(
      ['.commitlintrc.json', '.lintstagedrc.json', '.git/hooks/commit-msg', '.git/hooks/pre-push'].filter(
        file => !project.has(file),
      ),
    ).toEqual([])
    expect(JSON.parse((await init(project, '--dry-run', '--json')).stdout).files).toEqual([])
  })

  test('keeps the configs that are there', async () => {
    const manifest = { name: 'app', 'lint-staged': { '*.js': ['eslint', 'wc'] }, commitlint: { rules: {} } }
    const project = await sandbox({ 'package.json': manifest, '.czrc': { path: 'cz-emoji' }, 'a.js': '' }).initGit()
    expectPassed(await init(project))
    const after = project.json('package.json')
    expect([after['lint-staged'], after.config]).toEqual([{ '*.js': ['wc'] }, undefined])
    expect(Object.keys(after.devDependencies).filter(name => /conventional|vue-tsc/.test(name))).toEqual([])
    expect(['.commitlintrc.json', '.lintstagedrc.json'].filter(file => project.has(file))).toEqual([])
  })
})
