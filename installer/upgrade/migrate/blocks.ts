import path from 'node:path'
import type { LayerName } from '../../../configs/layer-names'
import { toData, type Member } from '../../../project/edit/node'
import { asString } from '../../../project/json'
import type { UpgradeContext } from '../context'
import { parseExtendedLayer } from '../stack/layer-lists'
import type { Ignores } from './ignores'
import { type Inherited, translateLanguage } from './language'
import { type Fields, OldConfig } from './old-config'
import { addComments } from './output'
import { toPluginPackage, toPluginPrefix, predatesEslint, requirePlugin } from './plugins'
import { Presets } from './presets'
import { type Move, relativeTo, moveSpecifier } from './program'
import { narrow, printSelection, type Selection } from './selection'

const LINTER_OPTIONS = ['noInlineConfig', 'reportUnusedDisableDirectives']
const COPIED = ['processor', 'settings', 'rules']
// eslintrc runs a processor that is named after an extension unasked. So does FlatCompat, for the
// versions of these plugins that have one.
const PROCESSED_BY: Record<string, string | undefined> = {
  json: 'json',
  markdown: 'md',
  yaml: 'yaml',
}
const KEYS = new Set([
  '$schema', 'root', 'ecmaFeatures', 'files', 'excludedFiles', 'overrides', 'extends', 'plugins',
  'ignorePatterns', 'env', 'globals', 'parser', 'parserOptions', ...LINTER_OPTIONS, ...COPIED,
])
const OUTSIDE_PROJECT = /^\.\.\/|(?:^|\/)node_modules\//

/** Neighbours in `extends` that are of one kind, and share a call. */
interface Run {
  layers: LayerName[]
  presets: string[]
  needsFixup: boolean
}

function startRun(): Run {
  return { layers: [], presets: [], needsFixup: false }
}

function copyFields(config: OldConfig, fields: Fields, keys: string[]): string[] {
  return keys
    .flatMap(key => fields.get(key) ?? [])
    .filter(({ value }) => value.literal !== null)
    .map(member => config.property(member))
}

/** Turns old configs into entries of the new list, in the order in which eslintrc merges them. */
export class Blocks {
  readonly entries: string[] = []
  readonly configs = new Map<string, OldConfig>()
  /** Whether a preset, a layer or a parser may have its own idea of the source type. */
  mayChooseSourceType = false
  private readonly plugins = new Map<string, string>()
  private readonly presets: Presets
  private readonly extending = new Set<string>()

  constructor(
    private readonly context: UpgradeContext,
    private readonly move: Move,
    private readonly ignores: Ignores,
    private readonly extensions: readonly string[],
  ) {
    this.presets = new Presets(move.out, extensions)
  }

  open(file: string): OldConfig {
    const config = this.configs.get(file)
      ?? new OldConfig(file, this.context.draft.read(file) ?? '', this.move)
    this.configs.set(file, config)
    return config
  }

  /** Adds a config or an override, with `heading` above it. Gives what later blocks inherit. */
  add(
    config: OldConfig,
    fields: Fields,
    selection: Selection,
    outer: Inherited,
    heading: string[] = [],
  ): Inherited {
    for (const [key, member] of fields) {
      if (KEYS.has(key)) continue
      config.refuse(member, `has "${key}", which is no eslintrc setting`, 'Take it out')
    }
    const first = this.entries.length
    const extended = this.addExtends(config, fields.get('extends'), selection, outer)
    this.ignores.addField(config, fields.get('ignorePatterns'), selection.folder)
    this.addPlugins(config, fields.get('plugins'), selection)

    const language = translateLanguage(config, fields, extended, this.move)
    if (fields.has('parser') || language.computed.length > 0) this.mayChooseSourceType = true
    this.addComputed(config, language.computed, selection)

    const body = this.printBody(config, fields, language.properties)
    // An override with no settings still tells ESLint to lint its files.
    const isEmptyOverride = fields.has('files') && this.entries.length === first
    if (body.length > 0 || isEmptyOverride) {
      const { out } = this.move
      this.entries.push(out.object([...printSelection(selection, this.extensions, out), ...body]))
    }
    this.addOverrides(config, fields.get('overrides'), selection, language.inherited)

    const entry = this.entries[first]
    if (entry !== undefined) this.entries[first] = addComments(heading, entry)
    return language.inherited
  }

  /** Plugins are known everywhere, so one block holds them all. */
  printPlugins(): string[] {
    const { out } = this.move
    const current: string[] = []
    const outdated: string[] = []
    for (const [name, code] of this.plugins) {
      if (predatesEslint(name, this.context)) outdated.push(code)
      else current.push(code)
    }
    const printBlock = (plugins: string[]): string => out.object([`plugins: ${out.object(plugins)}`])
    const entries: string[] = []
    if (current.length > 0) entries.push(printBlock(current))
    if (outdated.length > 0) entries.push(`...${out.define('fixedUp')}([${printBlock(outdated)}])`)
    return entries
  }

