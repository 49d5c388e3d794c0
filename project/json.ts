import type * as Jsonc from 'jsonc-parser'
import { FileError } from './errors'
import { readToolFile, syntaxError } from './file-faults'
import { loadJsonc } from './lazy-packages'
import { readText } from './text'

export interface JsonOptions {
  /** Allow comments, trailing commas and UTF-16, as tsconfig does and package.json does not. */
  relaxed?: boolean
  /** Allow comments alone, as .eslintrc.json does. */
  comments?: boolean
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

/** `file` names the source in the error, which gives the line and column. */
export function parseJson(text: string, file: string, options: JsonOptions = {}): unknown {
  try {
    return JSON.parse(text)
  } catch {
    return parseSlowly(text, file, options)
  }
}

function describeCause(text: string, { error, offset }: Jsonc.ParseError): string {
  const { printParseErrorCode, stripComments } = loadJsonc()
  const rest = text.slice(offset)
  if (rest.trim() === '') return 'the file ends too soon'
  if (/^\/[/*]/.test(rest)) return 'a comment is not allowed here'
  const followsComma = stripComments(text.slice(0, offset)).trimEnd().endsWith(',')
  if (followsComma && /^[\]}]/.test(rest)) return 'no comma may follow the last item'
  return printParseErrorCode(error).replace(/\B[A-Z]/g, ' $&').toLowerCase()
}

function parseSlowly(text: string, file: string, { relaxed = false, comments = relaxed }: JsonOptions): unknown {
  const errors: Jsonc.ParseError[] = []
  const value: unknown = loadJsonc().parse(text, errors, {
    allowTrailingComma: relaxed,
    allowEmptyContent: relaxed,
    disallowComments: !comments,
  })
  const [first] = errors
  if (!first) return value
  throw syntaxError(file, text, first.offset, `is not valid JSON (${describeCause(text, first)})`)
}

/** A text with nothing but comments counts as an empty object. */
export function parseJsonObject(text: string, file: string, options?: JsonOptions): Record<string, unknown> {
  const value = parseJson(text, file, options)
  if (value === undefined) return {}
  if (isRecord(value)) return value
  throw new FileError(`${file}:1:1 must hold a JSON object.`, 'Correct that')
}

/** Undefined when there is no such file. */
export function readJsonObject(file: string, options?: JsonOptions): Record<string, unknown> | undefined {
  const text = options?.relaxed ? readText(file) : readToolFile(file)
  return text === undefined ? undefined : parseJsonObject(text, file, options)
}

export function asRecord(value: unknown): Record<string, unknown> {
  return isRecord(value) ? value : {}
}

export function asString(value: unknown): string | undefined {
  return typeof value === 'string' ? value : undefined
}

/** The value at a path of keys. Undefined where the path leads nowhere. */
export function findNested(data: unknown, keys: readonly string[]): unknown {
  return keys.reduce((value, key) => (isRecord(value) ? value[key] : undefined), data)
}
