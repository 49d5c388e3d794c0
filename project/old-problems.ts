// The list of what a lint script skips, so that one which passed before the layers came still passes.
// It names rules and not places, so no change to the code can put it out of date.
import path from 'node:path'
import { isFile } from './disk'
import { foldersUpFrom } from './paths'
import { readText } from './text'

export const OLD_PROBLEMS_FILE = '.stratalint/old-problems.txt'
export const OLD_PROBLEMS_VERSION = 1
/** Stands in the list for ESLint's own report of a disable comment that has no effect. */
export const UNUSED_DIRECTIVES = 'unused-directives'

/** Each key is the first word of its lines in the file. */
export interface Skips {
  /** Rules that the layers leave off. A setting of the user's still wins. */
  rule: string[]
  /** Rules that something above the layers turns on. */
  override: string[]
  /** The folder of a config, then a pattern for the names of files, as in `apps/web/*.ts`. */
  ignore: string[]
}

const KINDS = ['rule', 'override', 'ignore'] as const
const HEADING = `# Package scripts, builds and CI skip these, since the code had such problems before they applied.
# Editors and "stratalint check" skip nothing. "stratalint upgrade" takes out what has been fixed.`

/** One of these is set by every script runner, or on every CI host. */
const SIGNS_OF_AUTOMATION = [
  'NODE_RUN_SCRIPT_NAME', 'NX_TASK_TARGET_TARGET',
  'CI', 'CONTINUOUS_INTEGRATION', 'BUILD_NUMBER', 'TF_BUILD', 'CODEBUILD_BUILD_ID', 'bamboo_buildKey',
]
/** The project's copy of this package reads what the running copy sets. No child inherits it. */
const MODE = Symbol.for('stratalint.oldProblems')

export function readSkipLines(text: string, word: string): string[] {
  const lines = text.split('\n').filter(line => line.startsWith(`${word} `))
  return lines.map(line => line.slice(word.length).trim())
}

/** Any other line is left out, so the markers of a merge conflict do no harm. */
export function parseSkips(text = ''): Skips {
  return {
    rule: readSkipLines(text, 'rule'),
    override: readSkipLines(text, 'override'),
    ignore: readSkipLines(text, 'ignore'),
  }
}

/** Undefined where there is nothing to skip. */
export function printSkips(skips: Skips): string | undefined {
  const lines = KINDS.flatMap(kind => [...new Set(skips[kind])].sort().map(name => `${kind} ${name}`))
  if (lines.length === 0) return undefined
  return `${HEADING}\nversion ${OLD_PROBLEMS_VERSION}\n\n${lines.join('\n')}\n`
}

/** Decides for the configs that this process loads, whatever its environment. The first call counts. */
export function setOldProblemsMode(mode: 'show' | 'skip'): void {
  if (!Reflect.has(globalThis, MODE)) Reflect.set(globalThis, MODE, mode)
}

/** Whether ESLint is run by a package script, a build or CI, and not by an editor or by hand. */
export function skipsOldProblems(env: Record<string, string | undefined> = process.env): boolean {
  const mode: unknown = Reflect.get(globalThis, MODE) ?? env.STRATALINT_OLD_PROBLEMS
  if (mode === 'show' || mode === 'skip') return mode === 'skip'
  // `npx eslint` and `bunx eslint` give these names to a command that is no script.
  const isScript = !['', 'npx', 'bunx'].includes(env.npm_lifecycle_event ?? '')
  const isAutomated = SIGNS_OF_AUTOMATION.some(name => !['', 'false', '0'].includes(env[name] ?? ''))
  // A build tool sets NODE_ENV itself, however it was started.
  return isScript || isAutomated || env.NODE_ENV === 'production'
}

/** The list of the project that ESLint works in, with the folder of that project. */
export function findSkips(): { dir: string, skips: Skips } | undefined {
  const marks = [OLD_PROBLEMS_FILE, '.stratalint/adoption.json']
  const dir = foldersUpFrom(process.cwd())
    .find(folder => marks.some(mark => isFile(path.join(folder, mark))))
  if (dir === undefined) return undefined
  return { dir, skips: parseSkips(readText(path.join(dir, OLD_PROBLEMS_FILE))) }
}
