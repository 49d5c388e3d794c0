// Release 0.1 kept no record of its edits, so they are read from the commits that hold them. Such a
// commit may hold the user's own work too: only what the installer could have written is taken.
import path from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import { isManaged, NATIVE_TYPESCRIPT_ALIAS } from '../../configs/releases'
import { CONVENTION_NAMES } from '../../project/conventions'
import { setJson } from '../../project/edit/json'
import { unlessBroken } from '../../project/errors'
import { ESLINT_CONFIG_FILES } from '../../project/eslint'
import type { FileChange } from '../../project/file-change'
import { gitBytesIfAble, inRepository, type Repository } from '../../project/git'
import { asRecord, findNested, parseJsonObject } from '../../project/json'
import { DEPENDENCY_FIELDS } from '../../project/manifest'
import { isInside, relativePath } from '../../project/paths'
import { decodeText, encodeText, readBytes } from '../../project/text'
import { describeEdit } from '../undo/edit'
import { compareKeys } from '../undo/keys'
import { listHunks } from '../undo/lines'
import { ADOPTION_FILE, needsRecording, type Run, UNDO_FILE } from '../undo/record'

export interface History {
  /** Oldest first. */
  runs: Run[]
  /** Such as `commit 1a2b3c4`. */
  sources: string[]
}

/** The files that each convention may write. */
const CONVENTION_FILES: Record<string, RegExp> = {
  prettier: /^\.prettier(?:rc\.json|ignore)$/,
  stylelint: /^\.stylelint(?:rc\.json|ignore)$/,
  commitlint: /^\.commitlintrc\.json$/,
  'lint-staged': /^\.lintstagedrc\.json$/,
  editor: /^(?:\.editorconfig|settings\.json|extensions\.json)$/,
  toolchain: /^\.(?:nvmrc|node-version)$/,
}
/** The keys of package.json that each convention may write, with dots between their parts. */
const CONVENTION_KEYS: Record<string, RegExp> = {
  prettier: /^scripts\.format/,
  commitizen: /^(?:scripts\.(?:commit|cz)$|config\.commitizen)/,
  toolchain: /^(?:engines\.node|packageManager)$/,
}
const LINT_WORDS = /lint|^\s*node_modules\/\s*$|^plugins:\s*$/
const LINT_FILE = /^\.(?:eslintignore|eslintrc\.layers\.cjs)$/
const SET_UP_FILE = /lint-?staged|lefthook|husky|git-hooks|pre-commit|pre-push|commit-msg|^\.(?:git\w+|yarnrc\.yml)$/
const LINT_KEY = /^(?:stratalint|eslintConfig|eslintIgnore)\b/

function parseManifest(bytes: Buffer | undefined): Record<string, unknown> {
  return unlessBroken(() => parseJsonObject(bytes ? decodeText(bytes).text : '{}', 'package.json')) ?? {}
}

function listConventions(manifest: Buffer | undefined): unknown[] {
  return [findNested(parseManifest(manifest), ['stratalint', 'with']) ?? []].flat()
}

function matchesConvention(patterns: Record<string, RegExp>, chosen: unknown[], text: string): boolean {
  return Object.entries(patterns).some(([name, pattern]) => chosen.includes(name) && pattern.test(text))
}

function isOurKey(keys: string[], values: unknown[], chosen: unknown[]): boolean {
  const [field = '', name = ''] = keys
  if (DEPENDENCY_FIELDS.some(known => known === field)) {
    const isCompiler = name === 'typescript' || name === NATIVE_TYPESCRIPT_ALIAS
    return isManaged(name) || isCompiler || /eslint/.test(name)
  }
  const dotted = keys.join('.')
  if (LINT_KEY.test(dotted) || matchesConvention(CONVENTION_KEYS, chosen, dotted)) return true
  return /eslint|stylelint|stratalint/.test(JSON.stringify(values))
}

/** The old package.json, with those changes of the commit that are not ours. */
function keepOtherKeys(before: Buffer, after: Buffer, chosen: unknown[]): Buffer {
  const { encoding, text: oldText } = decodeText(before)
  let text = oldText
  const changes = compareKeys(parseManifest(before), parseManifest(after))
  for (const field of Object.keys(changes.after)) {
    const names = Object.keys({ ...asRecord(changes.before[field]), ...asRecord(changes.after[field]) })
    for (const keys of names.length > 0 ? names.map(name => [field, name]) : [[field]]) {
      const values = [findNested(changes.before, keys), findNested(changes.after, keys)]
      if (isOurKey(keys, values, chosen)) continue
      text = setJson(text, keys, findNested(parseManifest(after), keys), { sorted: field.endsWith('ependencies') })
    }
  }
  return encodeText({ text, encoding })
}

