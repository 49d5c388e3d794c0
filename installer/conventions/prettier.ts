import path from 'node:path'
import { LOCKFILES, type PackageManagerName } from '../../project/lockfile-names'
import { pathBelow } from '../../project/paths'
import { writeAdoptionRecord } from '../upgrade/adoption-record'
import type { Convention, ConventionContext } from './convention'
import { yieldToPrettier } from './prettier-conflicts'
import { addIgnores, addToolScript, BUILD_OUTPUT, findToolConfig, printFlatJson } from './style-files'

/** Prettier 1 takes no folder. */
const PRETTIER_1_GLOB = '"**/*.{js,jsx,ts,tsx,vue,css,scss,less,html,json,md,yml,yaml}"'

function listManagerFiles(manager: PackageManagerName): string[] {
  const lockfiles = LOCKFILES
    .filter(lockfile => lockfile.manager === manager && !lockfile.isBinary)
    .map(({ name }) => name)
    .reverse()
  return manager === 'yarn' ? [...lockfiles, '.yarn/', '.pnp.*'] : lockfiles
}

function writeConfig(context: ConventionContext): void {
  const { dir, root, draft, style } = context
  // With no config, such a project was formatted by Prettier's defaults, and ours would undo that.
  const hasDefaultStyle = style.semicolons && style.quotes === 'double' && style.indent === 2
  const followsDefaults = root.dependencies.prettier && hasDefaultStyle
  if (followsDefaults || findToolConfig('prettier', context)) return
  draft.write(path.join(dir, '.prettierrc.json'), printFlatJson({
    semi: style.semicolons,
    singleQuote: style.quotes === 'single',
    ...style.indent === 'tab' ? { useTabs: true } : { useTabs: false, tabWidth: style.indent },
    trailingComma: 'all',
    arrowParens: 'avoid',
    // Line endings are git's business.
    endOfLine: 'auto',
  }, style))
}

export const prettier: Convention = {
  summary: 'format new files, and those that were formatted before',
  layer: 'prettier',
  packages: () => ['prettier'],
  plan(context) {
    const { dir, root, draft, versions } = context
    writeConfig(context)
    // From now on detection suggests the layer, which a second run would record as news.
    const folders = root.scopes.map(scope => pathBelow(root.dir, scope.dir))
    writeAdoptionRecord(dir, folders.map(folder => ({ dir: folder, layers: ['prettier'] })), draft)

    const ignores = ['.stratalint/', ...listManagerFiles(root.packageManager.name)]
    const hasIgnoreFile = draft.read(path.join(dir, '.prettierignore')) !== undefined
    if (!hasIgnoreFile) ignores.push(...BUILD_OUTPUT, ...root.ignores)
    addIgnores('.prettierignore', ignores, context)

    const files = versions.prettier?.startsWith('1.') ? PRETTIER_1_GLOB : '.'
    const notes = addToolScript('format', 'prettier', `--write ${files}`, context)
    return [...notes, ...yieldToPrettier(context)]
  },
}
