// The fix of stylelint-order gathers a block's declarations in one place and sorts them. Lifted
// above a mixin, a nested rule or a property that sets the same thing, a declaration loses to what
// it used to override. So this stands in for the rule, and hides such blocks from it.
import { pathToFileURL } from 'node:url'
import { resolvePeer } from '../render/peers'
import { overlaps } from './overlaps'

interface Node {
  type: string
  nodes?: Node[]
  prop?: string
  /** postcss-less reads `&:extend()` as a declaration. */
  extend?: boolean
  walk: (visit: (node: Node) => void) => void
}

type Check = (root: Node, result: unknown) => unknown
interface Plugin {
  ruleName: string
  rule: (...settings: unknown[]) => Check
}

const ruleName = 'order/properties-order'

type Order = (string | { properties: string[] })[]

function isProperty({ type, prop = '', nodes, extend }: Node): boolean {
  return type === 'decl' && !nodes && !extend && /^-?[a-z][\w-]*$/i.test(prop)
}

/** Whether anything but comments and custom properties stands between its declarations. */
function isInterrupted({ nodes = [] }: Node): boolean {
  const between = nodes.slice(nodes.findIndex(isProperty), nodes.findLastIndex(isProperty) + 1)
  const others = between.filter(node => !isProperty(node))
  return others.some(node => node.type !== 'comment' && !node.prop?.startsWith('--'))
}

/** The place of each property. Undefined where the order is alphabetical. */
function rankProperties(order: unknown): Map<string, number> | undefined {
  if (!Array.isArray(order)) return undefined
  const names = (order as Order).flatMap(entry => (
    typeof entry === 'string' ? entry : entry.properties
  ))
  return new Map(names.map((name, index) => [name, index]))
}

/** Whether sorting would swap two declarations that set the same thing. */
function dependsOnOrder({ nodes = [] }: Node, ranks: Map<string, number> | undefined): boolean {
  const properties = nodes.filter(isProperty).map(({ prop = '' }) => {
    const name = prop.toLowerCase().replace(/^-\w+-/, '')
    // The fix puts the properties that it does not know last.
    const rank = ranks ? ranks.get(name) ?? Infinity : name
    return { name, rank, isPrefixed: prop.startsWith('-') }
  })
  return properties.some((earlier, index) => properties.slice(index + 1).some((later) => {
    const isLifted = later.name === earlier.name
      ? later.isPrefixed && !earlier.isPrefixed
      : later.rank < earlier.rank
    return isLifted && overlaps(earlier.name, later.name)
  }))
}

function rule(...settings: unknown[]): Check {
  return async (root, result) => {
    const url = pathToFileURL(resolvePeer('stylelint-order'))
    const plugins = await import(url.href) as { default: Plugin[] }
    const ranks = rankProperties(settings[0])
    const walk: Node['walk'] = visit => root.walk((node) => {
      if (!isInterrupted(node) && !dependsOnOrder(node, ranks)) visit(node)
    })
    const check = plugins.default.find(plugin => plugin.ruleName === ruleName)?.rule(...settings)
    return check?.(Object.assign(Object.create(root) as Node, { walk }), result)
  }
}

export const safeOrder = {
  ruleName,
  rule: Object.assign(rule, { ruleName, primaryOptionArray: true, meta: { fixable: true } }),
}
