import type { Linter } from 'eslint'
import { isFileOfKind } from '../../configs/extensions'
import { LINE_BREAK } from '../../project/text'
import type { Example } from '../entries'
import { html, Html } from './html'

// An import would add the library's types, and so the browser's globals, to the whole package.
const highlighter = require('highlight.js/lib/common') as {
  highlight: (code: string, options: object) => { value: string }
  getLanguage: (name: string) => object | undefined
}

const LINE_END = new RegExp(`${LINE_BREAK.source}|$`, 'g')

export type ExampleMessage = Pick<
  Linter.LintMessage,
  'message' | 'severity' | 'line' | 'column' | 'endLine' | 'endColumn'
>

interface Line {
  start: number
  end: number
}

interface Span extends Line {
  finding: ExampleMessage
}

/** Code in a language that the highlighter does not know stays plain. */
export function highlightCode(code: string, language = ''): Html {
  if (!highlighter.getLanguage(language)) return html`${code}`
  // The highlighter escapes the text that it is given.
  return new Html(highlighter.highlight(code, { language, ignoreIllegals: true }).value)
}

function detectLanguage(file: string): string {
  if (isFileOfKind(file, 'component', 'page')) return 'xml'
  return /\.[cm]?tsx?$/.test(file) ? 'typescript' : 'javascript'
}

/** The highlighter's class for each code unit. Its markup is no use: a mark may cross its spans. */
function listClasses({ file, code }: Example): string[] {
  const language = detectLanguage(file)
  const { value } = highlighter.highlight(code, { language, ignoreIllegals: true })
  const open: string[] = []
  const classes: string[] = []
  for (const [piece, names] of value.matchAll(/<span class="([^"]*)">|<\/span>|&[^;]+;|[^]/g)) {
    if (names !== undefined) open.push(/^hljs-\S+/.exec(names)?.[0] ?? '')
    else if (piece === '</span>') open.pop()
    else classes.push(open.at(-1) ?? '')
  }
  return classes
}

/** As ESLint counts them: a byte order mark is in no line. */
function splitLines(code: string): Line[] {
  let start = code.startsWith('\uFEFF') ? 1 : 0
  return [...code.matchAll(LINE_END)].map((match) => {
    const line = { start, end: match.index }
    start = match.index + match[0].length
    return line
  })
}

function locateFinding(finding: ExampleMessage, lines: Line[]): Span {
  const findOffset = (number: number, column: number): number => {
    const { start = 0, end = 0 } = lines[number - 1] ?? lines.at(-1) ?? {}
    return Math.min(start + Math.max(column - 1, 0), end)
  }
  const { line, column, endLine = line, endColumn = column } = finding
  return { finding, start: findOffset(line, column), end: findOffset(endLine, endColumn) }
}

function highlightRange(code: string, classes: string[], from: number, to: number): Html[] {
  const runs: Html[] = []
  let start = from
  for (let end = from + 1; end <= to; end++) {
    if (end < to && classes[end] === classes[start]) continue
    const text = code.slice(start, end)
    runs.push(classes[start] ? html`<span class="${classes[start]}">${text}</span>` : html`${text}`)
    start = end
  }
  return runs
}

function joinMessages(spans: Span[]): string {
  return spans.map(({ finding }) => finding.message).join('\n')
}

function markLine(code: string, classes: string[], line: Line, spans: Span[]): Html[] {
  const edges = spans
    .flatMap(({ start, end }) => [start, end])
    .filter(edge => edge > line.start && edge < line.end)
  const cuts = [...new Set([line.start, ...edges, line.end])].sort((a, b) => a - b)

  return cuts.map((from, index) => {
    const to = cuts[index + 1] ?? from
    // What is missing, such as a space or a last newline, has a place and no text.
    const gaps = spans.filter(({ start, end }) => start === from && Math.min(end, line.end) <= start)
    const gap = gaps.length > 0 && html`<mark class="gap" title="${joinMessages(gaps)}"></mark>`

    const text = highlightRange(code, classes, from, to)
    const covering = spans.filter(({ start, end }) => from < to && start <= from && end >= to)
    if (covering.length === 0) return html`${gap}${text}`
    return html`${gap}<mark title="${joinMessages(covering)}">${text}</mark>`
  })
}

/** Highlighted code, with each finding marked and its message under the line where it starts. */
export function renderCode(example: Example, findings: readonly ExampleMessage[] = []): Html {
  const classes = listClasses(example)
  const lines = splitLines(example.code)
  const spans = findings.map(finding => locateFinding(finding, lines))

  const rows = lines.map((line, index) => {
    const starting = spans.filter(({ start }) => start >= line.start && start <= line.end)
    const isEmptyLastLine = index === lines.length - 1 && line.start === line.end
    if (isEmptyLastLine && starting.length === 0) return undefined

    const messages = [...new Set(starting.map(({ finding }) => finding.message))]
    const notes = messages.map(message => html`<samp class="message">${message}</samp>`)
    return html`<span class="line">${markLine(example.code, classes, line, spans)}</span>${notes}`
  })
  const isWarning = findings.length > 0 && findings.every(({ severity }) => severity === 1)
  return html`<pre class="${isWarning ? 'code warns' : 'code'}"><code>${rows}</code></pre>`
}
