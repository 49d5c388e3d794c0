import type { LayerRules } from '../../fix-mark'

export function turnOff(rules: LayerRules): LayerRules {
  return Object.fromEntries(Object.keys(rules).map(rule => [rule, 'off']))
}
