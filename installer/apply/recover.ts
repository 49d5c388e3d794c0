// The first step of init, upgrade and uninstall: take back a run that was killed before it could.
import fs from 'node:fs'
import path from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { isFolder, realPath } from '../../project/disk'
import { errorCode, UserError } from '../../project/errors'
import { findRepository, inRepository, tryGit } from '../../project/git'
import { type JournalEntry, readHeadCommit, readJournals, type StoredJournal } from '../../project/journal'
import { OWN_ROOT } from '../../project/own-package'
import { isInside, relativePath } from '../../project/paths'
import { MINUTE_MS } from '../../project/spawn'
import { readText } from '../../project/text'
import type { InstallPart } from '../plan/plan'
import { type ApplyOptions, tryReinstall } from './apply-plan'
import { cleanModules } from './clean-modules'
import { isUninstalled } from './install-files'
import { restoreFiles } from './restore-files'

type Start = Extract<JournalEntry, { kind: 'start' }>

/**
 * After this long, a process with the id in a journal is taken for another that has got that id
 * since.
 */
const LONGEST_SILENCE_MS = 10 * MINUTE_MS
const POLL_MS = 200

function isRunning(pid: number, { lastSeen }: StoredJournal): boolean {
  if (pid === process.pid || Date.now() - lastSeen > LONGEST_SILENCE_MS) return false
  try {
    process.kill(pid, 0)
    // In a container with no init, a process that has ended stays in the list.
    return process.platform !== 'linux' || !/\) Z /.test(readText(`/proc/${pid}/stat`) ?? '')
  } catch (error) {
    return errorCode(error) === 'EPERM'
  }
}

/** A package manager outlives the run that started it. Resolves to the time when all had ended. */
async function waitForChildren(
  journal: StoredJournal,
  { signal, progress }: ApplyOptions,
): Promise<number> {
  const pid = journal.entries.findLast(entry => entry.kind === 'child')?.pid
  if (pid === undefined || !isRunning(pid, journal)) return journal.lastSeen
  progress.step(`Waiting for the install that an earlier run started (process ${pid})`)
  while (isRunning(pid, journal)) await sleep(POLL_MS, undefined, { signal })
  return Date.now()
}

/**
 * Once the user has committed what the run wrote, or gone to a branch that differs there, it is
 * theirs.
 */
function isCommitted({ path: root, commit }: Start, entries: readonly JournalEntry[]): boolean {
  const repository = findRepository(root)
  const head = readHeadCommit(repository)
  if (!repository || head === undefined || head === commit) return false
  const list = commit ? ['diff', '--name-only', '--no-renames', '-z', commit, head] : ['ls-files', '-z']
  const committed = new Set(tryGit(list, inRepository(repository)).stdout.split('\0'))
  return entries
    .filter(({ kind }) => kind === 'write')
    .some(entry => committed.has(relativePath(repository.root, entry.path)))
}

/** Gives notes. */
async function repairModules(
  entries: readonly JournalEntry[],
  options: ApplyOptions,
): Promise<string[]> {
  const notes: string[] = []
  for (const { path: root, time, part: stored } of entries.filter(entry => entry.kind === 'install')) {
    const part = stored as InstallPart
    const top = path.join(root, part.lockfileDir)
    if (isUninstalled(top)) continue
    // This run still needs its own files.
    if (!isInside(path.join(top, 'node_modules'), OWN_ROOT)) {
      for (const dir of new Set(part.packageDirs)) {
        cleanModules(path.join(root, dir, 'node_modules'), time)
      }
      if (options.install && await tryReinstall(root, part, options)) continue
      options.signal.throwIfAborted()
    }
    const { name } = part.packageManager
    notes.push(`Its install was cut short. If a package is missing, run "${name} install".`)
  }
  return notes
}

async function recover(
  journal: StoredJournal,
  start: Start,
  options: ApplyOptions,
): Promise<string[]> {
  const killedAt = await waitForChildren(journal, options)
  const notes = ['An earlier run was killed. Its files have been committed since, so they stay.']
  if (!isCommitted(start, journal.entries)) {
    const edited = restoreFiles(journal.entries, killedAt).map(file => relativePath(start.path, file))
    notes[0] = 'An earlier run was killed, so its changes were taken back first.'
    if (edited.length > 0) {
      notes.push(`What has been changed since in ${edited.join(', ')} was kept.`)
    }
  }
  notes.push(...await repairModules(journal.entries, options))
  return [notes.join(' ')]
}

/** Gives notes. A dry run only says that there is such a run. */
export async function recoverKilledRuns(
  folder: string,
  options: ApplyOptions & { dryRun: boolean },
): Promise<string[]> {
  if (!isFolder(folder)) return []
  const root = realPath(path.resolve(folder))
  const notes: string[] = []
  for (const journal of readJournals(root)) {
    const start = journal.entries.find(entry => entry.kind === 'start')
    if (start && !isInside(root, start.path) && !isInside(start.path, root)) continue
    if (start && isRunning(start.pid, journal)) {
      throw new UserError(`Another stratalint (process ${start.pid}) is changing ${start.path}. `
        + 'Wait until it ends, then run the command again.')
    }
    if (options.dryRun) {
      notes.push('An earlier run was killed. '
        + 'A real run takes its changes back first, so its plan may differ.')
      continue
    }
    if (start && isFolder(start.path)) notes.push(...await recover(journal, start, options))
    fs.rmSync(journal.file, { force: true })
  }
  return notes
}
