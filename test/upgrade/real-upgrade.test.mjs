import { expect, test } from 'vitest'
import { commitAll, expectStatus, repositoryWith, stateOf } from '../installer/support.mjs'
import { BIN } from '../support/sandbox.mjs'
import { IS_WIDE } from '../support/wide.mjs'

const CONFIG = `module.exports = {
  root: true,
  env: { node: true, es6: true },
  extends: 'eslint:recommended',
  rules: {
    // Only a release may not log.
    'no-console': process.env.NODE_ENV === 'production' ? 'error' : 'off',
    semi: ['error', 'always'],
    eqeqeq: 'error',
    'no-empty-label': 'error',
  },
};
`
const OLD = 'var unused = require(\'fs\');\nif (process.title == null) process.exit();\n'

test('a fresh clone on ESLint 6 is upgraded and proven; in a wide run, also rolled back and moved to flat config', async () => {
  const project = await repositoryWith({
    'package.json': { name: 'old', scripts: { lint: 'eslint --ext .js src' }, devDependencies: { eslint: '^6.8.0' } },
    '.eslintrc.js': CONFIG,
    '.eslintignore': 'src/vendor\n',
    'src/old.js': OLD,
    'src/vendor/lib.js': 'debugger\n',
  })
  project.write({ '.eslintrc.js': CONFIG.replace('Only a release', 'Not yet committed: only a release') })

  const stdout = await project.must(process.execPath, [BIN, 'upgrade', '--yes', '--json'])
  const { dependencies, proofs: [proof] } = JSON.parse(stdout)
  const changeOf = name => proof.rules.find(({ rule }) => rule === name)
  expect(dependencies.eslint).toBe('^8.57.1')
  expect(project.read('.eslintrc.js')).toMatch(/Not yet committed.*\n.*process\.env\.NODE_ENV/)
  expect(proof.kept).toBeGreaterThan(40)
  expect(changeOf('eqeqeq')).toBeUndefined()
  expect(changeOf('semi')).toMatchObject({ change: 'renamed', to: ['@stylistic/semi'], own: true, findings: 0 })
  expect(changeOf('no-empty-label')).toMatchObject({ own: true, reason: expect.stringMatching(/removed|replaced/) })
  expect(changeOf('no-var')).toMatchObject({ change: 'added', findings: 1 })

  expectStatus(await commitAll(project), 0)
  expectStatus(await commitAll(project, { 'src/old.js': `// A remark.\n${OLD}` }), 0)
  expect(expectStatus(await commitAll(project, { 'src/new.js': 'debugger;\n' }), 1)).toContain('no-debugger')
  await project.git('reset', '-q', '--hard')
  expectStatus(await project.stratalint('doctor'), 0)
  const state = stateOf(project)
  expectStatus(await project.stratalint('upgrade', '--yes'), 0)
  expect(stateOf(project)).toEqual(state)

  // The migration and the rollback have tests of their own, which install less.
  if (!IS_WIDE) return
  const config = project.read('.eslintrc.js')
  project.write({ '.eslintrc.js': config.replace('rules: {', 'rules: {\n    \'no-such-rule\': 2,') })
  const broken = stateOf(project)
  expect(expectStatus(await project.stratalint('upgrade', '--yes', '--config-format', 'flat'), 2))
    .toMatch(/no-such-rule[^]*as it was/)
  expect(stateOf(project)).toEqual(broken)

  project.write({ '.eslintrc.js': config })
  const moved = await project.must(process.execPath, [BIN, 'upgrade', '--yes', '--json', '--config-format', 'flat'])
  expect(JSON.parse(moved).proofs).toMatchObject([{ rules: [], uncovered: [] }])
  expect(expectStatus(await project.run('npm', ['run', 'lint']), 1)).toMatch(/old\.js[^]*eqeqeq/)
})
