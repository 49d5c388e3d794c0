import path from 'node:path'
import { listClashes, withIncludedLayers } from '../../configs/catalog'
import { type LayerName, sortLayers } from '../../configs/layer-names'
import { foldersUpFrom } from '../../project/paths'
import type { InstallRoot, Scope } from '../facts'
import type { OfferedLayers } from './adoption-record'
import { type LayerList, listNamedLayers } from './stack/layer-lists'

export interface AdoptedScopes {
  /** The layers that each folder will have. */
  scopes: Scope[]
  /** What has to be written for that, by folder relative to the config. */
  additions: [string, LayerName][]
  notes: string[]
}

/** The entry of `dir`, or else that of the nearest folder above it. */
function findNearest<Layer>(byFolder: Map<string, Layer[]>, dir: string): Layer[] {
  const nearest = foldersUpFrom(dir).find(folder => byFolder.has(folder))
  return byFolder.get(nearest ?? '.') ?? []
}

function groupByFolder(lists: readonly LayerList[]): Map<string, LayerName[]> {
  const byFolder = new Map<string, LayerName[]>()
  for (const list of lists) {
    byFolder.set(list.dir, [...byFolder.get(list.dir) ?? [], ...listNamedLayers(list)])
  }
  return byFolder
}

/** For a config that has our layers. They stay, and those never offered before join them. */
export function planAdoptedScopes(
  root: InstallRoot,
  wanted: readonly Scope[],
  lists: readonly LayerList[],
  offered: OfferedLayers,
): AdoptedScopes {
  const result: AdoptedScopes = { scopes: [], additions: [], notes: [] }
  const present = groupByFolder(lists)
  const everywhere = present.get('.')?.filter(layer => layer === 'prettier') ?? []

  for (const scope of wanted) {
    const dir = path.posix.relative(root.dir, scope.dir) || '.'
    const current = [...findNearest(present, dir), ...everywhere]
    const known = [...withIncludedLayers(current), ...findNearest(offered, dir)]
    const added: LayerName[] = []
    for (const layer of scope.layers) {
      if (known.includes(layer)) continue
      const rival = current.find(other => listClashes(layer).includes(other))
      if (rival) {
        const problem = `${scope.dir} has the ${rival} layer but now needs ${layer}.`
        result.notes.push(`${problem} Swap the two names in the config.`)
      } else {
        added.push(layer)
        result.additions.push([dir, layer])
      }
    }
    result.scopes.push({ ...scope, layers: sortLayers([...current, ...added]) })
    // A folder below with no list of its own gets these from here, and needs no second copy.
    present.get(dir)?.push(...added)
  }

  for (const [dir, layers] of present) {
    const folder = path.posix.join(root.dir, dir)
    if (wanted.some(scope => scope.dir === folder)) continue
    result.scopes.push({ dir: folder, layers: sortLayers(layers), found: [], samples: [] })
  }
  return result
}
