import path from 'node:path'
import { LAYERS, withIncludedLayers } from '../../configs/catalog'
import { SCRIPT_EXTENSIONS } from '../../configs/extensions'
import { type LayerName, sortLayers } from '../../configs/layer-names'
import { edit, shown } from '../fixes'
import type { Finding, Subject } from '../types'

/** Layers of one tier may stand in any order. */
function tierOf(layer: LayerName): number {
  if (layer === 'base') return 0
  if (layer === 'prettier') return 5
  if (LAYERS[layer].includes.length === 0) return 4
  if (layer === 'typescript-checked') return 3
  return layer.startsWith('typescript') ? 2 : 1
}

function bearsOn(layer: LayerName, file: string): boolean {
  if (!layer.startsWith('typescript')) return true
  const blocks = withIncludedLayers([layer]).filter(name => name !== 'base').flatMap(name => LAYERS[name].blocks)
  return blocks.some(({ extensions = SCRIPT_EXTENSIONS }) => (extensions as readonly string[]).includes(path.extname(file).slice(1)))
}

/** Pairs of a layer and a later one that undoes it. A layer that comes again afterwards has lost nothing. */
function misplaced(layers: LayerName[], file: string): [LayerName, LayerName][] {
  return layers.flatMap((layer, index): [LayerName, LayerName][] => {
    const later = layers.slice(index + 1)
    const lastRepeat = later.map(other => other === layer || (tierOf(other) >= tierOf(layer) && withIncludedLayers([other]).includes(layer)))
    const culprit = later.find(other => tierOf(other) < tierOf(layer))
    return culprit && !lastRepeat.includes(true) && bearsOn(layer, file) ? [[layer, culprit]] : []
  })
}

export function checkLayerOrder(subject: Subject): Finding[] {
  const findings = new Map<string, Finding>()
  for (const { file, config, layers } of subject.configs.files) {
    const name = shown(subject, config.file)
    for (const [layer, culprit] of misplaced(layers, file)) {
      const key = `${name} ${layer} ${culprit}`
      if (findings.has(key)) continue
      findings.set(key, {
        kind: 'layer-order',
        message: `In ${name}, the ${culprit} layer comes after ${layer} and undoes part of it, as on ${shown(subject, file)}.`,
        ...edit(`Put ${layer} after ${culprit} in ${name}. The order is: ${sortLayers(layers).join(', ')}.`),
      })
    }
  }
  return [...findings.values()]
}
