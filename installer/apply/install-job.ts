import type { Choice } from '../versions/choice'
import type { Move } from './app-versions'
import type { Tree } from './current-tree'
import type { Manager } from './run-manager'

/** What the install of each package manager works from. */
export interface InstallJob {
  /** The absolute folder of the lockfile. */
  top: string
  /** The package that the plan changes, relative to `top`. */
  dir: string
  choices: readonly Choice[]
  manager: Manager
  /** Absolute. Undefined where the manager has none yet. */
  lockfile: string | undefined
  before: Tree
  /** Whether the app has any version to keep. */
  hasAppVersions: boolean
  /** Compares the project as it is now with `before`. */
  findMoves: () => Move[]
  createMoveError: (moves: readonly Move[]) => Error
}
