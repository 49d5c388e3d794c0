// A commit that holds a run of release 0.1 may hold the user's own work too. This picks out what the
// installer could have written.
import path from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import { isManaged, NATIVE_TYPESCRIPT_ALIAS } from '../../configs/releases'
import { setJson } from '../../project/edit/json'
import { unlessBroken } from '../../project/errors'
import { ESLINT_CONFIG_FILES } from '../../project/eslint'
import type { FileChange } from '../../project/file-change'
import { asRecord, findNested, parseJsonObject } from '../../project/json'
import { DEPENDENCY_FIELDS } from '../../project/manifest'
import { relativePath } from '../../project/paths'
import { decodeText, encodeText, splitAfterLineBreaks } from '../../project/text'
import { describeEdit, type Edit } from '../undo/edit'
import { compareKeys } from '../undo/keys'
import type { Hunk } from '../undo/lines'
import type { Run } from '../undo/record'

/** The conventions that the run added. */
type Chosen = readonly unknown[]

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
  commitizen: /^(?:scripts\.(?:cm|cz|commit:guided)$|config\.commitizen)/,
  toolchain: /^(?:engines\.node|packageManager|scripts\.pre(?:install|prepare))$/,
}
const LINT_KEY = /^(?:stratalint|eslintConfig|eslintIgnore)\b/
const LINT_FILE = /^\.(?:eslintignore|eslintrc\.layers\.cjs)$/
const HOOK_FILE = /^(?:pre-commit|pre-push|commit-msg)$/
const MANAGER_FILE = /^\.?(?:lint-?staged|lefthook|husky|simple-git-hooks|pre-commit-config)(?:rc)?(?:\.|$)/
const SETTINGS_FILE = /^\.(?:gitignore|gitattributes|yarnrc\.yml)$/
/** A line that the installer may have written in one of those kinds of file. */
const SET_UP_LINE = /lint|^\s*node_modules\/\s*$|^plugins:\s*$/
const DIRECTIVE = /\/\*\s*(?:eslint|globals?\b)[^]*?\*\/|\/\/\s*eslint-.*/g

export function parseManifest(bytes: Buffer | undefined): Record<string, unknown> {
  const text = bytes ? decodeText(bytes).text : '{}'
  return unlessBroken(() => parseJsonObject(text, 'package.json')) ?? {}
}

function isOfConvention(patterns: Record<string, RegExp>, chosen: Chosen, text: string): boolean {
  return chosen.some(name => patterns[String(name)]?.test(text))
}

function isConfig(file: string): boolean {
  return ESLINT_CONFIG_FILES.includes(path.basename(file))
}

function isSetUpFile(file: string): boolean {
  const name = path.basename(file)
  return [HOOK_FILE, MANAGER_FILE, SETTINGS_FILE].some(pattern => pattern.test(name))
}

function isWholeFileOurs(file: string, chosen: Chosen): boolean {
  const name = path.basename(file)
  return LINT_FILE.test(name) || isOfConvention(CONVENTION_FILES, chosen, name)
}

/** Apart from these, the installer edits only ESLint's comments in source files. */
export function mayBeOurs(file: string, chosen: Chosen): boolean {
  if (path.basename(file) === 'package.json') return true
  return isConfig(file) || isSetUpFile(file) || isWholeFileOurs(file, chosen)
}

function isOurKey(keys: string[], values: unknown[], chosen: Chosen): boolean {
  const [field = '', name = ''] = keys
  if (DEPENDENCY_FIELDS.some(known => known === field)) {
    const isCompiler = name === 'typescript' || name === NATIVE_TYPESCRIPT_ALIAS
    return isManaged(name) || isCompiler || name.includes('eslint')
  }
  const dotted = keys.join('.')
  if (LINT_KEY.test(dotted) || isOfConvention(CONVENTION_KEYS, chosen, dotted)) return true
  return /eslint|stylelint|stratalint/.test(JSON.stringify(values))
}

/** The old package.json, with those changes of the commit that are not ours. */
function keepOtherKeys(before: Buffer, after: Buffer, chosen: Chosen): Buffer {
  const { encoding, text: oldText } = decodeText(before)
  const manifest = parseManifest(after)
  const changes = compareKeys(parseManifest(before), manifest)
  let text = oldText
  for (const field of Object.keys(changes.after)) {
    const inner = { ...asRecord(changes.before[field]), ...asRecord(changes.after[field]) }
    const paths = Object.keys(inner).map(name => [field, name])
    const sorted = DEPENDENCY_FIELDS.some(known => known === field)
    for (const keys of paths.length > 0 ? paths : [[field]]) {
      const values = [findNested(changes.before, keys), findNested(changes.after, keys)]
      if (isOurKey(keys, values, chosen)) continue
      text = setJson(text, keys, findNested(manifest, keys), { sorted })
    }
  }
  return encodeText({ text, encoding })
}

/** Whether this is a package.json that the installer made for a folder that had none. */
export function isOurManifest(bytes: Buffer | undefined, chosen: Chosen): boolean {
  const rest = bytes && keepOtherKeys(Buffer.from('{}'), bytes, chosen)
  return isDeepStrictEqual(parseManifest(rest), { private: true })
}

function selectHunks(change: FileChange, isOurs: (hunk: Hunk) => boolean): Edit | undefined {
  const edit = describeEdit(change)
  const hunks = edit.hunks?.filter(isOurs) ?? []
  return hunks.length > 0 ? { ...edit, hunks } : undefined
}

function changesOnlyDirectives({ added, removed }: Hunk): boolean {
  const [now, old] = [added, removed].map(lines => lines.join(''))
  const readCode = (text = ''): string => text.replace(DIRECTIVE, '').replace(/\s/g, '')
  return `${now}${old}`.search(DIRECTIVE) !== -1 && readCode(now) === readCode(old)
}

function selectEdit(change: FileChange, chosen: Chosen, isMigration: boolean): Edit | undefined {
  const { path: file, before, after } = change
  if (path.basename(file) === 'package.json') {
    if (!before) return isOurManifest(after, chosen) ? describeEdit(change) : undefined
    return after && describeEdit({ ...change, before: keepOtherKeys(before, after, chosen) })
  }
  // A new config may be one that the user wrote just before the layers went into it.
  if (isConfig(file)) return before || isMigration ? describeEdit(change) : undefined
  if (isWholeFileOurs(file, chosen)) return describeEdit(change)
  if (!after) return undefined
  if (!isSetUpFile(file)) return selectHunks(change, changesOnlyDirectives)

  const isOurLine = (line: string): boolean => SET_UP_LINE.test(line)
  if (before) {
    return selectHunks(change, ({ added, removed }) => [...added, ...removed].some(isOurLine))
  }
  return splitAfterLineBreaks(decodeText(after).text).every(isOurLine) ? describeEdit(change) : undefined
}

/** `changes` are those of one commit, and `dir` is the adopted package. */
export function selectEdits(changes: readonly FileChange[], dir: string, chosen: Chosen): Run {
  const hasConfigKey = (bytes: Buffer | undefined): boolean => 'eslintConfig' in parseManifest(bytes)
  const isMigration = changes.some(({ path: file, before, after }) => (
    isConfig(file) ? !after : hasConfigKey(before) && !hasConfigKey(after)
  ))
  const run: Run = {}
  for (const change of changes) {
    const edit = selectEdit(change, chosen, isMigration)
    if (edit) run[relativePath(dir, change.path)] = edit
  }
  return run
}
