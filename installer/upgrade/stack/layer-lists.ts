import { isLayerName, LAYER_NAMES, type LayerName } from '../../../configs/layer-names'
import type { ConfigFormat } from '../../../project/eslint'
import { OWN_NAME } from '../../../project/own-package'
import type { ConfigDocument } from '../../../project/edit/config-document'
import { parseProgram } from '../../../project/edit/javascript'
import { toData, type Path, type SyntaxNode, walk } from '../../../project/edit/node'

/** A list in a config that names layers of ours. */
export interface LayerList {
  path: Path
  /** The folder that it applies to, relative to the config. */
  dir: string
  /** One for each member of the list. */
  layers: (LayerName | undefined)[]
}

function layerNamed(name: unknown, pattern: RegExp): LayerName | undefined {
  const match = typeof name === 'string' ? pattern.exec(name) : null
  const layer = match && (match[1] ?? 'base')
  return layer && isLayerName(layer) ? layer : undefined
}

const EXTENDED = /^(?:eslint-config-)?stratalint(?:\/(.+))?$/
const IMPORTED = new RegExp(`^${OWN_NAME}/flat/(.+)$`)

/** The variable that an ES module gives each layer. */
export function findImportedLayers({ file, text }: ConfigDocument): Map<string, LayerName> {
  return new Map(parseProgram(file, text).body.flatMap((statement) => {
    if (statement.type !== 'ImportDeclaration') return []
    const [layer, name] = [layerNamed(statement.source.value, IMPORTED), statement.specifiers[0]?.local.name]
    return layer && name ? [[name, layer] as const] : []
  }))
}

function flatLists(document: ConfigDocument): LayerList[] {
  const imported = findImportedLayers(document)
  const layerOf = ({ callee, members, source }: SyntaxNode): LayerName | undefined => (
    callee === 'require' ? layerNamed(members[0]?.value.literal, IMPORTED) : imported.get(source)
  )
  return [...walk(document.root)].filter(([, { kind }]) => kind === 'array' || kind === 'call').map(([path, { members }]) => {
    const parent = path.length > 0 ? document.at(path.slice(0, -1)) : undefined
    const dir = parent?.callee?.endsWith('cope') ? parent.members[0]?.value.literal : undefined
    return { path, dir: typeof dir === 'string' ? dir : '.', layers: members.map(({ value }) => layerOf(value)) }
  })
}

function eslintrcLists(document: ConfigDocument): LayerList[] {
  return [...walk(document.root)].filter(([path]) => path.at(-1) === 'extends').map(([path, node]) => {
    const [pattern] = [toData(document.at([...path.slice(0, -1), 'files']))].flat()
    const dir = typeof pattern === 'string' ? /^(?:\.\/)?(.+?)\/\*\*/.exec(pattern)?.[1]?.replace(/\\(.)/g, '$1') : undefined
    const entries = node.kind === 'array' ? node.members.map(({ value }) => value) : [node]
    return { path, dir: dir ?? '.', layers: entries.map(({ literal }) => layerNamed(literal, EXTENDED)) }
  })
}

export function findLayerLists(document: ConfigDocument, format: ConfigFormat): LayerList[] {
  return (format === 'flat' ? flatLists(document) : eslintrcLists(document)).filter(({ layers }) => layers.some(Boolean))
}

/** Where `layer` goes so that the list stays in stacking order. */
export function findStackingIndex(layer: LayerName, { layers }: LayerList): number {
  const lastBeneath = layers.findLastIndex(other => other && LAYER_NAMES.indexOf(other) < LAYER_NAMES.indexOf(layer))
  return lastBeneath >= 0 ? lastBeneath + 1 : layers.findIndex(Boolean)
}
