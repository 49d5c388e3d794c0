import fs from 'node:fs'
import path from 'node:path'
import { errorCode, errorMessage, UserError } from '../../project/errors'
import { git, type GitOptions, inRepository, type Repository, tryGit } from '../../project/git'
import { foldersUpFrom } from '../../project/paths'
import { encodeText, readBytes } from '../../project/text'
import type { Version } from '../changes/change-set'
import type { Source } from '../linters/linter'
import type { PlannedFix } from './fix-round'

const UNWRITABLE_CODES = ['ENOENT', 'ENOTDIR', 'EACCES', 'EPERM', 'EROFS']

/**
 * `commit --only` commits from a passing index, and keeps the one that will be the real index
 * locked beside it.
 */
function listIndexFiles({ gitDir }: Repository): (string | undefined)[] {
  const current = process.env.GIT_INDEX_FILE
  const real = path.join(gitDir, 'index.lock')
  const isPartialCommit = /^next-index-\d+\.lock$/.test(path.basename(current ?? ''))
  return isPartialCommit && fs.existsSync(real) ? [real, current] : [current]
}

/** The bits that `ls-files -v` shows in an entry's tag. Writing an entry anew clears them. */
const ENTRY_FLAGS = { '--skip-worktree': /^[Ss] /, '--assume-unchanged': /^[a-z] / }

function updateIndex(versions: Version[], options: GitOptions): void {
  const paths = new Set(versions.map(version => version.path))
  const entries = versions.map(version => `${version.mode} ${version.id}\t${version.path}\0`).join('')
  const allTagged = git(['ls-files', '-v', '-z'], options).split('\0')
  const tagged = allTagged.filter(entry => paths.has(entry.slice(2)))
  git(['update-index', '-z', '--index-info'], { ...options, input: entries })
  // A new entry has no size or time yet, and plumbing such as `git diff-index` would call its file
  // modified.
  tryGit(['update-index', '-q', '--ignore-submodules', '--unmerged', '--refresh'], options)
  for (const [flag, tag] of Object.entries(ENTRY_FLAGS)) {
    const input = tagged.filter(entry => tag.test(entry)).map(entry => `${entry.slice(2)}\0`).join('')
    if (input) git(['update-index', flag, '-z', '--stdin'], { ...options, input })
  }
}

/** Gives the draft the owner and mode of the file that it will replace. */
function writeDraft(draft: string, bytes: Buffer, { mode, uid, gid }: fs.Stats): void {
  fs.writeFileSync(draft, bytes, { flag: 'wx' })
  const own = fs.statSync(draft)
  if (own.uid !== uid || own.gid !== gid) fs.chownSync(draft, uid, gid)
  fs.chmodSync(draft, mode)
}

/**
 * A rename puts a new file in the place of the old, which must not cut a hard link or change the
 * owner.
 */
function canBeReplaced(stats: fs.Stats): boolean {
  const user = process.getuid?.() ?? 0
  const isInGroup = Boolean(process.getgroups?.().includes(stats.gid))
  const keepsOwner = user === 0 || (stats.uid === user && isInGroup)
  return stats.isFile() && (stats.mode & 0o200) !== 0 && stats.nlink <= 1 && keepsOwner
}

interface Step {
  apply: () => void
  undo: () => void
}

function runAllOrNothing(steps: Step[]): void {
  const done: Step[] = []
  try {
    for (const step of steps) {
      step.apply()
      done.push(step)
    }
  } catch (error) {
    for (const step of done.reverse()) step.undo()
    throw error
  }
}

/**
 * Writes fixes to the index and the disk. Each write is a rename, so no file is ever half written.
 */
export class FixWriter {
  private readonly seen = new Map<string, Buffer>()

  /** Without `staged`, only the disk is written to, and nothing in the git folder. */
  constructor(
    private readonly repository: Repository,
    private readonly staged?: Map<string, Version>,
  ) {}

  /** Undefined for a file that is missing, read-only, another user's, a link or behind one. */
  readDisk(file: string): Buffer | undefined {
    const absolute = path.join(this.repository.root, file)
    try {
      if (!canBeReplaced(fs.lstatSync(absolute)) || this.isBehindLink(absolute)) return undefined
      fs.accessSync(absolute, fs.constants.W_OK)
      fs.accessSync(path.dirname(absolute), fs.constants.W_OK)
    } catch (error) {
      if (UNWRITABLE_CODES.includes(errorCode(error) ?? '')) return undefined
      throw error
    }
    const bytes = readBytes(absolute)
    if (bytes) this.seen.set(file, bytes)
    return bytes
  }

