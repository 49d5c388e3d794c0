/**
 * A failure that the user can fix. Its message names the cause and the way out, and is shown with
 * no stack trace.
 */
export class UserError extends Error {
  override readonly name = 'UserError'
}

/** A file of the user's that cannot be used as it is. Doctor reports the two parts apart. */
export class FileError extends UserError {
  /** `fault` is a sentence that names the file. `fix` is a command with no full stop. */
  constructor(readonly fault: string, readonly fix: string) {
    super(`${fault} ${fix} and run the command again.`)
  }
}

/** The `code` of a system error, such as `ENOENT`. */
export function errorCode(error: unknown): string | undefined {
  const code: unknown = (error as { code?: unknown } | null)?.code
  return typeof code === 'string' ? code : undefined
}

export function errorMessage(error: unknown): string {
  return error instanceof Error ? error.message : String(error)
}

/** For a file that the project does not build with: its being broken is no reason to stop. */
export function unlessBroken<Value>(read: () => Value): Value | undefined {
  try {
    return read()
  } catch (error) {
    if (error instanceof UserError) return undefined
    throw error
  }
}
