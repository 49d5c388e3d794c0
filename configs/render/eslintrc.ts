import path from 'node:path'
import { memoize } from '../../project/memoize'
import type { EslintrcConfig, EslintrcOverride, RuleSettings } from '../config-types'
import { anyExtension, escapeGlob } from '../glob'
import type { PackageTrait } from '../layer'
import type { LayerName } from '../layer-names'
import { hasTrait, listNestedPackages } from '../package-traits'
import { toEslintrcName } from '../stand-ins'
import { type PreparedBlock, prepareLayer, withoutUndefined } from './prepare'

type Selection = Pick<EslintrcOverride, 'files' | 'excludedFiles'>

// ESLint picks up the files of an override unless one of its patterns ends in a star.
// This one matches no source file.
const PICKS_UP_NOTHING = '.stratalint/*'

// Deep enough for packages/group/name.
const PACKAGE_DEPTH = 3

/** Each ends in a slash, except the root, which is empty. */
const listPackages = memoize((root: string): string[] => {
  return ['', ...listNestedPackages(root, PACKAGE_DEPTH).map(dir => `${dir}/`)]
})

/** The config may lie above the working folder, so the pattern is not anchored. */
function matchAllUnder(dir: string): string {
  return dir ? `**/${escapeGlob(dir)}**` : '**'
}

/** This format cannot ask about each file, so the packages in the working folder are listed. */
function selectPackages(names: string, trait: PackageTrait): Selection[] {
  const root = process.cwd()
  const packages = listPackages(root)
  const having = packages.filter(dir => hasTrait(path.join(root, dir), trait))
  const lacking = packages.filter(dir => !having.includes(dir))
  return having.map(dir => ({
    files: [`${matchAllUnder(dir)}/${names}`, PICKS_UP_NOTHING],
    excludedFiles: lacking.filter(other => other.startsWith(dir)).map(matchAllUnder),
  }))
}

function selectFiles({ extensions, lints, only, when }: PreparedBlock): Selection[] {
  if (lints) return [{ files: extensions.map(extension => `*.${extension}`) }]
  const suffix = anyExtension(extensions)
  if (when) return selectPackages(`*${suffix}`, when)

  const { folders = [], stems = [] } = only ?? { stems: ['*'] }
  const byFolder = folders.map(folder => `**/${folder}/**/*${suffix}`)
  const byName = stems.map(stem => stem + suffix)
  return [{ files: [...byFolder, ...byName, PICKS_UP_NOTHING] }]
}

function renderParserOptions({ sourceType, parserOptions }: PreparedBlock): Record<string, unknown> {
  if (!sourceType) return parserOptions
  const commonjs = { sourceType: 'script', ecmaFeatures: { globalReturn: true } }
  const kind = sourceType === 'module' ? { sourceType } : commonjs
  return { ecmaVersion: 'latest', ...kind, ...parserOptions }
}

function renameRules(rules: RuleSettings): RuleSettings {
  return Object.fromEntries(Object.entries(rules).map(([rule, setting]) => [toEslintrcName(rule), setting]))
}

function renderBlock(block: PreparedBlock): EslintrcOverride[] {
  const content = withoutUndefined({
    // Flat config gives the built-in globals to every file that it lints.
    env: block.lints && { es2024: true },
    globals: block.globals,
    plugins: block.plugins,
    parser: block.parserFile,
    parserOptions: renderParserOptions(block),
    processor: block.processor,
    rules: block.rules && renameRules(block.rules),
  })
  return selectFiles(block).map(selection => ({ ...selection, ...content }))
}

export function renderEslintrcLayer(layer: LayerName): EslintrcConfig {
  const { plugins, settings, ignoredFolders, blocks } = prepareLayer(layer, 'eslintrc')
  const ignorePatterns = ignoredFolders.map(folder => `${folder}/`)
  return withoutUndefined({
    plugins: plugins.map(toEslintrcName),
    settings,
    ignorePatterns: ignorePatterns.length > 0 ? ignorePatterns : undefined,
    reportUnusedDisableDirectives: true,
    overrides: blocks.flatMap(renderBlock),
  })
}
