import { afterAll, beforeAll, expect, test } from 'vitest'
import { withWorker } from '../worker/support.mjs'
import { brokenRules, configFiles, lint, makeProject } from './project.mjs'
import { sfc } from './vue-cases.mjs'

const dependingOn = name => ({ dependencies: { [name]: '1.0.0' } })
const call = (...names) => names.map(name => `${name}()\n`).join('')
const declare = sources => `export {}\ndeclare global {\n${Object.entries(sources)
  .map(([name, from]) => `  const ${name}: typeof import('../../${from}').${name}\n`).join('')}}\n`

const generatedIn = (dir, more) => ({
  [`${dir}/package.json`]: dependingOn('nuxt'),
  [`${dir}/.nuxt/types/imports.d.ts`]: declare({
    useI18n: 'node_modules/vue-i18n/index',
    useTheme: 'layers/ui/composables/theme',
    ...more,
  }),
  [`${dir}/.nuxt/types/nitro-imports.d.ts`]: declare({ requireUserSession: 'node_modules/auth/index' }),
  [`${dir}/.nuxt/types/components.d.ts`]: 'export const useMisspelt: unknown\n',
})

const SCOPES = {
  nuxt: ['vue'],
  typed: ['vue', 'typescript-vue'],
  clone: ['vue', 'typescript-vue'],
  solid: ['browser', 'typescript'],
  preact: ['react'],
  router: ['react', 'typescript-react'],
}
const SUPPORT = {
  ...generatedIn('nuxt'),
  ...generatedIn('typed'),
  'clone/package.json': dependingOn('nuxt'),
  'solid/package.json': dependingOn('solid-js'),
  'preact/package.json': dependingOn('preact'),
  'nuxt/app/composables/use-cart.js': 'export default () => []\n',
  'nuxt/server/utils/db.js': 'export async function openDb() {}\nexport { close as closeDb } from \'db\'\n',
  'nuxt/layers/ui/composables/size.js': 'export const useSize = () => 1\n',
}
const CASES = {
  'nuxt/app/pages/about.vue': [sfc('useI18n()', '<p>{{ useTheme() }}</p>')],
  'nuxt/server/api/me.js': [call('requireUserSession')],
  'nuxt/newer-than-the-list.js': [call('useCart', 'openDb', 'closeDb', 'useSize')],
  'nuxt/app/pages/typo.vue': [sfc('useMisspelt()'), 'no-undef'],
  'typed/known.js': [call('useI18n')],
  'typed/typo.js': [call('useMisspelt'), 'no-undef'],
  'clone/plugin.js': [call('useNotListedYet')],
  'solid/main.jsx': ['import App from \'./App\'\n\nexport const page = <App />\n'],
  'solid/unused.jsx': ['const count = 1\n', 'no-unused-vars'],
  'preact/app.jsx': ['export const App = () => <p class="hero" />\n'],
  'router/entry.server.tsx': ['export function handle(status: number) {\n  status = 500\n  return status\n}\n'],
}

let app
beforeAll(async () => {
  const sources = Object.fromEntries(Object.entries(CASES).map(([file, [code]]) => [file, code]))
  app = (await makeProject()).write({ ...SUPPORT, ...sources, ...configFiles(SCOPES) })
})
afterAll(() => app?.remove())

test.each(['flat', 'eslintrc'])('%s: what generators write passes, and a misspelt auto-import does not', async (format) => {
  const expected = Object.fromEntries(Object.entries(CASES).map(([file, [, ...rules]]) => [file, rules]))
  const { messages } = await lint(app, format, ...Object.keys(CASES))
  expect(brokenRules(messages)).toEqual(expected)
})

test('a Nuxt page may join a key with +, as the starter of Nuxt Content does', async () => {
  const pages = ['nuxt/app/pages/key.vue', 'typed/app/pages/key.vue']
  app.write(Object.fromEntries(pages.map(page => [page, sfc('useI18n(\'page-\' + useRoute().path)')])))
  const { messages } = await lint(app, 'flat', ...pages)
  for (const page of pages) expect(messages[page]).toMatchObject([{ ruleId: 'prefer-template', severity: 1 }])
})

test('the worker follows what Nuxt generates, and new composables', async () => {
  await app.write({ '.gitignore': 'node_modules\n.nuxt\n' }).initGit()
  const repo = withWorker(app)
  expect(await repo.rules({ 'clone/page.js': call('useLater', 'useOwn') })).toEqual([])
  expect(await repo.write(generatedIn('clone', { useLater: 'node_modules/later' })).rules()).toEqual(['no-undef'])
  expect(await repo.write({ 'clone/utils/own.js': 'export const useOwn = () => 1\n' }).rules()).toEqual([])
  expect(repo.pid()).toBeDefined()
})
