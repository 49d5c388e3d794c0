import type * as Failures from '../../configs/explain-failure'
import { errorMessage, UserError } from '../../project/errors'
import type { EslintConfigFile } from '../../project/eslint'

/** One call of a linter on one file. */
export interface Step {
  /** The linter, as it is written in a sentence. */
  title: string
  file: string
  /** Where a user would run the linter. Configs and plugins read relative paths from there. */
  dir: string
  /** ESLint's. The other linters find their own. */
  config?: EslintConfigFile
}

const MISSING_PACKAGE = /(?:Cannot find (?:module|package)|Could not find|load config) ['"](?![./]|\w:)(?!.* in plugin)/

function describeFailure({ title, file, dir, config }: Step, error: string): UserError {
  // It loads the layers and the parsers, which a commit that passes does not need.
  const { explainEslintFailure, explainLinterFailure } = require('../../configs/explain-failure') as typeof Failures
  const fault = config ? explainEslintFailure(config, error) : explainLinterFailure(title.toLowerCase(), dir)
  if (fault) return fault
  const [withoutStack = ''] = error.split(/\nRequire stack:|\n\s+at /)
  const cause = [...new Set(withoutStack.trim().split('\n'))].join('\n').replace(/\.$/, '')
  const name = config?.file ?? `the ${title} config`
  const advice = MISSING_PACKAGE.test(error) ? `Install that package, or correct its name in ${name},` : `Fix ${name}`
  return new UserError(`${title} failed on ${file}: ${cause}.\n${advice} and run the command again.`)
}

/** Runs `work` in the step's folder, and turns a failure into a message for the user. */
export async function runStep<Result>(step: Step, work: () => Promise<Result>): Promise<Result> {
  const previous = process.cwd()
  try {
    if (previous !== step.dir) process.chdir(step.dir)
    return await work()
  } catch (error) {
    throw error instanceof UserError ? error : describeFailure(step, errorMessage(error))
  } finally {
    if (previous !== step.dir) process.chdir(previous)
  }
}
