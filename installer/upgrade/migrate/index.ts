import path from 'node:path'
import { listLintedExtensions } from '../../../configs/extensions'
import { anyExtension } from '../../../configs/glob'
import type { ManagedPackage } from '../../../configs/releases'
import { ConfigDocument } from '../../../project/edit/config-document'
import { toData, walk } from '../../../project/edit/node'
import { UserError } from '../../../project/errors'
import { FLAT_CONFIG_FILES } from '../../../project/eslint'
import { detectLineEnding } from '../../../project/text'
import type { StepOutcome, UpgradeContext } from '../context'
import { Blocks } from './blocks'
import { assertNoParent, listCascade, isBelow, isRoot } from './cascade'
import { moveEnvComments } from './env-comments'
import { Ignores } from './ignores'
import { printGlobals, hasGlobalReturn, type Inherited } from './language'
import type { OldConfig } from './old-config'
import { addComments, Output } from './output'
import { type Move, relativeTo } from './program'
import { migrateScripts, type ScriptSettings } from './scripts'
import { parseExtensions, under } from './selection'

export interface Migration extends StepOutcome {
  configFile: string
  needs: ManagedPackage[]
}

// CommonJS keeps the code of a JavaScript config working, and loads the same plugin objects as
// FlatCompat and our layers.
const CONFIG_NAME = 'eslint.config.cjs'
const LINTED_ANYWAY = ['js', 'cjs', 'mjs']

type PackageSettings = ScriptSettings & { folder: string }

/** Removes a key of a package.json, and gives its value. */
function takeKey({ draft }: UpgradeContext, file: string, key: string): unknown {
  const text = draft.read(file)
  if (text === undefined) return undefined
  const document = new ConfigDocument(file, text)
  const value = toData(document.at([key]))
  document.remove([key])
  draft.write(file, document.text)
  return value
}

/** ESLint reads the ignore file where it runs, so a member's counts if a script there runs it. */
function moveIgnoreFiles(
  context: UpgradeContext,
  { folder, runsEslint, ignoreFiles }: PackageSettings,
  ignores: Ignores,
): void {
  if (folder && !runsEslint) return
  const { dir, draft } = context
  const own = path.join(dir, folder, '.eslintignore')
  const field = takeKey(context, path.join(dir, folder, 'package.json'), 'eslintIgnore')
  const listed = [field].flat().filter(line => typeof line === 'string')
  ignores.addLines(draft.read(own)?.split(/\r?\n/) ?? listed, folder)
  draft.remove(own)
  for (const file of new Set(ignoreFiles)) {
    if (file !== own) ignores.addGitignore([relativeTo(dir, file)])
  }
}

function listOverrideExtensions({ fields }: OldConfig): string[] {
  const overrides = fields.get('overrides')
  if (!overrides) return []
  return [...walk(overrides.value)].flatMap(([keys, { literal }]) => {
    const isGlob = keys.slice(-2).includes('files') && typeof literal === 'string'
    return isGlob ? parseExtensions(literal) : []
  })
}

/** What `--ext` and `--env` said. */
function printScriptEntries({ folder, extensions, envs }: PackageSettings, out: Output): string[] {
  const printFiles = (glob: string): string => `files: ${out.strings([under(folder, glob)])}`
  const entries: string[] = []

  const added = [...new Set(extensions)].filter(extension => !LINTED_ANYWAY.includes(extension))
  if (added.length > 0) entries.push(out.object([printFiles(`**/*${anyExtension(added)}`)]))

  const sets = [...new Set(envs)].flatMap(env => printGlobals(env, out) ?? [])
  if (sets.length > 0) {
    const globals = `languageOptions: { globals: ${out.object(sets.map(set => `...${set}`))} }`
    entries.push(out.object(folder ? [printFiles('**'), globals] : [globals]))
    out.notes.add(
      'The environments that a script gave with --env now hold for every run of ESLint in its package.',
    )
  }
  return entries
}

/** Adds the blocks of each config, and gives what holds in each folder that inherits nothing. */
function addCascade(
  configs: OldConfig[],
  blocks: Blocks,
  ignores: Ignores,
  dir: string,
): Map<string, Inherited> {
  const rootFolders = configs.filter(isRoot).map(config => relativeTo(dir, config.dir))
  const inherited = new Map<string, Inherited>()
  const starts = new Map<string, Inherited>()
  for (const config of configs) {
    const folder = relativeTo(dir, config.dir)
    const rootsBelow = rootFolders.filter(root => isBelow(root, folder))
    const cutOff = rootsBelow.filter(root => !rootsBelow.some(other => isBelow(root, other)))
    const nearest = [...inherited].findLast(([other]) => isBelow(folder, other))?.[1]
    const parent = isRoot(config) ? undefined : nearest
    if (isRoot(config) && folder) ignores.startAfresh(folder)

    const selection = { folder, cutOff, lists: [], excluded: [] }
    const outer = parent ?? { envs: {}, globals: {}, isFirst: true }
    const own = blocks.add(config, config.fields, selection, outer)
    inherited.set(folder, own)
    if (!parent) starts.set(folder, own)
  }
  return starts
}

