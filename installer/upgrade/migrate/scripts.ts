import path from 'node:path'
import semver from 'semver'
import { ConfigDocument } from '../../../project/edit/config-document'
import { splice } from '../../../project/edit/layout'
import type { Span } from '../../../project/edit/list'
import { walk } from '../../../project/edit/node'
import { UserError } from '../../../project/errors'
import type { StepOutcome, UpgradeContext } from '../context'
import { parseExtensions } from './selection'

/** What the commands of a package.json told ESLint, which the config has to say from now on. */
export interface ScriptSettings extends StepOutcome {
  runsEslint: boolean
  extensions: string[]
  envs: string[]
  /** Absolute. */
  ignoreFiles: string[]
}

interface Word extends Span {
  text: string
}

/** One script of a package.json, while it is migrated. */
interface Script {
  /** The folder of the package.json. */
  dir: string
  /** Its file, line and column. */
  place: string
  found: ScriptSettings
  context: UpgradeContext
}

const COMMAND_FIELDS = ['scripts', 'lint-staged', 'husky', 'gitHooks', 'simple-git-hooks']
const WITH_VALUE = [
  '--ext', '--ignore-path', '-c', '--config', '--env', '--rulesdir',
  '--resolve-plugins-relative-to', '-f', '--format',
]
const REMOVED_IN_9 = ['checkstyle', 'compact', 'jslint-xml', 'junit', 'tap', 'unix', 'visualstudio']
const REMOVED_IN_8 = ['codeframe', 'table']
const ESLINT = /(?:^|[/\\])eslint(?:_d|\.js|\.cmd)?$/
const SWITCH = /(?:\bcross-env +(?=\S+ +(?!\w+=)))?\bESLINT_USE_FLAT_CONFIG=(['"]?)false\1 +(?!&)/g
const SWITCH_COMMAND = /\b(?:export|set) +ESLINT_USE_FLAT_CONFIG=(['"]?)false\1 *(?:&&|;) */g

const SEPARATOR_OR_WORD = /[&|;()\n]+|(?:"(?:\\.|[^"\\])*"|'[^']*'|\\.|[^\s&|;()"'\\])+/g

/** The words of each command, also of those in a quoted word, as `concurrently` takes them. */
function splitCommands(script: string, offset = 0): Word[][] {
  const commands: Word[][] = [[]]
  const quoted: Word[][] = []
  for (const { 0: raw, index } of script.matchAll(SEPARATOR_OR_WORD)) {
    const start = offset + index
    const word = { text: raw.replace(/\\?["']/g, ''), start, end: start + raw.length }
    if (/^[&|;()\n]/.test(raw)) commands.push([])
    else commands.at(-1)?.push(word)
    const isQuotedCommand = /^(["']).*\beslint\s.*\1$/.test(raw)
    if (isQuotedCommand) quoted.push(...splitCommands(raw.slice(1, -1), start + 1))
  }
  return [...commands, ...quoted]
}

function checkFormatter(formatter: string, { place, found, context }: Script): void {
  const { after, facts } = context
  const isGone = REMOVED_IN_8.includes(formatter)
    || (REMOVED_IN_9.includes(formatter) && semver.satisfies(after.eslint ?? '', '>=9'))
  const name = `eslint-formatter-${formatter}`
  if (!isGone || after[name] || facts.dependencies[name]) return
  const problem = `${place} uses the ${formatter} formatter, which ESLint no longer includes.`
  found.blockers.push(`${problem} Install ${name} and run the command again.`)
}

/** Records what a flag said, for the new config. False for a flag that stays in the script. */
function takeFlag(flag: string, value: string, script: Script): boolean {
  const { dir, place, found, context } = script
  const refuse = (why: string, wayOut: string): never => {
    throw new UserError(`${place} ${why}. ${wayOut} and run the command again.`)
  }
  if (flag === '-f' || flag === '--format') {
    checkFormatter(value, script)
    return false
  }
  if (flag === '--resolve-plugins-relative-to') {
    found.notes.push(`${place} loses ${flag}: the config now loads its plugins itself.`)
    return true
  }
  if (/[$%`]/.test(value)) refuse(`computes the value of ${flag}`, 'Write it out')

  if (flag === '--ext') {
    const extensions = value.split(',').map(extension => extension.trim().replace(/^\./, ''))
    found.extensions.push(...extensions.filter(Boolean))
  } else if (flag === '--env') {
    found.envs.push(...value.split(','))
  } else if (flag === '--ignore-path') {
    found.ignoreFiles.push(path.resolve(dir, value))
  } else if (flag === '--rulesdir') {
    refuse(
      'uses --rulesdir, which flat config lacks',
      'Make those rules a plugin, as eslint-plugin-local-rules does,',
    )
  } else if (path.basename(value).startsWith('eslint.config.')) {
    return false
  } else if (!context.configFiles.includes(path.resolve(dir, value))) {
    refuse(
      `names ${value}, which ESLint cannot read in flat mode`,
      `Add it to "extends" in your config, take ${flag} out`,
    )
  }
  return true
}

/** What to put in place of some of the arguments of ESLint. An empty text removes them. */
function migrateArguments(args: readonly Word[], script: Script): Word[] {
  const edits: Word[] = []
  const namesConfig = args.some(({ text }) => /^(?:-c|--config)(?:=|$)/.test(text))
  const words = [...args]
  for (let word = words.shift(); word; word = words.shift()) {
    const [, flag = '', inlineValue] = /^(-[\w-]+)(?:=(.*))?$/.exec(word.text) ?? []
    if (!flag && word.text.includes('*')) {
      script.found.extensions.push(...parseExtensions(word.text))
    } else if (flag === '--no-eslintrc') {
      edits.push({ ...word, text: namesConfig ? '' : '--no-config-lookup' })
    } else if (flag === '--ignore-pattern' && inlineValue === undefined) {
      // Its value is no path to lint.
      words.shift()
    } else if (WITH_VALUE.includes(flag)) {
      const last = (inlineValue === undefined ? words.shift() : undefined) ?? word
      const isTaken = takeFlag(flag, inlineValue ?? last.text, script)
      if (isTaken) edits.push({ start: word.start, end: last.end, text: '' })
    }
  }
  return edits
}

function migrateScript(source: string, script: Script): string {
  const edits = splitCommands(source).flatMap((command) => {
    const at = command.findIndex(({ text }) => ESLINT.test(text))
    if (at < 0) return []
    script.found.runsEslint = true
    return migrateArguments(command.slice(at + 1), script)
  })
  let migrated = source
  for (const { start, end, text } of edits.sort((first, second) => second.start - first.start)) {
    // What is removed takes the space before it along.
    const from = text ? start : source.slice(0, start).trimEnd().length
    migrated = splice(migrated, from, end, text)
  }
  return migrated.replace(SWITCH_COMMAND, '').replace(SWITCH, '')
}

/** Takes the flags that flat config lacks out of the commands in the package.json of `dir`. */
export function migrateScripts(dir: string, context: UpgradeContext): ScriptSettings {
  const found: ScriptSettings = {
    runsEslint: false,
    extensions: [],
    envs: [],
    ignoreFiles: [],
    notes: [],
    blockers: [],
  }
  const file = path.join(dir, 'package.json')
  const text = context.draft.read(file)
  if (text === undefined) return found
  const document = new ConfigDocument(file, text)
  const commands = [...walk(document.root)].flatMap(([keys, node]) => (
    COMMAND_FIELDS.includes(String(keys[0])) && typeof node.literal === 'string'
      ? [{ keys, script: node.literal, place: document.placeOf(node) }]
      : []
  ))
  for (const { keys, script, place } of commands) {
    const migrated = migrateScript(script, { dir, place, found, context })
    if (migrated !== script) document.set(keys, migrated)
  }
  context.draft.write(file, document.text)
  return found
}
