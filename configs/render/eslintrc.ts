import path from 'node:path'
import type { EslintrcConfig, EslintrcOverride, RuleSettings } from '../config-types'
import { findPackageRoot } from '../../project/manifest'
import { anyExtension, escapeGlob } from '../glob'
import type { LayerName } from '../layer-names'
import { canReportUnusedDirectives } from '../old-problems'
import { toEslintrcName } from '../stand-ins'
import { hasTrait, listPackages } from '../package-traits'
import { type PreparedBlock, prepareLayer, withoutUndefined } from './prepare'

type Selection = Pick<EslintrcOverride, 'files' | 'excludedFiles'>

// ESLint picks up the files of an override unless one of its patterns ends in a star.
// This one matches no source file.
export const PICKS_UP_NOTHING = '.stratalint/*'

/** The config may lie above the working folder, so the pattern is not anchored. */
function matchAllUnder(dir: string): string {
  return dir ? `**/${escapeGlob(dir)}**` : '**'
}

/** This format cannot ask about each file, so the packages in the working folder are listed. */
function selectPackages(names: string, isWanted: (dir: string) => boolean): Selection[] {
  const root = process.cwd()
  const packages = listPackages(root)
  const having = packages.filter(dir => isWanted(path.resolve(root, dir)))
  const lacking = packages.filter(dir => !having.includes(dir))
  return having.map(dir => ({
    files: [`${matchAllUnder(dir)}/${names}`, PICKS_UP_NOTHING],
    excludedFiles: lacking.filter(other => other.startsWith(dir)).map(matchAllUnder),
  }))
}

function selectFiles(block: PreparedBlock): Selection[] {
  const { extensions, lints, paths, only, when, packageDir } = block
  if (lints) return [{ files: [...paths ?? extensions.map(extension => `*.${extension}`)] }]
  const suffix = anyExtension(extensions)
  if (when) return selectPackages(`*${suffix}`, dir => hasTrait(dir, when))
  if (packageDir) return selectPackages(`*${suffix}`, dir => findPackageRoot(dir) === packageDir)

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
    settings: block.settings,
  })
  return selectFiles(block).map(selection => ({ ...selection, ...content }))
}

export function renderEslintrcLayer(layer: LayerName): EslintrcConfig {
  const { plugins, settings, ignored, blocks, skips } = prepareLayer(layer, 'eslintrc')
  return withoutUndefined({
    plugins: plugins.map(toEslintrcName),
    settings,
    ignorePatterns: ignored.length > 0 ? ignored : undefined,
    reportUnusedDisableDirectives: canReportUnusedDirectives(skips),
    overrides: blocks.flatMap(renderBlock),
  })
}
