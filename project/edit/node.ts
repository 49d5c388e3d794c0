import type { Span } from './list'

export type Key = string | number
export type Path = readonly Key[]

/** A property, an item or an argument. Its span includes its key. */
export interface Member extends Span {
  /** An index in a list; `...N` for a spread or computed property of an object. */
  key: Key
  keySpan?: Span
  isSpread?: boolean
  value: SyntaxNode
}

/**
 * A value in a config, whatever its language. A top-level constant stands for its value, so the
 * span of a node may lie outside that of its member. The span of a call is that of its parentheses;
 * `source` is the whole expression.
 */
export interface SyntaxNode extends Span {
  /**
   * The members of an `expression` are the objects, arrays, calls and literals inside it. Nothing
   * can be added to them.
   */
  kind: 'object' | 'array' | 'call' | 'literal' | 'expression'
  members: Member[]
  source: string
  literal?: unknown
  /** The source of what a call calls. */
  callee?: string
  /** YAML's indented style. */
  isBlock?: boolean
}

/** What `toData` gives for a value that only running the config would tell. */
export const UNKNOWN = Symbol('unknown')

/** Of two properties with one name, the last counts. */
export function findMember(node: SyntaxNode | undefined, key: Key): Member | undefined {
  return node?.members.findLast(member => member.key === key)
}

/** The node as plain data, or `UNKNOWN` if any part of it is computed. */
export function toData(node: SyntaxNode | undefined): unknown {
  if (!node || node.kind === 'literal') return node?.literal
  if (node.kind !== 'object' && node.kind !== 'array') return UNKNOWN
  if (node.members.some(({ isSpread }) => isSpread)) return UNKNOWN
  const entries = node.members.map(({ key, value }) => [key, toData(value)] as const)
  const values = entries.map(([, value]) => value)
  if (values.includes(UNKNOWN)) return UNKNOWN
  return node.kind === 'array' ? values : Object.fromEntries(entries)
}

/** `node` and everything in it, outer before inner. */
export function* walk(node: SyntaxNode, path: Path = []): Generator<[Path, SyntaxNode]> {
  yield [path, node]
  for (const member of node.members) {
    if (findMember(node, member.key) === member) yield* walk(member.value, [...path, member.key])
  }
}
