import fs from 'node:fs'
import { errorCode, errorMessage, UserError } from './errors'

export type Encoding = 'utf8' | 'utf8-bom' | 'utf16le' | 'utf16be' | 'latin1'

/** A file's text without its byte-order mark, and what it takes to write the same bytes back. */
export interface DecodedText {
  text: string
  encoding: Encoding
}

/** Where ESLint starts a new line. For `split` and `matchAll`, which keep no state in it. */
export const LINE_BREAK = /\r\n|[\r\n\u2028\u2029]/g

const BOM = '\uFEFF'

/** Bytes that are not valid UTF-8 are read as Latin-1, which loses none of them. */
export function decodeText(bytes: Buffer): DecodedText {
  if (bytes.length % 2 === 0 && bytes[0] === 0xFF && bytes[1] === 0xFE) {
    return { text: bytes.toString('utf16le', 2), encoding: 'utf16le' }
  }
  if (bytes.length % 2 === 0 && bytes[0] === 0xFE && bytes[1] === 0xFF) {
    return { text: Buffer.from(bytes).swap16().toString('utf16le', 2), encoding: 'utf16be' }
  }
  const text = bytes.toString('utf8')
  const isUtf8 = Buffer.from(text).equals(bytes)
  if (!isUtf8) return { text: bytes.toString('latin1'), encoding: 'latin1' }
  if (text.startsWith(BOM)) return { text: text.slice(1), encoding: 'utf8-bom' }
  return { text, encoding: 'utf8' }
}

export function encodeText({ text, encoding }: DecodedText): Buffer {
  switch (encoding) {
    case 'utf8-bom': return Buffer.from(BOM + text)
    case 'utf16le': return Buffer.from(BOM + text, 'utf16le')
    case 'utf16be': return Buffer.from(BOM + text, 'utf16le').swap16()
    default: return Buffer.from(text, encoding)
  }
}

/** Undefined when there is no such file. */
export function readBytes(file: string): Buffer | undefined {
  try {
    return fs.readFileSync(file)
  } catch (error) {
    if (['ENOENT', 'ENOTDIR', 'EISDIR'].includes(errorCode(error) ?? '')) return undefined
    throw new UserError(`Cannot read ${file}: ${errorMessage(error)}. Check its permissions.`)
  }
}

/** Undefined when there is no such file. */
export function readText(file: string): string | undefined {
  const bytes = readBytes(file)
  return bytes && decodeText(bytes).text
}

export function detectLineEnding(text: string): '\n' | '\r\n' {
  return text.includes('\r\n') ? '\r\n' : '\n'
}

/** The one-based `line:column` of an offset. */
export function describePosition(text: string, offset: number): string {
  const lines = text.slice(0, offset).split(/\r\n|\r|\n/)
  return `${lines.length}:${(lines.at(-1) ?? '').length + 1}`
}

/** Each line keeps its ending. */
export function splitAfterLineBreaks(text: string): string[] {
  return text.match(/[^\n]*\n|[^\n]+/g) ?? []
}
