import type { CodeStyle } from '../../configs/code-style'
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
  return `'${doubleQuoted.slice(1, -1).replace(/\\.|'/g, match => ({ '\\"': '"', '\'': '\\\'' })[match] ?? match)}'`
}

export function printKey(key: string, style: CodeStyle): string {
  return IDENTIFIER.test(key) ? key : printString(key, style)
}

export function printStatement(text: string, { semicolons }: CodeStyle): string {
  return semicolons ? `${text};` : text
}

type Item = [prefix: string, value: unknown]

function printList(open: string, close: string, items: Item[], style: CodeStyle, indent: string, lead: number): string {
  const inner = indent + indentUnit(style)
  const printed = items.map(([prefix, value]) => (value instanceof Commented
    ? `// ${value.comment}\n${inner}${prefix}${printJs(value.value, style, inner, prefix.length)}`
    : prefix + printJs(value, style, inner, prefix.length)))
  const padding = open === '{' && items.length > 0 ? ' ' : ''
  const oneLine = open + padding + printed.join(', ') + padding + close
  if (items.length === 0 || (!oneLine.includes('\n') && indent.length + lead + oneLine.length < WIDTH)) return oneLine
  return `${open}\n${printed.map(item => `${inner}${item},\n`).join('')}${indent}${close}`
}

/** Prints plain data as a JavaScript expression in the project's style. `lead` is the width already used on its line. */
export function printJs(value: unknown, style: CodeStyle, indent = '', lead = 0): string {
  const unnamed = (values: readonly unknown[]): Item[] => values.map(item => ['', item])
  if (value instanceof Code) return value.text
  if (value instanceof Spread) return `...${printJs(value.value, style, indent, lead + 3)}`
  if (value instanceof Call) {
    const [only] = value.args
    const hugs = value.args.length === 1 && Array.isArray(only)
    if (hugs) return `${value.callee}(${printJs(only, style, indent, lead + value.callee.length + 2)})`
    return printList(`${value.callee}(`, ')', unnamed(value.args), style, indent, lead)
  }
  if (Array.isArray(value)) return printList('[', ']', unnamed(value), style, indent, lead)
  if (isRecord(value)) {
    const properties = Object.entries(value).filter(([, item]) => item !== undefined)
    const items = properties.map(([key, item]): Item => [`${printKey(key, style)}: `, item])
    return printList('{', '}', items, style, indent, lead)
  }
  return typeof value === 'string' ? printString(value, style) : JSON.stringify(value)
}
