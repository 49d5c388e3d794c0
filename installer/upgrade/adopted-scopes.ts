import path from 'node:path'
import { withBroughtLayers } from '../../configs/catalog'
import { type LayerName, sortLayers } from '../../configs/layer-names'
import type { InstallRoot, Scope } from '../facts'
import type { OfferedLayers } from './adoption-record'
import type { LayerList } from './stack/layer-lists'

export interface AdoptedScopes {
  /** The layers that each folder will have. */
  scopes: Scope[]
  /** What has to be written for that, by folder relative to the config. */
  additions: [string, LayerName][]
  notes: string[]
}

const RIVALS: Partial<Record<LayerName, LayerName>> = { vue: 'vue2', vue2: 'vue' }

function covers(outer: string, dir: string): boolean {
  return outer === '.' || outer === dir || dir.startsWith(`${outer}/`)
}

/** For a config that has layers of ours: those stay, and each of `wanted` that was never offered before joins them. */
export function planAdoptedScopes(root: InstallRoot, wanted: readonly Scope[], lists: readonly LayerList[], offered: OfferedLayers): AdoptedScopes {
  const present = new Map<string, LayerName[]>()
  for (const { dir, layers } of lists) present.set(dir, [...present.get(dir) ?? [], ...layers.filter(layer => layer !== undefined)])
  const nearest = (dirs: Iterable<string>, dir: string): string => (
    [...dirs].filter(outer => covers(outer, dir)).sort((one, other) => other.length - one.length || Number(one === '.'))[0] ?? '.'
  )
  const result: AdoptedScopes = { scopes: [], additions: [], notes: [] }
  const everywhere = present.get('.')?.filter(layer => layer === 'prettier') ?? []
  for (const scope of wanted) {
    const dir = path.posix.relative(root.dir, scope.dir) || '.'
    const has = [...present.get(nearest(present.keys(), dir)) ?? [], ...everywhere]
    const known = [...withBroughtLayers(has), ...offered.get(nearest(offered.keys(), dir)) ?? []]
    const added = scope.layers.filter(layer => !known.includes(layer)).filter((layer) => {
      const rival = has.find(other => other === RIVALS[layer])
      if (rival) result.notes.push(`${scope.dir} has the ${rival} layer but now needs ${layer}. Swap the two names in the config.`)
      return !rival
    })
    result.additions.push(...added.map((layer): [string, LayerName] => [dir, layer]))
    result.scopes.push({ ...scope, layers: sortLayers([...has, ...added]) })
  }
  for (const [dir, layers] of present) {
    const folder = path.posix.join(root.dir, dir)
    if (!wanted.some(scope => scope.dir === folder)) result.scopes.push({ dir: folder, layers: sortLayers(layers), found: [], samples: [] })
  }
  return result
}
