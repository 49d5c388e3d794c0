// Words the ways out of a conflict. A flag is named only once it has been tried.
import { describeClash } from '../../configs/catalog'
import type { LayerName } from '../../configs/layer-names'
import { ESLINT_MAJORS, listLayerPackages } from '../../configs/releases'
import type { Conflict } from './choice'
import type { Wishes } from './wishes'

/** Flags, and what they would change of the wishes. */
type Retry = [flags: string, change: Partial<Wishes>]

function listEslintRetries({ eslint }: Wishes): Retry[] {
  const others = ESLINT_MAJORS.filter(major => major !== eslint).reverse()
  return others.map(major => [`--eslint ${major}`, { eslint: major }])
}

/** Each leaves out the layers that need one package, and those that lose the fewest come first. */
function listLayerRetries({ layers, areLayersInUse }: Wishes): Retry[] {
  if (areLayersInUse) return []
  return listLayerPackages(layers)
    .map(name => layers.filter(layer => !listLayerPackages([layer]).includes(name)))
    .sort((a, b) => b.length - a.length)
    .map((rest): LayerName[] => (rest.length > 0 ? rest : ['base']))
    .filter(rest => !describeClash(rest))
    .map(rest => [`--layers ${rest.join(',')}`, { layers: rest }])
}

function describeRepair({ constraint, wayOut }: Conflict): string | undefined {
  return wayOut ?? constraint?.wayOut ?? (constraint && `Update or remove ${constraint.holder}`)
}

/** `resolves` says whether versions can be chosen for other wishes. */
export function describeWaysOut(
  conflict: Conflict,
  wishes: Wishes,
  resolves: (wishes: Wishes) => boolean,
): string {
  // Overruling a build tool would break the build, unless its own advice is followed first.
  const mayForce = !conflict.constraint?.wayOut
  const kinds: Retry[][] = [
    listEslintRetries(wishes),
    wishes.format === 'eslintrc' ? [['--config-format flat', { format: 'flat' }]] : [],
    listLayerRetries(wishes),
    mayForce ? [['--force', { force: true }]] : [],
  ]
  const flags = kinds.flatMap(retries => (
    retries.find(([, change]) => resolves({ ...wishes, ...change }))?.[0] ?? []
  ))
  const repair = describeRepair(conflict)
  if (flags.length === 0) return repair ?? 'Update the older of the two'
  const again = `again with ${flags.join(', or with ')}`
  return repair ? `${repair}, or run ${again}` : `Run ${again}`
}
