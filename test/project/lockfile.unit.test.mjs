// In each lockfile, `app` needs `@s/inner` 1, which needs `app` in turn and may use `native`. The
// development tool needs `@s/inner` 2.
import { expect, test } from 'vitest'
import { listLockedCopies, listReachableCopies, readLockfile } from '../../project/lockfile'
import { sandbox } from '../support/sandbox.mjs'

const NPM_1 = {
  dependencies: {
    app: {
      version: '1.0.0',
      requires: { '@s/inner': '^1' },
      dependencies: { '@s/inner': { version: '1.1.0', requires: { app: '^1', native: '^3' } } },
    },
    '@s/inner': { version: '2.0.0' },
    native: { version: '3.0.0' },
    tool: { version: '4.0.0', requires: { '@s/inner': '^2' } },
  },
}

const INNER = { dependencies: { app: '^1' }, optionalDependencies: { native: '^3' } }

const NPM_3 = {
  packages: {
    '': { version: '0.1.0' },
    'node_modules/app': { version: '1.0.0', dependencies: { '@s/inner': '^1' } },
    'node_modules/app/node_modules/@s/inner': { version: '1.1.0', ...INNER },
    'node_modules/@s/inner': { version: '2.0.0' },
    'node_modules/native': { version: '3.0.0' },
    'node_modules/tool': { version: '4.0.0', dependencies: { '@s/inner': '^2' } },
  },
}

const BUN = {
  packages: {
    app: ['app@1.0.0', '', { dependencies: { '@s/inner': '^1' } }],
    'app/@s/inner': ['@s/inner@1.1.0', '', INNER],
    '@s/inner': ['@s/inner@2.0.0', '', {}],
    native: ['native@3.0.0', '', {}],
    tool: ['tool@4.0.0', '', { dependencies: { '@s/inner': '^2' } }],
  },
}

const PNPM_5 = `lockfileVersion: 5.4
dependencies: { app: 1.0.0 }
packages:
  /app/1.0.0: { dependencies: { '@s/inner': 1.1.0_app@1.0.0 } }
  /@s/inner/1.1.0_app@1.0.0: { dependencies: { app: 1.0.0 }, optionalDependencies: { native: 3.0.0 } }
  /@s/inner/2.0.0: {}
  /native/3.0.0: {}
  /tool/4.0.0: { dependencies: { '@s/inner': 2.0.0 } }
`

const PNPM_9 = `lockfileVersion: '9.0'
importers:
  .: { dependencies: { app: { specifier: ^1, version: 1.0.0 } } }
packages:
  '@s/inner@1.1.0': { peerDependencies: { app: ^1 } }
snapshots:
  app@1.0.0: { dependencies: { '@s/inner': 1.1.0(app@1.0.0) } }
  '@s/inner@1.1.0(app@1.0.0)': { dependencies: { app: 1.0.0 }, optionalDependencies: { native: 3.0.0 } }
  '@s/inner@2.0.0': {}
  native@3.0.0: {}
  tool@4.0.0: { dependencies: { '@s/inner': 2.0.0 } }
`

const YARN_1 = `# yarn lockfile v1
app@^1, app@^1.0.0:
  version "1.0.0"
  dependencies:
    "@s/inner" "^1"
"@s/inner@^1":
  version "1.1.0"
  dependencies:
    app "^1"
  optionalDependencies:
    native "^3"
"@s/inner@^2":
  version "2.0.0"
native@^3:
  version "3.0.0"
tool@^4:
  version "4.0.0"
`

const BERRY = `__metadata: { version: 8 }
"app@npm:^1": { version: 1.0.0, dependencies: { "@s/inner": "npm:^1" } }
"@s/inner@npm:^1": { version: 1.1.0, dependencies: { app: "npm:^1", native: "npm:^2" } }
"@s/inner@npm:^2": { version: 2.0.0 }
"native@npm:3.0.0": { version: 3.0.0 }
"tool@npm:^4": { version: 4.0.0 }
`

const listVersions = copies => copies.map(({ name, version }) => `${name}@${version}`).sort()

test.for([
  ['npm 1', 'package-lock.json', NPM_1],
  ['npm 3', 'npm-shrinkwrap.json', NPM_3],
  ['pnpm 5', 'pnpm-lock.yaml', PNPM_5],
  ['pnpm 9', 'pnpm-lock.yaml', PNPM_9],
  ['Yarn 1', 'yarn.lock', YARN_1],
  ['Berry, with a resolution', 'yarn.lock', BERRY],
  ['Bun', 'bun.lock', BUN],
])('%s: all copies, and those that a dependency needs', ([, name, content]) => {
  const file = sandbox({ [name]: content }).path(name)
  const all = ['@s/inner@1.1.0', '@s/inner@2.0.0', 'app@1.0.0', 'native@3.0.0', 'tool@4.0.0']
  expect(listVersions(listLockedCopies(file))).toEqual(all)
  const reached = listReachableCopies(readLockfile(file), [{ dir: '.', name: 'app', spec: '^1' }])
  expect(listVersions(reached)).toEqual(['@s/inner@1.1.0', 'app@1.0.0', 'native@3.0.0'])
})
