import path from 'node:path'
import { readDraftManifest } from '../../../project/draft-manifest'
import { unlessBroken } from '../../../project/errors'
import type { Target } from '../types'

/** Whether a command runs ESLint alone, runs it among other things, or does not run it. */
export type EslintUse = 'only' | 'partly' | 'no'

const QUOTED = /'[^']*'|"(?:[^"\\]|\\.)*"/g
const LAUNCHERS = 'cross-env|env|exec|node|npx|bunx|pnpx|npm exec|(?:pnpm|yarn) (?:exec|dlx)|bun x'
/** Variables and launchers in front of the real program. */
const WRAPPERS = new RegExp(String.raw`^(?:\w+=\S*\s+|(?:${LAUNCHERS})\s+(?:-\S*\s+)*)+`)
const ESLINT = /^(?:\S*\/)?(?:eslint(?:_d|\.js|\.cmd)?|(?:vue-cli-service|next|expo) lint)(?:\s|$)/
const NAMES_ESLINT
  = /(?:^|[\s/;&|("'`])(?:eslint(?:_d|\.js)?|(?:vue-cli-service|next|expo) lint)(?:$|[\s;&|)"'`])/
const PACKAGE_MANAGER = /^(npm|yarn|pnpm|bun)\s+(?:-\S+\s+)*(?:run(?:-script)?\s+(?:-\S+\s+)*)?(\S+)((?:[ \t].*)?)$/
const RUNNER = /\b(?:npm|yarn|pnpm|bun|npm-run-all|run-s|run-p|concurrently|turbo|lerna)\b(.*)/

/** The commands of `a && b`; undefined when there is any other control in it. */
export function splitChain(command: string): string[] | undefined {
  const text = command.trim()
  const masked = text.replace(QUOTED, quoted => '_'.repeat(quoted.length))
  if (/[;&|\n`()#\\]/.test(masked.replaceAll('&&', ''))) return undefined
  const parts: string[] = []
  let start = 0
  for (const { length } of masked.split('&&')) {
    parts.push(text.slice(start, start + length).trim())
    start += length + '&&'.length
  }
  return parts
}

/** Gives the folder in which the commands after this one run. */
export function followCd(command: string, dir: string): string {
  const to = /^cd\s+["']?([^\s"'$][^"'$]*)["']?$/.exec(command)?.[1]
  return to === undefined ? dir : path.resolve(dir, to)
}

export const isCd = (command: string): boolean => /^cd\s/.test(command)

function readScripts({ draft }: Target, dir: string): Map<string, string> {
  const scripts = unlessBroken(() => readDraftManifest(draft, dir))?.scripts ?? {}
  return new Map(Object.entries(scripts).map(([name, script]) => [name, String(script)]))
}

/** Whether a runner in the command names the script, in full or as in `run-s lint:*`. */
function callsScript(command: string, name: string): boolean {
  const words = RUNNER.exec(command)?.[1]?.match(/[\w:*.-]+/g) ?? []
  return words.some(word => (
    word.includes(':*') ? name.startsWith(word.slice(0, word.indexOf('*'))) : word === name
  ))
}

/** `seen` holds the scripts on the way here, since they may call each other in a circle. */
export function findEslintUse(
  target: Target,
  command: string,
  dir: string,
  seen: string[] = [],
): EslintUse {
  const chain = splitChain(command)
  if (chain && chain.length > 1) {
    const [first = 'no', ...others] = chain.map(part => findEslintUse(target, part, dir, seen))
    return others.every(use => use === first) ? first : 'partly'
  }
  const scripts = readScripts(target, dir)
  const followScript = (name: string): EslintUse => {
    if (seen.includes(name)) return 'no'
    return findEslintUse(target, scripts.get(name) ?? '', dir, [...seen, name])
  }
  const bare = command.trim().replace(WRAPPERS, '')
  const isOneCommand = chain !== undefined
  if (isOneCommand) {
    if (ESLINT.test(bare)) return 'only'
    if (/^(?:echo|printf)\b/.test(bare)) return 'no'
    const [, manager, name = '', rest = ''] = PACKAGE_MANAGER.exec(bare) ?? []
    if (scripts.has(name)) return followScript(name)
    if (manager !== undefined && manager !== 'npm' && ESLINT.test(name + rest)) return 'only'
  }
  if (NAMES_ESLINT.test(bare)) return 'partly'
  const called = [...scripts.keys()].filter(name => callsScript(bare, name))
  return called.some(name => followScript(name) !== 'no') ? 'partly' : 'no'
}

export function mentionsEslint(target: Target, command: string, dir: string): boolean {
  return findEslintUse(target, command, dir) !== 'no'
}
