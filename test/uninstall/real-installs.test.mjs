import { expect, test } from 'vitest'
import { commitAll, expectStatus, repositoryWith } from '../installer/support.mjs'
import { snapshot } from '../support/snapshot.mjs'
import { onlyWide } from '../support/wide.mjs'

const WORKSPACE = {
  '.gitignore': 'node_modules\n.yarn\n.pnp.*\n',
  'package.json': { private: true, workspaces: ['packages/*'] },
  'packages/app/package.json': { name: 'app', dependencies: { ms: '2.1.3' } },
  'packages/app/index.js': 'console.log(require(\'ms\')(\'1s\'))\n',
  'packages/lib/package.json': { name: 'lib', scripts: { lint: 'eslint .' }, devDependencies: { eslint: '9.39.1' } },
  'packages/lib/eslint.config.mjs': 'export default [{ rules: { eqeqeq: \'error\' } }]\n',
  'packages/lib/index.js': 'export const one = 1\n',
}

/** npm leaves the emptied node_modules of a package that had a copy of its own for a while. */
function readFiles(project) {
  const files = snapshot(project.dir, { skip: ['.git', 'node_modules', '.yarn'] })
  return Object.fromEntries(Object.entries(files).filter(([file]) => !file.endsWith('/node_modules')))
}

test.for(onlyWide(
  ['berry', 'yarn', ['--immutable'], { '.yarnrc.yml': 'nodeLinker: pnp\n', 'yarn.lock': '' }],
  ['pnpm', 'pnpm', ['--frozen-lockfile'], { 'pnpm-workspace.yaml': 'packages:\n  - packages/*\n' }],
  ['npm', 'npm', [], {}],
))('a workspace under %s is as it was after init and uninstall', async ([manager, command, frozen, files]) => {
  const project = await repositoryWith({ ...WORKSPACE, ...files }, manager)
  await project.must(command, ['install'])
  await project.commitHistory()
  const before = readFiles(project)
  const hooks = snapshot(project.path('.git/hooks'))

  expectStatus(await project.stratalint('init', '--yes'), 0)
  expectStatus(await commitAll(project), 0)
  // The copy that takes itself out is the project's own.
  const exec = manager === 'npm' ? ['exec', '--'] : []
  const uninstall = await project.run(command, [...exec, 'stratalint', 'uninstall', '--yes'])
  expect(expectStatus(uninstall, 0)).not.toContain('Not undone')

  expect(readFiles(project)).toEqual(before)
  expect(snapshot(project.path('.git/hooks'))).toEqual(hooks)
  await project.at('packages/lib').must(command, ['run', 'lint'])
  await project.must(command, ['install', ...frozen])
  expectStatus(await commitAll(project), 0)
})
