// What it takes to undo the change of one file. It holds the changed lines and keys, never the rest.
import { createHash } from 'node:crypto'
import path from 'node:path'
import { parseDocument } from 'yaml'
import { parseProgram } from '../../project/edit/javascript'
import { unlessBroken } from '../../project/errors'
import type { FileChange } from '../../project/file-change'
import { isRecord, parseJson } from '../../project/json'
import { type DecodedText, decodeText, detectLineEnding, encodeText, splitAfterLineBreaks } from '../../project/text'
import { compareKeys, type KeyChanges, revertKeys } from './keys'
import { type Hunk, listHunks, revertExactly, revertWhereFound } from './lines'

export interface Edit {
  /** Of the text that the edit left, whatever its line endings. */
  hash?: string
  crlf?: true
  created?: true
  madeExecutable?: true
  /**
   * The edit gave the last line an ending. As a hunk, that would put the user's line in the
   * record.
   */
  endedLastLine?: true
  /** All of a file that the edit deleted. */
  deleted?: DecodedText
  hunks?: Hunk[]
  keys?: KeyChanges
}

export interface Reverted {
  /** Undefined for no file. */
  bytes: Buffer | undefined
  /** Whether the user has changed the file since the edit. */
  wasChanged: boolean
  /** What stays for that reason: the whole edit, some of its lines, or the values at these keys. */
  kept?: 'all' | 'lines' | string[][]
}

/** Each line of such a file stands for itself. */
const LIST_FILE = /^\.(?:\w*ignore|gitattributes|npmrc|env[\w.]*)$/
/** Files to which users add things that have nothing to do with ours. */
const SHARED_FILE = /^(?:package\.json|settings\.json|extensions\.json|\.yarnrc\.yml|pnpm-workspace\.yaml)$/
const SCRIPT_FILE = /\.[cm]?[jt]sx?$/

function hashText(text: string): string {
  return createHash('sha256').update(text.replaceAll('\r\n', '\n')).digest('hex').slice(0, 16)
}

function parseObject(file: string, text: string): Record<string, unknown> | undefined {
  if (!/(?:\.jsonc?|rc)$/.test(file)) return undefined
  const data = unlessBroken(() => parseJson(text, file, { relaxed: true }))
  return isRecord(data) ? data : undefined
}

export function describeEdit({ path: file, before, after, executable }: FileChange): Edit {
  if (!after) return { deleted: before && decodeText(before) }
  const { text } = decodeText(after)
  const edit: Edit = { hash: hashText(text) }
  if (detectLineEnding(text) === '\r\n') edit.crlf = true
  if (!before) edit.created = true
  else if (executable) edit.madeExecutable = true
  const name = path.basename(file)
  if (!before && !LIST_FILE.test(name) && !SHARED_FILE.test(name)) return edit

  let oldText = before ? decodeText(before).text : ''
  if (/[^\r\n]$/.test(oldText) && text.endsWith('\n')) {
    edit.endedLastLine = true
    oldText += detectLineEnding(text)
  }
  const oldData = parseObject(file, before ? oldText : '{}')
  const newData = parseObject(file, text)
  if (oldData && newData) edit.keys = compareKeys(oldData, newData)
  if (before || !edit.keys) edit.hunks = listHunks(oldText, text)
  return edit
}

/** A teammate's clone may have other line endings than the one in which the edit was made. */
function adaptHunks({ hunks = [], crlf }: Edit, eol: string): Hunk[] {
  if (eol === (crlf ? '\r\n' : '\n')) return hunks
  const convert = (line: string): string => line.replace(/\r?\n$/, eol)
  return hunks.map(hunk => ({ ...hunk, removed: hunk.removed.map(convert) }))
}

function isWellFormed(file: string, text: string): boolean {
  if (/\.ya?ml$/.test(file)) return parseDocument(text).errors.length === 0
  return !SCRIPT_FILE.test(file) || unlessBroken(() => parseProgram(file, text)) !== undefined
}

function revertChangedText(
  file: string,
  text: string,
  edit: Edit,
): { text: string, kept?: Reverted['kept'] } {
  if (edit.keys) {
    const { keys } = edit
    const reverted = unlessBroken(() => revertKeys(file, text, keys))
    if (!reverted) return { text, kept: 'all' }
    return { text: reverted.text, kept: reverted.kept.length > 0 ? reverted.kept : undefined }
  }
  if (!edit.hunks) return { text, kept: 'all' }

  const eol = detectLineEnding(text)
  const { text: reverted, missed } = revertWhereFound(text, adaptHunks(edit, eol), eol)
  if (LIST_FILE.test(path.basename(file))) {
    const trim = (lines: string[]): string[] => lines.map(line => line.trim()).filter(Boolean)
    const theirs = trim(missed.flatMap(({ removed }) => removed))
    const ours = trim(missed.flatMap(({ added }) => added)).filter(line => !theirs.includes(line))
    return { text: splitAfterLineBreaks(reverted).filter(line => !ours.includes(line.trim())).join('') }
  }
  // In a program, one hunk imports what another uses.
  const isPartOfProgram = missed.length > 0 && SCRIPT_FILE.test(file)
  if (isPartOfProgram || (isWellFormed(file, text) && !isWellFormed(file, reverted))) {
    return { text, kept: 'all' }
  }
  return { text: reverted, kept: missed.length > 0 ? 'lines' : undefined }
}

/** The file without the edit, but with all that the user has changed since. */
export function revertEdit(file: string, current: Buffer | undefined, edit: Edit): Reverted {
  if (edit.deleted) {
    if (!current) return { bytes: encodeText(edit.deleted), wasChanged: false }
    const isBack = hashText(decodeText(current).text) === hashText(edit.deleted.text)
    return { bytes: current, wasChanged: !isBack, kept: isBack ? undefined : 'all' }
  }
  if (!current) return { bytes: undefined, wasChanged: true }

  const { text, encoding } = decodeText(current)
  if (hashText(text) === edit.hash) {
    if (edit.created) return { bytes: undefined, wasChanged: false }
    const lines = revertExactly(text, adaptHunks(edit, detectLineEnding(text)))
    const old = edit.endedLastLine ? lines.replace(/\r?\n$/, '') : lines
    return { bytes: encodeText({ text: old, encoding }), wasChanged: false }
  }
  const { text: merged, kept } = revertChangedText(file, text, edit)
  const isGone = edit.created && /^[\s{}]*$/.test(merged)
  return { bytes: isGone ? undefined : encodeText({ text: merged, encoding }), wasChanged: true, kept }
}
