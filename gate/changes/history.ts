import { UserError } from '../../project/errors'
import { git, type GitOptions, inRepository, type Repository, tryGit } from '../../project/git'

const ALL_BRANCHES = '"+refs/heads/*:refs/remotes/origin/*"'

/**
 * Questions about the commits behind HEAD. None is answered by a guess where a shallow clone hides
 * the truth.
 */
export class History {
  readonly head: string
  readonly isShallow: boolean
  private readonly options: GitOptions

  constructor(repository: Repository) {
    this.options = inRepository(repository)
    const head = this.resolve('HEAD')
    if (!head) {
      throw new UserError('There is no commit yet for --since to check. '
        + 'Run "stratalint check" on the staged files.')
    }
    this.head = head
    this.isShallow = git(['rev-parse', '--is-shallow-repository'], this.options).trim() === 'true'
  }

  /** The id of the commit that `name` stands for, if this clone has it. */
  resolve(name: string): string | undefined {
    if (name.startsWith('-')) return undefined
    const args = ['rev-parse', '--verify', '--quiet', `${name}^{commit}`]
    const { status, stdout } = tryGit(args, this.options)
    return status === 0 ? /^[\da-f]+$/.exec(stdout.trim())?.[0] : undefined
  }

  /** The full name of the branch that a symbolic ref points to. */
  readSymbolicRef(ref: string): string | undefined {
    return tryGit(['symbolic-ref', '--quiet', ref], this.options).stdout.trim() || undefined
  }

  /** As the commit records them, whether or not they were fetched. */
  listParents(commit: string): string[] {
    const [header = ''] = git(['cat-file', 'commit', commit], this.options).split('\n\n')
    return header.match(/(?<=^parent )[\da-f]+$/gm) ?? []
  }

  contains(commit: string, ancestor: string): boolean {
    return tryGit(['merge-base', '--is-ancestor', ancestor, commit], this.options).status === 0
  }

  hasMergeSince(commit: string): boolean {
    const range = `${commit}..${this.head}`
    return git(['rev-list', '--merges', '--max-count=1', range, '--'], this.options) !== ''
  }

  /** The messages of the commits that HEAD has and none of `commits` has. */
  readMessagesSince(commits: string[]): string {
    return git(['rev-list', '--format=%B', this.head, '--not', ...commits, '--'], this.options)
  }

  /**
   * Where HEAD and `commit` part. Branches that were merged into each other have several such
   * commits.
   */
  findMergeBases(commit: string, name: string): string[] {
    const args = ['merge-base', '--all', this.head, commit]
    const { status, stdout, stderr } = tryGit(args, this.options)
    if (status > 1) throw new UserError(`git merge-base failed: ${stderr.trim()}`)
    const bases = stdout.split('\n').filter(Boolean)
    if (bases.includes(commit) || bases.includes(this.head)) return bases
    if (this.isCutBetween(commit)) throw this.missing(`the commit where HEAD and ${name} part`)
    if (bases.length > 0) return bases
    throw new UserError(`HEAD and ${name} have no commit in common. `
      + 'Give --since a commit of this branch, or run "stratalint check --all".')
  }

  describeFetch(): string {
    return `git fetch ${this.isShallow ? '--unshallow ' : ''}origin ${ALL_BRANCHES}`
  }

  /** The error for something that a fetch would bring. */
  missing(what: string): UserError {
    const cause = this.isShallow
      ? `This clone is too shallow to find ${what}`
      : `This clone does not have ${what}`
    return new UserError(`${cause}. Fetch the history with: ${this.describeFetch()}`)
  }

  /** A cut on either side may hide a later merge base than the one that git finds. */
  private isCutBetween(commit: string): boolean {
    if (!this.isShallow) return false
    const ends = git(['rev-list', '--max-parents=0', `${this.head}...${commit}`, '--'], this.options)
    return ends.split('\n').some(end => end !== '' && this.listParents(end).length > 0)
  }
}
