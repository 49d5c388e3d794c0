import type { CodeStyle } from '../../configs/code-style'
import type { LayerName } from '../../configs/layer-names'
import type { ConventionName } from '../../project/conventions'
import type { ConfigFormat } from '../../project/eslint'
import type { Draft } from '../../project/draft'
import type { RootState } from '../plan/project-state'
import type { ManagedPackage } from '../../configs/releases'

/** What is known before versions are chosen. */
export interface Situation {
  /** The absolute folder of the install root. */
  dir: string
  root: RootState
  draft: Draft
  /** Every convention that the project will have, old and new. */
  chosen: readonly ConventionName[]
  /** Those of all its folders. */
  layers: readonly LayerName[]
  nodeVersion: string
}

export interface ConventionContext extends Situation {
  /** The style that the project's files are to have. */
  style: CodeStyle
  configFormat: ConfigFormat
  /** The chosen version of each package in the plan. */
  versions: Record<string, string | undefined>
}

/** One thing that `--with` can add. */
export interface Convention {
  /** One line for the checklist. */
  summary: string
  /** Joins the layers of every folder. */
  layer?: LayerName
  /** Whether it is chosen unasked. Only for those in `DEFAULT_CONVENTIONS`. */
  isDefault?(root: RootState): boolean
  packages?(situation: Situation): ManagedPackage[]
  /**
   * Writes its files to the draft, keeping what the user has, and gives notes. A second run must
   * change nothing.
   */
  plan?(context: ConventionContext): string[]
  /** Brings up to date what an earlier run wrote, unless the user has changed it. Gives notes. */
  upgrade?(context: ConventionContext): string[]
}
