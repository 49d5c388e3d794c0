import path from 'node:path'
import { relativePath } from '../../../project/paths'
import { detectLineEnding } from '../../../project/text'
import type { ConfigDocument } from '../../../project/edit/config-document'
import { type Path, walk } from '../../../project/edit/node'
import { mentionsEslint } from '../takeover/eslint-command'
import { byHand, retireCommand } from '../takeover/retire'
import { takesInput } from '../types'
import { editConfig, firstFile, type Job, nodeScripts, removeWithParents, type Tool } from './tool'

const FILES = ['yml', 'yaml', 'json', 'jsonc', 'toml']
  .flatMap(extension => ['lefthook', '.lefthook', '.config/lefthook'].map(name => `${name}.${extension}`))
const PACKAGES = ['lefthook', '@evilmartians/lefthook', '@evilmartians/lefthook-installer', '@arkweid/lefthook']
const WRITES_FILES = /stage_fixed["']?\s*[:=]\s*true|\bgit add\b|--write\b|--fix\b|\b(?:lint-staged|nano-staged|pretty-quick)\b/

const isToml = ({ config }: Job): boolean => config.file.endsWith('.toml')

function taskOf({ hook, call }: Job): Record<string, unknown> {
  return { run: hook === 'pre-commit' ? call : `${call} {0}`, ...takesInput(hook) ? { use_stdin: true } : {} }
}

/** The commands and jobs of the hook, in groups too. Last first, so that one can be removed without moving the next. */
function tasksOf(document: ConfigDocument, { hook }: Job): { keys: Path, run: string }[] {
  const node = document.at([hook])
  return [...node ? walk(node, [hook]) : []].reverse().flatMap(([keys, { literal }]) => (
    keys.at(-1) === 'run' && ['commands', 'jobs'].includes(String(keys.at(-3))) && typeof literal === 'string'
      ? [{ keys: keys.slice(0, -1), run: literal }]
      : []
  ))
}

function removeTask(document: ConfigDocument, keys: Path): void {
  // Lefthook refuses a group with no job.
  if (keys.at(-3) === 'group' && document.at(keys.slice(0, -1))?.members.length === 1) removeTask(document, keys.slice(0, -3))
  else removeWithParents(document, keys)
}

/** The check may write files and the index, so it cannot run beside another task that does. Gives notes. */
function endParallelWrites(document: ConfigDocument, job: Job): string[] {
  const { hook, facts } = job
  if (hook !== 'pre-commit' || document.at([hook, 'parallel'])?.literal !== true) return []
  const others = tasksOf(document, job).filter(({ run }) => !mentionsEslint(job, run, facts.root))
  if (!others.some(({ keys }) => WRITES_FILES.test(document.at(keys)?.source ?? ''))) return []
  document.set([hook, 'parallel'], false)
  const file = relativePath(facts.root, document.file)
  return [`The ${hook} tasks in ${file} now run in turn, because the check and another of them both write files.`]
}

/** A table may be added at the end of a TOML file, whatever stands above it. */
function tomlTable(job: Job, text: string): string {
  const fields = Object.entries(taskOf(job)).map(([key, value]) => `${key} = ${JSON.stringify(value)}`)
  return ['', `[${job.hook}.commands.stratalint]`, ...fields, ''].join(detectLineEnding(text))
}

export const lefthook: Tool = {
  name: 'lefthook',
  find({ root }) {
    const file = firstFile(root, FILES)
    return file === undefined ? undefined : { dir: root, file, base: [] }
  },
  wrote: text => /call_lefthook|LEFTHOOK/.test(text),
  installers: ({ packageDir }) => [
    ...PACKAGES.flatMap(name => nodeScripts(name, packageDir, ['bin/index.js', 'bin/lefthook'], 'install')),
    ['lefthook', 'install'],
  ],
  installCommand: 'lefthook install',
  add(job) {
    const { hook, draft, config: { file } } = job
    const text = draft.read(file) ?? ''
    if (text.split('\n').some(line => line.includes(job.call) && !line.trimStart().startsWith('#'))) return []
    if (isToml(job)) {
      draft.write(file, text + tomlTable(job, text))
      const mayClash = /^\s*parallel\s*=\s*true/m.test(text) && WRITES_FILES.test(text)
      return mayClash ? [`Set "parallel = false" for ${hook} in ${file}, so that two tasks never write files at once.`] : []
    }
    return editConfig(job, file, (document) => {
      // Commands run after jobs, and the check belongs after any formatter.
      if (document.at([hook, 'jobs']) && !document.at([hook, 'commands'])) {
        document.insert([hook, 'jobs'], { name: 'stratalint', ...taskOf(job) })
      } else {
        const taken = document.at([hook, 'commands', 'stratalint'])
        if (taken) document.refuse(taken, 'is already a command named stratalint')
        document.set([hook, 'commands', 'stratalint'], taskOf(job))
      }
      return endParallelWrites(document, job)
    })
  },
  remove(job) {
    const { draft, config: { file } } = job
    const text = draft.read(file) ?? ''
    if (isToml(job)) {
      draft.write(file, text.replace(tomlTable(job, text), ''))
      return
    }
    editConfig(job, file, (document) => {
      for (const { keys, run } of tasksOf(document, job)) if (run === taskOf(job).run) removeTask(document, keys)
    })
  },
  retireEslint(job) {
    const { file, dir } = job.config
    if (isToml(job)) {
      const runs = [...(job.draft.read(file) ?? '').matchAll(/^\s*run\s*=\s*["'](.*)["']/gm)].map(([, run = '']) => run)
      return runs.filter(run => mentionsEslint(job, run, dir)).map(run => byHand(job, file, run))
    }
    return editConfig(job, file, document => tasksOf(document, job).flatMap(({ keys, run }) => {
      const text = (at: Path): string | undefined => document.at(at)?.literal as string | undefined
      // A job takes the root of the nearest group that has one.
      const root = keys.map((_, index) => text([...keys.slice(0, index + 1), 'root'])).findLast(Boolean)
      const place = { file, dir: path.resolve(dir, String(root ?? '.')), only: text([...keys, 'glob']) }
      const { rest, notes } = retireCommand(job, run, place)
      if (rest === run) return notes
      if (rest === '') removeTask(document, keys)
      else document.set([...keys, 'run'], rest)
      return notes
    }))
  },
}
