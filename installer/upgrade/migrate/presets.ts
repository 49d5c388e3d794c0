import { listLintedExtensions } from '../../../configs/extensions'
import { isLayerName, type LayerName } from '../../../configs/layer-names'
import { OWN_NAME } from '../../../project/own-package'
import { camelCase, type Output } from './output'
import { toFolders, isEverything, printSelection, type Selection } from './selection'

export function layerOf(preset: string): LayerName | undefined {
  const match = /^(?:eslint-config-)?stratalint(?:\/(.+))?$/.exec(preset)
  const name = match ? match[1] ?? 'base' : ''
  return isLayerName(name) ? name : undefined
}

/** Writes what `extends` named as entries of the list, each held to the files of the block that extended it. */
export class Presets {
  constructor(private readonly out: Output, private readonly extensions: readonly string[]) {}

  layers(names: LayerName[], selection: Selection): string[] {
    const { out } = this
    const lists = names.map(name => out.require(name === 'test' ? 'tests' : camelCase(name), `${OWN_NAME}/flat/${name}`))
    const folders = toFolders(selection, listLintedExtensions(names))
    if (!folders) return lists.map(list => this.limit(list, selection))
    const { dir, except } = folders
    if (dir === '.' && except.length === 0) return lists.map(list => `...${list}`)
    const options = except.length > 0 ? [out.object([`except: ${out.strings(except)}`])] : []
    return [`...${out.call(out.requireNamed('scope'), [out.string(dir), out.array(lists), ...options])}`]
  }

  /** A preset that is one flat block as it stands. */
  native(name: string, selection: Selection): string | undefined {
    const { out } = this
    let block: string
    if (name === 'eslint:recommended' || name === 'eslint:all') block = `${out.require('js', '@eslint/js')}.configs.${name.slice(7)}`
    else if (/^(?:eslint-config-)?prettier$/.test(name)) block = out.require('prettierConfig', 'eslint-config-prettier')
    else return undefined
    return isEverything(selection) ? block : out.object([`...${block}`, ...printSelection(selection, this.extensions, out)])
  }

  /** Calls a method of FlatCompat. Its base folder is where presets are looked for, and what their globs start from. */
  compat(method: 'extends' | 'config', args: string[], selection: Selection, needsFixup: boolean): string {
    const { out } = this
    const js = out.require('js', '@eslint/js')
    const options = out.object([
      `baseDirectory: ${out.pathTo(selection.folder)}`,
      `recommendedConfig: ${js}.configs.recommended`,
      `allConfig: ${js}.configs.all`,
    ])
    const compat = out.constant(camelCase(`compat/${selection.folder}`), `new ${out.requireNamed('FlatCompat', '@eslint/eslintrc')}(${options})`)
    const list = out.call(`${compat}.${method}`, args)
    return this.limit(needsFixup ? `${out.define('fixedUp')}(${list})` : list, selection)
  }

  private limit(list: string, selection: Selection): string {
    const { out } = this
    if (isEverything(selection)) return `...${list}`
    return `...${out.call(out.define('only'), [out.object(printSelection(selection, this.extensions, out)), list])}`
  }
}
