import type { ConfigDocument } from '../../../project/edit/config-document'
import { type Member, type Path, type SyntaxNode, walk } from '../../../project/edit/node'

/** A rule as the user wrote it. */
export interface OwnRule {
  rule: string
  path: Path
  node: SyntaxNode
}

function isInRuleTable(path: Path): boolean {
  // An option of a rule, or a setting, may be called `rules` too.
  if (path.includes('settings') || path.includes('plugins')) return false
  return path.length > 1 && path.indexOf('rules') === path.length - 2
}

export function findOwnRules(document: ConfigDocument): OwnRule[] {
  return [...walk(document.root)].flatMap(([path, node]) => {
    const rule = path.at(-1)
    const isNamed = typeof rule === 'string' && !rule.startsWith('...')
    return isNamed && isInRuleTable(path) ? [{ rule, path, node }] : []
  })
}

/** The value of a property as the user wrote it. That of a shorthand is its key. */
export function readValueSource({ text }: ConfigDocument, member: Member): string {
  return text.slice(member.keySpan?.end, member.end).replace(/^\s*:\s*/, '') || String(member.key)
}
