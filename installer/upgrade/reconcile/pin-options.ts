import { isDeepStrictEqual } from 'node:util'
import { findDefaultOptions } from '../../../configs/compose/default-options'
import type { ConfigDocument } from '../../../project/edit/config-document'
import { findMember, type SyntaxNode } from '../../../project/edit/node'
import { Code } from '../../../project/edit/print-js'
import { parseSeverity } from '../../severity'
import type { UpgradeContext } from '../context'
import { findOwnRules, readValueSource } from './own-rules'

function isBareSeverity({ kind, literal, members }: SyntaxNode): boolean {
  if (kind === 'literal') return parseSeverity(literal) > 0
  if (kind === 'array') {
    const [first, ...options] = members
    if (!first || first.isSpread) return false
    return options.length === 0 && isBareSeverity(first.value)
  }
  // As in `isProduction ? 'error' : 'off'`.
  const choices = members.map(({ value }) => value)
  const choosesLiteral = kind === 'expression' && choices.every(choice => choice.kind === 'literal')
  return choosesLiteral && choices.some(isBareSeverity)
}

/** Undefined where the user's presets or other entries give options, which win over ours. */
function findOptionsInForce(
  rule: string,
  { baseline, format }: UpgradeContext,
  mayInherit: boolean,
): unknown[] | undefined {
  if (!baseline) return mayInherit ? undefined : findDefaultOptions(rule)
  const [first, ...others] = Object.values(baseline)
    .map(({ rules }) => rules[rule]?.slice(1) ?? [])
    .filter(options => options.length > 0)
  if (!first) return findDefaultOptions(rule)
  // With flat config ESLint fills the defaults in, so they cannot be told from a preset's options.
  const isSameEverywhere = others.every(options => isDeepStrictEqual(options, first))
  return format === 'flat' && isSameEverywhere ? first : undefined
}

/** Spells out the options of rules that the user set by severity alone, so ours do not apply. */
export function pinOptions(
  document: ConfigDocument,
  ours: Map<string, unknown[]>,
  context: UpgradeContext,
  mayInherit: boolean,
): void {
  const own = findOwnRules(document)
  for (const { rule, path, node } of own) {
    const ourOptions = ours.get(rule) ?? []
    const hasOptionsElsewhere = own.some(other => (
      other.rule === rule && other.node.kind === 'array' && other.node.members.length > 1
    ))
    if (ourOptions.length === 0 || !isBareSeverity(node) || hasOptionsElsewhere) continue
    const options = findOptionsInForce(rule, context, mayInherit)
    const member = findMember(document.at(path.slice(0, -1)), rule)
    if (!options || !member || isDeepStrictEqual(options, ourOptions)) continue

    if (node.kind === 'array') {
      for (const option of options) document.insert(path, option)
    } else {
      const isCode = document.language === 'javascript'
      const severity = isCode ? new Code(readValueSource(document, member)) : node.literal
      document.set(path, [severity, ...options])
    }
  }
}
