import path from 'node:path'
import { LAYERS, withIncludedLayers } from '../../configs/catalog'
import { listBlockExtensions } from '../../configs/extensions'
import { TIERS } from '../../configs/layer'
import { type LayerName, sortLayers } from '../../configs/layer-names'
import { showPath, suggestEdit } from '../fixes'
import type { Observation, Subject } from '../types'

/** These override the other layers of their own tier. */
const LAST_OF_TIER: LayerName[] = ['typescript-checked', 'prettier']

/** Layers of one rank may stand in any order. */
function rankLayer(layer: LayerName): number {
  const tier = TIERS.indexOf(LAYERS[layer].tier)
  return LAST_OF_TIER.includes(layer) ? tier + 0.5 : tier
}

function appliesTo(layer: LayerName, file: string): boolean {
  if (LAYERS[layer].tier !== 'TypeScript') return true
  const extension = path.extname(file).slice(1)
  return withIncludedLayers([layer])
    .filter(name => name !== 'base')
    .flatMap(name => LAYERS[name].blocks)
    .some(block => listBlockExtensions(block).includes(extension))
}

/** The first of the `later` layers that undoes part of `layer`. */
function findCulprit(layer: LayerName, later: LayerName[]): LayerName | undefined {
  const rank = rankLayer(layer)
  // A layer that comes again afterwards has lost nothing.
  const comesAgain = later.some(other => (
    other === layer || (rankLayer(other) >= rank && withIncludedLayers([other]).includes(layer))
  ))
  return comesAgain ? undefined : later.find(other => rankLayer(other) < rank)
}

export function checkLayerOrder(subject: Subject): Observation[] {
  const problems = new Map<string, Observation>()
  for (const { file, config, layers } of subject.configs.files) {
    const name = showPath(subject, config.file)
    const order = sortLayers(layers).join(', ')
    for (const [index, layer] of layers.entries()) {
      const culprit = findCulprit(layer, layers.slice(index + 1))
      const key = `${name} ${layer} ${culprit}`
      if (!culprit || !appliesTo(layer, file) || problems.has(key)) continue
      problems.set(key, {
        kind: 'layer-order',
        message: `In ${name}, the ${culprit} layer comes after ${layer} and undoes part of it, `
          + `as on ${showPath(subject, file)}.`,
        ...suggestEdit(`Put ${layer} after ${culprit} in ${name}. The order is: ${order}.`),
      })
    }
  }
  return [...problems.values()]
}
