import type { HookManager } from '../hook-manager'
import { gitManager } from './git'
import { husky } from './husky'
import { Husky4 } from './husky-4'
import { Lefthook } from './lefthook'
import { NpmPreCommit } from './npm-pre-commit'
import { PythonPreCommit } from './python-pre-commit'
import { SimpleGitHooks } from './simple-git-hooks'
import { teamFolder } from './team-folder'
import { Yorkie } from './yorkie'

/** The first that is in use gets the hook. */
export const MANAGERS: readonly HookManager[] = [
  husky,
  new Husky4(),
  new Lefthook(),
  new SimpleGitHooks(),
  new Yorkie(),
  new NpmPreCommit(),
  new PythonPreCommit(),
  teamFolder,
  gitManager,
]
