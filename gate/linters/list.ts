import type { Settings } from '../../project/settings'
import { eslint } from './eslint'
import type { LinterDefinition } from './linter'
import { oxlint } from './oxlint'
import { prettier } from './prettier'
import { stylelint } from './stylelint'

/** Every linter that the gate can run, in the order in which they run. */
export const LINTERS: readonly LinterDefinition[] = [
  eslint,
  oxlint,
  stylelint,
  prettier,
]

/** A formatter's one rule has its name. Any other linter but ESLint puts its name before its rules. */
export function findRuleOwner(rule: string, settings: Settings): LinterDefinition {
  const isOwner = ({ name, isFormatter }: LinterDefinition): boolean => (
    isFormatter ? rule === name : rule.startsWith(`${name}/`)
  )
  return LINTERS.find(linter => linter.isChosen(settings) && isOwner(linter)) ?? eslint
}
