import type { Finding } from '../linters/linter'

/** An old finding whose figure has grown, with what it said before the change. */
export interface Worsened {
  finding: Finding
  before: Finding
}

const LIMIT_RULE = /(?:^|[/-])(?:max-|complexity$)/
const QUOTED = /'[^']*'|"[^"]*"/g
const NUMBER = /\b\d+\b/g

/** The message gives the figure and the limit in either order, and the figure is the greater. */
function readFigure({ message }: Finding): number {
  const numbers = message.replace(QUOTED, '').match(NUMBER) ?? []
  return Math.max(0, ...numbers.map(Number))
}

/**
 * Whether a problem that is about a limit, such as a function's complexity, has gone further past
 * it.
 */
export function hasWorsened(before: Finding, after: Finding): boolean {
  return LIMIT_RULE.test(after.ruleId ?? '') && readFigure(after) > readFigure(before)
}
