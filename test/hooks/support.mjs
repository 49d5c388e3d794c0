import fs from 'node:fs'
import path from 'node:path'
import { expect } from 'vitest'
import { Draft } from '../../project/draft'
import { detectHooks, planHooks } from '../../git-hooks/install'
import { Transaction } from '../../project/transaction'
import { BIN, sandbox } from '../support/sandbox.mjs'

export const NAME = 'eslint-config-stratalint'
export const NPM = { name: 'npm', berry: false, pnp: false, evidence: 'a test' }
export const MANIFEST = { name: 'app', version: '1.0.0', devDependencies: { [NAME]: '*' } }

// The real `hooks` command, beside a `check` that says where it ran and refuses a staged `debugger` in that folder.
// That shows what the hook hands to the gate without the cost of ESLint.
const PROBE = `#!/usr/bin/env node
const args = process.argv.slice(2).join(' ')
const git = (...words) => require('child_process').execFileSync('git', words, { encoding: 'utf8' })
if (args === 'check --fix') {
  console.log('checked <' + git('rev-parse', '--show-prefix').slice(0, -1) + '> with ' + process.execPath)
  process.exitCode = git('diff', '--cached', '--', '.').includes('\\n+debugger') ? 1 : 0
} else require(${JSON.stringify(BIN)})
`

export const PROBE_PACKAGE = {
  'package.json': { name: NAME, version: '1.0.0', bin: { stratalint: 'dist/cli/bin.js' } },
  'dist/cli/bin.js': PROBE,
}

export function installProbe(project) {
  project.at(`node_modules/${NAME}`).write(PROBE_PACKAGE)
  return project
}

export function writeExecutable(project, file, content) {
  project.write({ [file]: content })
  fs.chmodSync(project.path(file), 0o755)
}

/** A repository with an installed package in each of `dirs`, and no hook yet. */
export async function repository(files = {}, dirs = ['.']) {
  const project = await sandbox({ 'repo/.gitignore': 'node_modules\n' }).at('repo').initGit()
  for (const dir of dirs) installProbe(project.at(dir).write({ 'package.json': MANIFEST }))
  return project.commitHistory(files)
}

export async function hooks(project, action) {
  const result = await project.stratalint('hooks', action)
  expect(result.status, result.output).toBe(0)
  return result
}

/** Does with the hook's plan what `init` does. `install` stands between the saved draft and the steps. */
export async function adopt(project, { dirs = ['.'], choice = 'auto', packageManager = NPM, install } = {}) {
  const draft = new Draft()
  const facts = detectHooks(project.dir)
  const plans = dirs.map(dir => planHooks(facts, { dir: project.path(dir), choice, packageManager }, draft))
  const steps = plans.flatMap(plan => plan.afterInstall)
  const transaction = new Transaction()
  transaction.apply(draft.changes())
  for (const file of steps.flatMap(step => step.files)) transaction.protect(file)
  await install?.()
  const notes = [...plans.flatMap(plan => plan.notes), ...steps.flatMap(step => step.run())].join('\n')
  return { ...plans[0], notes, transaction, work: [...draft.changes().map(change => change.path), ...steps] }
}

export async function commit(project, files, options) {
  project.write(files)
  await project.git('add', '-A')
  return project.run('git', ['commit', '-q', '--allow-empty', '-m', 'change'], options)
}

/** A commit with a problem in `dir` is refused by the check, and the mended one goes in. Gives the second's output. */
export async function expectGuarded(project, dir = '.', options = {}) {
  const file = path.join(dir, 'change.js')
  const refused = await commit(project, { [file]: 'debugger\n' }, options)
  expect(refused.output).toContain(`checked <${dir === '.' ? '' : `${dir}/`}>`)
  expect(refused.status).toBe(1)
  const accepted = await commit(project, { [file]: 'fine\n' }, options)
  expect(accepted.status, accepted.output).toBe(0)
  return accepted.output
}
