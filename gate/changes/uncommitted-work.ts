// A squash, a revert and `cherry-pick --no-commit` give the next commit no second parent. They
// leave it a message.
import path from 'node:path'
import { git, type GitOptions, inRepository, type Repository, tryGit } from '../../project/git'
import { readText } from '../../project/text'
import type { AppliedCode } from './applied-code'
import type { Change } from './change-set'
import { findReverts } from './reverts'

/** How many of the newest commits to the staged files are searched. */
const MOST_SEARCHED = 200
const PLAIN_PATCH = ['-p', '-U0', '--no-color', '--no-ext-diff', '--no-textconv']
const OTHER_BRANCHES = [
  '--ignore-missing', '--branches', '--remotes', '--tags', 'FETCH_HEAD', '--not', 'HEAD',
]
const PLAIN_LOG = ['--literal-pathspecs', '-c', 'log.follow=false', 'log', '--no-show-signature']

interface Lines {
  added: string[]
  removed: string[]
}

interface Candidate extends Lines {
  id: string
  parent?: string
  subject: string
}

/** SQUASH_MSG lists every commit that was squashed, and indents their messages. */
function findSquashed(message: string, options: GitOptions): AppliedCode[] {
  const ids = message.match(/(?<=^commit )[\da-f]{40,}/gm)
  if (!ids) return []
  const args = ['rev-list', '--ignore-missing', '--no-walk', '--parents', '--stdin']
  const listed = git(args, { ...options, input: `${ids.join('\n')}\n` })
  const commits = listed.split('\n').filter(Boolean).map(line => line.split(' '))
  const parents = new Set(commits.flatMap(commit => commit.slice(1)))
  const tips = commits.map(([id = '']) => id).filter(id => !parents.has(id))
  return tips.map((source) => {
    const start = tryGit(['merge-base', 'HEAD', source], options).stdout.trim()
    return { start: start || undefined, source }
  })
}

function parseLines(patch: string): Lines {
  const lines = patch.split('\n').filter(line => !/^(?:\+\+\+|---) /.test(line))
  const listMarked = (mark: string): string[] => (
    lines.filter(line => line.startsWith(mark)).map(line => line.slice(1).trim()).filter(Boolean)
  )
  return { added: listMarked('+'), removed: listMarked('-') }
}

/** The commits in `range` that change a staged file, each with its lines in those files. */
function listCandidates(range: string[], staged: Change[], options: GitOptions): Candidate[] {
  const paths = staged.flatMap(({ before, after }) => [before?.path ?? [], after?.path ?? []]).flat()
  const log = [...PLAIN_LOG, '--full-history', '--no-merges', `--max-count=${MOST_SEARCHED}`]
  const format = ['--format=commit %H %P%n %s', ...PLAIN_PATCH]
  const input = `--\n${[...new Set(paths)].join('\n')}\n`
  // Before the first commit there is no HEAD, and nothing to find.
  const { stdout } = tryGit([...log, ...format, ...range, '--stdin', '--'], { ...options, input })
  return `\n${stdout}`.split('\ncommit ').slice(1).map((entry) => {
    const [ids = '', subject = ''] = entry.split('\n', 2)
    const [id = '', parent] = ids.trim().split(' ')
    return { id, parent, subject: subject.trim(), ...parseLines(entry) }
  })
}

/**
 * Gives a test for whether the staged change adds all that a patch adds, or else removes all that
 * it removes.
 */
function makeStagedTest(options: GitOptions): (patch: Lines) => boolean {
  const { stdout } = tryGit(['diff-index', '--cached', ...PLAIN_PATCH, 'HEAD', '--'], options)
  const staged = parseLines(stdout)
  const stagedAdded = new Set(staged.added)
  const stagedRemoved = new Set(staged.removed)
  return ({ added, removed }) => {
    if (added.length > 0) return added.every(line => stagedAdded.has(line))
    return removed.length > 0 && removed.every(line => stagedRemoved.has(line))
  }
}

/**
 * MERGE_MSG tells of the last commit that was picked or reverted. Those before it are known by
 * their lines.
 */
function findPickedOrReverted(message: string, staged: Change[], options: GitOptions): AppliedCode[] {
  const isStaged = makeStagedTest(options)
  const subject = message.split(/\r?\n\r?\n/)[0]?.replace(/\s*\n/g, ' ').trim()
  const picked = listCandidates(OTHER_BRANCHES, staged, options)
    .filter(commit => commit.subject === subject || isStaged(commit))
    .map(({ id, parent }) => ({ start: parent, source: id }))
  const named = findReverts(message, options)
  if (named.length === 0) return picked
  const reverted = listCandidates(['HEAD'], staged, options)
    .filter(({ id }) => named.every(({ start }) => start !== id))
    .filter(({ added, removed }) => isStaged({ added: removed, removed: added }))
    .flatMap(({ id, parent }) => (parent ? { start: id, source: parent } : []))
  return [...named, ...reverted, ...picked]
}

/** What git has put in the index from other commits, as far as its messages tell. */
export function findUncommittedWork(repository: Repository, staged: Change[]): AppliedCode[] {
  if (staged.length === 0) return []
  const options = inRepository(repository)
  const squashMessage = readText(path.join(repository.gitDir, 'SQUASH_MSG'))
  const message = readText(path.join(repository.gitDir, 'MERGE_MSG'))
  return [
    ...squashMessage ? findSquashed(squashMessage, options) : [],
    ...message ? findPickedOrReverted(message, staged, options) : [],
  ]
}
