import fs from 'node:fs'
import { expect, test } from 'vitest'
import { expectStatus } from '../installer/support.mjs'
import { BIN, sandbox } from '../support/sandbox.mjs'
import { snapshot } from '../support/snapshot.mjs'
import { BITS, linkPackages, NAME, teamFiles } from './support.mjs'

const MANIFEST = { devDependencies: { eslint: '^9', 'eslint-config-stratalint': '^0', [NAME]: '^1' } }
const FLAT = `import team from '${NAME}/flat'\n\nexport default team\n`
const OLD_RULES = { 'no-console': 'error', 'no-alert': 'warn' }
const NEW_RULES = { 'no-bitwise': 'error', 'no-alert': 'error' }

function addProject(home, name, files) {
  const project = home.at(name).write({ 'package.json': MANIFEST, 'a.mjs': BITS, ...files })
  project.at(`node_modules/${NAME}`).write(teamFiles('1.0.0', OLD_RULES))
  linkPackages(project, ['eslint'])
}

const preview = (home, ...args) => home.stratalint('preview', '--extends', './team', ...args)
const listCounts = ({ rules }) => rules.map(({ rule, added, removed, raised }) => [rule, added, removed, raised])

test('each project is linted with its own config, in the order given, and stays as it is', async () => {
  const home = sandbox({ 'plain/package.json': {}, 'bare/package.json': MANIFEST, 'bare/eslint.config.mjs': FLAT })
  home.at('team').write(teamFiles('1.1.0', NEW_RULES))
  addProject(home, 'flat', { 'eslint.config.mjs': FLAT, 'src/b.mjs': `console.log(alert(1))\n${BITS}` })
  addProject(home, 'eslintrc', {
    '.eslintrc.json': { root: true, extends: ['acme'], parserOptions: { ecmaVersion: 2022, sourceType: 'module' } },
    'bits/.eslintrc.json': { rules: { 'no-bitwise': 'off' } },
    'bits/b.mjs': BITS,
  })
  // It reaches the package through a file of its own, and writes a cache as a loader would.
  addProject(home, 'own', {
    'eslint.config.mjs': `// ${NAME}\nexport { default } from './lint/config.mjs'\n`,
    'lint/config.mjs': `import fs from 'node:fs'\nimport team from '${NAME}/flat'\n`
      + 'fs.mkdirSync(\'node_modules/.cache/loader\', { recursive: true })\n'
      + 'export default [...team, { rules: { \'no-bitwise\': \'warn\' } }]\n',
  })
  addProject(home, 'lacking', { 'eslint.config.mjs': 'export default []\n' })
  const before = snapshot(home.dir)
  const temp = sandbox()

  const dirs = ['own', 'plain', 'flat', 'bare', 'eslintrc', 'lacking', 'nowhere']
  const args = [BIN, 'preview', '--extends', './team', ...dirs, '--json']
  const result = await home.run(process.execPath, args, { env: { TMPDIR: temp.dir } })
  expectStatus(result, 0)
  const { package: candidate, projects } = JSON.parse(result.stdout)
  expect(candidate).toEqual({ name: NAME, version: '1.1.0' })
  expect(projects.map(project => [project.dir, listCounts(project), ...project.blockers])).toEqual([
    ['own', []],
    ['plain', [], expect.stringContaining('has not adopted stratalint')],
    ['flat', [['no-bitwise', 2, 0, 0], ['no-console', 0, 1, 0], ['no-alert', 0, 0, 1]]],
    ['bare', [], expect.stringContaining('Run "npm install"')],
    ['eslintrc', [['no-bitwise', 1, 0, 0]]],
    ['lacking', [], expect.stringContaining(`does not use ${NAME}`)],
    ['nowhere', [], expect.stringContaining('is not a folder')],
  ])
  expect(projects[2].rules[0].samples).toMatchObject([{ file: 'a.mjs', line: 1 }, { file: 'src/b.mjs', line: 2 }])
  expect(snapshot(home.dir)).toEqual(before)
  expect(fs.readdirSync(temp.dir).filter(name => name.startsWith('stratalint'))).toEqual([])
})

test('the table names an unmet peer, and a package that throws gets a sentence', async () => {
  const home = sandbox()
  addProject(home, 'web', { 'eslint.config.mjs': FLAT })
  home.at('team').write(teamFiles('2.0.0', NEW_RULES, { peerDependencies: { eslint: '^99' } }))
  const table = expectStatus(await preview(home, 'web'), 0)
  expect(table).toMatch(/Blocked: eslint-config-acme 2\.0\.0 needs eslint \^99, not 9\./)
  expect(table).toMatch(/no-bitwise +1 +0 +a\.mjs:1:21\n[^]*web +1\.0\.0 +1 +0 +blocked\n/)

  home.at('team').write({ ...teamFiles('2.0.1', {}), 'flat.js': 'throw new Error(\'half written\')\n' })
  const failure = expectStatus(await preview(home, 'web'), 2)
  expect(failure).toMatch(/eslint-config-acme.*half written/)
  expect(failure).not.toMatch(/stratalint-preview-|\n\s+at /)
})

test('a core rule reaches its TypeScript twin, and a package that is no config is refused', async () => {
  const home = sandbox()
  const record = { '.stratalint/adoption.json': { version: 1, release: '0.2.0', offered: {}, team: [NAME] } }
  addProject(home, 'typed', {
    ...record,
    'eslint.config.mjs': `import base from 'eslint-config-stratalint/flat/base'
import typescript from 'eslint-config-stratalint/flat/typescript'
import { teamLayer } from 'eslint-config-stratalint/helpers'
import team from '${NAME}/flat'

export default [...base, ...typescript, ...teamLayer('${NAME}', team)]
`,
    'b.ts': 'export function step(): void {\n  const spare = 1\n}\n',
  })
  addProject(home, 'old', { ...record, '.eslintrc.json': { root: true, extends: ['acme'] } })
  const flat = 'module.exports = { rules: { \'no-unused-vars\': \'off\' } }\n'
  home.at('team').write({ ...teamFiles('1.1.0', {}), 'index.js': '', 'flat.js': flat })
  const [typed, old] = JSON.parse((await preview(home, 'typed', 'old', '--json')).stdout).projects
  expect([listCounts(typed), typed.blockers]).toEqual([[['@typescript-eslint/no-unused-vars', 0, 1, 0]], []])
  expect(old).toMatchObject({ compared: false, blockers: [expect.stringContaining(`${NAME} is not an .eslintrc config`)] })
})
