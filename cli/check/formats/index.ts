import type { CheckResult } from '../../../gate/result'
import { loadEslintFormatter } from './eslint-formatter'
import { format as github } from './github'
import { format as gitlab } from './gitlab'
import { format as json } from './json'
import { format as sarif } from './sarif'
import { format as stylish } from './stylish'

/** Gives the whole of standard output, with its last line break. */
export type Format = (result: CheckResult) => Promise<string> | string

const OWN_FORMATS = new Map<string, (result: CheckResult, cwd: string) => string>(
  Object.entries({ stylish, json, github, gitlab, sarif }),
)

/** One of our formats, or else a formatter that the ESLint of `cwd` can load. A bad name throws. */
export async function loadFormat(name: string, cwd: string): Promise<Format> {
  const format = OWN_FORMATS.get(name)
  if (format) return result => format(result, cwd)
  return loadEslintFormatter(name, cwd, [...OWN_FORMATS.keys()])
}
