import { expect, test } from 'vitest'
import { expectStatus, repositoryWith } from '../installer/support.mjs'
import { BIN, sandbox } from '../support/sandbox.mjs'

const runWith = (project, env, ...args) => project.run(process.execPath, [BIN, ...args], { env })

test('--debug tells the surroundings and each program on stderr, and leaves the result alone', async () => {
  const project = await repositoryWith({ 'package.json': {} })
  const quiet = await project.stratalint('check', '--format', 'json')
  expect(quiet.stderr).not.toContain('debug:')
  const runs = await Promise.all([
    project.stratalint('check', '--debug', '--format', 'json'),
    project.stratalint('--debug', 'check', '--format', 'json'),
    runWith(project, { STRATALINT_DEBUG: '1' }, 'check', '--format', 'json'),
  ])
  for (const { status, stdout, stderr } of runs) {
    expect([status, stdout]).toEqual([quiet.status, quiet.stdout])
    expect(stderr).toContain(`debug: Node ${process.versions.node}\n`)
    expect(stderr).toMatch(/^debug: stratalint \d[^]*OS \w[^]*git \d[^]*manager npm \d[^]*ESLint not installed/)
    expect(stderr).toMatch(/^debug: ran \(exit 0, \d+ ms\) git rev-parse/m)
  }
})

test('a dry run prints no secret, and with --debug it has every version and diff', async () => {
  const project = await repositoryWith({
    'package.json': { scripts: { deploy: 'DEPLOY_TOKEN=HIDDEN1 node deploy.js HIDDEN2-TOO' } },
    '.npmrc': '//registry.example.test/:_authToken=HIDDEN3\nunusual=HIDDEN4\n',
  })
  const flags = ['--dry-run', '--with', 'toolchain', '--from', 'https://me:HIDDEN5@example.test/a.tgz', '--debug']
  const result = await runWith(project, { STRATALINT_TOKEN: 'HIDDEN2-TOO' }, 'init', ...flags)
  expect(expectStatus(result, 0)).not.toContain('HIDDEN')
  expect(result.stdout).toContain('DEPLOY_TOKEN=***')
  expect(result.stderr).toMatch(/add +eslint +\^?\d\S+ +the newest/)
  expect(result.stderr).toMatch(/--- \.git\/hooks\/pre-commit\n.*\ndebug: \+#!\/bin\/sh/)
})

test('an unexpected error points to --debug, which gives its stack', async () => {
  const project = sandbox({ 'fault.cjs': 'process.stdout.write = () => { throw new TypeError(\'no way\') }\n' })
  const run = (...args) => project.run(process.execPath, ['--require', './fault.cjs', BIN, '--version', ...args])
  const plain = expectStatus(await run(), 2)
  expect(plain).toMatch(/Unexpected error: no way\n.*again with --debug/)
  expect(plain).not.toContain('fault.cjs')
  expect(expectStatus(await run('--debug'), 2)).toMatch(/TypeError: no way\ndebug: +at .*fault\.cjs/)
})
