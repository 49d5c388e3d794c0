import path from 'node:path'
import semver from 'semver'
import { UserError } from '../../../project/errors'
import { splice } from '../../../project/edit/layout'
import type { Span } from '../../../project/edit/list'
import { ConfigDocument } from '../../../project/edit/config-document'
import { walk } from '../../../project/edit/node'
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

const COMMAND_FIELDS = ['scripts', 'lint-staged', 'husky', 'gitHooks', 'simple-git-hooks']
const WITH_VALUE = ['--ext', '--ignore-path', '-c', '--config', '--env', '--rulesdir', '--resolve-plugins-relative-to', '-f', '--format']
const REMOVED_IN_9 = ['checkstyle', 'compact', 'jslint-xml', 'junit', 'tap', 'unix', 'visualstudio']
const REMOVED_IN_8 = ['codeframe', 'table']
const ESLINT = /(?:^|[/\\])eslint(?:_d|\.js|\.cmd)?$/
const SWITCH = /(?:\bcross-env +(?=\S+ +(?!\w+=)))?\bESLINT_USE_FLAT_CONFIG=(['"]?)false\1 +(?!&)/g
const SWITCH_COMMAND = /\b(?:export|set) +ESLINT_USE_FLAT_CONFIG=(['"]?)false\1 *(?:&&|;) */g

/** The words of each command. A quoted word that is itself a command line, as `concurrently` takes them, is read too. */
function splitCommands(script: string, offset = 0): Word[][] {
  const commands: Word[][] = [[]]
  const quoted: Word[][] = []
  for (const { 0: raw, index } of script.matchAll(/[&|;()\n]+|(?:"(?:\\.|[^"\\])*"|'[^']*'|\\.|[^\s&|;()"'\\])+/g)) {
    const start = offset + index
    if (/^[&|;()\n]/.test(raw)) commands.push([])
    else commands.at(-1)?.push({ text: raw.replace(/\\?["']/g, ''), start, end: start + raw.length })
    if (/^(["']).*\beslint\s.*\1$/.test(raw)) quoted.push(...splitCommands(raw.slice(1, -1), start + 1))
  }
  return [...commands, ...quoted]
}

function migrateScript(script: string, dir: string, place: string, found: ScriptSettings, context: UpgradeContext): string {
  const edits: (Span & { text: string })[] = []
  const remove = (start: number, end: number): void => {
    edits.push({ start: script.slice(0, start).trimEnd().length, end, text: '' })
  }
  const refuse = (why: string): never => { throw new UserError(`${place} ${why} and run the command again.`) }

  for (const command of splitCommands(script)) {
    const at = command.findIndex(({ text }) => ESLINT.test(text))
    const words = at < 0 ? [] : command.slice(at + 1)
    found.runsEslint ||= at >= 0
    const namesConfig = words.some(({ text }) => /^(?:-c|--config)(?:=|$)/.test(text))
    for (let word = words.shift(); word; word = words.shift()) {
      const [, flag = '', inline] = /^(-[\w-]+)(?:=(.*))?$/.exec(word.text) ?? []
      if (!flag && word.text.includes('*')) found.extensions.push(...parseExtensions(word.text))
      if (flag === '--no-eslintrc' && namesConfig) remove(word.start, word.end)
      else if (flag === '--no-eslintrc') edits.push({ ...word, text: '--no-config-lookup' })
      // The values of other flags are no paths to lint.
      if (flag === '--ignore-pattern' && inline === undefined) words.shift()
      if (!WITH_VALUE.includes(flag)) continue

      const last = (inline === undefined ? words.shift() : undefined) ?? word
      const value = inline ?? last.text
      if (flag === '-f' || flag === '--format') {
        const isGone = REMOVED_IN_8.includes(value) || (REMOVED_IN_9.includes(value) && semver.satisfies(context.after.eslint ?? '', '>=9'))
        const name = `eslint-formatter-${value}`
        if (isGone && !context.after[name] && !context.facts.dependencies[name]) {
          found.blockers.push(`${place} uses the ${value} formatter, which ESLint no longer includes. Install ${name} and run the command again.`)
        }
        continue
      }
      if (/[$%`]/.test(value) && flag !== '--resolve-plugins-relative-to') refuse(`computes the value of ${flag}. Write it out`)
      else if (flag === '--ext') found.extensions.push(...value.split(',').map(extension => extension.trim().replace(/^\./, '')).filter(Boolean))
      else if (flag === '--env') found.envs.push(...value.split(','))
      else if (flag === '--ignore-path') found.ignoreFiles.push(path.resolve(dir, value))
      else if (flag === '--rulesdir') refuse('uses --rulesdir, which flat config lacks. Make those rules a plugin, as eslint-plugin-local-rules does,')
      else if (flag === '--resolve-plugins-relative-to') found.notes.push(`${place} loses ${flag}: the config now loads its plugins itself.`)
      else if (/^eslint\.config\./.test(path.basename(value))) continue
      else if (!context.configFiles.includes(path.resolve(dir, value))) {
        refuse(`names ${value}, which ESLint cannot read in flat mode. Add it to "extends" in your config, take ${flag} out`)
      }
      remove(word.start, last.end)
    }
  }
  return edits.sort((first, second) => second.start - first.start)
    .reduce((text, edit) => splice(text, edit.start, edit.end, edit.text), script)
    .replace(SWITCH_COMMAND, '')
    .replace(SWITCH, '')
}

/** Takes the flags that flat config lacks out of the commands in the package.json of `dir`. */
export function migrateScripts(dir: string, context: UpgradeContext): ScriptSettings {
  const found: ScriptSettings = { runsEslint: false, extensions: [], envs: [], ignoreFiles: [], notes: [], blockers: [] }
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
    const migrated = migrateScript(script, dir, place, found, context)
    if (migrated !== script) document.set(keys, migrated)
  }
  context.draft.write(file, document.text)
  return found
}
