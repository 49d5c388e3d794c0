import { errorMessage, UserError } from './errors'
import { asRecord } from './json'
import { loadYaml } from './lazy-packages'
import { describePosition, readText } from './text'

export function invalidYamlError(file: string, text: string, offset: number, cause: string): UserError {
  return new UserError(`${file}:${describePosition(text, offset)} is not valid YAML (${cause}). `
    + 'Fix it and run the command again.')
}

/** Every document of the text. Scalars stay strings, so the range `1.10` is not read as 1.1. */
export function parseYaml(text: string, file: string): Record<string, unknown>[] {
  // The check for repeated keys takes time in the square of a lockfile's size.
  const options = { schema: 'failsafe', uniqueKeys: false, prettyErrors: false }
  return loadYaml().parseAllDocuments(text, options).map((document) => {
    const [error] = document.errors
    if (error) throw invalidYamlError(file, text, error.pos[0], error.message)
    try {
      return asRecord(document.toJS())
    } catch (cause) {
      throw invalidYamlError(file, text, document.range[0], errorMessage(cause))
    }
  })
}

/** Empty when there is no such file. */
export function readYamlSettings(file: string): Record<string, unknown> {
  const text = readText(file)
  return text === undefined ? {} : parseYaml(text, file)[0] ?? {}
}
