// A project may keep part of its oxlint set-up in the script that runs it.
import { peekAtManifest } from '../manifest'

/** A flag, with its value if it takes one. */
export type Flag = [name: string, value?: string]

const WORD = /(?:"[^"]*"|'[^']*'|[^\s"';&|])+|[;&|]+/g
const OXLINT = /(?:^|\/)oxlint(?:@.*)?$/
const LONG_NAMES: Record<string, string> = {
  '-c': '--config',
  '-A': '--allow',
  '-W': '--warn',
  '-D': '--deny',
}
/** Only flags that choose rules or files are taken. Others write files or change the report. */
const WITH_VALUE = /^--(?:config|tsconfig|allow|warn|deny|ignore-path|ignore-pattern)$/
const WITHOUT_VALUE = /^--(?:[\w-]+-plugin|no-ignore|disable-nested-config|type-aware|type-check)$/

/** The words after `oxlint`, as far as the end of its command. */
function findArguments(script: string): string[] | undefined {
  const words = script.match(WORD)?.map(word => word.replace(/"([^"]*)"|'([^']*)'/g, '$1$2')) ?? []
  const start = words.findIndex(word => OXLINT.test(word))
  if (start === -1) return undefined
  const rest = words.slice(start + 1)
  const end = rest.findIndex(word => /^[;&|]+$/.test(word))
  return end === -1 ? rest : rest.slice(0, end)
}

export function parseScriptFlags(script: string): Flag[] {
  const words = findArguments(script) ?? []
  return words.flatMap((word, index): Flag[] => {
    const [, given = '', attached] = /^(--[\w-]+(?==|$)|-\w)=?(.+)?$/.exec(word) ?? []
    const name = LONG_NAMES[given] ?? given
    if (WITHOUT_VALUE.test(name)) return [[name]]
    const value = attached ?? words[index + 1]
    // Only the script's shell knows what a variable holds.
    return WITH_VALUE.test(name) && value && !value.includes('$') ? [[name, value]] : []
  })
}

/** The flags of the package's main oxlint script: `lint`, or else the one with the shortest name. */
export function readScriptFlags(dir: string): Flag[] {
  const { scripts = {} } = peekAtManifest(dir)
  const [main] = Object.entries(scripts)
    .filter(([name, script]) => /lint|check/.test(name) && findArguments(String(script)))
    .sort(([one], [other]) => one.length - other.length)
  return main ? parseScriptFlags(String(main[1])) : []
}
