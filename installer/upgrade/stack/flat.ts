import type { LayerName } from '../../../configs/layer-names'
import { OWN_NAME } from '../../../project/own-package'
import { toVariableName } from '../../config-source/flat'
import type { ConfigScope } from '../../config-source/model'
import { Call, Code, Spread } from '../../../project/edit/print-js'
import type { TeamPackage } from '../../versions/team-package'
import type { ConfigDocument } from '../../../project/edit/config-document'
import type { Path } from '../../../project/edit/node'
import { addImport, importLayer, importScope } from './imports'
import { findStackingIndex, findLayerLists } from './layer-lists'
import type { Adjustment, Stacker } from './stacker'

/** Functions known to take blocks and give them back in order. */
const LIST_BUILDERS = /^(?:(?:\w+\.)?defineConfig\w*|(?:\w+\.)?config)$/

/** The path of the list of blocks that the config exports. */
function findTopList(document: ConfigDocument): Path {
  const { root } = document
  if (root.kind === 'array') return []
  if (root.kind !== 'call' || !LIST_BUILDERS.test(root.callee ?? '')) document.refuse(root, 'exports a value that is not a list of blocks')
  const [only, ...others] = root.members
  return only?.value.kind === 'array' && !only.isSpread && others.length === 0 ? [0] : []
}

export class FlatStacker implements Stacker {
  constructor(private readonly document: ConfigDocument) {}

  addScopes(scopes: readonly ConfigScope[]): void {
    const { document } = this
    // Found first, so that a refusal names a line of the file as the user has it.
    const top = findTopList(document)
    for (const { dir, layers, except } of scopes.filter(scope => scope.layers.length > 0)) {
      const variables = layers.map(layer => new Code(importLayer(document, layer)))
      const isEverywhere = dir === '.' && except.length === 0
      const lists = isEverywhere ? variables : [new Call(importScope(document), [dir, variables, ...except.length > 0 ? [{ except }] : []])]
      for (const list of lists) document.insert(top, this.toEntry(list), { index: this.findEndOfLayers(layers.includes('prettier')) })
    }
  }

  addLayer(dir: string, layer: LayerName): void {
    const { document } = this
    const find = (): ReturnType<typeof findLayerLists>[number] | undefined => findLayerLists(document, 'flat').find(list => list.dir === dir)
    if (!find()) {
      this.addScopes([{ dir, layers: [layer], except: [] }])
      return
    }
    const variable = new Code(importLayer(document, layer))
    const list = find()
    if (!list) return
    const isSpread = document.at(list.path)?.members[list.layers.findIndex(Boolean)]?.isSpread
    document.insert(list.path, isSpread ? new Spread(variable) : variable, { index: findStackingIndex(layer, list) })
  }

  addTeam({ flatEntry }: TeamPackage): void {
    const name = addImport(this.document, 'team', flatEntry)
    // A team's package may export one block or a list of them.
    const entry = this.flattens() ? new Code(name) : new Spread(new Code(`[${name}].flat()`))
    this.document.insert(findTopList(this.document), entry, { index: this.findEndOfLayers(false) })
  }

  adjust({ files, parser, rules, comment, isAbove }: Adjustment): void {
    const { document } = this
    const languageOptions = parser && { parser: new Code(addImport(document, parser.includes('vue') ? 'vueParser' : 'tsParser', parser)) }
    document.insert(findTopList(document), { files, languageOptions, rules }, { comment, index: isAbove ? undefined : this.findEndOfLayers(true) })
  }

  private flattens(): boolean {
    return this.document.root.callee === 'defineConfig'
  }

  private toEntry(list: unknown): unknown {
    return this.flattens() ? list : new Spread(list)
  }

  /** The index after the last entry that holds a layer of ours. */
  private findEndOfLayers(includingPrettier: boolean): number {
    const top = findTopList(this.document)
    const indexes = findLayerLists(this.document, 'flat').flatMap(({ path, layers }) => layers.flatMap((layer, index) => (
      layer && (includingPrettier || layer !== 'prettier') ? Number(path[top.length] ?? index) : []
    )))
    return Math.max(-1, ...indexes) + 1
  }
}

export function printFlatLines(layers: readonly LayerName[]): string[] {
  return [
    ...layers.map(layer => `import ${toVariableName(layer)} from '${OWN_NAME}/flat/${layer}'`),
    '// First in the exported list:',
    layers.map(layer => `...${toVariableName(layer)},`).join(' '),
  ]
}
