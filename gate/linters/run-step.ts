import { errorMessage, UserError } from '../../project/errors'

/** One call of a linter on one file. */
export interface Step {
  /** The linter, as it is written in a sentence. */
  title: string
  file: string
  /** Where a user would run the linter. Configs and plugins read relative paths from there. */
  dir: string
  /** What to fix if the step fails. */
  config: string
}

/** Runs `work` in the step's folder, and turns a failure into a message for the user. */
export async function runStep<Result>(step: Step, work: () => Promise<Result>): Promise<Result> {
  const previous = process.cwd()
  try {
    if (previous !== step.dir) process.chdir(step.dir)
    return await work()
  } catch (error) {
    if (error instanceof UserError) throw error
    const [withoutStack = ''] = errorMessage(error).split(/\nRequire stack:|\n\s+at /)
    const cause = withoutStack.trim().replace(/\.$/, '')
    throw new UserError(`${step.title} failed on ${step.file}: ${cause}.\n`
      + `Fix ${step.config}, or install the packages that it needs, and run the command again.`)
  } finally {
    if (previous !== step.dir) process.chdir(previous)
  }
}
