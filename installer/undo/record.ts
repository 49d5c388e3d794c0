// The committed record of what each run of the installer changed, from which `uninstall` works.
import path from 'node:path'
import type { Draft } from '../../project/draft'
import { UserError } from '../../project/errors'
import { type FileChange, isSameContent } from '../../project/file-change'
import type { Repository } from '../../project/git'
import { isRecord, parseJson } from '../../project/json'
import { OWN_NAME } from '../../project/own-package'
import { isInside, relativePath } from '../../project/paths'
import { describeEdit, type Edit } from './edit'

export const OWN_FOLDER = '.stratalint'
/** It holds JSON. Under that extension, the project's own formatter check would fail on it. */
export const UNDO_FILE = `${OWN_FOLDER}/undo.record`
export const ADOPTION_FILE = `${OWN_FOLDER}/adoption.json`
const FORMAT_VERSION = 1

/** The edits of one run, by the path of the file as seen from the package. */
export type Run = Record<string, Edit>

export interface UndoRecord {
  /** False where a release that kept no record, such as 0.1, made the first changes. */
  isComplete: boolean
  /** Oldest first. */
  runs: Run[]
}

const OWN_FILES = [
  '.gitattributes',
  '.gitignore',
  '.npmignore',
  'adoption.json',
  'old-problems.txt',
  'undo.record',
  'yarn-plugin.cjs',
]

/** Whether a file of this name in our folder goes, whatever it holds. */
export function isOwnFile(name: string): boolean {
  return OWN_FILES.includes(name) || (name.startsWith(`${OWN_NAME}-`) && name.endsWith('.tgz'))
}

/** Such a script may serve several packages, so it is left to the code that installs hooks. */
export function isHookScript(file: string): boolean {
  return /[\\/](?:stratalint-|\.stratalint[\\/])[a-z-]+\.sh$/.test(file)
}

export function needsRecording(file: string): boolean {
  const isInOwnFolder = path.basename(path.dirname(file)) === OWN_FOLDER
  return !isHookScript(file) && !(isInOwnFolder && isOwnFile(path.basename(file)))
}

function isLines(value: unknown): boolean {
  return Array.isArray(value) && value.every(line => typeof line === 'string')
}

function isHunk(value: unknown): boolean {
  return isRecord(value) && Number.isInteger(value.line) && isLines(value.added) && isLines(value.removed)
}

function isEdit(value: unknown): boolean {
  if (!isRecord(value)) return false
  const { hash, deleted, created, hunks, keys } = value
  if (deleted !== undefined) return isRecord(deleted) && isLines([deleted.text, deleted.encoding])
  const hasHunks = hunks === undefined ? created === true : Array.isArray(hunks) && hunks.every(isHunk)
  const hasKeys = keys === undefined || (isRecord(keys) && isRecord(keys.before) && isRecord(keys.after))
  return typeof hash === 'string' && hasHunks && hasKeys
}

/** Undefined where the package has none. */
export function readUndoRecord(dir: string, draft: Draft): UndoRecord | undefined {
  const file = path.join(dir, UNDO_FILE)
  const text = draft.read(file)
  if (text === undefined) return undefined
  const data = parseJson(text, file)
  if (isRecord(data) && Number(data.version) > FORMAT_VERSION) {
    throw new UserError(`${file} was written by a newer stratalint. Run that version, or a later one.`)
  }
  const isRun = (run: unknown): boolean => isRecord(run) && Object.values(run).every(isEdit)
  if (!isRecord(data) || !Array.isArray(data.runs) || !data.runs.every(isRun)) {
    throw new UserError(`${file} is damaged. Restore it with git, or delete it.`)
  }
  return { isComplete: data.isComplete === true, runs: data.runs as Run[] }
}

/**
 * Calls `plan`, and adds the edits that it makes in the draft to the record of the package in
 * `dir`.
 */
export function recordEdits<Result>(
  dir: string,
  repository: Repository | undefined,
  draft: Draft,
  plan: () => Result,
): Result {
  const isFirstRun = draft.read(path.join(dir, ADOPTION_FILE)) === undefined
  const earlier = new Map(draft.changes().map(({ path: file, after }) => [file, after]))
  const result = plan()

  const isOfThisClone = (file: string): boolean => (
    repository !== undefined && (!isInside(repository.root, file) || isInside(repository.commonDir, file))
  )
  const changes = draft.changes()
    .map((change): FileChange => (
      earlier.has(change.path)
        ? { path: change.path, before: earlier.get(change.path), after: change.after }
        : change
    ))
    .filter(({ before, after }) => !isSameContent(before, after))
    .filter(({ path: file }) => needsRecording(file) && !isOfThisClone(file))
  if (changes.length === 0) return result

  const { isComplete, runs } = readUndoRecord(dir, draft) ?? { isComplete: isFirstRun, runs: [] }
  const run: Run = {}
  for (const change of changes) run[relativePath(dir, change.path)] = describeEdit(change)
  const record = { version: FORMAT_VERSION, isComplete, runs: [...runs, run] }
  draft.write(path.join(dir, UNDO_FILE), `${JSON.stringify(record, null, 2)}\n`)
  return result
}
