import path from 'node:path'
import type { EslintrcConfig, EslintrcOverride } from '../config-types'
import { anyExtension, escapeGlob } from '../glob'
import type { LayerName } from '../layer-names'
import { hasTrait, nestedPackages } from '../package-traits'
import { type PreparedBlock, prepareLayer, withoutUndefined } from './prepare'

type Selection = Pick<EslintrcOverride, 'files' | 'excludedFiles'>

// ESLint picks up the files of an override unless one of its patterns ends in a star. This one matches no source file.
const PICKS_UP_NOTHING = '.stratalint/*'

// Deep enough for packages/group/name.
const PACKAGE_DEPTH = 3
let packagesHere: string[] | undefined

/** This format cannot ask a question about each file, so the packages under the working folder are listed up front. */
function selectPackages(names: string, when: NonNullable<PreparedBlock['when']>): Selection[] {
  const root = process.cwd()
  packagesHere ??= nestedPackages(root, PACKAGE_DEPTH)
  const packages = ['', ...packagesHere.map(dir => `${dir}/`)]
  const having = packages.filter(dir => hasTrait(path.join(root, dir), when))
  const lacking = packages.filter(dir => !having.includes(dir))
  // The config may lie above the working folder.
  const under = (dir: string): string => (dir ? `**/${escapeGlob(dir)}**` : '**')
  return having.map(dir => ({
    files: [`${under(dir)}/${names}`, PICKS_UP_NOTHING],
    excludedFiles: lacking.filter(other => other.startsWith(dir)).map(under),
  }))
}

function selectionsOf({ extensions, lints, only, when }: PreparedBlock): Selection[] {
  const suffix = anyExtension(extensions)
  if (lints) return [{ files: extensions.map(extension => `*.${extension}`) }]
  if (when) return selectPackages(`*${suffix}`, when)
  const { folders = [], stems = [] } = only ?? { stems: ['*'] }
  return [{
    files: [...folders.map(folder => `**/${folder}/**/*${suffix}`), ...stems.map(stem => stem + suffix), PICKS_UP_NOTHING],
  }]
}

function parserOptionsOf({ sourceType, parserOptions }: PreparedBlock): Record<string, unknown> {
  if (!sourceType) return parserOptions
  const kind = sourceType === 'module' ? { sourceType } : { sourceType: 'script', ecmaFeatures: { globalReturn: true } }
  return { ecmaVersion: 'latest', ...kind, ...parserOptions }
}

function renderBlock(block: PreparedBlock): EslintrcOverride[] {
  const { globals, plugins, parserFile: parser } = block
  const rules = block.rules?.()
  const { processor } = block
  // Flat config gives the built-in globals to every file that it lints.
  const env = block.lints && { es2024: true }
  const parserOptions = parserOptionsOf(block)
  return selectionsOf(block).map(selection => (
    withoutUndefined({ ...selection, env, globals, plugins, parser, parserOptions, processor, rules })
  ))
}

export function eslintrcConfig(name: LayerName): EslintrcConfig {
  const { plugins, settings, ignoredFolders, blocks } = prepareLayer(name, 'eslintrc')
  return withoutUndefined({
    plugins,
    settings,
    ignorePatterns: ignoredFolders.length > 0 ? ignoredFolders.map(folder => `${folder}/`) : undefined,
    reportUnusedDisableDirectives: true,
    overrides: blocks.flatMap(renderBlock),
  })
}
