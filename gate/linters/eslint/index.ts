import fs from 'node:fs'
import path from 'node:path'
import { UserError } from '../../../project/errors'
import { ESLINT_CONFIG_FILES, findEslint } from '../../../project/eslint'
import { createHomeFinder } from '../../../project/eslint-homes'
import { git, inRepository } from '../../../project/git'
import type { Area } from '../../area'
import { isSourceFile } from '../../changes/file-kinds'
import type { LinterDefinition } from '../linter'
import { EslintHooks } from './check-hooks'
import { EslintLinter } from './eslint-linter'
import { listLocalRules } from './rule-filter'

function isSetUp({ repository, cwd, contains }: Area): boolean {
  if (!findEslint(cwd)) return false
  const tracked = git(['ls-files', '-z'], inRepository(repository)).split('\0')
  return tracked
    .filter(file => contains(file) && ESLINT_CONFIG_FILES.includes(path.basename(file)))
    .some(file => fs.existsSync(path.join(repository.root, file)))
}

/**
 * A stray script beside packages with configs is skipped. A project with no set-up must not pass.
 */
function selectFilesWithConfig(paths: string[], area: Area): string[] {
  const { root } = area.repository
  const findHome = createHomeFinder(root, area.cwd)
  const candidates = paths.filter(file => findHome(path.dirname(path.join(root, file))))
  const lacksConfig = paths.some(isSourceFile) && !candidates.some(isSourceFile)
  if (lacksConfig && !isSetUp(area)) {
    throw new UserError(
      `There is no ESLint config in ${area.cwd}. Run "stratalint init" to set ESLint up.`,
    )
  }
  return candidates
}

export const eslint: LinterDefinition = {
  name: 'eslint',
  isFormatter: false,
  hasRuleDocs: true,
  usesOtherCores: true,
  isChosen: () => true,
  selectCandidates: selectFilesWithConfig,
  open: setUp => new EslintLinter(setUp),
  listLocalRules,
  createHooks: (linter, scope, rulesMeta) => new EslintHooks(linter, scope, rulesMeta),
}
