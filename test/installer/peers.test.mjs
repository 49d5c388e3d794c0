import { parseTarGzip } from 'nanotar'
import { expect, test } from 'vitest'
import { packSelf } from '../../installer/plan/pack-self'
import { packManifest } from '../support/local-registry.mjs'
import { environmentWith } from '../support/package-managers.mjs'
import { ROOT, Sandbox, sandbox } from '../support/sandbox.mjs'
import { IS_WIDE } from '../support/wide.mjs'

const { name, version, peerDependencies, peerDependenciesMeta, acceptDependencies } =
  new Sandbox(ROOT).json('package.json')

test('the packed copy has the manual, the schemas and the optional peers, but no peer range', async () => {
  const files = await parseTarGzip(packSelf().bytes)
  const wanted = ['README.md', 'docs/settings.md', 'settings.schema.json', 'package.schema.json']
  expect(files.map(file => file.name.replace('package/', ''))).toEqual(expect.arrayContaining(wanted))
  const packed = JSON.parse(files[0].text)
  expect(packed.peerDependenciesMeta).toEqual(peerDependenciesMeta)
  expect(packed).not.toHaveProperty('peerDependencies')
})

test.runIf(IS_WIDE)('npm adds the published package beside old plugins', async () => {
  const project = sandbox({
    'package.json': {
      devDependencies: {
        '@typescript-eslint/eslint-plugin': '5.62.0',
        'eslint-config-prettier': '6.15.0',
        'eslint-plugin-jest': '25.7.0',
        typescript: '3.9.10',
      },
    },
    'own.tgz': packManifest({ name, version, peerDependencies, peerDependenciesMeta, acceptDependencies }),
  }, { env: await environmentWith('npm') })
  const install = ['install', '--package-lock-only', '--prefer-offline']
  await project.must('npm', install)
  await project.must('npm', [...install, '-D', './own.tgz'])
  const { packages } = project.json('package-lock.json')
  expect(packages[`node_modules/${name}`].peerDependencies).toEqual(peerDependencies)
  expect(packages['node_modules/eslint-config-prettier'].version).toBe('6.15.0')
})
