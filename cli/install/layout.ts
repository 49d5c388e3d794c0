import type { Paint } from '../colors'
import { makeTypeable } from '../launcher'

/** A label, and the paragraphs that stand beside it. */
export type Row = readonly [label: string, paragraphs: readonly string[]]

const WIDEST = 100
const NARROWEST = 40
const LABEL_WIDTH = 10
/** What stands in double quotes counts as one word, so that a command can be copied in one piece. */
const WORD = /(?:"[^"]*"|\S)+/g

function measureScreen(): number {
  return Math.max(NARROWEST, Math.min(WIDEST, process.stdout.columns || WIDEST))
}

function wrapLine(line: string, width: number): string[] {
  if (line.length <= width) return [line]
  const lines: string[] = []
  for (const word of line.match(WORD) ?? []) {
    const last = lines.at(-1)
    if (last !== undefined && last.length + word.length < width) lines[lines.length - 1] = `${last} ${word}`
    else lines.push(word)
  }
  return lines
}

/** Suggested commands are spelled out first, since that makes them longer. */
function wrap(text: string, width: number): string[] {
  return makeTypeable(text).split('\n').flatMap(line => wrapLine(line, width))
}

/** Each paragraph starts a line. An empty one is left out. */
export function formatParagraphs(paragraphs: readonly string[]): string {
  return paragraphs.filter(Boolean).flatMap(text => wrap(text, measureScreen())).map(line => `${line}\n`).join('')
}

/** A row with nothing to say is left out. */
export function formatRows(rows: readonly Row[], paint: Paint): string {
  return rows.map(([label, paragraphs]) => {
    const lines = paragraphs.filter(Boolean).flatMap(text => wrap(text, measureScreen() - LABEL_WIDTH))
    const body = lines.join(`\n${' '.repeat(LABEL_WIDTH)}`)
    return body && `${paint('bold', label.padEnd(LABEL_WIDTH))}${body}\n`
  }).join('')
}

/** Empty where there are no lines. */
export function formatSection(title: string, lines: readonly string[], paint: Paint): string {
  if (lines.length === 0) return ''
  const body = lines.map(line => `  ${line}\n`).join('')
  return `${paint('bold', title)}\n${body}\n`
}

export function alignColumns(rows: readonly (readonly string[])[]): string[] {
  const measure = (column: number): number => Math.max(...rows.map(row => row[column]?.length ?? 0))
  return rows.map(row => row.map((cell, column) => cell.padEnd(measure(column))).join('  ').trimEnd())
}
