import fs from 'node:fs'
import { expect, test } from 'vitest'
import { parse } from 'yaml'
import { detectHooks, planHooks } from '../../git-hooks/install'
import { joinForAnyShell, stripOurCommand } from '../../git-hooks/install/command-line'
import { unregister } from '../../git-hooks/install/register'
import { EMPTY_SCRIPT, renderScript } from '../../git-hooks/install/script'
import { Draft } from '../../project/draft'
import { sandbox } from '../support/sandbox.mjs'
import { expectGuarded, hooks, MANIFEST, NAME, NPM, repository, writeExecutable } from './support.mjs'

const CONVENTIONS = ['commitlint', 'branch-names']
const PUSH = 'sh .stratalint/pre-push.sh'
const OLD_SCRIPTS = Object.fromEntries(['pre-commit', 'commit-msg', 'pre-push'].map(hook => (
  [`.stratalint/${hook}.sh`, fs.readFileSync(new URL(`release-0.1/${hook}.sh`, import.meta.url), 'utf8')]
)))

// The entries below are as release 0.1 wrote them.
const oldCommands = variable => ({
  'pre-commit': 'sh .stratalint/pre-commit.sh',
  'commit-msg': `echo theirs && sh .stratalint/commit-msg.sh ${variable}`,
  'pre-push': 'stratalint_input=$(mktemp) && cat >"$stratalint_input" && exec <"$stratalint_input" 9<"$stratalint_input"'
    + ` && rm -f "$stratalint_input" && sh .stratalint/pre-push.sh ${variable} <&9 || exit $?; npm test`,
})
const OLD_HUSKY = oldCommands('$HUSKY_GIT_PARAMS$GIT_PARAMS')
const OLD_LEFTHOOK = `pre-commit:
  commands:
    stratalint:
      run: sh .stratalint/pre-commit.sh
commit-msg:
  commands:
    stratalint:
      run: sh .stratalint/commit-msg.sh {0}
pre-push:
  commands:
    stratalint:
      run: sh .stratalint/pre-push.sh {0}
      use_stdin: true
`
const OLD_TOML = '\n[pre-push.commands.stratalint]\nrun = "sh .stratalint/pre-push.sh {0}"\nuse_stdin = true\n'
const OLD_PYTHON = `repos:
  - repo: local
    hooks:
      - id: stratalint
        name: stratalint
        entry: sh .stratalint/pre-commit.sh
        language: system
        pass_filenames: false
        always_run: true
`
const using = (name, version, fields) => (
  { ...MANIFEST, devDependencies: { ...MANIFEST.devDependencies, [name]: version }, ...fields }
)

/** The draft that `upgrade` makes of the hooks, or with `remove` that of `hooks remove`. */
function plan(project, { remove = false, draft = new Draft() } = {}) {
  const facts = detectHooks(project.dir)
  if (remove) unregister({ facts, entry: { dir: '.', declared: true }, draft })
  else planHooks(facts, { dir: project.dir, choice: 'auto', packageManager: NPM, conventions: CONVENTIONS }, draft)
  return draft
}

const PORTABLE = [
  '"echo theirs && sh .stratalint/commit-msg.sh"',
  `"${PUSH} --keep-input && ${PUSH} --replay-input | (npm test)"`,
]

test.each([
  ['yorkie', 'package.json', using('yorkie', '2.0.0', { gitHooks: oldCommands('$GIT_PARAMS') }), PORTABLE],
  ['husky 3', 'package.json', using('husky', '3.1.0', { husky: { hooks: OLD_HUSKY } }), PORTABLE],
  ['lefthook', 'lefthook.yml', OLD_LEFTHOOK, [`${PUSH} {0} {files}`, 'files: git ls-files']],
  ['lefthook', 'lefthook.toml', OLD_TOML, [`${PUSH} {0} {files}`, 'files = "git ls-files']],
  ['pre-commit', '.pre-commit-config.yaml', OLD_PYTHON, ['- manual']],
])('what release 0.1 wrote for %s in %s is upgraded once, and can be removed before or after', async (_, file, config, wanted) => {
  const project = await repository({ ...OLD_SCRIPTS, [file]: config })
  const read = (draft, name = file) => draft.read(project.path(name))
  const upgraded = plan(project)
  const text = read(upgraded)
  for (const part of wanted) expect(text).toContain(part)
  expect(text.match(/pre-commit\.sh/g)).toHaveLength(1)
  for (const script of Object.keys(OLD_SCRIPTS)) expect(read(upgraded, script)).toContain('hook, format 2.')
  expect(read(plan(project, { draft: upgraded }))).toBe(text)

  for (const draft of [upgraded, new Draft()]) {
    plan(project, { remove: true, draft })
    expect(read(draft)).not.toMatch(/\.stratalint\/|stratalint_|PARAMS/)
    expect(read(draft).includes('"npm test"')).toBe(file === 'package.json')
    expect(read(draft, '.stratalint/pre-push.sh')).toBeUndefined()
  }
})

