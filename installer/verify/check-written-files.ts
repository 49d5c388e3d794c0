import path from 'node:path'
import { isFileOfKind } from '../../configs/extensions'
import { Draft } from '../../project/draft'
import { UserError } from '../../project/errors'
import { ESLINT_CONFIG_FILES, FLAT_CONFIG_FILES } from '../../project/eslint'
import type { FileChange } from '../../project/file-change'
import { isInside, relativePath } from '../../project/paths'
import { decodeText } from '../../project/text'
import type { PackagePlan, Plan } from '../plan/plan'
import { recordEdits } from '../undo/record'
import { EslintProcess } from './eslint-process'
import { passOwnLint } from './pass-own-lint'

export interface WrittenFilesCheck {
  plan: Plan
  part: PackagePlan
  signal: AbortSignal
}

export interface WrittenFilesOutcome {
  /** What it takes for the files to pass, with its entry in the record of edits. */
  changes: FileChange[]
  notes: string[]
}

const OUR_FAULT = /stratalint|Cannot redefine plugin/

/** A source file is edited only in its comments, which are the user's. */
function holdsOurCode({ path: file, before, after }: FileChange): boolean {
  if (!after || !isFileOfKind(file, 'script')) return false
  return !before || ESLINT_CONFIG_FILES.includes(path.basename(file))
}

/** Resolves to the text with which the file passes. */
function checkFile(
  { path: file, before, after }: FileChange,
  eslint: EslintProcess,
  signal: AbortSignal,
): Promise<string> {
  const [oldText = '', written = ''] = [before, after].map(bytes => bytes && decodeText(bytes).text)
  return passOwnLint(oldText, written, text => eslint.lintText(file, text, signal))
}

/** ESLint reads a nested flat config only when it runs in that folder. */
async function checkNestedConfig(
  change: FileChange,
  { plan, part, signal }: WrittenFilesCheck,
): Promise<{ text: string } | { note: string }> {
  const folder = path.dirname(change.path)
  const samples = part.scopes
    .flatMap(scope => scope.samples.map(sample => path.join(plan.root, sample)))
    .filter(sample => isInside(folder, sample))
  const eslint = new EslintProcess(folder, 'flat')
  try {
    const text = await checkFile(change, eslint, signal)
    await eslint.lint(samples, signal)
    return { text }
  } catch (error) {
    if (!(error instanceof UserError) || signal.aborted) throw error
    if (OUR_FAULT.test(error.message.replaceAll(plan.root, ''))) throw error
    // It may need a build first, as Nuxt's does.
    const name = relativePath(plan.root, change.path)
    return { note: `${name} has the layers, but could not be tried. ${error.message}` }
  } finally {
    await eslint.close()
  }
}

/** Lints the scripts that the plan wrote, each under its own config. */
export async function checkWrittenFiles(
  eslint: EslintProcess,
  check: WrittenFilesCheck,
): Promise<WrittenFilesOutcome> {
  const { plan, part, signal } = check
  const dir = path.join(plan.root, part.dir)
  const texts = new Map<string, string>()
  const notes: string[] = []
  for (const change of plan.changes.filter(each => isInside(dir, each.path) && holdsOurCode(each))) {
    const isFlatConfig = FLAT_CONFIG_FILES.includes(path.basename(change.path))
    const outcome = isFlatConfig && path.dirname(change.path) !== dir
      ? await checkNestedConfig(change, check)
      : { text: await checkFile(change, eslint, signal) }
    if ('note' in outcome) notes.push(outcome.note)
    else texts.set(change.path, outcome.text)
  }

  const draft = new Draft()
  recordEdits(dir, undefined, draft, () => {
    for (const [file, text] of texts) draft.write(file, text)
  })
  return { changes: draft.changes(), notes }
}
