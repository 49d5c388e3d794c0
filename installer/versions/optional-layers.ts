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

/** Why each of the `optional` layers that does not fit beside the other wishes has to stay out. */
export function findMisfits(
  root: KnownRoot,
  wishes: Wishes,
  optional: readonly LayerName[],
): Map<LayerName, string> {
  const misfits = new Map<LayerName, string>()
  if (optional.length === 0) return misfits
  const layers = wishes.layers.filter(layer => !optional.includes(layer))
  const without = resolveVersions(root, { ...wishes, layers })
  // The run stops anyway, and for a reason that has nothing to do with these layers.
  if (without.blockers.length > 0) return misfits

  for (const layer of optional) {
    const tried = { ...wishes, layers: [...layers, layer] }
    const reason = findObstacle(root, tried)?.text
      ?? describeSideEffect(without, resolveVersions(root, tried))
    if (reason) misfits.set(layer, reason)
    else layers.push(layer)
  }
  return misfits
}
