import { expect, test } from 'vitest'
import { commitAll, expectStatus, repositoryWith } from '../installer/support.mjs'
import { IS_WIDE } from '../support/wide.mjs'

// An .eslintrc has to find the custom rule by the name of a package, in each way of installing one.
// The round through a private registry covers npm, whose layout Yarn 1 shares.
const MANAGERS = IS_WIDE ? ['pnpm', 'berry'] : ['pnpm']
const NPM_FLAGS = ['--prefer-offline', '--no-audit', '--no-fund']

test.each(MANAGERS)('a new layer passes its test, and its rule blocks a commit under %s', async (manager) => {
  const project = await repositoryWith({
    'package.json': { name: 'app', private: true, type: 'module', scripts: { lint: 'eslint .' } },
    'src/one.js': [1, 2, 3, 4, 5, 6].map(n => `export const old${n} = fetch('/');\n`).join(''),
    ...(manager === 'berry' ? { '.yarnrc.yml': 'nodeLinker: pnp\n' } : {}),
  }, manager)
  expectStatus(await project.stratalint('create-layer', '../@acme/eslint-config', '--yes'), 0)
  const layer = project.at('../@acme/eslint-config')
  await layer.must('npm', ['install', ...NPM_FLAGS])
  await layer.must('npm', ['test'])
  const rules = 'rules: { \'@stylistic/semi\': [2, \'never\'] },'
  layer.write({ 'layer.js': layer.read('layer.js').replace('rules: {},', rules) })
  const packed = await layer.must('npm', ['pack', '--silent', '--pack-destination', '../..'])
  const tarball = layer.path(`../../${packed.trim()}`)

  const command = manager === 'berry' ? 'yarn' : manager
  const flags = ['--config-format', 'eslintrc', '--package-manager', command]
  const output = expectStatus(await project.stratalint('init', '--yes', '--extends', tarball, ...flags), 0)
  expect(output).toMatch(/taken\s+back:\s+@stylistic\/semi/)
  expect(project.read('.eslintrc.cjs')).not.toMatch(/style/)
  expectStatus(await commitAll(project), 0)
  // The old code fails no script.
  expectStatus(await project.run(command, ['run', 'lint']), 0)
  const refusal = expectStatus(await commitAll(project, { 'src/get.js': 'export default fetch(\'/\')\n' }), 1)
  expect(refusal).toContain('@acme/no-fetch')
})
