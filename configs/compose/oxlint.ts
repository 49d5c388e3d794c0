// eslint-plugin-oxlint turns off the rules that it expects oxlint to run. It cannot tell whether
// oxlint runs at commit, reads a given file, or reports more than a warning.
import type { FlatConfig } from '../config-types'
import { isEnabled } from './settings'
import { listTwins } from './twins'

/** `extends` puts the name of the outer block in front. */
export function isOxlintBlock({ name }: FlatConfig): boolean {
  return /(?:^|> |__)oxlint\//.test(name ?? '')
}

/** Takes the rules of `layers` out of that plugin's blocks. The user's other blocks still decide. */
export function keepFromOxlint(layers: FlatConfig[], own: FlatConfig[]): FlatConfig[] {
  if (!own.some(isOxlintBlock)) return own
  const settings = layers.flatMap(({ rules = {} }) => Object.entries(rules))
  const enabled = settings.filter(([, setting]) => isEnabled(setting)).map(([rule]) => rule)
  const ours = new Set([...enabled, ...enabled.flatMap(listTwins)])
  return own.map((block) => {
    if (!isOxlintBlock(block) || !block.rules) return block
    const rules = Object.entries(block.rules)
      .filter(([rule, setting]) => isEnabled(setting) || !ours.has(rule))
    return { ...block, rules: Object.fromEntries(rules) }
  })
}
