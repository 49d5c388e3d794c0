// Python's pre-commit also runs outside a commit, as `pre-commit run --all-files` does in CI.
// Nothing is staged then, so a check of the staged changes would pass without linting a file.
import { inRepository, type Repository, tryGit } from '../../project/git'
import { findBase, NoBaseError } from './find-base'
import { History } from './history'

/** Git sets the first for the hooks of a commit, and pre-commit one of the rest for each other hook. */
const HOOK_VARIABLES = [
  'GIT_INDEX_FILE',
  'PRE_COMMIT_REMOTE_NAME',
  'PRE_COMMIT_CHECKOUT_TYPE',
  'PRE_COMMIT_IS_SQUASH_MERGE',
  'PRE_COMMIT_REWRITE_COMMAND',
  'PRE_COMMIT_PRE_REBASE_UPSTREAM',
]

/** What `--since` would be given. With no `ref`, the base is found. */
interface Since {
  ref?: string
}

/** On the default branch, where no base can be told, the last commit is the change. */
function chooseBase(history: History, env: NodeJS.ProcessEnv): Since | undefined {
  try {
    findBase(history, undefined, env)
    return {}
  } catch (error) {
    if (!(error instanceof NoBaseError)) throw error
    const [parent] = history.listParents(history.head)
    return parent ? { ref: parent } : undefined
  }
}

/** The commits that such a run is about. Undefined when the staged changes are what to check. */
export function findPreCommitRange(repository: Repository, env: NodeJS.ProcessEnv): Since | undefined {
  if (!env.PRE_COMMIT || HOOK_VARIABLES.some(name => env[name])) return undefined
  if (env.PRE_COMMIT_FROM_REF) return { ref: env.PRE_COMMIT_FROM_REF }
  const { status } = tryGit(['diff-index', '--cached', '--quiet', 'HEAD', '--'], inRepository(repository))
  return status === 0 ? chooseBase(new History(repository), env) : undefined
}
