import type { CodeStyle } from '../code-style'
import { isRecord } from '../json'

/** Source text to print as it is. Never made from a user's text. */
export class Code {
  constructor(readonly text: string) {}
}

export class Call {
  constructor(readonly callee: string, readonly args: readonly unknown[]) {}
}

export class Spread {
  constructor(readonly value: unknown) {}
}

/** An item of a list, or a property's value, with a comment on the line above. */
export class Commented {
  constructor(readonly comment: string, readonly value: unknown) {}
}

const WIDTH = 80
const IDENTIFIER = /^[A-Z_$][\w$]*$/i

export function indentUnit({ indent }: CodeStyle): string {
  return indent === 'tab' ? '\t' : ' '.repeat(indent)
}

export function printString(text: string, { quotes }: CodeStyle): string {
  const doubleQuoted = JSON.stringify(text)
  if (quotes === 'double') return doubleQuoted
  const content = doubleQuoted.slice(1, -1).replace(/\\.|'/g, (match) => {
    if (match === '\\"') return '"'
    return match === '\'' ? '\\\'' : match
  })
  return `'${content}'`
}

export function printKey(key: string, style: CodeStyle): string {
  return IDENTIFIER.test(key) ? key : printString(key, style)
}

export function printStatement(text: string, { semicolons }: CodeStyle): string {
  return semicolons ? `${text};` : text
}

interface Item {
  /** The key of a property, with its colon. */
  prefix?: string
  value: unknown
}

interface List {
  open: string
  close: string
  items: Item[]
}

function printItem({ prefix = '', value }: Item, style: CodeStyle, indent: string): string {
  if (value instanceof Commented) {
    return `// ${value.comment}\n${indent}${printItem({ prefix, value: value.value }, style, indent)}`
  }
  return prefix + printJs(value, style, indent, prefix.length)
}

function printList({ open, close, items }: List, style: CodeStyle, indent: string, lead: number): string {
  if (items.length === 0) return open + close
  const inner = indent + indentUnit(style)
  const printed = items.map(item => printItem(item, style, inner))
  const padding = open === '{' ? ' ' : ''
  const oneLine = open + padding + printed.join(', ') + padding + close
  const fits = !oneLine.includes('\n') && indent.length + lead + oneLine.length < WIDTH
  if (fits) return oneLine
  const lines = printed.map(item => `${inner}${item},\n`)
  return `${open}\n${lines.join('')}${indent}${close}`
}

function printCall({ callee, args }: Call, style: CodeStyle, indent: string, lead: number): string {
  const [first] = args
  if (args.length === 1 && Array.isArray(first)) {
    // The brackets of a lone array stay next to the parentheses.
    return `${callee}(${printJs(first, style, indent, lead + `${callee}()`.length)})`
  }
  const items = args.map(value => ({ value }))
  return printList({ open: `${callee}(`, close: ')', items }, style, indent, lead)
}

/** Prints plain data as a JavaScript expression. `lead` is the width already used on its line. */
export function printJs(value: unknown, style: CodeStyle, indent = '', lead = 0): string {
  if (value instanceof Code) return value.text
  if (value instanceof Spread) return `...${printJs(value.value, style, indent, lead + '...'.length)}`
  if (value instanceof Call) return printCall(value, style, indent, lead)
  if (Array.isArray(value)) {
    const items = value.map((item: unknown) => ({ value: item }))
    return printList({ open: '[', close: ']', items }, style, indent, lead)
  }
  if (isRecord(value)) {
    const items = Object.entries(value)
      .filter(([, item]) => item !== undefined)
      .map(([key, item]) => ({ prefix: `${printKey(key, style)}: `, value: item }))
    return printList({ open: '{', close: '}', items }, style, indent, lead)
  }
  return typeof value === 'string' ? printString(value, style) : JSON.stringify(value)
}
