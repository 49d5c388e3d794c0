import path from 'node:path'
import { CONVENTION_NAMES } from '../../project/conventions'
import type { FileChange } from '../../project/file-change'
import { gitBytesIfAble, inRepository, type Repository } from '../../project/git'
import { isInside, relativePath } from '../../project/paths'
import { readBytes } from '../../project/text'
import { ADOPTION_FILE, needsRecording } from '../undo/record'
import { mayBeOurs } from './old-edits'

/** Undefined stands for the files on disk. */
export type Commit = string | undefined

export const findParent = (commit: Commit): string => (commit ? `${commit}^` : 'HEAD')

/** Questions to git about one package. Paths are absolute, or relative to that package. */
export class PackageLog {
  constructor(private readonly dir: string, private readonly repository: Repository) {}

  read(commit: Commit, file: string): Buffer | undefined {
    if (commit === undefined) return readBytes(path.resolve(this.dir, file))
    const args = ['cat-file', '--filters', `${commit}:${this.toGitPath(file)}`]
    return gitBytesIfAble(args, inRepository(this.repository))
  }

  /** False for the first commit of a project, or of a shallow clone. */
  hasParent(commit: Commit): boolean {
    return this.ask('rev-parse', '--verify', '--quiet', findParent(commit)) !== ''
  }

  /** Those that may hold a run of the installer, newest first. */
  listCommits(): string[] {
    const search = (...args: string[]): string[] => {
      const flags = ['--no-merges', '--no-show-signature', '--topo-order', '--format=%H']
      return this.ask('log', ...flags, ...args).split('\n').filter(Boolean)
    }
    const [record, manifest] = [this.toGitPath(ADOPTION_FILE), this.toGitPath('package.json')]
    const marked = new Set([
      ...search('--', record),
      ...search(`-G"(${CONVENTION_NAMES.join('|')})"`, '--', manifest),
    ])
    return search('--', record, manifest).filter(commit => marked.has(commit))
  }

  /** Empty where no commit has touched the file. */
  findLastChange(file: string): string {
    return this.ask('rev-list', '--max-count=1', 'HEAD', '--', this.toGitPath(file)).trim()
  }

  listChanges(commit: Commit, chosen: unknown[]): FileChange[] {
    const parent = findParent(commit)
    const range = commit ? [parent, commit] : [parent]
    const diff = ['diff', '--name-only', '--no-renames', ...range]
    const untracked = commit ? [] : this.listFiles('ls-files', '--others', '--exclude-standard')
    const setUp = [...this.listFiles(...diff), ...untracked].filter(file => mayBeOurs(file, chosen))
    const sources = this.listFiles(...diff, '--diff-filter=M', '-G/[*/] *(eslint|global)')
    return [...new Set([...setUp, ...sources])]
      .filter(file => this.isNear(file) && needsRecording(file))
      .map(file => ({
        path: file,
        before: this.read(parent, file),
        after: this.read(commit, file),
        executable: this.ask('diff', '--raw', ...range, '--', file).startsWith(':100644 100755') || undefined,
      }))
  }

  /** The hooks and the editor's settings may lie above the package. */
  private isNear(file: string): boolean {
    const folder = path.dirname(file)
    if (isInside(this.dir, file) || isInside(folder, this.dir)) return true
    return /husky|hooks|\.vscode/.test(path.basename(folder))
  }

  private toGitPath(file: string): string {
    return relativePath(this.repository.root, path.resolve(this.dir, file))
  }

  private ask(...args: string[]): string {
    const output = gitBytesIfAble(['--literal-pathspecs', ...args], inRepository(this.repository))
    return output?.toString() ?? ''
  }

  private listFiles(...args: string[]): string[] {
    const names = this.ask(...args, '-z', '--').split('\0').filter(Boolean)
    return names.map(name => path.join(this.repository.root, name))
  }
}
