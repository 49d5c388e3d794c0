import path from 'node:path'
import { isEnabled } from '../../configs/compose/settings'
import type { Draft } from '../../project/draft'
import { Call } from '../../project/edit/print-js'
import { toData } from '../../project/edit/node'
import { UserError } from '../../project/errors'
import type { ConfigFormat } from '../../project/eslint'
import {
  OLD_PROBLEMS_FILE,
  OLD_PROBLEMS_VERSION,
  parseSkips,
  printSkips,
  readSkipLines,
  type Skips,
} from '../../project/old-problems'
import { OWN_NAME } from '../../project/own-package'
import { listLayers } from '../config-source/model'
import { listOurRules } from '../upgrade/reconcile/our-rules'
import { findOwnRules } from '../upgrade/reconcile/own-rules'
import { openDraft } from '../upgrade/stack-layers'
import { findTopList, isWrapped } from '../upgrade/stack/flat'
import { importHelper } from '../upgrade/stack/imports'
import type { PackagePlan } from './plan'

const ENTRY_COMMENT = `Scripts and CI skip what ${OLD_PROBLEMS_FILE} lists.`

export function readSkips(dir: string, draft: Draft): Skips {
  const file = path.join(dir, OLD_PROBLEMS_FILE)
  const text = draft.read(file) ?? ''
  if (readSkipLines(text, 'version').some(version => Number(version) > OLD_PROBLEMS_VERSION)) {
    throw new UserError(`${file} was written by a newer stratalint. Run that version, or a later one.`)
  }
  return parseSkips(text)
}

export function writeSkips(dir: string, skips: Skips, draft: Draft): void {
  const file = path.join(dir, OLD_PROBLEMS_FILE)
  const text = printSkips(skips)
  // Git may have checked it out with other line endings.
  if (text === draft.read(file)?.replaceAll('\r\n', '\n')) return
  if (text === undefined) draft.remove(file)
  else draft.write(file, text)
}

/** Lets the list turn off rules that are set above the layers. Gives a note where it cannot. */
export function addOverrideEntry(file: string, format: ConfigFormat, draft: Draft): string[] {
  if (/\boldProblems\b|stratalint\/old-problems['"\s]/.test(draft.read(file) ?? '')) return []
  const options = { comment: ENTRY_COMMENT }
  try {
    const document = openDraft(file, draft)
    if (format === 'eslintrc') {
      document.insert(['overrides'], { files: ['*'], extends: ['stratalint/old-problems'] }, options)
    } else if (!isWrapped(document)) {
      const entry = new Call(importHelper(document, 'oldProblems'), [])
      document.insert(findTopList(document), entry, options)
    }
    draft.write(file, document.text)
    return []
  } catch (error) {
    if (!(error instanceof UserError)) throw error
    const entry = format === 'flat'
      ? `oldProblems() from ${OWN_NAME}/helpers`
      : 'an override that extends stratalint/old-problems'
    return [`Old problems may fail your lint script until ${file} ends with ${entry}.`]
  }
}

/** The rules that this run has turned on in the config itself, for the project's existing style. */
function listStyleRules(file: string, { proofBasis }: PackagePlan, draft: Draft): string[] {
  if (!draft.changes().some(change => change.path === file)) return []
  const own = [...proofBasis?.ownRules ?? [], ...proofBasis?.moves.flatMap(({ to }) => to) ?? []]
  const entries = findOwnRules(openDraft(file, draft))
  return entries
    .filter(({ rule, node }) => !own.includes(rule) && isEnabled(toData(node)))
    .map(({ rule }) => rule)
}

/** With no install nothing can be counted, so this lists every rule that may be new. Gives notes. */
export function planUncountedSkips(root: string, part: PackagePlan, draft: Draft): string[] {
  const dir = path.join(root, part.dir)
  const isFirst = part.adoption !== 'later'
  const isNewRelease = part.versions.some(({ name, action }) => name === OWN_NAME && action !== 'keep')
  const layers = isFirst || isNewRelease ? listLayers(part.scopes) : part.addedLayers
  if (layers.length === 0) return []

  const versions = part.versions.filter(({ action }) => action !== 'remove')
  const packages = Object.fromEntries(versions.map(({ name, version, spec }) => [name, version ?? spec]))
  const ours = listOurRules(layers, packages)
  const file = path.join(root, part.configFile)
  const style = isFirst ? listStyleRules(file, part, draft).filter(rule => ours.has(rule)) : []
  const { rule, override, ignore } = readSkips(dir, draft)
  writeSkips(dir, { rule: [...rule, ...ours.keys()], override: [...override, ...style], ignore }, draft)
  return [
    'Scripts, builds and CI skip the rules of the layers for now. After the install, '
    + '"stratalint upgrade" narrows that to the rules that have old problems.',
    ...style.length > 0 ? addOverrideEntry(file, part.configFormat, draft) : [],
  ]
}