function selectEdits(changes: FileChange[], dir: string, chosen: unknown[]): Run {
  const isConfig = (file: string): boolean => ESLINT_CONFIG_FILES.includes(path.basename(file))
  const isMigration = changes.some(({ path: file, before, after }) => (
    isConfig(file) ? !after : Boolean(parseManifest(before).eslintConfig && !parseManifest(after).eslintConfig)
  ))
  const run: Run = {}
  for (const change of changes) {
    const { path: file, before, after } = change
    const name = path.basename(file)
    const key = relativePath(dir, file)
    if (name === 'package.json') {
      if (before && after) run[key] = describeEdit({ ...change, before: keepOtherKeys(before, after, chosen) })
    } else if (isConfig(file)) {
      // A new config may be one that the user wrote just before the layers went into it.
      if (before || isMigration) run[key] = describeEdit(change)
    } else if (LINT_FILE.test(name) || matchesConvention(CONVENTION_FILES, chosen, name)) {
      run[key] = describeEdit(change)
    } else if (after) {
      const edit = describeEdit(change)
      const hunks = listHunks(before ? decodeText(before).text : '', decodeText(after).text)
      const ours = hunks.filter(({ added, removed }) => [...added, ...removed].some(line => LINT_WORDS.test(line)))
      if (ours.length === 0) continue
      if (before) run[key] = edit.keys ? edit : { ...edit, hunks: ours }
      else if (ours.every(({ added }) => added.every(line => LINT_WORDS.test(line)))) run[key] = edit
    }
  }
  return run
}

function mayBeOurs(file: string, chosen: unknown[]): boolean {
  const name = path.basename(file)
  if (name === 'package.json' || ESLINT_CONFIG_FILES.includes(name)) return true
  return LINT_FILE.test(name) || SET_UP_FILE.test(name) || matchesConvention(CONVENTION_FILES, chosen, name)
}

/** The runs of the installer in the package in `dir` that are in no record. */
export function readHistory(dir: string, repository: Repository): History {
  const options = inRepository(repository)
  const ask = (...args: string[]): string => gitBytesIfAble(args, options)?.toString() ?? ''
  const toGitPath = (file: string): string => relativePath(repository.root, path.resolve(dir, file))
  /** With no commit, the file as it is on disk. */
  const read = (commit: string | undefined, file: string): Buffer | undefined => (
    commit === undefined
      ? readBytes(path.resolve(dir, file))
      : gitBytesIfAble(['cat-file', '--filters', `${commit}:${toGitPath(file)}`], options)
  )
  const isNear = (file: string): boolean => isInside(dir, file) || isInside(path.dirname(file), dir)
    || /husky|hooks/.test(path.basename(path.dirname(file)))

  function readRun(parent: string, commit: string | undefined, chosen: unknown[]): Run {
    const changed = ask('diff', '--name-only', '--no-renames', '-z', parent, ...commit ? [commit] : [], '--')
    const untracked = commit ? '' : ask('ls-files', '--others', '--exclude-standard', '-z')
    const changes = (changed + untracked).split('\0').filter(Boolean)
      .map(file => path.join(repository.root, file))
      .filter(file => isNear(file) && needsRecording(file) && mayBeOurs(file, chosen))
      .map(file => ({ path: file, before: read(parent, file), after: read(commit, file) }))
    return selectEdits(changes, dir, chosen)
  }

  const search = (...args: string[]): string[] => (
    ask('--literal-pathspecs', 'log', '--no-merges', '--no-show-signature', '--format=%H', ...args)
      .split('\n').filter(Boolean)
  )
  const conventionLine = `"(with|${CONVENTION_NAMES.join('|')})"`
  const marked = new Set([
    ...search('--', toGitPath(ADOPTION_FILE)),
    ...search(`-G${conventionLine}`, '--', toGitPath('package.json')),
  ])
  const commits = search('--topo-order', '--', toGitPath(ADOPTION_FILE), toGitPath('package.json'))
    .filter(commit => marked.has(commit))

  const history: History = { runs: [], sources: [] }
  for (const commit of [undefined, ...commits]) {
    const parent = commit ? `${commit}^` : 'HEAD'
    const [oldRecord, newRecord] = [read(parent, ADOPTION_FILE), read(commit, ADOPTION_FILE)]
    if (!newRecord) break
    const [oldManifest, newManifest] = [read(parent, 'package.json'), read(commit, 'package.json')]
    // In the commit that starts a project, or the first of a shallow clone, nothing tells ours from theirs.
    if (!oldManifest) break
    const chosen = listConventions(newManifest).filter(name => !listConventions(oldManifest).includes(name))
    const isRun = chosen.length > 0 || !isDeepStrictEqual(parseManifest(oldRecord), parseManifest(newRecord))
    if (isRun && (!oldRecord || !read(commit, UNDO_FILE))) {
      history.runs.unshift(readRun(parent, commit, chosen))
      history.sources.unshift(commit ? `commit ${commit.slice(0, 7)}` : 'the uncommitted changes')
    }
    if (!oldRecord) break
  }
  return history
}
