// Takes out what is plainly ours, whatever the record says: it would fail once the package is gone.
import path from 'node:path'
import { listFolder } from '../../project/disk'
import { type Draft, editFile } from '../../project/draft'
import { readDraftManifest } from '../../project/draft-manifest'
import { ConfigDocument } from '../../project/edit/config-document'
import { setJson } from '../../project/edit/json'
import { unlessBroken } from '../../project/errors'
import { asRecord } from '../../project/json'
import { DEPENDENCY_FIELDS } from '../../project/manifest'
import { OWN_NAME } from '../../project/own-package'
import { splitAfterLineBreaks } from '../../project/text'
import { isOwnFile, OWN_FOLDER } from '../undo/record'

/** Each way in which `extendScript` adds our command to an install script. */
const HOOK_INSTALLS = [
  / && \((?:husky && )?stratalint hooks install \|\| exit 0\)/,
  /\((?:husky && )?stratalint hooks install \|\| cd \.\) && /,
  /^(?:husky && )?stratalint hooks install \|\| exit 0(?: && |$)/,
  /\s*(?:&&|;)\s*stratalint hooks install(?: \|\| (?:exit 0|true))?/,
  /^stratalint hooks install(?:\s*(?:&&|;)\s*|$)/,
]

function removeKey(file: string, [field = '', name = '']: string[], draft: Draft): void {
  const others = Object.keys(asRecord(readDraftManifest(draft, path.dirname(file))[field]))
  if (!others.includes(name)) return
  editFile(draft, file, text => setJson(text, others.length === 1 ? [field] : [field, name], undefined))
}

export function stripManifest(dir: string, draft: Draft): void {
  const file = path.join(dir, 'package.json')
  const manifest = readDraftManifest(draft, dir)
  for (const field of DEPENDENCY_FIELDS) removeKey(file, [field, OWN_NAME], draft)
  if ('stratalint' in manifest) {
    editFile(draft, file, text => setJson(text, ['stratalint'], undefined))
  }
  for (const name of ['prepare', 'postinstall']) {
    const script = manifest.scripts?.[name] ?? ''
    const call = HOOK_INSTALLS.find(pattern => pattern.test(script))
    if (!call) continue
    const rest = script.replace(call, '')
    if (rest === '') removeKey(file, ['scripts', name], draft)
    else editFile(draft, file, text => setJson(text, ['scripts', name], rest))
  }
}

/** Yarn does not start while a plugin is missing. */
export function stripYarnPlugin(dir: string, draft: Draft): void {
  const file = path.join(dir, '.yarnrc.yml')
  const text = draft.read(file)
  if (!text?.includes(`${OWN_FOLDER}/yarn-plugin`)) return
  const document = new ConfigDocument(file, text)
  const plugins = document.at(['plugins'])?.members ?? []
  const ours = plugins.find(({ value }) => value.source.includes(`${OWN_FOLDER}/yarn-plugin`))
  if (!ours) return
  document.remove(plugins.length === 1 ? ['plugins'] : ['plugins', ours.key])
  draft.write(file, document.text)
}

export function isDockerfile(file: string): boolean {
  return /(?:docker|container)file/i.test(path.basename(file))
}

/** An image does not build while a folder that it copies is missing. */
export function stripDockerfile(file: string, draft: Draft): void {
  const lines = splitAfterLineBreaks(draft.read(file) ?? '')
  const rest = lines.filter(line => !/^\s*COPY\s+(?:--\S+\s+)*\S*\.stratalint\S*\s+\S+\s*$/i.test(line))
  if (rest.length < lines.length) draft.write(file, rest.join(''))
}

function stripJobs(
  file: string,
  base: string[],
  isOurs: (name: string) => boolean,
  draft: Draft,
): void {
  const text = draft.read(file)
  if (!text?.includes('stratalint')) return
  const document = new ConfigDocument(file, text)
  const jobs = document.at(base)?.members.map(({ key }) => String(key)) ?? []
  const ours = jobs.filter(isOurs)
  if (ours.length === 0) return
  if (ours.length === jobs.length) {
    draft.remove(file)
    return
  }
  for (const name of ours) document.remove([...base, name])
  const hadBlankEnd = /\n\r?\n$/.test(text)
  draft.write(file, hadBlankEnd ? document.text : document.text.replace(/(\r?\n)(?:\r?\n)+$/, '$1'))
}

/** `top` is the top of the repository, and `dir` the package's folder as seen from there. */
export function stripCiJobs(top: string, dir: string, draft: Draft): void {
  const stem = ['stratalint', ...dir.match(/\w+/g) ?? []].join('-').slice(0, 80)
  const isOurs = (name: string): boolean => name === stem || name.replace(/-\d+$/, '') === stem
  const workflows = path.join(top, '.github', 'workflows')
  // A file that cannot be read is reported with the others that still name us.
  for (const name of listFolder(workflows).filter(file => /\.ya?ml$/.test(file))) {
    unlessBroken(() => stripJobs(path.join(workflows, name), ['jobs'], isOurs, draft))
  }
  unlessBroken(() => stripJobs(path.join(top, '.gitlab-ci.yml'), [], isOurs, draft))
}

export function removeOwnFiles(dir: string, draft: Draft): void {
  const folder = path.join(dir, OWN_FOLDER)
  for (const name of listFolder(folder).filter(isOwnFile)) draft.remove(path.join(folder, name))
}