  /** Makes all the fixes, or throws and leaves the index and the disk as they were. */
  write(fixes: PlannedFix[]): void {
    if (fixes.length === 0) return
    const scratchFolders: string[] = []
    try {
      // In the git folder, what a killed run leaves behind cannot be committed by mistake.
      const scratch = this.staged && fs.mkdtempSync(path.join(this.repository.gitDir, 'stratalint-fix-'))
      if (scratch) scratchFolders.push(scratch)
      const indexSteps = scratch ? this.prepareIndexSteps(fixes, scratch) : []
      const diskSteps = fixes
        .map(({ onDisk }) => this.prepareDiskStep(onDisk, scratch, scratchFolders))
      this.requireUnchanged(fixes)
      runAllOrNothing([...diskSteps, ...indexSteps])
    } catch (error) {
      if (!errorCode(error)) throw error
      throw new UserError(`Cannot write the fixes: ${errorMessage(error)}. `
        + 'Check the permissions and the free space.')
    } finally {
      for (const folder of scratchFolders) fs.rmSync(folder, { recursive: true, force: true })
    }
  }

  /** The old bytes are drafted too, so that putting them back needs no free space. */
  private prepareDiskStep(onDisk: Source, scratch: string | undefined, scratchFolders: string[]): Step {
    const target = path.join(this.repository.root, onDisk.path)
    const stats = fs.statSync(target)
    const draft = (bytes: Buffer): string => {
      // A rename cannot cross disks. Git adds no file named `.git`, so one beside the target cannot
      // be committed.
      const parent = scratch && stats.dev === fs.statSync(scratch).dev ? scratch : path.dirname(target)
      const folder = fs.mkdtempSync(path.join(parent, '.stratalint-fix-'))
      scratchFolders.push(folder)
      const file = path.join(folder, '.git')
      writeDraft(file, bytes, stats)
      return file
    }
    const fixed = draft(encodeText(onDisk))
    const original = draft(this.seen.get(onDisk.path) as Buffer)
    return { apply: () => fs.renameSync(fixed, target), undo: () => fs.renameSync(original, target) }
  }

  private prepareIndexSteps(fixes: PlannedFix[], scratch: string): Step[] {
    const ids = this.storeBlobs(fixes, scratch)
    const before = fixes.flatMap(({ staged }) => this.staged?.get(staged.path) ?? [])
    const after = before.map((version, index) => ({ ...version, id: String(ids[index]) }))
    const options = inRepository(this.repository)
    return listIndexFiles(this.repository).map((indexFile) => {
      const inIndex = { ...options, env: { ...options.env, GIT_INDEX_FILE: indexFile } }
      return { apply: () => updateIndex(after, inIndex), undo: () => updateIndex(before, inIndex) }
    })
  }

  private isBehindLink(absolute: string): boolean {
    const { root } = this.repository
    const folders = foldersUpFrom(path.dirname(absolute), root)
    return folders.some(dir => dir !== root && fs.lstatSync(dir).isSymbolicLink())
  }

  /**
   * Gives the ids of the fixed texts. These are in git's own form already, so no filter may run
   * again.
   */
  private storeBlobs(fixes: PlannedFix[], scratch: string): string[] {
    const files = fixes.map(({ staged }, index) => {
      const file = path.join(scratch, `staged-${index}`)
      fs.writeFileSync(file, encodeText(staged))
      return `${file}\n`
    })
    const options = { ...inRepository(this.repository), input: files.join('') }
    return git(['hash-object', '-w', '--no-filters', '--stdin-paths'], options).split('\n')
  }

  /** An editor may have saved a file, or another git staged it, while it was being linted. */
  private requireUnchanged(fixes: PlannedFix[]): void {
    const listed = this.staged && git(['ls-files', '--stage', '-z'], inRepository(this.repository))
    const entries = new Set(listed?.split('\0'))
    for (const { staged: { path: file } } of fixes) {
      const version = this.staged?.get(file)
      const bytes = readBytes(path.join(this.repository.root, file))
      const isSameInIndex = !this.staged || entries.has(`${version?.mode} ${version?.id} 0\t${file}`)
      const isSameOnDisk = bytes !== undefined && this.seen.get(file)?.equals(bytes)
      if (!isSameInIndex || !isSameOnDisk) {
        throw new UserError(`${file} changed while it was being checked, so nothing was fixed. `
          + 'Run the command again.')
      }
    }
  }
}
