import path from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import type { ConfigDocument } from '../../../project/edit/config-document'
import { type Path, toData } from '../../../project/edit/node'
import { asRecord } from '../../../project/json'
import { relativePath } from '../../../project/paths'
import { detectLineEnding } from '../../../project/text'
import { takesInput } from '../../tasks'
import { ConfigManager, type ConfigTarget, nameScript } from '../config-manager'
import { editConfig, listStrings, removeWithParents } from '../edit-config'
import type { Candidate, ConfigLocation } from '../hook-manager'
import { findFirstFile, findNodeCommand } from '../manager-files'
import { mentionsEslint } from '../takeover/eslint-command'
import { adviseManualRemoval, retireCommand } from '../takeover/retire'
import type { ManagerConfig } from '../types'

const CONFIG_FILES = ['yml', 'yaml', 'json', 'jsonc', 'toml'].flatMap(extension => (
  ['lefthook', '.lefthook', '.config/lefthook'].map(name => `${name}.${extension}`)
))
const PACKAGES = [
  'lefthook', '@evilmartians/lefthook', '@evilmartians/lefthook-installer', '@arkweid/lefthook',
]
const FILE_WRITERS = [
  /stage_fixed["']?\s*[:=]\s*true/,
  /\bgit add\b|--write\b|--fix\b/,
  /\b(?:lint-staged|nano-staged|pretty-quick)\b/,
]

/** A command or a job. */
interface Task {
  keys: Path
  run: string
}

/** What a task of ours sets. */
interface Fields {
  run: string
  use_stdin?: true
  files?: string
}

const isToml = ({ config }: ConfigTarget): boolean => config.file.endsWith('.toml')
const writesFiles = (text: string): boolean => FILE_WRITERS.some(pattern => pattern.test(text))
const readConfigText = ({ draft, config }: ConfigTarget): string => draft.read(config.file) ?? ''

/** Lists our script, committed or not. Older versions of lefthook run it with no shell on Windows. */
function buildFilesCommand({ hook }: ConfigTarget): string {
  return `git ls-files --cached --others ${nameScript(hook)}`
}

/** Release 0.1 wrote this for every hook. */
function buildPlainTask({ hook, call }: ConfigTarget): Fields {
  const run = hook === 'pre-commit' ? call : `${call} {0}`
  return takesInput(hook) ? { run, use_stdin: true } : { run }
}

/**
 * Lefthook skips a pre-push task when no file is pushed, as with a new name for a branch, unless
 * the task's command takes files of its own. So ours takes one that is always there: its script.
 */
function buildOurTask(target: ConfigTarget): Fields {
  const plain = buildPlainTask(target)
  if (target.hook !== 'pre-push') return plain
  return { ...plain, run: `${plain.run} {files}`, files: buildFilesCommand(target) }
}

/** Those in groups too. Last first, so that one can be removed without moving the next. */
function listTasks(document: ConfigDocument, { hook }: ConfigTarget): Task[] {
  return listStrings(document, [hook])
    .filter(({ keys }) => keys.at(-1) === 'run' && ['commands', 'jobs'].includes(String(keys.at(-3))))
    .map(({ keys, value }) => ({ keys: keys.slice(0, -1), run: value }))
    .reverse()
}

function removeTask(document: ConfigDocument, keys: Path): void {
  // Lefthook refuses a group with no job.
  const isLastOfGroup = keys.at(-3) === 'group'
    && document.at(keys.slice(0, -1))?.members.length === 1
  if (isLastOfGroup) removeTask(document, keys.slice(0, -3))
  else removeWithParents(document, keys)
}

function insertOurTask(document: ConfigDocument, target: ConfigTarget): void {
  const { hook } = target
  const task = buildOurTask(target)
  // A task inherits the `files` of its hook, and is skipped when those are none.
  if (document.at([hook, 'files'])) task.files = buildFilesCommand(target)
  // Commands run after jobs, and the check belongs after any formatter.
  if (document.at([hook, 'jobs']) && !document.at([hook, 'commands'])) {
    document.insert([hook, 'jobs'], { name: 'stratalint', ...task })
    return
  }
  const taken = document.at([hook, 'commands', 'stratalint'])
  if (taken) document.refuse(taken, 'is already a command named stratalint')
  document.set([hook, 'commands', 'stratalint'], task)
}

/** The check may write files and the index, so it cannot run beside a task that does so too. */
function endParallelWrites(document: ConfigDocument, target: ConfigTarget): string[] {
  const { hook, facts } = target
  if (hook !== 'pre-commit' || document.at([hook, 'parallel'])?.literal !== true) return []
  const hasOtherWriter = listTasks(document, target)
    .filter(({ run }) => !mentionsEslint(target, run, facts.root))
    .some(({ keys }) => writesFiles(document.at(keys)?.source ?? ''))
  if (!hasOtherWriter) return []
  document.set([hook, 'parallel'], false)
  return [
    `The ${hook} tasks in ${relativePath(facts.root, document.file)} now run in turn, `
    + 'because the check and another of them both write files.',
  ]
}

/** A job takes the root of the nearest group that has one. */
function findTaskRoot(document: ConfigDocument, keys: Path): string {
  for (let length = keys.length; length > 0; length--) {
    const root = document.at([...keys.slice(0, length), 'root'])?.literal
    if (root) return String(root)
  }
  return '.'
}

function retireTask(document: ConfigDocument, target: ConfigTarget, { keys, run }: Task): string[] {
  const { rest, notes } = retireCommand(target, run, {
    file: target.config.file,
    dir: path.resolve(target.config.dir, findTaskRoot(document, keys)),
    filePattern: document.at([...keys, 'glob'])?.literal,
  })
  if (rest === run) return notes
  if (rest === '') removeTask(document, keys)
  else document.set([...keys, 'run'], rest)
  return notes
}

/** A table may be added at the end of a TOML file, whatever stands above it. */
function renderTomlTable({ hook }: ConfigTarget, task: Fields, text: string): string {
  const fields = Object.entries(task).map(([key, value]) => `${key} = ${JSON.stringify(value)}`)
  return ['', `[${hook}.commands.stratalint]`, ...fields, ''].join(detectLineEnding(text))
}

/** With no `wanted`, the table goes. One to which the user has added a key stays as it is. */
function replaceTomlTable(target: ConfigTarget, old: Fields, wanted?: Fields): void {
  const text = readConfigText(target)
  const [before = '', after] = text.split(renderTomlTable(target, old, text))
  if (after === undefined || !/^\s*(?:\[|$)/.test(after.replace(/^\s*#.*/gm, ''))) return
  const table = wanted ? renderTomlTable(target, wanted, text) : ''
  target.draft.write(target.config.file, before + table + after)
}

function addToToml(target: ConfigTarget, text: string): string[] {
  const { hook, draft, config: { file } } = target
  draft.write(file, text + renderTomlTable(target, buildOurTask(target), text))
  const mayClash = /^\s*parallel\s*=\s*true/m.test(text) && writesFiles(text)
  if (!mayClash) return []
  return [
    `Set "parallel = false" for ${hook} in ${file}, so that two tasks never write files at once.`,
  ]
}

export class Lefthook extends ConfigManager {
  readonly id = 'lefthook'
  readonly name = 'lefthook'

  findConfig({ root }: Candidate): ConfigLocation | undefined {
    const file = findFirstFile(root, CONFIG_FILES)
    return file === undefined ? undefined : { dir: root, file, base: [] }
  }

  protected recognizes(text: string): boolean {
    return /call_lefthook|LEFTHOOK/.test(text)
  }

  protected listInstallers({ packageDir }: ManagerConfig): string[][] {
    const fromPackages = PACKAGES.flatMap(name => (
      findNodeCommand(name, packageDir, ['bin/index.js', 'bin/lefthook'], ['install'])
    ))
    return [...fromPackages, ['lefthook', 'install']]
  }

  protected override readCommands(target: ConfigTarget): string[] {
    if (!isToml(target)) return super.readCommands(target)
    return readConfigText(target)
      .split(/^(?=\[)/m)
      .filter(table => table.replace(/^\[+/, '').startsWith(target.hook))
      .flatMap(table => table.match(/^\s*run\b.*/gm) ?? [])
  }

  protected addCall(target: ConfigTarget): string[] {
    const text = readConfigText(target)
    const code = text.split('\n').filter(line => !line.trimStart().startsWith('#'))
    if (code.some(line => line.includes(target.call))) return []
    if (isToml(target)) return addToToml(target, text)
    return editConfig(target.draft, target.config.file, (document) => {
      insertOurTask(document, target)
      return endParallelWrites(document, target)
    })
  }

  protected override upgradeCall(target: ConfigTarget): void {
    const [old, wanted] = [buildPlainTask(target), buildOurTask(target)]
    if (old.run === wanted.run) return
    if (isToml(target)) {
      replaceTomlTable(target, old, wanted)
      return
    }
    editConfig(target.draft, target.config.file, (document) => {
      for (const { keys } of listTasks(document, target)) {
        const task = { name: 'stratalint', ...asRecord(toData(document.at(keys))) }
        if (!isDeepStrictEqual(task, { name: 'stratalint', ...old })) continue
        document.set([...keys, 'run'], wanted.run)
        document.set([...keys, 'files'], wanted.files)
      }
    })
  }

  protected removeCall(target: ConfigTarget): void {
    const { draft, config: { file } } = target
    const ours = [buildOurTask(target), buildPlainTask(target)]
    if (isToml(target)) {
      for (const task of ours) replaceTomlTable(target, task)
      return
    }
    editConfig(draft, file, (document) => {
      for (const { keys, run } of listTasks(document, target)) {
        if (ours.some(task => task.run === run)) removeTask(document, keys)
      }
    })
  }

  protected removeEslint(target: ConfigTarget): string[] {
    const { draft, config: { file, dir } } = target
    if (isToml(target)) {
      return [...readConfigText(target).matchAll(/^\s*run\s*=\s*["'](.*)["']/gm)]
        .map(([, run = '']) => run)
        .filter(run => mentionsEslint(target, run, dir))
        .map(run => adviseManualRemoval(target, file, run))
    }
    return editConfig(draft, file, document => (
      listTasks(document, target).flatMap(task => retireTask(document, target, task))
    ))
  }
}
