import { once } from 'node:events'
import fs from 'node:fs'
import http from 'node:http'
import { expect, onTestFinished, test } from 'vitest'
import { nodeOfMajor } from '../support/other-node.mjs'
import { BIN } from '../support/sandbox.mjs'
import { expectStatus, repositoryWith, stateOf } from './support.mjs'

const APP = { 'package.json': { name: 'app' }, 'index.js': 'export const one = 1\n' }

async function expectRefusal(project, args, cause, options) {
  const before = stateOf(project)
  const result = await project.run(options?.node ?? process.execPath, [BIN, 'init', '--yes', ...args], options)
  expectStatus(result, 2)
  expect(result.stderr).toMatch(cause)
  expect(result.stderr).not.toMatch(/^\s+at /m)
  expect(stateOf(project)).toEqual(before)
  return result
}

/** A registry on this machine that takes requests and never answers. */
async function silentRegistry() {
  const server = http.createServer().listen(0, '127.0.0.1')
  await once(server, 'listening')
  const close = () => new Promise((resolve) => {
    server.close(resolve).closeAllConnections()
  })
  onTestFinished(close)
  return { server, close, env: { npm_config_registry: `http://127.0.0.1:${server.address().port}/` } }
}

test.for([
  ['broken package.json', { 'package.json': '{\n  "name": "app",\n}\n' }, [], /package\.json:3:1 is not valid JSON/],
  ['broken tsconfig', { 'tsconfig.json': '{\n  "include": [\n}' }, [], /tsconfig\.json:3:1 is not valid JSON/],
  [
    'dependencies that are no object',
    { 'package.json': { dependencies: ['react'] } },
    [],
    /"dependencies" in .* must be an object/,
  ],
  [
    'an unknown layer',
    {},
    ['--layers', 'react,ember'],
    /Unknown layer "ember"\. The valid ones are base, browser, node/,
  ],
  ['both Vue layers', {}, ['--layers', 'vue,vue2'], /different majors/],
  ['an unknown flag', {}, ['--nope'], /Unknown option "--nope"/],
  ['an unknown ESLint', {}, ['--eslint', '7'], /8, 9, 10/],
  ['a missing folder', {}, ['nowhere'], /nowhere is not a folder/],
  ['a missing team package', {}, ['--extends', './nowhere'], /does not exist/],
  ['.eslintrc on ESLint 10', {}, ['--eslint', '10', '--config-format', 'eslintrc'], /reads only flat config/],
])('%s is refused, and the project is as it was', async ([, files, args, cause]) => {
  await expectRefusal(await repositoryWith({ ...APP, ...files }), args, cause)
})

test('a plan with blockers is still printed', async () => {
  const project = await repositoryWith({ ...APP, 'package.json': { devDependencies: { typescript: '2.9.2' } } })
  const { stdout } = await expectRefusal(project, ['--json', '--layers', 'base,typescript'], /typescript 2\.9\.2/)
  expect(JSON.parse(stdout).blockers).toHaveLength(1)
})

test.for(['package.json', 'package-lock.json'])('a read-only %s stops it before anything is written', async (file) => {
  const project = await repositoryWith({ ...APP, 'package-lock.json': { lockfileVersion: 3, packages: {} } })
  fs.chmodSync(project.path(file), 0o444)
  await expectRefusal(project, [], `${file} is read-only`)
})

test('too old a Node is named', async () => {
  const node = await nodeOfMajor(18)
  await expectRefusal(await repositoryWith(APP), [], /Node 18\.\d+\.\d+ is too old\. Install Node 20\.19/, { node })
})

test('a package manager that is not installed is named', async () => {
  const project = await repositoryWith(APP)
  const bin = project.at('../bin').write({ '.keep': '' })
  fs.symlinkSync((await project.must('sh', ['-c', 'command -v git'])).trim(), bin.path('git'))
  await expectRefusal(project, ['--package-manager', 'bun'], /bun, chosen because of .* is not on the PATH/, {
    env: { PATH: bin.dir },
  })
})

test('an unreachable registry rolls everything back', async () => {
  const { close, env } = await silentRegistry()
  await close()
  await expectRefusal(await repositoryWith(APP), [], /could not reach the package registry[^]*as it was/, { env })
})

test('Ctrl-C during the install rolls everything back, a displaced hook included', async () => {
  const { server, env } = await silentRegistry()
  const project = await repositoryWith(APP)
  fs.writeFileSync(project.path('.git/hooks/pre-commit'), '#!/bin/sh\necho mine\n', { mode: 0o755 })
  const before = stateOf(project)
  const { child, done } = project.start(process.execPath, [BIN, 'init', '--yes'], { env })
  await once(server, 'request')
  expect(project.has('eslint.config.mjs')).toBe(true)
  child.kill('SIGINT')
  expect(expectStatus(await done, 130)).toContain('Interrupted')
  expect(stateOf(project)).toEqual(before)
})

test('a config that does not load is rolled back, with the lockfile and node_modules', async () => {
  const project = await repositoryWith({
    ...APP,
    'package.json': { name: 'app', dependencies: { ms: '2.1.3' } },
    'team/package.json': { name: 'eslint-config-team', version: '1.0.0' },
    'team/index.js': 'throw new Error(\'the team config is broken\')\n',
  })
  await project.must('npm', ['install'])
  await expectRefusal(project, ['--extends', './team'], /eslint-config-team does not load: the team config is broken/)
  expect(fs.readdirSync(project.path('node_modules')).filter(name => !/^[.@]/.test(name))).toEqual(['ms'])
})

test('a dry run prints diffs and writes nothing', async () => {
  const project = await repositoryWith(APP)
  const before = stateOf(project)
  const output = expectStatus(await project.stratalint('init', '--dry-run'), 0)
  expect(output).toMatch(/--- package\.json\n@@[^]*\n\+ {4}"lint": "eslint \."/)
  expect(stateOf(project)).toEqual(before)
})

test('--no-install writes the files and says what is left to do', async () => {
  const project = await repositoryWith(APP)
  expect(expectStatus(await project.stratalint('init', '--no-install', '--hooks', 'none'), 0))
    .toContain('Run "npm install"')
  expect([
    project.has('eslint.config.mjs'),
    project.has('node_modules'),
    project.has('.git/hooks/pre-commit'),
  ]).toEqual([true, false, false])
})
