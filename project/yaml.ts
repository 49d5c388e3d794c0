import type { Document, ToJSOptions } from 'yaml'
import { errorMessage, type FileError } from './errors'
import { readToolFile, syntaxError } from './file-faults'
import { asRecord } from './json'
import { loadYaml } from './lazy-packages'

function invalidYamlError(file: string, text: string, offset: number, cause: string): FileError {
  return syntaxError(file, text, offset, `is not valid YAML (${cause})`)
}

/** Throws on a mistake, such as an unquoted `*.js`, which is an alias that only this step finds no anchor for. */
export function readYamlDocument(
  document: Document.Parsed,
  file: string,
  text: string,
  options?: ToJSOptions,
): unknown {
  const [error] = document.errors
  if (error) throw invalidYamlError(file, text, error.pos[0], error.message)
  try {
    return document.toJS(options)
  } catch (cause) {
    const alias = /^Unresolved alias.*: (.+)/.exec(errorMessage(cause))?.[1]
    if (alias === undefined) throw invalidYamlError(file, text, document.range[0], errorMessage(cause))
    throw invalidYamlError(file, text, text.indexOf(`*${alias}`), `*${alias} names no anchor; a pattern needs quotes`)
  }
}

/** Every document of the text. Scalars stay strings, so the range `1.10` is not read as 1.1. */
export function parseYaml(text: string, file: string): Record<string, unknown>[] {
  // The check for repeated keys takes time in the square of a lockfile's size.
  const options = { schema: 'failsafe', uniqueKeys: false, prettyErrors: false }
  return loadYaml().parseAllDocuments(text, options).map(document => asRecord(readYamlDocument(document, file, text)))
}

/** Empty when there is no such file. */
export function readYamlSettings(file: string): Record<string, unknown> {
  const text = readToolFile(file)
  return text === undefined ? {} : parseYaml(text, file)[0] ?? {}
}
