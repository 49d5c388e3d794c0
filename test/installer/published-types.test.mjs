import fs from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { LAYER_NAMES } from '../../configs/layer-names'
import { packSelf } from '../../installer/plan/pack-self'
import { ROOT, sandbox } from '../support/sandbox.mjs'
import { sharedInstall } from '../support/shared-install.mjs'
import { IS_WIDE } from '../support/wide.mjs'

test('every entry has its types beside it', () => {
  for (const folder of ['eslintrc', 'flat']) {
    const names = fs.readdirSync(path.join(ROOT, 'dist/configs', folder))
    const wanted = names.filter(name => /\.m?js$/.test(name)).map(name => name.replace(/\.(m?)js$/, '.d.$1ts'))
    expect(wanted.length).toBeGreaterThanOrEqual(LAYER_NAMES.length)
    expect(names).toEqual(expect.arrayContaining(wanted))
  }
})

test.runIf(IS_WIDE)('publint and arethetypeswrong accept the package', async () => {
  const tools = await sharedInstall({ devDependencies: { '@arethetypeswrong/cli': '0.18.5', publint: '0.3.25' } })
  const home = sandbox({ 'packed.tgz': packSelf().bytes })
  const run = (tool, ...args) => home.must(path.join(tools, 'node_modules/.bin', tool), args)
  await run('publint', 'run', 'packed.tgz', '--strict')
  // It skips the entries behind a wildcard unless they are named. All layers have the same types.
  const entries = ['react', 'flat/react', 'old-problems', 'team']
  expect(await run('attw', 'packed.tgz', '--include-entrypoints', ...entries)).toContain('No problems found')
})
