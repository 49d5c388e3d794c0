import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { fileURLToPath } from 'node:url'
import spawn from 'cross-spawn'
import { sharedInstall } from '../test/support/shared-install.mjs'

const CHECKOUT = fileURLToPath(new URL('..', import.meta.url))
const own = JSON.parse(fs.readFileSync(path.join(CHECKOUT, 'package.json'), 'utf8'))
const asInCheckout = (...names) => Object.fromEntries(names.map(name => [name, own.devDependencies[name]]))

/** Resolves to a folder that holds ESLint, the layers' plugins, our dependencies and the commit-time peers. */
export const installPeers = () => sharedInstall({
  dependencies: {
    ...own.dependencies,
    ...asInCheckout(
      'eslint', '@stylistic/eslint-plugin', '@typescript-eslint/eslint-plugin', '@typescript-eslint/parser',
      'eslint-plugin-import-x', 'eslint-plugin-react', 'eslint-plugin-react-hooks',
      'eslint-plugin-jsx-a11y', 'eslint-plugin-regexp', '@vitest/eslint-plugin',
      'eslint-plugin-vue', 'vue-eslint-parser', 'eslint-config-prettier', 'prettier',
      'stylelint', 'stylelint-order', 'postcss-html', 'postcss-less', 'postcss-scss',
    ),
    '@types/react': '^19',
    eslint_d: '14.3.0',
    'lint-staged': '^16',
    oxlint: '^1',
    react: '^19',
    typescript: '~6.0',
    vue: '^3',
  },
})

export const ANTFU_PACKAGES = {
  '@antfu/eslint-config': '^10',
  '@eslint-react/eslint-plugin': '5.30.9',
  '@types/react': '^19',
  eslint: '10.17.0',
  'eslint-plugin-react-refresh': '0.5.8',
  react: '^19',
  typescript: '~6.0',
}

/** Apart from the other peers, because its plugins ask for other versions than ours. */
export const installAntfu = () => sharedInstall({ dependencies: ANTFU_PACKAGES })

/** Puts what `npm pack` ships into `dir`/node_modules. Its dependencies are found in the peers' install above `dir`. */
export function installOurs(dir) {
  const args = ['pack', '--ignore-scripts', '--pack-destination', dir]
  const packed = spawn.sync('npm', args, { cwd: CHECKOUT, encoding: 'utf8' })
  if (packed.status !== 0) throw new Error(`npm pack failed:\n${packed.stderr}`)
  const target = path.join(dir, 'node_modules', own.name)
  fs.mkdirSync(target, { recursive: true })
  execFileSync('tar', ['-xzf', `../../${own.name}-${own.version}.tgz`, '--strip-components=1'], { cwd: target })
  return path.join(target, own.bin.stratalint)
}
