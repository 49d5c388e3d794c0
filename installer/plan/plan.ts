import type { LayerName } from '../../configs/layer-names'
import type { HookStep } from '../../git-hooks/install'
import type { ConventionName } from '../../project/conventions'
import type { ConfigFormat } from '../../project/eslint'
import type { FileChange } from '../../project/file-change'
import type { PackageManager } from '../../project/package-manager'
import type { Scope } from '../facts'
import type { ExistingSetUp } from '../upgrade/existing'
import type { ProofBasis } from '../upgrade/proof/compare-configs'
import type { Choice } from '../versions/choice'
import type { TeamPlan } from './plan-team'

/** The plan for one install root. Paths are relative to the plan's `root`. */
export interface PackagePlan {
  dir: string
  lockfileDir: string
  /** Every folder in which the install may make a node_modules. */
  packageDirs: string[]
  packageManager: PackageManager
  configFormat: ConfigFormat
  configFile: string
  /** For a project that has a config: whether the layers go into it now, or are there already. */
  adoption?: 'first' | 'later'
  /** The configs that it has before the plan is applied. */
  existing?: ExistingSetUp
  proofBasis?: ProofBasis
  scopes: Scope[]
  /** `scopes` with the layers that had to be left out, which other answers may let in. */
  suggestedScopes: Scope[]
  /** The layers that join a config which has some already. */
  addedLayers: LayerName[]
  conventions: ConventionName[]
  team: TeamPlan
  versions: Choice[]
  hook: { manager: string, active: boolean }
}

/** As much of a plan as an install needs. */
export type InstallPart = Pick<PackagePlan, 'dir' | 'lockfileDir' | 'packageDirs' | 'packageManager' | 'versions'>

/** What is to be done to a project, whichever command planned it. */
export interface Work {
  /** Absolute. */
  root: string
  packages: InstallPart[]
  changes: FileChange[]
  hookSteps: HookStep[]
}

export interface Plan extends Work {
  packages: PackagePlan[]
  notes: string[]
  blockers: string[]
}

export type FileAction = 'create' | 'update' | 'delete'

export function describeAction({ before, after }: FileChange): FileAction {
  if (!before) return 'create'
  return after ? 'update' : 'delete'
}
