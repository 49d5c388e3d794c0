import { listLintedExtensions } from '../../../configs/extensions'
import type { LayerName } from '../../../configs/layer-names'
import { OWN_NAME } from '../../../project/own-package'
import { toVariableName } from '../../config-source/flat'
import { camelCase, type Output } from './output'
import { toFolders, isEverything, printSelection, type Selection } from './selection'

/** Writes what `extends` named as entries of the list, limited to the files of its block. */
export class Presets {
  constructor(private readonly out: Output, private readonly extensions: readonly string[]) {}

  printLayers(names: LayerName[], selection: Selection): string[] {
    const { out } = this
    const lists = names.map(name => out.require(toVariableName(name), `${OWN_NAME}/flat/${name}`))
    const folders = toFolders(selection, listLintedExtensions(names))
    if (!folders) return lists.map(list => this.limit(list, selection))
    const { dir, except } = folders
    if (dir === '.' && except.length === 0) return lists.map(list => `...${list}`)
    const args = [out.string(dir), out.array(lists)]
    if (except.length > 0) args.push(out.object([`except: ${out.strings(except)}`]))
    return [`...${out.call(out.requireNamed('scope'), args)}`]
  }

  /** A preset that is one flat block as it stands. */
  printNative(name: string, selection: Selection): string | undefined {
    const { out } = this
    let block: string
    if (name === 'eslint:recommended' || name === 'eslint:all') {
      block = `${out.require('js', '@eslint/js')}.configs.${name.replace('eslint:', '')}`
    } else if (name === 'prettier' || name === 'eslint-config-prettier') {
      block = out.require('prettierConfig', 'eslint-config-prettier')
    } else if (name === 'stratalint/old-problems') {
      block = out.call(out.requireNamed('oldProblems'), [])
    } else {
      return undefined
    }
    if (isEverything(selection)) return block
    return out.object([`...${block}`, ...printSelection(selection, this.extensions, out)])
  }

  /** Calls a method of FlatCompat. Presets and their globs start from its base folder. */
  printCompat(
    method: 'extends' | 'config',
    args: string[],
    selection: Selection,
    needsFixup: boolean,
  ): string {
    const { out } = this
    const js = out.require('js', '@eslint/js')
    const options = out.object([
      `baseDirectory: ${out.pathTo(selection.folder)}`,
      `recommendedConfig: ${js}.configs.recommended`,
      `allConfig: ${js}.configs.all`,
    ])
    const creation = `new ${out.requireNamed('FlatCompat', '@eslint/eslintrc')}(${options})`
    const compat = out.constant(camelCase(`compat/${selection.folder}`), creation)
    const list = out.call(`${compat}.${method}`, args)
    return this.limit(needsFixup ? `${out.define('fixedUp')}(${list})` : list, selection)
  }

  private limit(list: string, selection: Selection): string {
    const { out } = this
    if (isEverything(selection)) return `...${list}`
    const limits = out.object(printSelection(selection, this.extensions, out))
    return `...${out.call(out.define('only'), [limits, list])}`
  }
}
