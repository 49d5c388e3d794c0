import fs from 'node:fs'
import { expect } from 'vitest'
import { hooks, installProbe, MANIFEST } from '../hooks/support.mjs'
import { sandbox } from '../support/sandbox.mjs'
import { sharedInstall } from '../support/shared-install.mjs'

const TOOLS = {
  devDependencies: {
    '@commitlint/cli': '20.5.3',
    '@commitlint/config-conventional': '20.5.3',
    husky: '9.1.7',
    'lint-staged': '16.4.0',
    typescript: '5.9.3',
    vue: '^3.5.0',
    'vue-tsc': '3.4.4',
    eslint: '9.39.5',
  },
}

export const COMMITLINT = { '.commitlintrc.json': { extends: ['@commitlint/config-conventional'] } }

/** A repository whose `main` is on a bare remote, with the real tools in reach and the hooks of `chosen` installed. */
export async function team(
  chosen,
  { files = {}, manager = 'git', dir = '.', fields = {}, settings = {}, tools = true } = {},
) {
  const outer = sandbox(
    { 'repo/.gitignore': 'node_modules\n' },
    { parent: tools ? await sharedInstall(TOOLS) : undefined },
  )
  const project = await outer.at('repo').initGit()
  const husky =
    manager === 'husky'
      ? { devDependencies: { ...MANIFEST.devDependencies, husky: '^9.1.7' }, scripts: { prepare: 'husky' } }
      : {}
  installProbe(
    project
      .at(dir)
      .write({ 'package.json': { ...MANIFEST, ...husky, ...fields, stratalint: { with: chosen, ...settings } } }),
  )
  project.write(files)
  for (const file of Object.keys(files)) if (file.startsWith('.git/hooks/')) fs.chmodSync(project.path(file), 0o755)
  await outer.git('init', '-q', '--bare', 'remote.git')
  await project.git('remote', 'add', 'origin', outer.path('remote.git'))
  await hooks(project.at(dir), 'install')
  await project.commitHistory()
  await project.git('push', '-q', '--no-verify', '-u', 'origin', 'main')
  return project
}

export const push = (project, ...args) => project.run('git', ['push', 'origin', ...args])
export const commitAs = (project, message) => project.run('git', ['commit', '-q', '--allow-empty', '-m', message])

export function expectPassed(result) {
  expect(result.status, result.output).toBe(0)
  return result.output
}

export function expectRefused(result, text) {
  expect(result.output).toContain(text)
  expect(result.status).not.toBe(0)
  return result.output
}
