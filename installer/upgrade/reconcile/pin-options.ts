import { isDeepStrictEqual } from 'node:util'
import { Code } from '../../../project/edit/print-js'
import type { ConfigDocument } from '../../../project/edit/config-document'
import { findMember, type SyntaxNode } from '../../../project/edit/node'
import { parseSeverity } from '../../severity'
import type { UpgradeContext } from '../context'
import { findDefaultOptions } from './default-options'
import { findOwnRules } from './own-rules'

function isBareSeverity({ kind, literal, members }: SyntaxNode): boolean {
  if (kind === 'literal') return parseSeverity(literal) > 0
  if (kind === 'array') return members.length === 1 && members.every(({ value, isSpread }) => !isSpread && isBareSeverity(value))
  // As in `isProduction ? 'error' : 'off'`.
  return kind === 'expression' && members.every(({ value }) => value.kind === 'literal') && members.some(({ value }) => isBareSeverity(value))
}

/** Undefined where the user's presets or other entries give the rule options, which already win over ours. */
function findOptionsInForce(rule: string, { baseline, format }: UpgradeContext, mayInherit: boolean): unknown[] | undefined {
  if (!baseline) return mayInherit ? undefined : findDefaultOptions(rule)
  const [first, ...others] = Object.values(baseline).map(({ rules }) => rules[rule]?.slice(1) ?? []).filter(options => options.length > 0)
  if (!first) return findDefaultOptions(rule)
  // With flat config ESLint fills the defaults in, so they cannot be told from a preset's options.
  return format === 'flat' && others.every(options => isDeepStrictEqual(options, first)) ? first : undefined
}

/** Spells out the options of each rule that the user set by severity alone, so that ours do not show through. */
export function pinOptions(document: ConfigDocument, ours: Map<string, unknown[]>, context: UpgradeContext, mayInherit: boolean): void {
  const own = findOwnRules(document)
  for (const { rule, path, node } of own) {
    const ourOptions = ours.get(rule) ?? []
    const hasOptionsElsewhere = own.some(other => other.rule === rule && other.node.kind === 'array' && other.node.members.length > 1)
    if (ourOptions.length === 0 || !isBareSeverity(node) || hasOptionsElsewhere) continue
    const options = findOptionsInForce(rule, context, mayInherit)
    const member = findMember(document.at(path.slice(0, -1)), rule)
    if (!options || !member || isDeepStrictEqual(options, ourOptions)) continue
    const written = document.text.slice(member.keySpan?.end, member.end).replace(/^\s*:\s*/, '') || rule
    if (node.kind === 'array') options.forEach(option => document.insert(path, option))
    else document.set(path, [document.language === 'javascript' ? new Code(written) : node.literal, ...options])
  }
}
