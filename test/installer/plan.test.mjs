import { expect, test } from 'vitest'
import { parse } from 'yaml'
import { printString } from '../../project/edit/print-js'
import { sandbox } from '../support/sandbox.mjs'
import { seededRandom } from '../support/seeded-random.mjs'
import { planOf } from './support.mjs'

const MANIFEST =
  '{\n  "name": "应用",\n  "files": ["lib", "bin"],\n  "devDependencies": {\n    "a": "1",\n    "zod": "3"\n  }\n}\n'
const WITH_SEMICOLONS = { 'src/a.js': 'export function a() {\n\tconst b = "b";\n\treturn b + "c";\n}\n'.repeat(5) }

test.for([
  ['a BOM', text => Buffer.from(`\uFEFF${text}`)],
  ['CRLF', text => Buffer.from(text.replaceAll('\n', '\r\n'))],
  ['tabs', text => Buffer.from(text.replaceAll('  ', '\t'))],
  ['no final line break', text => Buffer.from(text.trimEnd())],
])('package.json with %s gets the same edit, saved the same way', async ([, saved]) => {
  const plain = await planOf(sandbox({ 'package.json': MANIFEST }))
  const plan = await planOf(sandbox({ 'package.json': saved(MANIFEST) }))
  expect(plan.bytes('package.json').toString()).toBe(saved(plain.text('package.json')).toString())
  expect(plain.text('package.json')).toMatch(
    /"files": \["lib", "bin"\],\n {2}"devDependencies": \{\n {4}"@stylistic.*\n {4}"a": "1",\n {4}"eslint"/,
  )
})

test('the project\'s habits become visible overrides, unless the house style is asked for', async () => {
  const project = sandbox(WITH_SEMICOLONS)
  const config = (await planOf(project)).text('eslint.config.mjs')
  expect(config).toMatch(/\t"@stylistic\/semi": \["error", "always"/)
  expect(config).toContain('from "eslint/config";')
  expect((await planOf(project, { houseStyle: true })).text('eslint.config.mjs')).not.toMatch(/semi|;/)
})

test('the imports of a new config stand in the order that Biome asks for', async () => {
  const project = sandbox({ 'package.json': {} })
  const config = (await planOf(project, { layers: ['react', 'typescript-react', 'a11y'] })).text('eslint.config.mjs')
  expect(config.match(/(?<=from ')[^']+/g).map(from => from.replace('eslint-config-stratalint/', '')))
    .toEqual(['eslint/config', 'flat/a11y', 'flat/react', 'flat/typescript-react', 'helpers'])
})

test('a formatting rule that a starter breaks is off, unless the house style is asked for', async () => {
  const project = sandbox({ 'package.json': {}, 'a.js': 'export const next = (count) => count + 1\n' })
  expect((await planOf(project)).text('eslint.config.mjs')).toContain('\'@stylistic/arrow-parens\': \'off\'')
  expect((await planOf(project, { houseStyle: true })).text('eslint.config.mjs')).not.toContain('arrow-parens')
})

test('with Prettier there are no overrides, and its layer follows a team\'s package', async () => {
  const project = sandbox({
    ...WITH_SEMICOLONS,
    'package.json': {},
    '.prettierrc': {},
    'team/package.json': {
      name: 'team-lint',
      exports: { '.': './rc.js', './flat': './flat.js' },
      peerDependencies: { eslint: '^8 || ^9', 'eslint-plugin-team': '^2' },
    },
  })
  const plan = await planOf(project, { extends: [project.path('team')] })
  expect(plan.dependencies).toMatchObject({ eslint: '^9.39.5', 'team-lint': 'file:./team', 'eslint-plugin-team': '^2' })
  expect(plan.text('eslint.config.mjs')).toMatch(/from "team-lint\/flat"[^]*\steamLayer\("team-lint", team\),\s+prettier,?\s*\)/)
  expect(plan.text('eslint.config.mjs')).not.toContain('semi')
  const legacy = await planOf(project, { extends: [project.path('team')], configFormat: 'eslintrc' })
  expect(legacy.text('.eslintrc.cjs')).toMatch(/require\.resolve\("team-lint"\),\s+"stratalint\/team",\s+"stratalint\/prettier"/)
})

test('a lint script that does another job is kept', async () => {
  const plan = await planOf(sandbox({ 'package.json': { scripts: { lint: 'prettier --check .' } } }))
  expect(JSON.parse(plan.text('package.json')).scripts)
    .toMatchObject({ lint: 'prettier --check .', 'lint:eslint': 'eslint .', 'lint:fix': 'eslint . --fix' })
})

test('a catalog range is kept, and its version moves in the catalog', async () => {
  const plan = await planOf(sandbox({
    'package.json': { devDependencies: { eslint: 'catalog:lint', ms: '^2.0.0' } },
    'pnpm-workspace.yaml': 'packages: [apps/*]\ncatalogs:\n  lint:\n    eslint: \'^7.0.0\' # pinned\n',
  }))
  expect(JSON.parse(plan.text('package.json')).devDependencies.eslint).toBe('catalog:lint')
  expect(plan.text('pnpm-workspace.yaml'))
    .toBe('packages: [apps/*]\ncatalogs:\n  lint:\n    eslint: \'^8.57.1\' # pinned\n')
})

test('new packages join the catalog of a project that has no plain range', async () => {
  const plan = await planOf(sandbox({
    'package.json': { devDependencies: { ms: 'catalog:', eslint: 'catalog:lint' } },
    'pnpm-workspace.yaml': 'catalog:\n  ms: ^2.0.0\ncatalogs:\n  lint:\n    eslint: ^9.39.0\n    zx: ^8.0.0\n',
  }))
  const { devDependencies } = JSON.parse(plan.text('package.json'))
  const listed = Object.keys(devDependencies).filter(name => devDependencies[name] === 'catalog:lint')
  expect(listed).toContain('@stylistic/eslint-plugin')
  expect(Object.keys(parse(plan.text('pnpm-workspace.yaml')).catalogs.lint)).toEqual([...listed.sort(), 'zx'])
  expect(devDependencies['eslint-config-stratalint']).toMatch(/^file:/)
})

test('an npm override that the user has is extended', async () => {
  const plan = await planOf(
    sandbox({
      'package.json': {
        dependencies: { react: '^19.0.0' },
        overrides: { 'eslint-plugin-react': '$eslint-plugin-react' },
      },
    }),
  )
  expect(JSON.parse(plan.text('package.json')).overrides)
    .toEqual({
      'eslint-plugin-react': { '.': '$eslint-plugin-react', eslint: '$eslint' },
      'eslint-plugin-jsx-a11y': { eslint: '$eslint' },
    })
})

test.for([
  ['^0.1.0', { 'team-lint': { 'eslint-config-stratalint': '>=0.1.0' } }],
  ['>=0.1.0', undefined],
])('npm takes a team\'s package that asks for stratalint %s', async ([range, overrides]) => {
  const project = sandbox({
    'package.json': {},
    'team/package.json': { name: 'team-lint', peerDependencies: { 'eslint-config-stratalint': range } },
  })
  const plan = await planOf(project, { extends: [project.path('team')] })
  expect(JSON.parse(plan.text('package.json')).overrides).toEqual(overrides)
})

test.for([
  ['^1.2.0', '^1.2.0'],
  ['eslint-config-stratalint@next', 'next'],
  ['@acme/stratalint@2', 'npm:@acme/stratalint@2'],
  ['git+ssh://git@example.com/lint.git#v1', 'git+ssh://git@example.com/lint.git#v1'],
])('--from %s replaces the packed copy', async ([from, spec]) => {
  const plan = await planOf(sandbox({ '.stratalint/eslint-config-stratalint-0.0.1-0.tgz': 'old' }), { from })
  expect(plan.dependencies['eslint-config-stratalint']).toBe(spec)
  expect(plan.files.filter(({ path }) => path.endsWith('.tgz')))
    .toEqual([{ path: '.stratalint/eslint-config-stratalint-0.0.1-0.tgz', action: 'delete' }])
})

test('the packed copy is committed in a project that ignores tarballs', async () => {
  const project = await sandbox({ '.gitignore': '*.tgz\n' }).initGit()
  await project.stratalint('init', '--no-install')
  await project.git('add', '-A')
  expect(await project.git('ls-files', '.stratalint')).toMatch(/\.tgz$/m)
})

test('any text stays text in a generated config', async () => {
  const pieces = ['\'', '"', '\\', '`', '$', '{', '\n', '\u2028', 'é', '目', ' ', '*/', 'a']
  for (let seed = 0; seed < 100; seed++) {
    const { pick, below } = seededRandom(seed)
    const text = Array.from({ length: below(8) }, () => pick(pieces)).join('')
    const source = `export default ${printString(text, { quotes: pick(['single', 'double']) })}`
    expect((await import(`data:text/javascript;base64,${Buffer.from(source).toString('base64')}`)).default).toBe(text)
  }
})

test.each([['.npmrc', 'min-release-age=7\n'], ['pnpm-workspace.yaml', 'minimumReleaseAge: 1440\n']])(
  'a project whose %s waits for releases to age gets ranges that older ones fit',
  async (name, text) => {
    const { dependencies } = await planOf(sandbox({ 'package.json': {}, [name]: text }), { eslint: 9 })
    expect(dependencies).toMatchObject({ eslint: '^9.7.0', 'eslint-plugin-import-x': '^4.16.2' })
  },
)
