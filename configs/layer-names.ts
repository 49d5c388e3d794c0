import * as catalog from './layers'

export type CatalogLayer = (typeof catalog)[keyof typeof catalog]
export type LayerName = CatalogLayer['name']

/** Every layer, in the order in which they stack. */
export const LAYER_LIST: readonly CatalogLayer[] = Object.values(catalog)
  .sort((one, other) => one.order - other.order)

export const LAYER_NAMES: readonly LayerName[] = LAYER_LIST.map(layer => layer.name)

export function isLayerName(name: string): name is LayerName {
  return (LAYER_NAMES as readonly string[]).includes(name)
}

/** In stacking order, each once. */
export function sortLayers(layers: Iterable<LayerName>): LayerName[] {
  const chosen = new Set(layers)
  return LAYER_NAMES.filter(name => chosen.has(name))
}

/** The names of layers that a declaration refers to, in stacking order. */
export function listNames(layers: readonly { name: string }[] = []): LayerName[] {
  return sortLayers(layers.map(layer => layer.name).filter(isLayerName))
}
