import path from 'node:path'
import { escapeGlob } from '../../../configs/glob'
import type { Draft } from '../../../project/draft'
import { splice } from '../../../project/edit/layout'
import { describePosition, readText } from '../../../project/text'
import { listFiles } from '../../detect/files'
import { printGlobals } from './language'
import type { Output } from './output'
import type { Move } from './program'

const COMMENT = /\/\*\s*eslint-env\s([^*]*)\*\/(?:[ \t]*\r?\n)?/g
const NOT_CODE = /^#!.*|\/\/.*|\/\*[^]*?\*\/|(['"])use \w+\1;?|<script[^>]*>/g
const LISTED_PLACES = 5

/** The environments that a comment turns on, given its text after `eslint-env`. */
function parseEnvs(list: string): string[] {
  const withoutDescription = list.replace(/\s--+\s[^]*/, '')
  return withoutDescription
    .replace(/\s*:\s*/g, ':')
    .split(/[\s,]+/)
    .filter(entry => entry && !entry.endsWith(':false'))
    .map(entry => entry.replace(/:.*/, ''))
}

interface TakenComments {
  /** Without the comments that were taken. */
  edited: string
  /** Code that spreads the globals which they named. */
  spreads: Set<string>
  /** Where the other comments start. */
  leftAt: number[]
}

function takeComments(text: string, out: Output): TakenComments {
  const taken: TakenComments = { edited: text, spreads: new Set(), leftAt: [] }
  for (const { 0: comment, 1: list = '', index } of [...text.matchAll(COMMENT)].reverse()) {
    const head = text.slice(0, index)
    const isAtHead = head.replace(NOT_CODE, '').trim() === '' && !/\/\/.*$/.test(head)
    const sets = isAtHead ? parseEnvs(list).map(env => printGlobals(env, out)) : []
    if (!isAtHead || sets.includes(undefined)) {
      taken.leftAt.push(index)
      continue
    }
    for (const set of sets) taken.spreads.add(`...${set}`)
    const startsLine = /(?:^|\n)$/.test(head)
    const removed = startsLine ? comment : comment.trimEnd()
    taken.edited = splice(taken.edited, index, index + removed.length, '')
  }
  return taken
}

function describeLeftComments(places: string[]): string {
  let listed = places.slice(0, LISTED_PLACES).join(', ')
  if (places.length > LISTED_PLACES) listed += ` and ${places.length - LISTED_PLACES} more`
  return `Flat config does not read the /* eslint-env */ comment at ${listed}. `
    + 'Replace it with a /* global */ comment.'
}

/**
 * Flat config does not read `eslint-env` comments, and ESLint 10 reports them. Those at the head of
 * a file become blocks. One further down may be part of a string, so it is only named.
 */
export function moveEnvComments(
  draft: Draft,
  { dir, out }: Move,
  isLinted: (file: string) => boolean,
): string[] {
  const filesByGlobals = new Map<string, string[]>()
  const left: string[] = []
  for (const file of listFiles(dir).files.filter(isLinted)) {
    const absolute = path.join(dir, file)
    // The draft keeps every file that it reads.
    const text = readText(absolute)?.includes('eslint-env') ? draft.read(absolute) : undefined
    if (text === undefined) continue
    const { edited, spreads, leftAt } = takeComments(text, out)
    left.push(...leftAt.map(offset => `${file}:${describePosition(text, offset)}`))
    if (edited !== text) draft.write(absolute, edited.replace(/^(?:\r?\n)+/, ''))
    if (spreads.size === 0) continue
    const globals = out.object([...spreads].sort())
    filesByGlobals.set(globals, [...filesByGlobals.get(globals) ?? [], file])
  }
  if (filesByGlobals.size > 0) {
    out.notes.add(
      'Flat config does not read /* eslint-env */ comments, so they became blocks of the config.',
    )
  }
  if (left.length > 0) out.notes.add(describeLeftComments(left))
  return [...filesByGlobals].map(([globals, files]) => (
    out.object([
      `files: ${out.strings(files.map(escapeGlob))}`,
      `languageOptions: ${out.object([`globals: ${globals}`])}`,
    ])
  ))
}
