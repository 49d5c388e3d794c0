import path from 'node:path'
import { readDraftManifest } from '../../../project/draft-manifest'
import { UserError } from '../../../project/errors'
import type { Target } from '../types'

/** Whether a command runs ESLint and nothing else, runs it among other things, or does not run it. */
export type Verdict = 'only' | 'partly' | 'no'

const QUOTED = /'[^']*'|"(?:[^"\\]|\\.)*"/g
const WRAPPERS = /^(?:\w+=\S*\s+|(?:cross-env|env|exec|node|npx|bunx|pnpx|npm exec|(?:pnpm|yarn) (?:exec|dlx)|bun x)\s+(?:-\S*\s+)*)+/
const ESLINT = /^(?:\S*\/)?(?:eslint(?:_d|\.js|\.cmd)?|(?:vue-cli-service|next|expo) lint)(?:\s|$)/
const NAMES_ESLINT = /(?:^|[\s/;&|("'`])(?:eslint(?:_d|\.js)?|(?:vue-cli-service|next|expo) lint)(?:$|[\s;&|)"'`])/
const PACKAGE_MANAGER = /^(npm|yarn|pnpm|bun)\s+(?:-\S+\s+)*(?:run(?:-script)?\s+(?:-\S+\s+)*)?(\S+)(.*)$/
const RUNNER = /\b(?:npm|yarn|pnpm|bun|npm-run-all|run-s|run-p|concurrently|turbo|lerna)\b(.*)/

const maskQuotes = (command: string): string => command.replace(QUOTED, quoted => '_'.repeat(quoted.length))

/** The commands of `a && b`; undefined when there is any other control in it. */
export function chainOf(command: string): string[] | undefined {
  const masked = maskQuotes(command.trim())
  if (/[;&|\n`()#\\]/.test(masked.replaceAll('&&', ''))) return undefined
  const starts = [0, ...[...masked.matchAll(/&&/g)].map(({ index }) => index + 2)]
  return starts.map((start, index) => command.trim().slice(start, (starts[index + 1] ?? Infinity) - 2).trim())
}

/** Where the commands after this one run. */
export function folderAfter(command: string, dir: string): string {
  const to = /^cd\s+["']?([^"'$]+)["']?$/.exec(command)?.[1]
  return to === undefined ? dir : path.resolve(dir, to)
}

function scriptsIn({ draft }: Target, dir: string): Map<string, string> {
  try {
    return new Map(Object.entries(readDraftManifest(draft, dir).scripts ?? {}).map(([name, script]) => [name, String(script)]))
  } catch (error) {
    if (error instanceof UserError) return new Map()
    throw error
  }
}

/** `seen` holds the scripts on the way here, since they may call each other in a circle. */
export function verdictOn(target: Target, command: string, dir: string, seen: string[] = []): Verdict {
  const chain = chainOf(command)
  if (chain && chain.length > 1) {
    const verdicts = chain.map(part => verdictOn(target, part, dir, seen))
    return verdicts.every(verdict => verdict === verdicts[0]) ? verdicts[0] ?? 'no' : 'partly'
  }
  const scripts = scriptsIn(target, dir)
  const follow = (name: string): Verdict => (
    seen.includes(name) ? 'no' : verdictOn(target, scripts.get(name) ?? '', dir, [...seen, name])
  )
  const bare = command.trim().replace(WRAPPERS, '')
  if (chain) {
    if (ESLINT.test(bare)) return 'only'
    if (/^(?:echo|printf)\b/.test(bare)) return 'no'
    const [, manager, name = '', rest = ''] = PACKAGE_MANAGER.exec(bare) ?? []
    if (scripts.has(name)) return follow(name)
    if (manager !== undefined && manager !== 'npm' && ESLINT.test(name + rest)) return 'only'
  }
  const patterns = RUNNER.exec(bare)?.[1]?.match(/[\w:*.-]+/g) ?? []
  const isCalled = (name: string): boolean => patterns.some(word => (
    word.includes(':*') ? name.startsWith(word.slice(0, word.indexOf('*'))) : word === name
  ))
  return NAMES_ESLINT.test(bare) || [...scripts.keys()].some(name => isCalled(name) && follow(name) !== 'no') ? 'partly' : 'no'
}

export const mentionsEslint = (target: Target, command: string, dir: string): boolean => verdictOn(target, command, dir) !== 'no'
