// A layer that the project can do without must not block the adoption, or change what it installs.
import type { LayerName } from '../../configs/layer-names'
import { describePackage } from './choice'
import type { KnownRoot } from './companions'
import { findObstacle, type Resolution, resolveVersions } from './resolve'
import type { Wishes } from './wishes'

/** The first thing that `after` does otherwise than `before`, apart from adding packages. */
function describeSideEffect(before: Resolution, after: Resolution): string | undefined {
  const changed = after.choices.find(({ name, spec, action }) => {
    const earlier = before.choices.find(choice => choice.name === name)
    return earlier ? earlier.spec !== spec : action === 'move' || action === 'remove'
  })
  return changed && `it would need ${describePackage(changed.name, changed.version)}`
}

/** The layers that have to stay out, each with its reason. None is given where the run stops anyway. */
export type Misfits = Map<LayerName, string | undefined>

/** Tries each of the `optional` layers beside the other wishes. */
export function findMisfits(
  root: KnownRoot,
  wishes: Wishes,
  optional: readonly LayerName[],
): Misfits {
  const misfits: Misfits = new Map()
  if (optional.length === 0) return misfits
  const layers = wishes.layers.filter(layer => !optional.includes(layer))
  const without = resolveVersions(root, { ...wishes, layers })
  // The ways out of a conflict are then tried without these layers, which block nothing.
  if (without.blockers.length > 0) return new Map(optional.map(layer => [layer, undefined]))

  for (const layer of optional) {
    const tried = { ...wishes, layers: [...layers, layer] }
    const reason = findObstacle(root, tried)?.text
      ?? describeSideEffect(without, resolveVersions(root, tried))
    if (reason) misfits.set(layer, reason)
    else layers.push(layer)
  }
  return misfits
}
