import path from 'node:path'
import { stripVTControlCharacters } from 'node:util'
import { plugAndPlayFlags } from '../installed'
import { asRecord, asString } from '../json'
import { peekAtManifest } from '../manifest'
import { MINUTE_MS, runSync } from '../spawn'
import { type Flag, readScriptFlags } from './script-flags'

export const OLDEST_OXLINT = '1.0'
/** Rules that use types have to build the whole program. */
const TIME_LIMIT_MS = 5 * MINUTE_MS
const STACK_FRAME = /^ *[|│] +at .*\n/gm

export function dependsOnOxlint(dir: string): boolean {
  const { dependencies, devDependencies } = peekAtManifest(dir)
  return 'oxlint' in { ...dependencies, ...devDependencies }
}

/** The project's own oxlint, with the flags that its script gives it. */
export class OxlintCommand {
  readonly flags: Flag[]
  private readonly nodeArguments: string[]

  /** `home` is the package that runs it. */
  constructor(packageDir: string, readonly home: string) {
    const script = asString(asRecord(peekAtManifest(packageDir).bin).oxlint) ?? 'bin/oxlint'
    this.nodeArguments = [...plugAndPlayFlags(home), path.join(packageDir, script)]
    this.flags = readScriptFlags(home)
  }

  listValues(flag: string): string[] {
    return this.flags.flatMap(([name, value]) => (name === flag ? value ?? '' : []))
  }

  /** Gives the JSON object that it prints. Without one it has failed, and this throws its words. */
  run(args: string[], cwd: string): Record<string, unknown> {
    const flags = this.flags.map(flag => flag.join('='))
    const result = runSync(process.execPath, [...this.nodeArguments, ...flags, ...args], {
      cwd,
      // In a JetBrains terminal it would name files by URL.
      env: { TERMINAL_EMULATOR: undefined },
      limitMs: TIME_LIMIT_MS,
      name: 'oxlint',
    })
    if (result.error) throw result.error
    const stdout = result.stdout.toString()
    // A config or a plugin may print before it.
    const start = stdout.search(/^\{\s*"(?:diagnostics|plugins|\$schema)"/m)
    if (start !== -1 && (result.status === 0 || result.status === 1)) {
      return asRecord(JSON.parse(stdout.slice(start, stdout.lastIndexOf('}') + 1)))
    }
    const output = stripVTControlCharacters(`${stdout}\n${result.stderr.toString()}`)
    const words = output.replace(STACK_FRAME, '').trim()
    throw new Error(words || `it ended with ${result.signal ?? `exit code ${result.status}`}`)
  }
}
