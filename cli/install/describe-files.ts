import path from 'node:path'
import { structuredPatch } from 'diff'
import { describeAction, type Work } from '../../installer/plan/plan'
import { OWN_FOLDER } from '../../installer/undo/record'
import type { FileChange } from '../../project/file-change'
import { groupBy } from '../../project/group-by'
import { listSome } from '../../project/list-some'
import { LOCKFILE_NAMES } from '../../project/lockfile-names'
import { relativePath } from '../../project/paths'
import { plural } from '../../project/plural'
import { decodeText } from '../../project/text'
import type { Paint } from '../colors'
import { redact } from '../redact'
import { formatRows, type Row } from './layout'

export interface NamedChange extends FileChange {
  /** Relative to the plan's root. */
  name: string
}

export const DRY_RUN_ENDING = 'This was a dry run: nothing was changed. With --debug it shows every diff and version.'

const DIFFS_AT_MOST = 10
const ESLINT_CONFIG = /^(?:eslint\.config\.|\.eslintrc)/
const GENERATED_PATH = /(?:^|\/)(?:\.git\/|\.stratalint\/|stratalint-[\w-]+\.sh$)/
const GENERATED_SCRIPT = /^# stratalint hook, format /m
/** Any line of these may be a secret, so a diff shows only the lines that change. */
const HOLDS_CREDENTIALS = /^(?:\.npmrc|\.yarnrc|\.?bunfig|\.env)/
const PAST = { create: 'created', update: 'updated', delete: 'deleted' }

function readText(bytes: Buffer | undefined): string {
  return bytes ? decodeText(bytes).text : ''
}

function isGenerated({ name, before, after }: NamedChange): boolean {
  return GENERATED_PATH.test(name)
    || LOCKFILE_NAMES.includes(path.basename(name))
    || GENERATED_SCRIPT.test(readText(after ?? before))
}

function rank(change: NamedChange): number {
  const file = path.basename(change.name)
  if (isGenerated(change)) return 4
  if (ESLINT_CONFIG.test(file)) return change.after ? 0 : 1
  return file === 'package.json' ? 2 : 3
}

/** The ESLint config, then package.json, then the user's other files, and last the generated ones. */
export function sortChanges({ root, changes }: Work): NamedChange[] {
  const depth = ({ name }: NamedChange): number => name.split('/').length
  return changes
    .map(change => ({ ...change, name: relativePath(root, change.path) }))
    .sort((one, other) => rank(one) - rank(other) || depth(one) - depth(other))
}

/** Our own folder stands for its files, and what we keep in git's folder is not worth a word. */
function shortenName({ name }: NamedChange): string[] {
  if (name.includes('.git/stratalint/')) return []
  const start = name.indexOf(`${OWN_FOLDER}/`)
  return [start === -1 ? name : `${name.slice(0, start)}${OWN_FOLDER}/`]
}

export function summarizeFiles(work: Work, isDone: boolean): Row {
  const named = new Set<string>()
  const changes = sortChanges(work)
  const parts = [...new Set(changes.map(describeAction))].flatMap((action) => {
    const names = changes.filter(change => describeAction(change) === action)
      .flatMap(shortenName)
      .filter(name => !named.has(name))
    for (const name of names) named.add(name)
    return names.length > 0 ? `${isDone ? PAST[action] : action} ${listSome(names)}` : []
  })
  return ['Files', [parts.join('; ')]]
}

function paintDiffLine(line: string, paint: Paint): string {
  if (line.startsWith('+')) return paint('green', line)
  if (line.startsWith('-')) return paint('red', line)
  return line
}

function listDiffLines({ name, before, after }: NamedChange, paint: Paint): string[] {
  const oldText = readText(before)
  const newText = readText(after)
  if (oldText.includes('\0') || newText.includes('\0')) {
    return [`(binary, ${plural((after ?? before)?.length ?? 0, 'byte')})`]
  }
  const context = HOLDS_CREDENTIALS.test(path.basename(name)) ? 0 : 2
  const { hunks } = structuredPatch('', '', oldText, newText, '', '', { context })
  return hunks.flatMap(hunk => [
    paint('cyan', `@@ -${hunk.oldStart},${hunk.oldLines} +${hunk.newStart},${hunk.newLines} @@`),
    ...hunk.lines.map(line => paintDiffLine(redact(line.replace(/\r$/, '')), paint)),
  ])
}

export function describeDiff(change: NamedChange, paint: Paint): string {
  return `${[paint('bold', `--- ${change.name}`), ...listDiffLines(change, paint)].join('\n')}\n\n`
}

/** The diffs of the user's own files. The others are only named. */
export function describeDiffs(work: Work, paint: Paint): string {
  const changes = sortChanges(work)
  // A file that is deleted has nothing to show but its old text, which matters only for the config.
  const shown = changes
    .filter((change, index) => !isGenerated(change) && (change.after ?? index === 0))
    .slice(0, DIFFS_AT_MOST)
  const others = [...groupBy(changes.filter(change => !shown.includes(change)), describeAction)]
    .map(([action, group]) => `${action} ${listSome(group.map(({ name }) => name), DIFFS_AT_MOST)}`)
  // A step that touches no file only checks something.
  const steps = work.hookSteps
    .filter(({ files }) => files.length > 0)
    .map(({ description }) => `stratalint will ${description.replace(/^./, letter => letter.toLowerCase())}`)
  return shown.map(change => describeDiff(change, paint)).join('')
    + formatRows([['Also', others], ['Then', [...new Set(steps)]]], paint)
}
