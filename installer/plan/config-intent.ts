import path from 'node:path'
import { LAYERS, withIncludedLayers } from '../../configs/catalog'
import { isLayerName, type LayerName, sortLayers } from '../../configs/layer-names'
import { unlessBroken } from '../../project/errors'
import { relativePath } from '../../project/paths'
import { listLayers } from '../config-source/model'
import { CONVENTIONS } from '../conventions'
import type { InstallRoot, Scope } from '../facts'
import type { Options } from '../options'
import { planAdoptedScopes } from '../upgrade/adopted-scopes'
import { readAdoptionRecord } from '../upgrade/adoption-record'
import { type ExistingSetUp, findExistingSetUp } from '../upgrade/existing'
import { readLayerLists } from '../upgrade/stack-layers'
import type { Misfits } from '../versions/optional-layers'
import type { RootContext } from './root-context'

/** What the config is to hold, which the versions are then chosen for. */
export interface ConfigIntent {
  existing?: ExistingSetUp
  scopes: Scope[]
  /** Defined once the config has layers of ours: those that join them. */
  additions?: [string, LayerName][]
  /** The config names our layers in a way that cannot be followed, as inside a function. */
  isHandMade?: boolean
  /** Suggested layers whose packages do not fit the project. A later run tries them again. */
  leftOut?: LayerName[]
  notes: string[]
}

const LAYER_IN_SPECIFIER = /(?<=['"](?:eslint-config-)?stratalint\/(?:flat\/)?)[\w-]+/g

function sortOrUseBase(layers: LayerName[]): LayerName[] {
  return layers.length > 0 ? sortLayers(layers) : ['base']
}

function createSingleScope({ dir, scopes }: InstallRoot, layers: LayerName[]): Scope {
  return {
    dir,
    layers: sortOrUseBase(layers),
    found: [...new Set(scopes.flatMap(({ found }) => found))],
    samples: scopes.flatMap(({ samples }) => samples),
  }
}

function chooseScopes(root: InstallRoot, { layers, layersByScope = {} }: Options): Scope[] {
  if (layers) return [createSingleScope(root, layers)]
  return root.scopes.map((scope) => {
    const chosen = layersByScope[scope.dir] ?? scope.layers
    return { ...scope, layers: sortOrUseBase(chosen) }
  })
}

/** By folder, the layers that an earlier run offered and that the user does not ask for now. */
function readDeclined(
  configDir: string,
  { root, options, draft }: RootContext,
  conventionLayers: readonly string[],
): Map<string, string[]> {
  const declined = new Map<string, string[]>()
  if (options.layers) return declined
  for (const [dir, layers] of readAdoptionRecord(configDir, draft).offered) {
    declined.set(dir, layers.filter(layer => !conventionLayers.includes(layer)))
  }
  for (const dir of Object.keys(options.layersByScope ?? {})) declined.set(relativePath(root.dir, dir), [])
  return declined
}

export function decideConfigIntent(context: RootContext): ConfigIntent {
  const { state, root, options, draft } = context
  const existing = findExistingSetUp(root)
  const conventionLayers = options.with?.flatMap(name => CONVENTIONS[name].layer ?? []) ?? []
  const scopes = chooseScopes(root, options).map(scope => ({
    ...scope,
    layers: sortLayers([...scope.layers, ...conventionLayers]),
  }))
  if (!existing?.top) return { existing, scopes, notes: [] }

  const file = path.join(state.root, existing.top)
  // A config that cannot be parsed is reported when it is edited.
  const lists = unlessBroken(() => readLayerLists(file, existing.format, draft)) ?? []
  if (lists.length > 0) {
    const declined = readDeclined(path.dirname(file), context, conventionLayers)
    return { existing, ...planAdoptedScopes(root, scopes, lists, declined) }
  }

  const named = draft.read(file)?.match(LAYER_IN_SPECIFIER)?.filter(isLayerName) ?? []
  if (named.length === 0) return { existing, scopes, notes: [] }
  const scope = createSingleScope(root, named)
  const offered = [...readAdoptionRecord(path.dirname(file), draft).offered.values()].flat()
  const known = [...withIncludedLayers(named), ...offered]
  const unseen = listLayers(root.scopes).filter(layer => !known.includes(layer))
  const advice = `These layers fit the project too: ${unseen.join(', ')}. `
    + `Add those that you want to ${existing.top} by hand, and run the command again to install their plugins.`
  const notes = unseen.length > 0 ? [advice] : []
  return { existing, scopes: [scope], additions: [], isHandMade: true, notes }
}

export function listAddedLayers({ additions = [] }: ConfigIntent): LayerName[] {
  return sortLayers(additions.map(([, layer]) => layer))
}

/** The optional layers that would join the config only because detection suggests them. */
export function listUnaskedLayers(intent: ConfigIntent, { layers }: Options): LayerName[] {
  if (layers) return []
  const joining = intent.additions ? listAddedLayers(intent) : listLayers(intent.scopes)
  return joining.filter(layer => LAYERS[layer].isOptional)
}

export function leaveOutLayers(intent: ConfigIntent, misfits: Misfits): ConfigIntent {
  const stays = (layer: LayerName): boolean => !misfits.has(layer)
  const notes = [...misfits].filter(([, reason]) => reason).map(([layer, reason]) => (
    `The ${layer} layer was left out: ${reason}. "stratalint upgrade" adds it once it fits.`
  ))
  return {
    ...intent,
    scopes: intent.scopes.map(scope => ({ ...scope, layers: sortOrUseBase(scope.layers.filter(stays)) })),
    additions: intent.additions?.filter(([, layer]) => stays(layer)),
    leftOut: [...misfits.keys()],
    notes: [...intent.notes, ...notes],
  }
}
