import type { LayerName } from '../../../configs/layer-names'
import type { ConfigScope } from '../../config-source/model'
import type { TeamPackage } from '../../versions/team-package'

/** Settings that make our layers and the user's own entries agree. */
export interface Adjustment {
  comment: string
  /** Patterns that mean the same in both formats. */
  files?: string[]
  /** A package name. */
  parser?: string
  rules: Record<string, unknown>
  /** Whether it has to win over the user's entries too. */
  isAbove?: boolean
}

/** Edits one config, of either format. Whatever it adds goes beneath the user's own entries. */
export interface Stacker {
  /** For a config that has none of our layers yet. */
  addScopes(scopes: readonly ConfigScope[]): void
  /** Puts one more layer among those of a folder, in stacking order. */
  addLayer(dir: string, layer: LayerName): void
  addTeam(team: TeamPackage): void
  adjust(adjustment: Adjustment): void
}
