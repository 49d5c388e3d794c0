import type { LayerName } from '../../../configs/layer-names'
import { TYPESCRIPT_PARSER } from '../../../configs/release'
import type { ConfigDocument } from '../../../project/edit/config-document'
import type { Path } from '../../../project/edit/node'
import { Call, Code, Spread } from '../../../project/edit/print-js'
import { OWN_NAME } from '../../../project/own-package'
import { toVariableName } from '../../config-source/flat'
import { type ConfigScope, STYLE_COMMENT } from '../../config-source/model'
import type { TeamPackage } from '../../versions/team-package'
import { addImport, HELPERS, importHelper, importLayer } from './imports'
import { findLayerLists, findStackingIndex, type LayerList } from './layer-lists'
import type { Adjustment, Stacker } from './stacker'
import { WRAPPER } from './wrap-export'

const TEAM_SOURCE = /^(?:\.\.\.)?\[?(?:team|stratalintTeam)(?:Layer)?\d*\b/

/** Whether the layers have a list of their own, which `withLayers` puts beneath the user's config. */
export function isWrapped({ root }: ConfigDocument): boolean {
  return WRAPPER.test(root.callee ?? '')
}

/** The path of the list of blocks that holds the layers. */
export function findTopList(document: ConfigDocument): Path {
  const { root } = document
  if (root.kind === 'array') return []
  if (isWrapped(document)) return [0]
  if (root.kind !== 'call') document.refuse(root, 'exports a value that is not a list of blocks')
  const [first, ...others] = root.members
  const takesOneArray = first?.value.kind === 'array' && !first.isSpread && others.length === 0
  return takesOneArray ? [0] : []
}

/** Imports the layers of a scope, and gives the expressions that stand for them in the config. */
function importScopeLayers(document: ConfigDocument, scope: ConfigScope): unknown[] {
  const { dir, layers, except } = scope
  const variables = layers.map(layer => new Code(importLayer(document, layer)))
  if (dir === '.' && except.length === 0) return variables
  const args = except.length > 0 ? [dir, variables, { except }] : [dir, variables]
  return [new Call(importHelper(document, 'scope'), args)]
}

/** Such as `vueParser` for vue-eslint-parser. */
function nameParser(packageName: string): string {
  if (packageName === TYPESCRIPT_PARSER) return 'tsParser'
  return `${/[a-z]+/.exec(packageName)?.[0] ?? ''}Parser`
}

export class FlatStacker implements Stacker {
  constructor(private readonly document: ConfigDocument) {}

  addScopes(scopes: readonly ConfigScope[]): void {
    const { document } = this
    // Found first, so that a refusal names a line of the file as the user has it.
    const top = findTopList(document)
    for (const scope of scopes.filter(({ layers }) => layers.length > 0)) {
      const includingPrettier = scope.layers.includes('prettier')
      for (const list of importScopeLayers(document, scope)) {
        const index = this.findEndOfLayers({ includingPrettier })
        document.insert(top, this.toEntry(list), { index })
      }
    }
  }

  addLayer(dir: string, layer: LayerName): void {
    const { document } = this
    const findList = (): LayerList | undefined => (
      findLayerLists(document, 'flat').find(list => list.dir === dir)
    )
    if (!findList()) {
      this.addScopes([{ dir, layers: [layer], except: [] }])
      return
    }
    const variable = new Code(importLayer(document, layer))
    const list = findList()
    if (!list) return
    const firstLayer = document.at(list.path)?.members[list.layers.findIndex(Boolean)]
    const entry = firstLayer?.isSpread ? new Spread(variable) : variable
    document.insert(list.path, entry, { index: findStackingIndex(layer, list) })
  }

  addTeam({ flatEntry }: TeamPackage): void {
    const name = addImport(this.document, 'team', flatEntry)
    // A team's package may export one block or a list of them.
    const entry = this.flattens() ? new Code(name) : new Spread(new Code(`[${name}].flat()`))
    const index = this.findEndOfTeam() || this.findEndOfLayers({ includingPrettier: false })
    this.document.insert(findTopList(this.document), entry, { index })
  }

  adjust({ files, parser, rules, comment, isAbove }: Adjustment): void {
    const { document } = this
    let languageOptions: object | undefined
    if (parser) {
      const variable = addImport(document, nameParser(parser), parser)
      languageOptions = { parser: new Code(variable) }
    }
    // The other adjustments speak for the user's rules, so they win over the team's.
    const teamEnd = comment === STYLE_COMMENT ? 0 : this.findEndOfTeam()
    const layersEnd = this.findEndOfLayers({ includingPrettier: true })
    const index = isAbove ? undefined : Math.max(layersEnd, teamEnd)
    document.insert(findTopList(document), { files, languageOptions, rules }, { comment, index })
  }

  private flattens(): boolean {
    return this.document.root.callee === 'defineConfig' || isWrapped(this.document)
  }

  private toEntry(list: unknown): unknown {
    return this.flattens() ? list : new Spread(list)
  }

  /** The index after the last entry that `addTeam` made, in this run or an earlier one. */
  private findEndOfTeam(): number {
    const { document } = this
    const members = document.at(findTopList(document))?.members ?? []
    return members.findLastIndex(({ start, end }) => TEAM_SOURCE.test(document.text.slice(start, end))) + 1
  }

  /** The index after the last entry that holds a layer of ours. */
  private findEndOfLayers({ includingPrettier }: { includingPrettier: boolean }): number {
    const depth = findTopList(this.document).length
    let end = 0
    for (const { path, layers } of findLayerLists(this.document, 'flat')) {
      for (const [index, layer] of layers.entries()) {
        if (!layer || (layer === 'prettier' && !includingPrettier)) continue
        // A layer is an entry of the top list itself, or lies somewhere inside one.
        end = Math.max(end, Number(path[depth] ?? index) + 1)
      }
    }
    return end
  }
}

/** In the module system of `file`, whose text is given. */
export function printFlatLines(layers: readonly LayerName[], file: string, text: string): string[] {
  const isCommonJs = file.endsWith('.cjs') || (/\bexports\b|\brequire\(/.test(text) && !/^(?:im|ex)port\s/m.test(text))
  const printImport = (names: string, from: string): string => (
    isCommonJs ? `const ${names} = require('${from}')` : `import ${names} from '${from}'`
  )
  const opening = isCommonJs ? 'module.exports =' : 'export default'
  return [
    ...layers.map(layer => printImport(toVariableName(layer), `${OWN_NAME}/flat/${layer}`)),
    printImport('{ withLayers }', HELPERS),
    `${opening} withLayers([${layers.map(toVariableName).join(', ')}], yourConfig)`,
  ]
}