/** Unless told otherwise, eslintrc takes a file for a script, and flat config for a module. */
function printSourceType(folder: string, top: Inherited, out: Output): string[] {
  if (top.sourceType !== undefined) return []
  const sourceType = out.string(hasGlobalReturn(top.envs) ? 'commonjs' : 'script')
  const block = out.object([
    `files: ${out.strings([under(folder, '**/*.js')])}`,
    `languageOptions: { sourceType: ${sourceType} }`,
  ])
  return [addComments(['// Flat config would take these for ES modules.'], block)]
}

function assertNoFlatConfig({ dir, draft }: UpgradeContext): void {
  const existing = FLAT_CONFIG_FILES
    .map(name => path.join(dir, name))
    .find(file => draft.read(file) !== undefined)
  if (!existing) return
  const advice = 'Remove either it or the eslintrc files and run the command again.'
  throw new UserError(`${existing}:1:1 is a flat config already. ${advice}`)
}

function migratePackages(context: UpgradeContext): PackageSettings[] {
  const { dir, facts } = context
  const members = facts.members.map(member => path.posix.relative(facts.dir, member.dir))
  return ['', ...members].map(folder => ({
    ...migrateScripts(path.join(dir, folder), context),
    folder,
  }))
}

function describeReplaced({ dir, configFiles }: UpgradeContext, blocks: Blocks): string[] {
  const replaced = configFiles.map(file => relativeTo(dir, file))
  const notes = [`${CONFIG_NAME} takes the place of ${replaced.join(', ')}.`]
  for (const file of blocks.configs.keys()) {
    if (configFiles.includes(file)) continue
    const advice = 'Delete that file if nothing else reads it.'
    notes.push(`${CONFIG_NAME} now holds what ${relativeTo(dir, file)} says. ${advice}`)
  }
  return notes
}

/** Replaces the eslintrc files, ignore files and script flags of a root with one flat config. */
export function planMigration(context: UpgradeContext): Migration {
  const { dir, draft, facts, configFiles } = context
  assertNoFlatConfig(context)

  const out = new Output(facts.style)
  const removed = configFiles.filter(file => path.basename(file) !== 'package.json')
  const move: Move = { dir, out, removed }
  const ignores = new Ignores(out, CONFIG_NAME)
  const layers = facts.scopes.flatMap(scope => scope.layers)
  const extensions = [...new Set([...LINTED_ANYWAY, ...listLintedExtensions(layers)])]
  const blocks = new Blocks(context, move, ignores, extensions)
  const configs = listCascade(context).map(file => blocks.open(file))
  if (configs[0]) assertNoParent(configs[0], context)

  const packages = migratePackages(context)
  const named = [
    ...packages.flatMap(settings => settings.extensions),
    ...configs.flatMap(listOverrideExtensions),
  ]
  extensions.push(...new Set(named.filter(extension => !extensions.includes(extension))))

  const starts = addCascade(configs, blocks, ignores, dir)
  for (const settings of packages) moveIgnoreFiles(context, settings, ignores)
  for (const file of configFiles) {
    if (removed.includes(file)) draft.remove(file)
    else takeKey(context, file, 'eslintConfig')
  }

  const isIgnored = ignores.createMatcher()
  const isLinted = (file: string): boolean => (
    extensions.includes(path.extname(file).slice(1)) && !isIgnored(file)
  )
  const withoutSourceType = blocks.mayChooseSourceType ? [] : [...starts]
  const entries = [
    ...ignores.print(),
    ...packages.flatMap(settings => printScriptEntries(settings, out)),
    ...blocks.printPlugins(),
    ...withoutSourceType.flatMap(([folder, top]) => printSourceType(folder, top, out)),
    ...blocks.entries,
    ...moveEnvComments(draft, move, isLinted),
  ]
  const used = entries.join('\n')
  const preludes = [...blocks.configs.values()].map(config => config.printPrelude(used))
  const configFile = path.join(dir, CONFIG_NAME)
  const eol = detectLineEnding(configs[0]?.document.text ?? '')
  draft.write(configFile, out.print(preludes, entries).replaceAll('\n', eol))

  return {
    configFile,
    needs: [...out.needs],
    notes: [
      ...describeReplaced(context, blocks),
      ...out.notes,
      ...packages.flatMap(({ notes }) => notes),
    ],
    blockers: packages.flatMap(({ blockers }) => blockers),
  }
}
