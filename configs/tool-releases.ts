// The releases of the packages that belong to no layer. A layer's own are in its file.
import { NODE_LTS, type Packages, type Release } from './release'

export const ESLINT_RELEASES: readonly Release[] = [
  {
    tested: '10.17.0',
    keeps: '^10.0.0',
    needs: { node: NODE_LTS },
    // From 10.10 on, file-entry-cache brings packages that ask for Node 22.18.
    forOldNode: { node: '<22.18.0', version: '10.9.1' },
  },
  { tested: '9.39.5', keeps: '^9.7.0', needs: {} },
  { tested: '8.57.1', keeps: '^8.57.0', needs: {} },
]

/** Keeps the names as a type, where `satisfies` would also narrow each row. */
function declarePackages<Name extends string>(packages: Packages<Name>): Packages<Name> {
  return packages
}

export const TOOL_RELEASES = declarePackages({
  'eslint-plugin-node': [
    { tested: '11.1.0', keeps: '^11.1.0', needs: { eslint: '8' } },
  ],
  '@eslint/compat': [
    { tested: '2.1.1', keeps: '^2.0.2', needs: { node: NODE_LTS } },
    { tested: '1.4.1', keeps: '^1.2.5', needs: { eslint: '8 - 9' } },
  ],
  '@eslint/js': [
    { tested: '10.0.1', keeps: '^10.0.0', needs: { eslint: '10' } },
    { tested: '9.39.5', keeps: '^9.0.0', needs: { eslint: '9' } },
    { tested: '8.57.1', keeps: '^8.57.0', needs: { eslint: '8' } },
  ],
  '@eslint/eslintrc': [{ tested: '3.3.6', keeps: '>=2.1.0', needs: {} }],
  globals: [{ tested: '17.15.0', keeps: '>=13.0.0', needs: {} }],
  'cross-env': [{ tested: '7.0.3', keeps: '>=5.0.0', needs: {} }],
  prettier: [{ tested: '3.10.3', keeps: '>=1.0.0', needs: {} }],
  stylelint: [{ tested: '17.16.0', keeps: '>=16.18.0', needs: {} }],
  oxlint: [{ tested: '1.95.0', keeps: '>=1.0.0', needs: {} }],
  'stylelint-order': [{ tested: '9.0.0', keeps: '>=7.0.0', needs: { stylelint: '>=16.18.0' } }],
  postcss: [{ tested: '8.5.35', keeps: '>=7.0.0', needs: {} }],
  'postcss-scss': [{ tested: '4.0.9', keeps: '^4.0.0', needs: { postcss: '8' } }],
  'postcss-less': [{ tested: '6.0.0', keeps: '>=5.0.0', needs: { postcss: '8' } }],
  'postcss-html': [{ tested: '1.8.1', keeps: '>=1.0.0', needs: {} }],
  '@commitlint/cli': [{ tested: '20.5.3', keeps: '>=8.0.0', needs: {} }],
  '@commitlint/config-conventional': [{ tested: '20.5.3', keeps: '>=8.0.0', needs: {} }],
  commitizen: [{ tested: '4.3.2', keeps: '>=4.0.0', needs: {} }],
  'cz-conventional-changelog': [{ tested: '3.3.0', keeps: '>=3.0.0', needs: {} }],
  'lint-staged': [{ tested: '16.4.0', keeps: '>=10.0.0', needs: {} }],
  'vue-tsc': [
    { tested: '3.4.4', keeps: '>=3.0.0', needs: { typescript: '>=5.0.0' } },
    { tested: '2.2.12', keeps: '^2.0.0', needs: { typescript: '>=5.0.0' } },
    { tested: '1.8.27', keeps: '<2.0.0', needs: { typescript: '<5.4.0' } },
  ],
  husky: [{ tested: '9.1.7', keeps: '>=5.0.0', needs: {} }],
})
