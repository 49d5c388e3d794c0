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

const isAbsent = (id: string): boolean => /^0+$/.test(id)

function parseUpdates(input: string): Update[] {
  return input.split(/\r?\n/).filter(line => line.trim() !== '').flatMap((line) => {
    // The first field may hold spaces, as in `main@{1 day ago}`.
    const [, localRef, localId, remoteRef, remoteId] = /^(.+) ([\da-f]{40,64}) (\S+) ([\da-f]{40,64})$/.exec(line) ?? []
    if (!localRef || !localId || !remoteRef || !remoteId) {
      throw new UserError(`The pre-push hook cannot read "${line}". Have the hook pass on the input that git gives it.`)
    }
    return isAbsent(localId) ? [] : [{ localRef, localId, remoteRef, remoteId: isAbsent(remoteId) ? undefined : remoteId }]
  })
}

function commitOf(name: string, options: GitOptions): string | undefined {
  return tryGit(['rev-parse', '--quiet', '--verify', `${name}^{commit}`], options).stdout.trim() || undefined
}

/** Husky 4 and the Python pre-commit read git's input themselves, and hand it on in variables. */
export function readPush(remote: string | undefined, input: string, options: GitOptions): Push {
  const { HUSKY_GIT_STDIN = '', PRE_COMMIT_REMOTE_NAME: name = 'origin', PRE_COMMIT_REMOTE_BRANCH: remoteRef } = process.env
  if (input.trim() !== '' || !remoteRef) return { remote: remote ?? name, updates: parseUpdates(input.trim() || HUSKY_GIT_STDIN) }
  const { PRE_COMMIT_LOCAL_BRANCH: localRef = 'HEAD', PRE_COMMIT_TO_REF: localId = localRef } = process.env
  const remoteId = commitOf(remoteRef.replace('refs/heads/', () => `refs/remotes/${name}/`), options)
  return { remote: name, updates: [{ localRef, localId, remoteRef, remoteId }] }
}

/** The files, from the top of the working tree, of the commits that the remote is not known to have. */
export function touchedFiles(remote: string, { localId, remoteId }: Update, options: GitOptions): string[] {
  // A tag may name something other than a commit, and a force push may replace a commit that was never fetched.
  const tip = commitOf(localId, options)
  if (!tip) return []
  const replaced = remoteId && commitOf(remoteId, options)
  const isNamed = git(['remote'], options).split('\n').includes(remote)
  const input = git(['rev-list', tip, '--not', isNamed ? `--remotes=${remote}` : '--remotes', ...replaced ? [replaced] : [], '--'], options)
  // With -c a merge counts for the files that it took from neither parent as they were.
  const names = git(['diff-tree', '--stdin', '-r', '-c', '--root', '--no-commit-id', '--no-renames', '--name-only', '-z'], { ...options, input })
  return [...new Set(names.split('\0').filter(Boolean))]
}
