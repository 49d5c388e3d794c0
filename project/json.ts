import type * as Jsonc from 'jsonc-parser'
import { UserError } from './errors'
import { loadJsonc } from './lazy-packages'
import { describePosition, readText } from './text'

export interface JsonOptions {
  /** Allow comments and trailing commas, as tsconfig does and package.json does not. */
  relaxed?: boolean
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

/** `file` names the source in the error, which gives the line and column. */
export function parseJson(text: string, file: string, { relaxed = false }: JsonOptions = {}): unknown {
  try {
    return JSON.parse(text)
  } catch {
    return parseSlowly(text, file, relaxed)
  }
}

function parseSlowly(text: string, file: string, relaxed: boolean): unknown {
  const { parse, printParseErrorCode } = loadJsonc()
  const errors: Jsonc.ParseError[] = []
  const value: unknown = parse(text, errors, {
    allowTrailingComma: relaxed,
    allowEmptyContent: relaxed,
    disallowComments: !relaxed,
  })
  const [first] = errors
  if (!first) return value
  const cause = printParseErrorCode(first.error).replace(/\B[A-Z]/g, ' $&').toLowerCase()
  throw new UserError(`${file}:${describePosition(text, first.offset)} is not valid JSON (${cause}). `
    + 'Fix it and run the command again.')
}

/** A text with nothing but comments counts as an empty object. */
export function parseJsonObject(text: string, file: string, options?: JsonOptions): Record<string, unknown> {
  const value = parseJson(text, file, options)
  if (value === undefined) return {}
  if (isRecord(value)) return value
  throw new UserError(`${file}:1:1 must hold a JSON object. Fix it and run the command again.`)
}

/** Undefined when there is no such file. */
export function readJsonObject(file: string, options?: JsonOptions): Record<string, unknown> | undefined {
  const text = readText(file)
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
