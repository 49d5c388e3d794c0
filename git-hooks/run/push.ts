import { UserError } from '../../project/errors'
import { git, type GitOptions, tryGit } from '../../project/git'

/** One ref that a push sets. */
export interface Update {
  /** As the user named it: a ref, `HEAD` or an expression. */
  localRef: string
  localId: string
  remoteRef: string
  /** Undefined when the remote does not have the ref yet. */
  remoteId?: string
}

export interface Push {
  /** A name or a URL. */
  remote: string
  /** Deletions are left out. */
  updates: Update[]
}

/** The first field may hold spaces, as in `main@{1 day ago}`. */
const UPDATE_LINE = /^(.+) ([\da-f]{40,64}) (\S+) ([\da-f]{40,64})$/

const isAbsent = (id: string): boolean => /^0+$/.test(id)

function parseUpdates(input: string): Update[] {
  return input.split(/\r?\n/).filter(line => line.trim() !== '').flatMap((line) => {
    const [, localRef, localId, remoteRef, remoteId] = UPDATE_LINE.exec(line) ?? []
    if (!localRef || !localId || !remoteRef || !remoteId) {
      throw new UserError(`The pre-push hook cannot read "${line}". `
        + 'Have the hook pass on the input that git gives it.')
    }
    if (isAbsent(localId)) return []
    return [{ localRef, localId, remoteRef, remoteId: isAbsent(remoteId) ? undefined : remoteId }]
  })
}

function resolveCommit(name: string, options: GitOptions): string | undefined {
  const { stdout } = tryGit(['rev-parse', '--quiet', '--verify', `${name}^{commit}`], options)
  return stdout.trim() || undefined
}

/** Husky 4 and the Python pre-commit read git's input themselves, and hand it on in variables. */
export function readPush(remote: string | undefined, input: string, options: GitOptions): Push {
  const { env } = process
  const remoteName = env.PRE_COMMIT_REMOTE_NAME ?? 'origin'
  const remoteRef = env.PRE_COMMIT_REMOTE_BRANCH
  if (input.trim() !== '' || !remoteRef) {
    const lines = input.trim() || (env.HUSKY_GIT_STDIN ?? '')
    return { remote: remote ?? remoteName, updates: parseUpdates(lines) }
  }
  const localRef = env.PRE_COMMIT_LOCAL_BRANCH ?? 'HEAD'
  const localId = env.PRE_COMMIT_TO_REF ?? localRef
  const trackingRef = remoteRef.replace('refs/heads/', () => `refs/remotes/${remoteName}/`)
  const remoteId = resolveCommit(trackingRef, options)
  return { remote: remoteName, updates: [{ localRef, localId, remoteRef, remoteId }] }
}

/** The files, from the top of the working tree, of the commits that the remote may not have. */
export function listTouchedFiles(remote: string, update: Update, options: GitOptions): string[] {
  // A tag may name something other than a commit.
  const tip = resolveCommit(update.localId, options)
  if (!tip) return []
  const isNamed = git(['remote'], options).split('\n').includes(remote)
  const known = [isNamed ? `--remotes=${remote}` : '--remotes']
  // A force push may replace a commit that was never fetched.
  const replaced = update.remoteId && resolveCommit(update.remoteId, options)
  if (replaced) known.push(replaced)
  const commits = git(['rev-list', tip, '--not', ...known, '--'], options)
  // With -c a merge counts for the files that it took from neither parent as they were.
  const flags = ['-r', '-c', '--root', '--no-commit-id', '--no-renames', '--name-only', '-z']
  const names = git(['diff-tree', '--stdin', ...flags], { ...options, input: commits })
  return [...new Set(names.split('\0').filter(Boolean))]
}
