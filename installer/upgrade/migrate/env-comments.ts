import path from 'node:path'
import { escapeGlob } from '../../../configs/glob'
import { describePosition, readText } from '../../../project/text'
import { listFiles } from '../../detect/files'
import { splice } from '../../../project/edit/layout'
import type { Draft } from '../../../project/draft'
import { printGlobals } from './language'
import type { Move } from './program'

const COMMENT = /\/\*\s*eslint-env\s([^*]*)\*\/(?:[ \t]*\r?\n)?/g
const NOT_CODE = /^#!.*|\/\/.*|\/\*[^]*?\*\/|(['"])use \w+\1;?|<script[^>]*>/g
const LISTED_PLACES = 5

function envsIn(list: string): string[] {
  return list.replace(/\s--+\s[^]*/, '').replace(/\s*:\s*/g, ':').split(/[\s,]+/)
    .filter(name => name && !name.endsWith(':false')).map(name => name.replace(/:.*/, ''))
}

/**
 * Flat config does not read `eslint-env` comments, and ESLint 10 reports them. Those at the head of a file become
 * blocks. One further down may be part of a string, so it is only named.
 */
export function moveEnvComments(draft: Draft, move: Move, isLinted: (file: string) => boolean): string[] {
  const { dir, out } = move
  const filesByGlobals = new Map<string, string[]>()
  const left: string[] = []
  for (const file of listFiles(dir).files.filter(isLinted)) {
    const absolute = path.join(dir, file)
    // The draft keeps every file that it reads.
    const text = readText(absolute)?.includes('eslint-env') ? draft.read(absolute) : undefined
    if (text === undefined) continue
    const spreads = new Set<string>()
    let edited = text
    for (const { 0: comment, 1: list = '', index } of [...text.matchAll(COMMENT)].reverse()) {
      const head = text.slice(0, index)
      const isAtHead = head.replace(NOT_CODE, '').trim() === '' && !/\/\/.*$/.test(head)
      const sets = isAtHead ? envsIn(list).map(env => printGlobals(env, out)) : [undefined]
      if (sets.includes(undefined)) {
        left.push(`${file}:${describePosition(text, index)}`)
        continue
      }
      for (const set of sets) spreads.add(`...${set}`)
      const isOwnLine = /(?:^|\n)$/.test(head)
      edited = splice(edited, index, index + (isOwnLine ? comment : comment.trimEnd()).length, '')
    }
    if (edited !== text) draft.write(absolute, edited.replace(/^(?:\r?\n)+/, ''))
    const globals = out.object([...spreads].sort())
    if (spreads.size > 0) filesByGlobals.set(globals, [...filesByGlobals.get(globals) ?? [], file])
  }
  if (filesByGlobals.size > 0) out.notes.add('Flat config does not read /* eslint-env */ comments, so they became blocks of the config.')
  if (left.length > 0) {
    const places = left.slice(0, LISTED_PLACES).join(', ') + (left.length > LISTED_PLACES ? ` and ${left.length - LISTED_PLACES} more` : '')
    out.notes.add(`Flat config does not read the /* eslint-env */ comment at ${places}. Replace it with a /* global */ comment.`)
  }
  return [...filesByGlobals].map(([globals, files]) => (
    out.object([`files: ${out.strings(files.map(escapeGlob))}`, `languageOptions: ${out.object([`globals: ${globals}`])}`])
  ))
}
