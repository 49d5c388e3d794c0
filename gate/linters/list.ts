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
