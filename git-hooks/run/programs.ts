// The project's own programs that a hook runs: commitlint, lint-staged and the compiler.
import fs from 'node:fs'
import path from 'node:path'
import { UserError } from '../../project/errors'
import { findInstalled, type InstalledPackage } from '../../project/installed'
import { isRecord } from '../../project/json'
import { foldersUpFrom } from '../../project/paths'
import { MINUTE_MS, runSync, type SyncOptions, type SyncResult } from '../../project/spawn'

/** Lint-staged may run a project's tests, so this is only for a program that would never end. */
export const PROGRAM_LIMIT_MS = 30 * MINUTE_MS

export interface Program {
  name: string
  version: string
  /** The script that Node starts. */
  script: string
}

/** Of those that are installed equally near, the first. */
function findNearestPackage(names: readonly string[], dir: string): InstalledPackage | undefined {
  const copies = names.flatMap((name) => {
    const installed = findInstalled(name, dir)
    if (!installed) return []
    // The higher a copy is installed, the more of the folders above `dir` share it.
    const sharers = foldersUpFrom(dir).filter(above => findInstalled(name, above)?.dir === installed.dir)
    return [{ installed, height: sharers.length }]
  })
  return copies.sort((one, other) => one.height - other.height)[0]?.installed
}

/** `commands` are the names that the program's binary may have, best first. */
export function requireProgram(
  packages: readonly string[],
  commands: [string, ...string[]],
  dir: string,
): Program {
  const [name] = commands
  const installed = findNearestPackage(packages, dir)
  const bin = installed?.manifest.bin
  const entry = isRecord(bin) ? commands.map(command => bin[command]).find(Boolean) : bin
  if (installed && typeof entry === 'string') {
    const script = path.join(installed.dir, entry)
    if (fs.existsSync(script)) return { name, version: installed.version, script }
  }
  throw new UserError(`${name} is not installed in ${dir}, so it checked nothing. `
    + `Install the project's dependencies, with ${packages.at(-1)} among them.`)
}

/** A program that did not run to its end has neither passed nor failed, so that throws. */
export function hasPassed({ name }: Program, { error, signal, status }: SyncResult): boolean {
  if (signal) {
    throw new UserError(`${name} was ended by ${signal} before it had finished. Run the command again.`)
  }
  if (error) {
    throw new UserError(`Could not start ${name}: ${error.message}. `
      + 'Install the project\'s dependencies again.')
  }
  return status === 0
}

/** Under Plug'n'Play the program inherits the hook's NODE_OPTIONS. */
export function runProgram({ name, script }: Program, args: string[], options: SyncOptions): SyncResult {
  return runSync(process.execPath, [script, ...args], { ...options, name })
}
