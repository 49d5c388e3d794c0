import type { ConfigDocument } from '../../../project/edit/config-document'
import { type Path, type SyntaxNode, walk } from '../../../project/edit/node'

/** A rule as the user wrote it. */
export interface OwnRule {
  rule: string
  path: Path
  node: SyntaxNode
}

export function findOwnRules(document: ConfigDocument): OwnRule[] {
  return [...walk(document.root)].flatMap(([path, node]) => {
    const rule = path.at(-1)
    // An option of a rule, or a setting, may be called `rules` too.
    const isRule = typeof rule === 'string' && !rule.startsWith('...') && path.indexOf('rules') === path.length - 2
    return isRule && path.length > 1 && !path.includes('settings') && !path.includes('plugins') ? [{ rule, path, node }] : []
  })
}