test.each([
  ['package.json', using('yorkie', '2.0.0', { gitHooks: { 'pre-push': `${PUSH} $GIT_PARAMS || true` } }), `${PUSH} $GIT_PARAMS || true`],
  ['lefthook.yml', `${OLD_LEFTHOOK}      glob: '*.ts'\n`, `${OLD_LEFTHOOK}      glob: '*.ts'\n`],
  ['lefthook.toml', `${OLD_TOML}glob = "*.ts"\n`, `${OLD_TOML}glob = "*.ts"\n`],
  ['.pre-commit-config.yaml', `${OLD_PYTHON}        verbose: true\n`, 'verbose: true\n  - repo'],
])('an entry in %s that the user has changed is not upgraded', async (file, config, kept) => {
  const project = await repository({ ...OLD_SCRIPTS, [file]: config })
  expect(plan(project).read(project.path(file))).toContain(kept)
})

test('a script and an entry of release 0.1 guard commits, satisfy doctor, and are upgraded by "hooks install"', async () => {
  const manifest = { ...MANIFEST, scripts: { prepare: 'stratalint hooks install' } }
  const script = '.stratalint/pre-commit.sh'
  const project = await repository({
    'package.json': manifest,
    '.pre-commit-config.yaml': OLD_PYTHON,
    [script]: OLD_SCRIPTS[script],
  })
  writeExecutable(project, '.git/hooks/pre-commit', `#!/bin/sh\n# File generated by pre-commit\nexec sh ${script}\n`)
  await expectGuarded(project)
  const { problems } = JSON.parse((await project.stratalint('doctor', '--json')).stdout)
  expect(problems.filter(({ kind }) => kind === 'hook')).toEqual([])
  await hooks(project, 'install')
  expect([project.read(script), project.read('.pre-commit-config.yaml')])
    .toEqual([expect.stringContaining('format 2.'), expect.stringContaining('stages:')])
  await expectGuarded(project)
})

test.each([
  ['default_stages: [pre-commit]\n', [['pre-commit'], ['commit-msg'], ['pre-push']]],
  ['default_stages: [commit, manual]\n', [['commit', 'manual'], ['commit-msg'], ['push']]],
])('under %j, the entries of the Python pre-commit have the stages %j', async (settings, stages) => {
  const project = await repository({ '.pre-commit-config.yaml': `${settings}repos: []\n` })
  const { repos } = parse(plan(project).read(project.path('.pre-commit-config.yaml')))
  expect(repos.map(repo => repo.hooks[0].stages)).toEqual(stages)
})

test('joining a command can be undone, and adds nothing that cmd.exe reads otherwise', () => {
  for (const hook of ['pre-commit', 'commit-msg', 'pre-push']) {
    for (const theirs of ['', 'a', 'a && b', 'a || b', 'cd x && a', '(a) && (b)', '(a | b)', 'a "#1"']) {
      const joined = joinForAnyShell(theirs, PUSH, hook)
      expect(joined).not.toMatch(/[$;'<]/)
      expect(stripOurCommand(joined, PUSH, hook)).toBe(theirs)
    }
  }
})

/** Runs a script in a package that has a stand-in for Node, which prints what it is given. */
function runScript(hook, command, env) {
  const project = sandbox({
    'hook.sh': renderScript({ ...EMPTY_SCRIPT, entries: [{ dir: '.', declared: true }] }, hook, { chains: false }),
    'package.json': MANIFEST,
    [`node_modules/${NAME}/dist/cli/bin.js`]: '',
  })
  writeExecutable(project, 'bin/node', '#!/bin/sh\nprintf "%s\\n" "$@" "$GIT_INDEX_FILE"\n')
  const PATH = `${project.path('bin')}:${project.env.PATH}`
  return project.must('sh', ['-c', command], { env: { ...env, PATH } }).then(output => output.split('\n'))
}

test('under Git for Windows, Node is given paths that need no conversion', async () => {
  const command = 'OSTYPE=msys; pwd() { [ "$1" = -W ] && echo "C:/O\'Neil/app"; }; . ./hook.sh'
  const env = { GIT_PARAMS: '.git/a message', GIT_INDEX_FILE: '.git/index' }
  expect(await runScript('commit-msg', command, env)).toEqual([
    `C:/O'Neil/app/node_modules/${NAME}/dist/cli/bin.js`, 'hooks', 'run', 'commit-msg',
    'C:/O\'Neil/app/.git/a message', 'C:/O\'Neil/app/.git/index', '',
  ])
})

test.each([
  ['sh hook.sh', 'fork'],
  ['sh hook.sh given', 'given'],
])('"%s" takes the remote %s', async (command, remote) => {
  const printed = await runScript('pre-push', command, { HUSKY_GIT_PARAMS: 'fork ../a folder' })
  expect(printed.slice(1, -2)).toEqual(['hooks', 'run', 'pre-push', remote])
})
