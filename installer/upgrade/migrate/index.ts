import path from 'node:path'
import { listLintedExtensions } from '../../../configs/extensions'
import { anyExtension } from '../../../configs/glob'
import { UserError } from '../../../project/errors'
import { detectLineEnding } from '../../../project/text'
import { ConfigDocument } from '../../../project/edit/config-document'
import { toData, walk } from '../../../project/edit/node'
import type { ManagedPackage } from '../../../configs/releases'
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

// CommonJS keeps the code of a JavaScript config working, and loads the same plugin objects as FlatCompat and our layers.
const CONFIG_NAME = 'eslint.config.cjs'
const FLAT_NAMES = ['js', 'mjs', 'cjs', 'ts', 'mts', 'cts'].map(extension => `eslint.config.${extension}`)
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

/** ESLint reads the ignore file of the folder that it runs in, so that of a member counts if a script there runs it. */
function moveIgnoreFiles(context: UpgradeContext, { folder, runsEslint, ignoreFiles }: PackageSettings, ignores: Ignores): void {
  if (folder && !runsEslint) return
  const { dir, draft } = context
  const own = path.join(dir, folder, '.eslintignore')
  const listed = [takeKey(context, path.join(dir, folder, 'package.json'), 'eslintIgnore')].flat()
  ignores.addLines(draft.read(own)?.split(/\r?\n/) ?? listed.filter(line => typeof line === 'string'), folder)
  draft.remove(own)
  for (const file of new Set(ignoreFiles)) {
    if (file !== own) ignores.addGitignore([relativeTo(dir, file)])
  }
}

function extensionsInOverrides({ fields }: OldConfig): string[] {
  const overrides = fields.get('overrides')
  return (overrides ? [...walk(overrides.value)] : [])
    .flatMap(([keys, { literal }]) => (keys.slice(-2).includes('files') && typeof literal === 'string' ? parseExtensions(literal) : []))
}

/** What `--ext` and `--env` said. */
function scriptEntries({ folder, extensions, envs }: PackageSettings, out: Output): string[] {
  const added = [...new Set(extensions)].filter(extension => !LINTED_ANYWAY.includes(extension))
  const globals = [...new Set(envs)].flatMap(env => printGlobals(env, out) ?? []).map(code => `...${code}`)
  if (globals.length > 0) out.notes.add('The environments that a script gave with --env now hold for every run of ESLint in its package.')
  const files = (glob: string): string => `files: ${out.strings([under(folder, glob)])}`
  return [
    ...added.length > 0 ? [out.object([files(`**/*${anyExtension(added)}`)])] : [],
    ...globals.length > 0 ? [out.object([...folder ? [files('**')] : [], `languageOptions: { globals: ${out.object(globals)} }`])] : [],
  ]
}

/** Adds the blocks of each config, and gives what holds in each folder that inherits nothing. */
function addCascade(configs: OldConfig[], blocks: Blocks, ignores: Ignores, dir: string): Map<string, Inherited> {
  const nodes = configs.map(config => ({ config, folder: relativeTo(dir, config.dir), isRoot: isRoot(config) }))
  const inherited = new Map<string, Inherited>()
  const starts = new Map<string, Inherited>()
  for (const node of nodes) {
    const { config, folder } = node
    const roots = nodes.filter(other => other.isRoot && isBelow(other.folder, folder)).map(other => other.folder)
    const cutOff = roots.filter(root => !roots.some(other => isBelow(root, other)))
    const parent = node.isRoot ? undefined : [...inherited].findLast(([other]) => isBelow(folder, other))?.[1]
    if (node.isRoot && folder) ignores.startAfresh(folder)
    const selection = { folder, cutOff, lists: [], excluded: [] }
    const own = blocks.add(config, config.fields, selection, parent ?? { envs: {}, globals: {}, isFirst: true })
    inherited.set(folder, own)
    if (!parent) starts.set(folder, own)
  }
  return starts
}

/** eslintrc takes a file for a script unless it is told otherwise, and flat config for a module. */
function scriptDefault(folder: string, top: Inherited, out: Output): string[] {
  if (top.sourceType !== undefined) return []
  const sourceType = out.string(hasGlobalReturn(top.envs) ? 'commonjs' : 'script')
  const block = out.object([`files: ${out.strings([under(folder, '**/*.js')])}`, `languageOptions: { sourceType: ${sourceType} }`])
  return [addComments(['// Flat config would take these for ES modules.'], block)]
}

/** Replaces the eslintrc files, ignore files and script flags of an install root with one flat config. */
export function planMigration(context: UpgradeContext): Migration {
  const { dir, draft, facts, configFiles } = context
  const existing = FLAT_NAMES.map(name => path.join(dir, name)).find(file => draft.read(file) !== undefined)
  if (existing) throw new UserError(`${existing}:1:1 is a flat config already. Remove either it or the eslintrc files and run the command again.`)

  const out = new Output(facts.style)
  const move: Move = { dir, out, removed: configFiles.filter(file => path.basename(file) !== 'package.json') }
  const ignores = new Ignores(out, CONFIG_NAME)
  const extensions = [...new Set([...LINTED_ANYWAY, ...listLintedExtensions(facts.scopes.flatMap(({ layers }) => layers))])]
  const blocks = new Blocks(context, move, ignores, extensions)
  const configs = listCascade(context).map(file => blocks.open(file))
  if (configs[0]) assertNoParent(configs[0], context)

  const packages = ['', ...facts.members.map(member => path.posix.relative(facts.dir, member.dir))]
    .map(folder => ({ folder, ...migrateScripts(path.join(dir, folder), context) }))
  const named = [...packages.flatMap(settings => settings.extensions), ...configs.flatMap(extensionsInOverrides)]
  extensions.push(...new Set(named.filter(extension => !extensions.includes(extension))))

  const starts = addCascade(configs, blocks, ignores, dir)
  for (const settings of packages) moveIgnoreFiles(context, settings, ignores)
  for (const file of configFiles) {
    if (move.removed.includes(file)) draft.remove(file)
    else takeKey(context, file, 'eslintConfig')
  }

  const isIgnored = ignores.matcher()
  const isLinted = (file: string): boolean => extensions.includes(path.extname(file).slice(1)) && !isIgnored(file)
  const entries = [
    ...ignores.print(),
    ...packages.flatMap(settings => scriptEntries(settings, out)),
    ...blocks.pluginEntries(),
    ...blocks.mayChooseSourceType ? [] : [...starts].flatMap(([folder, top]) => scriptDefault(folder, top, out)),
    ...blocks.entries,
    ...moveEnvComments(draft, move, isLinted),
  ]
  const preludes = [...blocks.configs.values()].map(config => config.prelude(entries.join('\n')))
  const configFile = path.join(dir, CONFIG_NAME)
  draft.write(configFile, out.print(preludes, entries).replaceAll('\n', detectLineEnding(configs[0]?.document.text ?? '')))

  const inlined = [...blocks.configs.keys()].filter(file => !configFiles.includes(file))
  return {
    configFile,
    needs: [...out.needs],
    notes: [
      `${CONFIG_NAME} takes the place of ${configFiles.map(file => relativeTo(dir, file)).join(', ')}.`,
      ...inlined.map(file => `${CONFIG_NAME} now holds what ${relativeTo(dir, file)} says. Delete that file if nothing else reads it.`),
      ...out.notes,
      ...packages.flatMap(({ notes }) => notes),
    ],
    blockers: packages.flatMap(({ blockers }) => blockers),
  }
}