  private printBody(config: OldConfig, fields: Fields, languageOptions: string[]): string[] {
    const { out } = this.move
    const linterOptions = copyFields(config, fields, LINTER_OPTIONS)
    const body: string[] = []
    if (languageOptions.length > 0) body.push(`languageOptions: ${out.object(languageOptions)}`)
    if (linterOptions.length > 0) body.push(`linterOptions: ${out.object(linterOptions)}`)
    return [...body, ...copyFields(config, fields, COPIED)]
  }

  private addComputed(config: OldConfig, members: Member[], selection: Selection): void {
    if (members.length === 0) return
    const code = this.move.out.object(members.map(member => config.property(member)))
    this.entries.push(this.presets.printCompat('config', [code], selection, false))
  }

  private addOverrides(
    config: OldConfig,
    field: Member | undefined,
    selection: Selection,
    inherited: Inherited,
  ): void {
    const { comments } = config
    for (const item of config.readItems(field)) {
      const fields = config.requireFields(item.value, 'an override')
      const files = fields.get('files')
      const excluded = fields.get('excludedFiles')
      if (!files) config.refuse(item, 'has an override with no files', 'Name its files')
      const heading = [
        ...comments.takeAbove(field),
        ...comments.takeAbove(item),
        ...comments.takeAbout(files),
        ...comments.takeAbout(excluded),
      ]
      const narrowed = narrow(selection, config.readStrings(files), config.readStrings(excluded))
      this.add(config, fields, narrowed, inherited, heading)
    }
  }

  private addPlugins(config: OldConfig, field: Member | undefined, selection: Selection): void {
    const { out } = this.move
    const addThroughCompat = (code: string, packageName: string): void => {
      const needsFixup = predatesEslint(packageName, this.context)
      const args = [`{ plugins: [${code}] }`]
      this.entries.push(this.presets.printCompat('config', args, selection, needsFixup))
    }
    for (const item of config.readItems(field)) {
      const name = toData(item.value)
      if (typeof name !== 'string') {
        addThroughCompat(config.spread(item), '')
        continue
      }
      const prefix = toPluginPrefix(name)
      const packageName = toPluginPackage(name)
      if (this.extensions.includes(PROCESSED_BY[prefix] ?? '')) {
        addThroughCompat(out.string(name), packageName)
      } else if (!this.plugins.has(packageName)) {
        const property = out.property(prefix, requirePlugin(name, out))
        this.plugins.set(packageName, config.withComments(item, property))
      }
    }
  }

  /** A config of this project that `extends` names by its path. One from elsewhere is a preset. */
  private findLocalFile(config: OldConfig, { value }: Member): string | undefined {
    const name = value.callee === 'require.resolve' ? value.members[0]?.value.literal : value.literal
    if (typeof name !== 'string' || !name.startsWith('.')) return undefined
    const file = ['', '.js', '.json', '/index.js']
      .map(ending => path.resolve(config.dir, name + ending))
      .find(candidate => this.context.draft.read(candidate) !== undefined)
    return file && !OUTSIDE_PROJECT.test(relativeTo(this.move.dir, file)) ? file : undefined
  }

  private addExtends(
    config: OldConfig,
    field: Member | undefined,
    selection: Selection,
    outer: Inherited,
  ): Inherited {
    let inherited = outer
    let run = startRun()
    // These go above the next entry that is written.
    const heading = config.comments.takeAbove(field)
    const push = (entry: string): void => {
      this.entries.push(addComments(heading.splice(0), entry))
    }
    const endRun = (): void => {
      const entries = this.printRun(run, selection)
      if (entries.length > 0) this.mayChooseSourceType = true
      entries.forEach(push)
      run = startRun()
    }

    for (const item of config.readItems(field)) {
      const name = asString(item.value.literal) ?? ''
      const layer = parseExtendedLayer(name)
      const native = this.presets.printNative(name, selection)
      const file = this.findLocalFile(config, item)
      if (!layer && !native && !file) {
        if (run.layers.length > 0) endRun()
        this.addPreset(run, config, item, selection)
        continue
      }
      if (!layer || run.presets.length > 0) endRun()
      heading.push(...config.comments.takeAbout(item))
      if (layer) {
        run.layers.push(layer)
      } else if (native) {
        push(native)
      } else if (file) {
        if (this.extending.has(file)) {
          config.refuse(item, 'extends a config that extends this one', 'Take it out')
        }
        this.extending.add(file)
        const base = this.open(file)
        inherited = this.add(base, base.fields, selection, inherited, heading.splice(0))
        this.extending.delete(file)
      }
    }
    endRun()
    return inherited
  }

  private addPreset(run: Run, config: OldConfig, item: Member, { folder }: Selection): void {
    const { out, dir } = this.move
    const name = asString(item.value.literal) ?? ''
    const plugin = /^plugin:(.+)\//.exec(name)?.[1]
    run.needsFixup ||= predatesEslint(plugin ? toPluginPackage(plugin) : '', this.context)
    const code = name
      ? out.string(moveSpecifier(name, config.file, path.join(dir, folder)))
      : config.spread(item)
    run.presets.push(config.withComments(item, code))
  }

  private printRun({ layers, presets, needsFixup }: Run, selection: Selection): string[] {
    if (layers.length > 0) return this.presets.printLayers(layers, selection)
    if (presets.length === 0) return []
    return [this.presets.printCompat('extends', presets, selection, needsFixup)]
  }
}
