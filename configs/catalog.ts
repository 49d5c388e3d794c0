import type { RuleSetting } from './config-types'
import { withoutMarks } from './fix-mark'
import type { Block, Layer } from './layer'
import { LAYER_LIST, LAYER_NAMES, type LayerName, listNames, sortLayers } from './layer-names'

export const LAYERS = Object.fromEntries<Layer>(
  LAYER_LIST.map(layer => [layer.name, layer]),
) as Record<LayerName, Layer>

/** The layers and all that they include, in stacking order. */
export function withIncludedLayers(layers: readonly LayerName[]): LayerName[] {
  const included = layers.flatMap(name => withIncludedLayers(listNames(LAYERS[name].includes)))
  return sortLayers([...layers, ...included])
}

/** The layers that cannot share a folder with this one. */
export function listClashes(name: LayerName): LayerName[] {
  const declaredHere = listNames(LAYERS[name].clashesWith)
  const declaredThere = LAYER_NAMES.filter(other => LAYERS[other].clashesWith?.includes(LAYERS[name]))
  return sortLayers([...declaredHere, ...declaredThere])
}

/** Says why the layers cannot share a folder. Undefined when they can. */
export function describeClash(layers: readonly LayerName[]): string | undefined {
  for (const name of sortLayers(layers)) {
    const rival = listClashes(name).find(other => layers.includes(other))
    if (!rival) continue
    const newer = (LAYERS[rival].replaces ?? LAYERS[name].replaces)?.layer
    const framework = newer?.suggestedBy?.find(suggestion => suggestion.major !== undefined)
    const reason = framework ? `are for different majors of ${framework.label}` : 'cannot share a folder'
    return `The layers ${name} and ${rival} ${reason}. Choose one.`
  }
  return undefined
}

export interface DeclaredRule {
  layer: LayerName
  block: Block
  rule: string
  setting: RuleSetting
}

/** Every rule that a layer sets itself, on or off, before it is fitted to the installed plugins. */
export function listDeclaredRules(): DeclaredRule[] {
  const declared: DeclaredRule[] = []
  for (const { name, blocks } of LAYER_LIST) {
    for (const block of blocks) {
      for (const [rule, setting] of Object.entries(withoutMarks(block.rules ?? {}))) {
        declared.push({ layer: name, block, rule, setting })
      }
    }
  }
  return declared
}
