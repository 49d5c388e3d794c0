import { LOCKFILE_NAMES } from '../../../project/lockfile-names'
import { basename } from '../../../project/paths'
import type { LinterDefinition } from '../linter'
import { PrettierLinter } from './prettier-linter'

/** `shrinkwrap.yaml` is the name that pnpm's lockfile once had. */
const GENERATED_FILES = new Set([...LOCKFILE_NAMES, 'shrinkwrap.yaml'])

export const prettier: LinterDefinition = {
  name: 'prettier',
  isFormatter: true,
  hasRuleDocs: false,
  usesOtherCores: false,
  isChosen: settings => settings.with.includes('prettier'),
  selectCandidates: paths => paths.filter(file => !GENERATED_FILES.has(basename(file))),
  open: setUp => new PrettierLinter(setUp),
}
