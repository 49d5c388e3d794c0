import fs from 'node:fs'
import path from 'node:path'
import { isRecord } from '../../../project/json'
import { readText } from '../../../project/text'
import type { ConfigDocument } from '../../../project/edit/config-document'
import type { Path } from '../../../project/edit/node'
import { findInstalled, huskyMajorOf } from '../detect-husky'
import { runFirst } from '../shell'
import { retireCommand } from '../takeover/retire'
import { takesInput } from '../types'
import { dependsOn, editConfig, firstFile, type Job, nodeScripts, removeWithParents, type Tool } from './tool'

// The managers whose config gives each hook one shell command.

/** Last is best, after any formatter. But nothing can safely follow a command that changes folder or hides a failure. */
function joinCommands(theirs: string, ours: string, { hook }: Job): string {
  if (theirs.trim() === '') return ours
  if (takesInput(hook) || /[#\n]/.test(theirs)) return `${runFirst(ours, hook)}; ${theirs}`
  return /\b(?:cd|pushd|exit|exec)\b|[;&|]/.test(theirs.replaceAll('&&', '')) ? `${ours} && (${theirs})` : `${theirs} && ${ours}`
}

function withoutOurs(command: string, ours: string, { hook }: Job): string {
  if (command === ours) return ''
  if (command.startsWith(`${ours} && (`) && command.endsWith(')')) return command.slice(`${ours} && (`.length, -1)
  return command.replace(`${runFirst(ours, hook)}; `, '').replace(` && ${ours}`, '').replace(`${ours} && `, '')
}

/** `parameters` is how the manager hands over the hook's arguments. */
function commandEdits(parameters: string): Pick<Tool, 'add' | 'remove' | 'retireEslint'> {
  const oursIn = ({ call, hook }: Job): string => (hook === 'pre-commit' ? call : `${call} ${parameters}`)
  const edit = <T>(job: Job, change: (document: ConfigDocument, keys: Path, command: string) => T): T => (
    editConfig(job, job.config.file, (document) => {
      const { base } = job.config
      const keys = [...base, base[0] === 'scripts' ? job.hook.replaceAll('-', '') : job.hook]
      const node = document.at(keys)
      if (node && typeof node.literal !== 'string') document.refuse(node, 'is not a plain string')
      const spread = node ? undefined : document.at(base)?.members.find(member => member.isSpread)
      if (spread) document.refuse(spread, `may hold a ${job.hook} hook`)
      return change(document, keys, String(node?.literal ?? ''))
    })
  )
  return {
    add: job => edit(job, (document, keys, command) => {
      if (!command.includes(job.call)) document.set(keys, joinCommands(command, oursIn(job), job))
      return []
    }),
    remove: job => edit(job, (document, keys, command) => {
      const rest = withoutOurs(command, oursIn(job), job)
      if (rest === '') removeWithParents(document, keys)
      else if (rest !== command) document.set(keys, rest)
    }),
    retireEslint: job => edit(job, (document, keys, command) => {
      const theirs = withoutOurs(command, oursIn(job), job)
      const { rest, notes } = retireCommand(job, theirs, { file: job.config.file, dir: job.config.dir })
      if (rest !== theirs) document.set(keys, joinCommands(rest, oursIn(job), job))
      return notes
    }),
  }
}

const HUSKY_FILES = [
  '.huskyrc', '.huskyrc.json', '.huskyrc.yaml', '.huskyrc.yml', '.huskyrc.js', '.huskyrc.cjs', 'husky.config.js', 'husky.config.cjs',
]

/** Husky 4 and older. */
export const oldHusky: Tool = {
  name: 'husky',
  find({ dir, manifest }) {
    const major = huskyMajorOf(manifest, dir)
    if (major === undefined || major > 4) return undefined
    const file = manifest.husky === undefined ? firstFile(dir, HUSKY_FILES) : undefined
    if (file && major > 0) return { dir, file, base: ['hooks'] }
    // Husky 0 reads only scripts. Later ones fall back on them, so a new `husky.hooks` would hide the script.
    const hasHook = isRecord(manifest.husky) && isRecord(manifest.husky.hooks) && 'pre-commit' in manifest.husky.hooks
    const usesScripts = major === 0 || (!hasHook && manifest.scripts?.precommit !== undefined)
    return { dir, file: path.join(dir, 'package.json'), base: usesScripts ? ['scripts'] : ['husky', 'hooks'] }
  },
  wrote: text => /^# ?husky\b/m.test(text),
  installers: ({ dir }) => nodeScripts('husky', dir, ['husky.js', 'bin/install.js'], 'install'),
  installCommand: 'npm rebuild husky --ignore-scripts=false',
  ...commandEdits('$HUSKY_GIT_PARAMS$GIT_PARAMS'),
}

export const yorkie: Tool = {
  name: 'yorkie',
  find({ root, dir, manifest }) {
    // Vue CLI brings it along. It looks for git only beside its own package.
    const isBrought = dependsOn(manifest, '@vue/cli-plugin-eslint') || findInstalled('yorkie', dir) !== undefined
    const isUsed = dependsOn(manifest, 'yorkie') || (isRecord(manifest.gitHooks) && isBrought)
    return isUsed && dir === root ? { dir, file: path.join(dir, 'package.json'), base: ['gitHooks'] } : undefined
  },
  wrote: text => /^#yorkie\b/m.test(text),
  installers: ({ dir }) => nodeScripts('yorkie', dir, ['bin/install.js']),
  installCommand: 'npm rebuild yorkie --ignore-scripts=false',
  ...commandEdits('$GIT_PARAMS'),
}

const SIMPLE_FILES = [
  ...['.simple-git-hooks', 'simple-git-hooks'].flatMap(name => ['cjs', 'js', 'mjs'].map(extension => `${name}.${extension}`)),
  '.simple-git-hooks.json',
  'simple-git-hooks.json',
]

export const simpleGitHooks: Tool = {
  name: 'simple-git-hooks',
  find({ root, dir, manifest }) {
    if (!dependsOn(manifest, 'simple-git-hooks')) return undefined
    const file = firstFile(dir, SIMPLE_FILES)
    // Git runs its commands directly, so they start at the top wherever the config is.
    return file ? { dir: root, file, base: [] } : { dir: root, file: path.join(dir, 'package.json'), base: ['simple-git-hooks'] }
  },
  wrote(text, { file }) {
    // Before 2.9 a hook was the bare command, with no mark.
    const command = /^#!\/bin\/sh\n(.+)$/.exec(text)?.[1]
    if (command === undefined) return text.includes('SKIP_SIMPLE_GIT_HOOKS')
    const config = fs.existsSync(file) ? readText(file) ?? '' : ''
    return command.includes('sh .stratalint/') || command.split(' && ').some(part => config.includes(part))
  },
  copiesCommands: true,
  installers: ({ packageDir }) => nodeScripts('simple-git-hooks', packageDir, ['cli.js']),
  installCommand: 'node_modules/.bin/simple-git-hooks',
  ...commandEdits('"$@"'),
}
