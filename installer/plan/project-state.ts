import type { HookFacts } from '../../git-hooks/install'
import type { Surroundings } from '../conventions/surroundings'
import type { Facts } from '../facts'
import type { EffectiveConfigs } from '../upgrade/context'
import type { KnownRoot } from '../versions/companions'
import type { TeamPackage } from '../versions/team-package'

export interface RootState extends KnownRoot {
  hooks: HookFacts
  team: TeamPackage[]
  surroundings: Surroundings
  /** What its config says today, where its own ESLint can be asked. */
  baseline?: EffectiveConfigs
  waitsForReleases: boolean
  ignoresNodeModules: boolean
  /** Git would leave the packed copy of this package out of a commit. */
  ignoresOwnFolder: boolean
}

/** All that a plan is made from: the project, its repository and the registry's answers. */
export interface ProjectState extends Facts {
  installRoots: RootState[]
}
