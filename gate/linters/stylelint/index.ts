import type { LinterDefinition } from '../linter'
import { mayHoldStyles, StylelintLinter } from './stylelint-linter'

export const stylelint: LinterDefinition = {
  name: 'stylelint',
  isFormatter: false,
  hasRuleDocs: false,
  usesOtherCores: false,
  isChosen: settings => settings.with.includes('stylelint'),
  selectCandidates: paths => paths.filter(mayHoldStyles),
  open: setUp => new StylelintLinter(setUp),
}
