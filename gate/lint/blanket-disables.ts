import type { ChangeSet } from '../changes/change-set'
import type { Notice } from '../result'
import { findDirectives } from '../../project/directives'
import type { Source } from './linter'

/** An `eslint-disable` comment that names no rule. */
interface Blanket {
  path: string
  line: number
  keyword: string
  /** Its own line and the next, which tell it from the others of its kind. */
  code: string
}

function findBlankets({ path, text }: Source): Blanket[] {
  const directives = findDirectives(text, path).filter(({ rules }) => rules.length === 0)
  const lines = directives.length > 0 ? text.split('\n') : []
  return directives.map(({ keyword, offset }) => {
    const line = text.slice(0, offset).split('\n').length
    const code = lines.slice(line - 1, keyword.endsWith('next-line') ? line + 1 : line).join('').replace(/\s/g, '')
    return { path, line, keyword, code }
  })
}

/** Each old comment accounts for one of the new text's: its like in its file, one that moved, or an edited one. */
function leaveOutOld(blankets: Blanket[], old: Blanket[]): Blanket[] {
  const unused = new Set(old)
  let left = blankets
  for (const fields of [['path', 'code'], ['path'], ['code']] as const) {
    left = left.filter((blanket) => {
      const match = [...unused].find(other => (
        other.keyword === blanket.keyword && fields.every(field => other[field] === blanket[field])
      ))
      return !(match && unused.delete(match))
    })
  }
  return left
}

/** Points out the comments that the change adds to `sources` and that switch every rule off. */
export function describeNewBlankets(sources: Source[], changes: ChangeSet, maxBytes: number): Notice[] {
  const blankets = sources.flatMap(findBlankets)
  if (blankets.length === 0) return []
  const checked = new Set(sources.map(({ path }) => path))
  const newToEachBase = changes.bases.map((base) => {
    const related = base.filter(({ after }) => !after || checked.has(after.path))
    const texts = changes.read(related.flatMap(({ before }) => before?.id ?? []), maxBytes)
    const old = related.flatMap(({ before, after }) => {
      const text = before && texts.get(before.id)
      return text ? findBlankets({ ...text, path: before.path }).map(each => ({ ...each, ...after })) : []
    })
    const changed = new Set(base.map(({ after }) => after?.path))
    return new Set(leaveOutOld(blankets.filter(({ path }) => changed.has(path)), old))
  })
  return blankets.filter(blanket => newToEachBase.every(added => added.has(blanket))).map(({ path, line, keyword }) => (
    { path, line, message: `This new ${keyword} comment switches off every rule. Name the rules that it is for.` }
  ))
}
