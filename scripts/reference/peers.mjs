// Writes the peers in package.json from the tested releases. CONTRIBUTING.md gives the reasons.
import { LAYER_NAMES } from '../../dist/configs/layer-names.js'
import { listLayerPackages, RELEASES } from '../../dist/configs/releases.js'

export const file = 'package.json'

/** What the configs load besides the packages of the layers. */
const TOOLS = [
  'eslint', '@eslint/compat', 'eslint-plugin-node',
  'stylelint-order', 'postcss-html', 'postcss-less', 'postcss-scss',
]

/**
 * npm holds a project to the peers of each optional peer's newest release, even where it installs none
 * of them. These have a peer that rules out projects which we support, so they get no range.
 */
const WITHOUT_RANGE = {
  '@angular-eslint/eslint-plugin': '@typescript-eslint/utils 8',
  '@angular-eslint/eslint-plugin-template': '@typescript-eslint/utils 8',
  '@angular-eslint/template-parser': 'ESLint 9',
  '@stylistic/eslint-plugin': 'ESLint 9',
  '@typescript-eslint/eslint-plugin': 'its own release of the parser',
  '@vitest/eslint-plugin': 'TypeScript 5',
  'eslint-plugin-astro': 'ESLint 10',
  'eslint-plugin-import-x': '@typescript-eslint/utils 8.56',
  'eslint-plugin-jest': '@typescript-eslint/eslint-plugin 8',
  'eslint-plugin-n': 'TypeScript 5',
  'eslint-plugin-regexp': 'ESLint 9.38',
  'eslint-plugin-vue': '@typescript-eslint/parser 7',
  'postcss-html': 'PostCSS 8.5',
  'postcss-less': 'PostCSS 8',
  'postcss-scss': 'PostCSS 8',
  'stylelint-order': 'stylelint 16.18',
}

const mapNames = (names, toValue) => Object.fromEntries(names.map(name => [name, toValue(name)]))
const joinRanges = name => RELEASES[name].map(({ keeps }) => keeps).toReversed().join(' || ')

export function render(currentText) {
  const peers = [...TOOLS, ...listLayerPackages(LAYER_NAMES)].sort()
  const ranged = peers.filter(name => !WITHOUT_RANGE[name])
  const manifest = {
    ...JSON.parse(currentText),
    peerDependencies: mapNames(ranged, joinRanges),
    peerDependenciesMeta: mapNames(peers, () => ({ optional: true })),
    // npm then takes the version that a project has, as of a plugin whose layer it does not use.
    acceptDependencies: mapNames(ranged, () => '*'),
  }
  return `${JSON.stringify(manifest, null, 2)}\n`
}
