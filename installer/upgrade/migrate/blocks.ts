import path from 'node:path'
import type { LayerName } from '../../../configs/layer-names'
import { toData, type Member } from '../../../project/edit/node'
import type { UpgradeContext } from '../context'
import type { Ignores } from './ignores'
import { type Inherited, translateLanguage } from './language'
import { type Fields, OldConfig } from './old-config'
import { addComments } from './output'
import { toPluginPackage, toPluginPrefix, predatesEslint, requirePlugin } from './plugins'
import { layerOf, Presets } from './presets'
import { type Move, relativeTo, moveSpecifier } from './program'
import { narrow, printSelection, type Selection } from './selection'

const LINTER_OPTIONS = ['noInlineConfig', 'reportUnusedDisableDirectives']
const COPIED = ['processor', 'settings', 'rules']
// eslintrc runs a processor that is named after an extension unasked. FlatCompat does the same, for the versions that have one.
const PROCESSED_BY: Record<string, string | undefined> = { json: 'json', markdown: 'md', yaml: 'yaml' }
const KEYS = new Set([
  ...['$schema', 'root', 'ecmaFeatures', 'files', 'excludedFiles', 'overrides', 'extends', 'plugins', 'ignorePatterns'],
  ...['env', 'globals', 'parser', 'parserOptions', ...LINTER_OPTIONS, ...COPIED],
])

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
    const config = this.configs.get(file) ?? new OldConfig(file, this.context.draft.read(file) ?? '', this.move)
    this.configs.set(file, config)
    return config
  }

  add(config: OldConfig, fields: Fields, selection: Selection, outer: Inherited, heading: string[] = []): Inherited {
    const { out } = this.move
    for (const [key, member] of fields) {
      if (!KEYS.has(key)) config.refuse(member, `has "${key}", which is no eslintrc setting`, 'Take it out')
    }
    const first = this.entries.length
    const extended = this.addExtends(config, fields.get('extends'), selection, outer)
    this.ignores.addField(config, fields.get('ignorePatterns'), selection.folder)
    this.addPlugins(config, fields.get('plugins'), selection)

    const { properties, computed, inherited } = translateLanguage(config, fields, extended, this.move)
    if (fields.has('parser') || computed.length > 0) this.mayChooseSourceType = true
    if (computed.length > 0) {
      this.entries.push(this.presets.compat('config', [out.object(computed.map(member => config.property(member)))], selection, false))
    }
    const copy = (keys: string[]): string[] => keys.flatMap(key => fields.get(key) ?? [])
      .filter(({ value }) => value.literal !== null).map(member => config.property(member))
    const linterOptions = copy(LINTER_OPTIONS)
    const body = [
      ...properties.length > 0 ? [`languageOptions: ${out.object(properties)}`] : [],
      ...linterOptions.length > 0 ? [`linterOptions: ${out.object(linterOptions)}`] : [],
      ...copy(COPIED),
    ]
    // An override with no settings still tells ESLint to lint its files.
    if (body.length > 0 || (fields.has('files') && this.entries.length === first)) {
      this.entries.push(out.object([...printSelection(selection, this.extensions, out), ...body]))
    }

    for (const item of config.readItems(fields.get('overrides'))) {
      const own = config.requireFields(item.value, 'an override')
      if (!own.has('files')) config.refuse(item, 'has an override with no files', 'Name its files')
      const [files, excluded] = [own.get('files'), own.get('excludedFiles')]
      const above = [fields.get('overrides'), item].flatMap(member => (member ? config.comments.takeAbout({ ...member, end: member.start + 1 }) : []))
      const aboutFiles = [files, excluded].flatMap(member => (member ? config.comments.takeAbout(member) : []))
      this.add(config, own, narrow(selection, config.readStrings(files), config.readStrings(excluded)), inherited, [...above, ...aboutFiles])
    }
    const entry = this.entries[first]
    if (entry !== undefined) this.entries[first] = addComments(heading, entry)
    return inherited
  }

  /** Plugins are known everywhere, so one block holds them all. */
  pluginEntries(): string[] {
    const { out } = this.move
    return [false, true].flatMap((isOld) => {
      const plugins = [...this.plugins].filter(([name]) => predatesEslint(name, this.context) === isOld).map(([, code]) => code)
      const block = out.object([`plugins: ${out.object(plugins)}`])
      if (plugins.length === 0) return []
      return isOld ? `...${out.define('fixedUp')}([${block}])` : block
    })
  }

  private addPlugins(config: OldConfig, field: Member | undefined, selection: Selection): void {
    const { out } = this.move
    for (const item of config.readItems(field)) {
      const name = toData(item.value)
      if (typeof name !== 'string') {
        this.entries.push(this.presets.compat('config', [`{ plugins: [${config.spread(item)}] }`], selection, predatesEslint('', this.context)))
      } else if (this.extensions.includes(PROCESSED_BY[toPluginPrefix(name)] ?? '')) {
        const plugins = `{ plugins: [${out.string(name)}] }`
        this.entries.push(this.presets.compat('config', [plugins], selection, predatesEslint(toPluginPackage(name), this.context)))
      } else if (!this.plugins.has(toPluginPackage(name))) {
        this.plugins.set(toPluginPackage(name), config.withComments(item, out.property(toPluginPrefix(name), requirePlugin(name, out))))
      }
    }
  }

  /** A config of this project that `extends` names by its path. One from elsewhere is a preset like any other. */
  private localFile(config: OldConfig, { value }: Member): string | undefined {
    const name = value.callee === 'require.resolve' ? value.members[0]?.value.literal : value.literal
    if (typeof name !== 'string' || !name.startsWith('.')) return undefined
    const file = ['', '.js', '.json', '/index.js'].map(ending => path.resolve(config.dir, name + ending))
      .find(candidate => this.context.draft.read(candidate) !== undefined)
    return file && !/^\.\.\/|(?:^|\/)node_modules\//.test(relativeTo(this.move.dir, file)) ? file : undefined
  }

  private addExtends(config: OldConfig, field: Member | undefined, selection: Selection, outer: Inherited): Inherited {
    const { out, dir } = this.move
    let inherited = outer
    // Neighbours of one kind share a call.
    let run: { layers: LayerName[], presets: string[], isOld: boolean } = { layers: [], presets: [], isOld: false }
    let above = field ? config.comments.takeAbout({ ...field, end: field.start + 1 }) : []
    const push = (entries: string[]): void => {
      for (const entry of entries) this.entries.push(addComments(above.splice(0), entry))
    }
    const flush = (): void => {
      if (run.layers.length > 0) push(this.presets.layers(run.layers, selection))
      if (run.presets.length > 0) push([this.presets.compat('extends', run.presets, selection, run.isOld)])
      if (run.layers.length + run.presets.length > 0) this.mayChooseSourceType = true
      run = { layers: [], presets: [], isOld: false }
    }

    for (const item of config.readItems(field)) {
      const name = typeof item.value.literal === 'string' ? item.value.literal : ''
      const [layer, native, file] = [layerOf(name), this.presets.native(name, selection), this.localFile(config, item)]
      if (layer ? run.presets.length > 0 : native || file || run.layers.length > 0) flush()
      if (layer || native || file) above = [...above, ...config.comments.takeAbout(item)]
      if (layer) {
        run.layers.push(layer)
      } else if (native) {
        push([native])
      } else if (file) {
        if (this.extending.has(file)) config.refuse(item, 'extends a config that extends this one', 'Take it out')
        this.extending.add(file)
        const base = this.open(file)
        inherited = this.add(base, base.fields, selection, inherited, above.splice(0))
        this.extending.delete(file)
      } else {
        const plugin = /^plugin:(.+)\//.exec(name)?.[1]
        run.isOld ||= predatesEslint(plugin ? toPluginPackage(plugin) : '', this.context)
        const code = name ? out.string(moveSpecifier(name, config.file, path.join(dir, selection.folder))) : config.spread(item)
        run.presets.push(config.withComments(item, code))
      }
    }
    flush()
    return inherited
  }
}
