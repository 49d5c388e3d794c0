import type { RuleSetting } from './config-types'
import { withoutMarks } from './fix-mark'
import type { Block, Layer } from './layer'
import { LAYER_NAMES, type LayerName, sortLayers } from './layer-names'
import { base } from './layers/base'
import { html } from './layers/html'
import { browser, electron, miniprogram, node } from './layers/platforms'
import { prettier } from './layers/prettier'
import { react, reactNative } from './layers/react'
import { strict } from './layers/strict'
import { test } from './layers/test'
import { typescript, typescriptChecked, typescriptReact, typescriptVue } from './layers/typescript'
import { vue, vue2 } from './layers/vue'

export const LAYERS: Record<LayerName, Layer> = {
  base,
  browser,
  node,
  react,
  'react-native': reactNative,
  vue,
  vue2,
  electron,
  miniprogram,
  typescript,
  'typescript-react': typescriptReact,
  'typescript-vue': typescriptVue,
  'typescript-checked': typescriptChecked,
  test,
  strict,
  html,
  prettier,
}

/** The layers and all that they bring, in stacking order. */
export function withBroughtLayers(layers: readonly LayerName[]): LayerName[] {
  return sortLayers(layers.flatMap(name => [name, ...withBroughtLayers(LAYERS[name].brings)]))
}

export interface DeclaredRule {
  layer: LayerName
  block: Block
  rule: string
  setting: RuleSetting
}

/** Every rule that a layer sets itself, on or off, before it is fitted to the installed plugins. */
export function declaredRules(): DeclaredRule[] {
  return LAYER_NAMES.flatMap(layer => LAYERS[layer].blocks.flatMap(block => (
    Object.entries(withoutMarks(block.rules ?? {})).map(([rule, setting]) => ({ layer, block, rule, setting }))
  )))
}
