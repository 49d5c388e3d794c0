import * as prettier from 'prettier'
import { expect, test } from 'vitest'
import { commitAll, expectStatus, planOf, repositoryWith, stateOf } from '../installer/support.mjs'
import { sandbox } from '../support/sandbox.mjs'

const ALL = ['prettier', 'stylelint', 'html']
const HOUSE = 'export function a() {\n  if (a) {\n    return \'a\'\n  }\n  return \'b\'\n}\n'
const TABS = HOUSE.replaceAll('  ', '\t').replace(/'(\w)'/g, '"$1";')
const app = (files, manifest) => sandbox({
  'package.json': `${JSON.stringify({ name: 'app', ...manifest }, null, 2)}\n`,
  'src/a.js': HOUSE,
  ...files,
})

/** Saves a plan's files, as a run with no install would. */
function save(project, plan) {
  for (const { path } of plan.files) project.write({ [path]: plan.bytes(path) })
  return project
}

test.each([
  ['the house style', HOUSE, {}],
  ['tabs', TABS, {}],
  ['four spaces, in an .eslintrc', TABS.replaceAll('\t', '    '), { configFormat: 'eslintrc' }],
])('%s: Prettier agrees with the code and with every new file, and a second run changes nothing', async (_name, code, options) => {
  const project = app({ 'src/a.js': code }, { dependencies: { express: '^5.0.0' } })
  const plan = await planOf(project, { with: ALL, ...options })
  const config = JSON.parse(plan.text('.prettierrc.json'))
  expect(await prettier.format(code, { ...config, parser: 'babel' })).toBe(code)
  const written = plan.files.filter(({ path, action }) => action === 'create' && /^[^/]*\.(?:json|[cm]js)$/.test(path))
  expect(written).toHaveLength(3)
  for (const { path } of written) {
    expect(await prettier.format(plan.text(path), { ...config, filepath: path })).toBe(plan.text(path))
  }
  expect((await planOf(save(project, plan), { with: ALL })).files).toEqual([])
})

test.each([
  ['flat', {}],
  ['eslintrc', {}],
  ['eslintrc', { devDependencies: { typescript: '~4.4.0' } }],
])('%s %j: Prettier, added later, takes out the style overrides', async (configFormat, manifest) => {
  const project = app({ 'src/a.js': TABS, ...manifest.devDependencies && { 'src/b.ts': TABS } }, manifest)
  const first = await planOf(project, { configFormat })
  const file = configFormat === 'flat' ? 'eslint.config.mjs' : '.eslintrc.cjs'
  expect(first.text(file)).toMatch(/existing style[^]*semi/)
  const later = await planOf(save(project, first), { with: ['prettier'] })
  expect(later.text(file)).toMatch(/stratalint\/(?:flat\/)?prettier/)
  expect(later.text(file)).not.toMatch(/existing style|semi|quotes|indent|rules/)
})

test('the user\'s configs, scripts and rules stay, with notes', async () => {
  const plan = await planOf(
    app(
      {
        'prettier.config.js': 'module.exports = {}\n',
        '.prettierignore': 'mine\r\n/package-lock.json',
        '.eslintrc.json': { root: true, rules: { semi: ['error', 'always'] } },
      },
      {
        stylelint: { rules: {} },
        scripts: { format: 'dprint fmt' },
        devDependencies: { stylelint: '^13.0.0', eslint: '^8.57.0' },
      },
    ),
    { with: ALL },
  )
  expect(plan.files.map(({ path }) => path).filter(path => /prettier|stylelint/.test(path)))
    .toEqual(['.prettierignore'])
  expect(plan.text('.prettierignore')).toBe('.stratalint/\r\nnpm-shrinkwrap.json\r\nmine\r\n/package-lock.json')
  const { scripts, devDependencies } = JSON.parse(plan.text('package.json'))
  expect([scripts.format, devDependencies.stylelint, devDependencies['stylelint-order']])
    .toEqual(['dprint fmt', '^13.0.0', undefined])
  expect(JSON.parse(plan.text('.eslintrc.json')).rules['@stylistic/semi']).toEqual(['error', 'always'])
  for (const words of [
    'format script was kept',
    'Delete them: @stylistic/semi',
    'stylelint config in package.json was kept',
  ]) {
    expect(plan.notes.join('\n')).toContain(words)
  }
})

test.each([
  [{ 'a.css': '' }, []],
  [{ 'a.less': '' }, ['postcss-less']],
  [{ 'src/MyCard.vue': '<style scoped lang="scss"></style>' }, ['postcss-html', 'postcss-scss']],
])('%j needs the syntaxes %j', async (files, syntaxes) => {
  const { dependencies } = await planOf(app(files), { with: ['stylelint'] })
  expect(Object.keys(dependencies).filter(name => name.startsWith('postcss-')).sort()).toEqual(syntaxes)
})

test('under pnpm all three install, pass their first commit and do their jobs', async () => {
  const project = await repositoryWith({
    'package.json': `${JSON.stringify({ name: 'app' }, null, 2)}\n`,
    'src/a.js': HOUSE,
    'src/a.scss': '// old\na {\n  colr: $red;\n}\n',
    'src/MyCard.vue': '<style lang="less">\na {\n  .b();\n  display: blok;\n}\n</style>\n',
    'dist/a.css': 'a{widht:0}',
  }, 'pnpm')
  const init = () => project.stratalint('init', '--yes', '--package-manager', 'pnpm', '--with', ALL.join())
  expectStatus(await init(), 0)
  expectStatus(await commitAll(project), 0)
  const before = stateOf(project)
  expectStatus(await init(), 0)
  expect(stateOf(project)).toEqual(before)

  expectStatus(await project.run('pnpm', ['run', 'format']), 0)
  expect(await project.git('status', '--porcelain')).toBe('')
  const styles = expectStatus(await project.run('pnpm', ['run', 'lint:styles']), 2)
  expect(styles).toMatch(/blok[^]*colr|colr[^]*blok/)
  expect(styles).not.toContain('widht')
  const page = expectStatus(
    await commitAll(project, { 'index.html': '<img src="a.png" />\n<script>\n  missing()\n</script>\n' }),
    1,
  )
  expect(page).toMatch(/require-img-alt[^]*no-undef/)
})
