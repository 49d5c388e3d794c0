import { UserError } from '../../project/errors'
import type { Base } from './change-set'
import { type PushEvent, readCiEvent, type RequestEvent } from './ci-event'
import type { History } from './history'

interface Branch {
  /** As a user would write it, such as `origin/main`. */
  name: string
  shortName: string
  commit: string
}

const REMOTE = 'refs/remotes/origin/'
const LOCAL = 'refs/heads/'
const BEFORE_PUSH = 'the commit before the push'
const USUAL_DEFAULTS = ['main', 'master']

/** Nothing is missing from the clone, but nothing in it says where the change starts. */
export class NoBaseError extends UserError {
  /** `base` is one that was found, and that holds HEAD. */
  constructor(message: string, readonly base?: Base) {
    super(message)
  }
}

const isZero = (id: string): boolean => /^0{7,}$/.test(id)

function findBaseWith(history: History, commit: string, name: string): Base {
  return { name, commits: history.findMergeBases(commit, name) }
}

/**
 * The first of `names` that exists; any on the remote comes before a local one, which may be stale.
 */
function findBranch(history: History, names: string[]): Branch | undefined {
  for (const [prefix, shown] of [[REMOTE, 'origin/'], [LOCAL, '']]) {
    for (const shortName of names) {
      const commit = history.resolve(`${prefix}${shortName}`)
      if (commit) return { name: `${shown}${shortName}`, shortName, commit }
    }
  }
  return undefined
}

function findDefaultBranch(history: History, known?: string): Branch | undefined {
  const remoteHead = history.readSymbolicRef(`${REMOTE}HEAD`)?.slice(REMOTE.length)
  return findBranch(history, known ? [known] : [...remoteHead ? [remoteHead] : [], ...USUAL_DEFAULTS])
}

function findDefaultBranchBase(history: History, known?: string): Base {
  const branch = findDefaultBranch(history, known)
  if (branch) return findBaseWith(history, branch.commit, `the default branch ${branch.name}`)
  if (known) throw history.missing(`the default branch ${known}`)
  throw new NoBaseError('Found no default branch: there is no origin/HEAD, main or master. '
    + 'Name the base with --since REF, '
    + `or run: ${history.describeFetch()} && git remote set-head origin --auto`)
}

/**
 * A base that was only inferred and leaves nothing to check is more likely wrong than the change is
 * empty.
 */
function requireChange(history: History, base: Base): Base {
  if (!base.commits.includes(history.head)) return base
  throw new NoBaseError(`HEAD is already part of ${base.name}, so there is nothing to compare it with. `
    + 'Name the base, as in "stratalint check --since HEAD~1", or run "stratalint check --all".', base)
}

function findRequestBase(history: History, event: RequestEvent): Base {
  const { targetBranch, target, isTargetExact, source, trialMerge } = event
  const { head } = history
  const name = `the target branch${targetBranch ? ` ${targetBranch}` : ''}`
  const [first, second] = history.listParents(head)
  if (first && second && head !== source && (head === trialMerge || second === source)) {
    if (!history.resolve(first)) throw history.missing(name)
    return { name, commits: [first] }
  }
  if (source && head !== source && head !== trialMerge && !history.contains(head, source)) {
    throw new UserError(`HEAD does not hold the pull request's commit ${source}, `
      + 'so the wrong code would be checked. '
      + `Check it out with: git fetch origin ${source} && git checkout ${source}`)
  }
  const recorded = target && history.resolve(target)
  if (target && isTargetExact && !recorded) throw history.missing(`the commit ${target} of ${name}`)
  const tip = targetBranch && findBranch(history, [targetBranch])?.commit
  // By the time a job is run again, the branch may have taken the request in.
  const commit = recorded && (isTargetExact || !tip || history.contains(tip, head)) ? recorded : tip
  if (commit) return requireChange(history, findBaseWith(history, commit, name))
  if (targetBranch ?? target) throw history.missing(name)
  throw new UserError('The CI variables do not name the target branch. '
    + 'Name it, as in "stratalint check --since origin/main".')
}

/** On the default branch the previous commit is all that there is to go by. */
function findDefaultBranchPushBase(history: History, before: string): Base {
  if (isZero(before)) {
    return { name: 'an empty repository, since this is the first push', commits: [] }
  }
  const commit = history.resolve(before)
  if (commit) return requireChange(history, findBaseWith(history, commit, BEFORE_PUSH))
  if (history.isShallow) {
    throw new UserError(`This clone is too shallow to find ${BEFORE_PUSH}. `
      + `Fetch it with: git fetch --unshallow origin ${before}`)
  }
  throw new UserError('A forced push left the commit before it out of this clone. '
    + `Fetch it with: git fetch origin ${before}`)
}

function findPushBase(history: History, event: PushEvent, known?: string): Base {
  const { branch, before, isForced } = event
  const main = findDefaultBranch(history, known)
  const defaultName = known ?? main?.shortName
  if (!before) return requireChange(history, findDefaultBranchBase(history, known))
  if (branch && branch === defaultName) return findDefaultBranchPushBase(history, before)
  const previous = isZero(before) ? undefined : history.resolve(before)
  if (!previous || previous === history.head || !history.contains(history.head, previous)) {
    if (history.isShallow && !isZero(before) && !isForced) throw history.missing(BEFORE_PUSH)
    // A new or rewritten branch answers for all that it adds to the default branch, which may be
    // nothing yet.
    const base = findDefaultBranchBase(history, known)
    return branch && known ? base : requireChange(history, base)
  }
  // What the push merged in from the default branch is not its own doing.
  const hasMerge = main && history.hasMergeSince(previous)
  const merged = hasMerge ? history.findMergeBases(main.commit, main.name) : []
  const others = merged
    .filter(commit => commit !== history.head && !history.contains(previous, commit))
  const name = others.length > 0 ? `${BEFORE_PUSH} and ${main?.name}` : BEFORE_PUSH
  return { name, commits: [previous, ...others] }
}

function findNamedBase(history: History, ref: string): Base {
  if (ref.startsWith('-')) {
    throw new UserError(`"${ref}" is an option, not a ref. Give --since a branch, tag or commit.`)
  }
  if (isZero(ref)) {
    throw new UserError('An all-zero id means that there is no previous commit. '
      + 'Run "stratalint check --since" with no value, which finds the base of a new branch.')
  }
  const commit = history.resolve(ref)
  if (commit) return findBaseWith(history, commit, ref)
  if (history.resolve(`${REMOTE}${ref}`)) {
    throw new UserError(`There is no local "${ref}", but the remote has one. `
      + `Run "stratalint check --since origin/${ref}".`)
  }
  const clone = history.isShallow ? 'shallow clone' : 'clone'
  throw new UserError(`"${ref}" is not a branch, tag or commit in this ${clone}. `
    + `Check the name, or fetch it with: ${history.describeFetch()}`)
}

/**
 * What HEAD is to be compared with: `ref` if there is one, else what the CI host or the default
 * branch points to.
 */
export function findBase(history: History, ref: string | undefined, env: NodeJS.ProcessEnv): Base {
  if (ref) return findNamedBase(history, ref)
  const event = readCiEvent(env)
  if (event.kind === 'request') return findRequestBase(history, event)
  if (event.kind === 'push') return findPushBase(history, event, event.defaultBranch)
  return requireChange(history, findDefaultBranchBase(history, event.defaultBranch))
}
