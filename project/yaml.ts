import { parseAllDocuments } from 'yaml'
import { UserError } from './errors'
import { asRecord } from './json'
import { describePosition, readText } from './text'

/** Every document of the text. Scalars stay strings, so the range `1.10` is not read as the number 1.1. */
export function parseYaml(text: string, file: string): Record<string, unknown>[] {
  // The check for repeated keys takes time in the square of a lockfile's size.
  return parseAllDocuments(text, { schema: 'failsafe', uniqueKeys: false, prettyErrors: false }).map((document) => {
    const [error] = document.errors
    const fail = (offset: number, cause: string): UserError => new UserError(
      `${file}:${describePosition(text, offset)} is not valid YAML (${cause}). Mend it and run the command again.`,
    )
    if (error) throw fail(error.pos[0], error.message)
    try {
      return asRecord(document.toJS())
    } catch (cause) {
      throw fail(document.range[0], (cause as Error).message)
    }
  })
}

export function readYamlSettings(file: string): Record<string, unknown> {
  return parseYaml(readText(file) ?? '', file)[0] ?? {}
}
