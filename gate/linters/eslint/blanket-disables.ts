import { findDirectives } from '../../../project/directives'
import type { Change, ChangeSet } from '../../changes/change-set'
import { isMarkupFile } from '../../changes/file-kinds'
import type { Notice, Source } from '../linter'

/** A directive that no rule name follows on its line. A text without one need not be tokenised. */
const POSSIBLE_BLANKET = /eslint-disable(?:-line|-next-line)?(?!-|[ \t]+[\w@])/

/** An `eslint-disable` comment that names no rule. */
interface Blanket {
  path: string
  line: number
  keyword: string
  /** Its own line and the next, which tell it from the others of its kind. */
  code: string
}

/** In turn: its like in the same file, one that was edited, one that moved to another file. */
const FIELDS_TO_MATCH = [['path', 'code'], ['path'], ['code']] as const

function findBlankets({ path, text }: Source): Blanket[] {
  if (!POSSIBLE_BLANKET.test(text)) return []
  const isMarkup = isMarkupFile(path)
  const directives = findDirectives(text, path, isMarkup).filter(({ rules }) => rules.length === 0)
  const lines = text.split('\n')
  return directives.map(({ keyword, offset }) => {
    const line = text.slice(0, offset).split('\n').length
    const lastLine = keyword.endsWith('next-line') ? line + 1 : line
    const code = lines.slice(line - 1, lastLine).join('').replace(/\s/g, '')
    return { path, line, keyword, code }
  })
}

/** Each old comment accounts for one of the new text's. */
function leaveOutOld(blankets: Blanket[], old: Blanket[]): Blanket[] {
  const unused = new Set(old)
  let left = blankets
  for (const fields of FIELDS_TO_MATCH) {
    left = left.filter((blanket) => {
      const match = [...unused].find(other => (
        other.keyword === blanket.keyword && fields.every(field => other[field] === blanket[field])
      ))
      if (match) unused.delete(match)
      return !match
    })
  }
  return left
}

/** The comments that the old texts had, under the paths that their files have now. */
function readOldBlankets(files: Change[], changes: ChangeSet, maxBytes: number): Blanket[] {
  const texts = changes.read(files.flatMap(({ before }) => before?.id ?? []), maxBytes)
  return files.flatMap(({ before, after }) => {
    const text = before && texts.get(before.id)
    if (!text) return []
    const blankets = findBlankets({ ...text, path: before.path })
    return blankets.map(blanket => ({ ...blanket, path: after?.path ?? before.path }))
  })
}

/** Points out the comments that the change adds to `sources` and that switch every rule off. */
export function describeNewBlankets(
  sources: Source[],
  changes: ChangeSet,
  maxBytes: number,
): Notice[] {
  const blankets = sources.flatMap(findBlankets)
  if (blankets.length === 0) return []
  const checked = new Set(sources.map(({ path }) => path))
  const newToEachBase = changes.bases.map((base) => {
    const related = base.filter(({ after }) => !after || checked.has(after.path))
    const changed = new Set(base.map(({ after }) => after?.path))
    const inChangedFiles = blankets.filter(({ path }) => changed.has(path))
    return new Set(leaveOutOld(inChangedFiles, readOldBlankets(related, changes, maxBytes)))
  })
  const added = blankets.filter(blanket => newToEachBase.every(newOnes => newOnes.has(blanket)))
  return added.map(({ path, line, keyword }) => ({
    path,
    line,
    message: `This new ${keyword} comment switches off every rule. Name the rules that it is for.`,
  }))
}
