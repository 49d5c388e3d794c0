import { isLayerName, LAYER_NAMES, type LayerName } from '../../../configs/layer-names'
import type { ConfigDocument } from '../../../project/edit/config-document'
import { parseProgram } from '../../../project/edit/javascript'
import { toData, type Path, type SyntaxNode, walk } from '../../../project/edit/node'
import type { ConfigFormat } from '../../../project/eslint'
import { OWN_NAME } from '../../../project/own-package'

/** A list in a config that names layers of ours. */
export interface LayerList {
  path: Path
  /** The folder that it applies to, relative to the config. */
  dir: string
  /** One for each member of the list. */
  layers: (LayerName | undefined)[]
  /** The index after the team's packages. Zero where it has none. */
  teamEnd: number
}

/** What follows a team's packages in an .eslintrc. */
export const TEAM_ENTRY = 'stratalint/team'
/** The helper is `teamLayer`, or `stratalintTeamLayer` where that name was taken. */
export const TEAM_HELPER = /^(?:t|stratalintT)eamLayer\d*$/

const EXTENDED = /^(?:eslint-config-)?stratalint(?:\/(.+))?$/
const IMPORTED = new RegExp(`^${OWN_NAME}/flat/(.+)$`)

function parseLayer(specifier: unknown, pattern: RegExp): LayerName | undefined {
  const match = typeof specifier === 'string' ? pattern.exec(specifier) : null
  if (!match) return undefined
  const name = match[1] ?? 'base'
  return isLayerName(name) ? name : undefined
}

/** The layer that an entry of eslintrc's `extends` names. */
export function parseExtendedLayer(entry: unknown): LayerName | undefined {
  return parseLayer(entry, EXTENDED)
}

/** The variable that an ES module gives each layer. */
export function findImportedLayers({ file, text }: ConfigDocument): Map<string, LayerName> {
  const imported = new Map<string, LayerName>()
  for (const statement of parseProgram(file, text).body) {
    if (statement.type !== 'ImportDeclaration') continue
    const layer = parseLayer(statement.source.value, IMPORTED)
    const variable = statement.specifiers[0]?.local.name
    if (layer && variable) imported.set(variable, layer)
  }
  return imported
}

function findFlatLists(document: ConfigDocument): LayerList[] {
  const imported = findImportedLayers(document)
  const readLayer = ({ callee, members, source }: SyntaxNode): LayerName | undefined => (
    callee === 'require' ? parseLayer(members[0]?.value.literal, IMPORTED) : imported.get(source)
  )
  const lists = [...walk(document.root)].filter(([, { kind }]) => ['array', 'call'].includes(kind))
  return lists.map(([path, { members }]) => {
    const parent = path.length > 0 ? document.at(path.slice(0, -1)) : undefined
    // The helper is `scope`, or `stratalintScope` where that name was taken.
    const dir = parent?.callee?.endsWith('cope') ? parent.members[0]?.value.literal : undefined
    const layers = members.map(({ value }) => readLayer(value))
    const teamEnd = members.findLastIndex(({ value }) => TEAM_HELPER.test(value.callee ?? '')) + 1
    return { path, dir: typeof dir === 'string' ? dir : '.', layers, teamEnd }
  })
}

/** The folder that a glob such as `apps/web/**` covers. */
function parseFolder(glob: unknown): string {
  const escaped = typeof glob === 'string' ? /^(?:\.\/)?(.+?)\/\*\*/.exec(glob)?.[1] : undefined
  return escaped?.replace(/\\(.)/g, '$1') ?? '.'
}

function findEslintrcLists(document: ConfigDocument): LayerList[] {
  const lists = [...walk(document.root)].filter(([path]) => path.at(-1) === 'extends')
  return lists.map(([path, node]) => {
    const files = document.at([...path.slice(0, -1), 'files'])
    const [firstGlob] = [toData(files)].flat()
    const entries = node.kind === 'array' ? node.members.map(({ value }) => value) : [node]
    const layers = entries.map(({ literal }) => parseExtendedLayer(literal))
    const teamEnd = entries.findLastIndex(({ literal }) => literal === TEAM_ENTRY) + 1
    return { path, dir: parseFolder(firstGlob), layers, teamEnd }
  })
}

export function findLayerLists(document: ConfigDocument, format: ConfigFormat): LayerList[] {
  const lists = format === 'flat' ? findFlatLists(document) : findEslintrcLists(document)
  return lists.filter(({ layers }) => layers.some(Boolean))
}

export function listNamedLayers({ layers }: LayerList): LayerName[] {
  return layers.filter(layer => layer !== undefined)
}

/** Where `layer` goes so that the list stays in stacking order. */
export function findStackingIndex(layer: LayerName, { layers, teamEnd }: LayerList): number {
  if (layer === 'prettier' && teamEnd > 0) return teamEnd
  const rank = LAYER_NAMES.indexOf(layer)
  const lastBeneath = layers.findLastIndex(other => other && LAYER_NAMES.indexOf(other) < rank)
  return lastBeneath >= 0 ? lastBeneath + 1 : layers.findIndex(Boolean)
}
