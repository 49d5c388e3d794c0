import path from 'node:path'
import { git, inRepository } from '../../../project/git'
import { memoize } from '../../../project/memoize'
import { dependsOnOxlint } from '../../../project/oxlint/command'
import { isOxlintKind } from '../../../project/oxlint/config'
import { foldersUpFrom } from '../../../project/paths'
import type { Area } from '../../area'
import type { LinterDefinition } from '../linter'
import { OxlintLinter } from './oxlint-linter'

/** In a workspace only some packages may use it. Where none does, the check must fail, not pass. */
function selectFilesOfItsPackages(paths: string[], { repository }: Area): string[] {
  const locateFolder = (file: string): string => path.dirname(path.join(repository.root, file))
  const isUser = memoize(dependsOnOxlint)
  const sources = paths.filter(isOxlintKind)
  const own = sources.filter(file => foldersUpFrom(locateFolder(file), repository.root).some(isUser))
  if (own.length === sources.length) return own
  const manifests = git(['ls-files', '-z'], inRepository(repository))
    .split('\0')
    .filter(file => path.basename(file) === 'package.json')
  return own.length > 0 || manifests.map(locateFolder).some(isUser) ? own : sources
}

export const oxlint: LinterDefinition = {
  name: 'oxlint',
  isFormatter: false,
  hasRuleDocs: false,
  usesOtherCores: false,
  isProgram: true,
  isChosen: settings => settings.with.includes('oxlint'),
  selectCandidates: selectFilesOfItsPackages,
  open: setUp => new OxlintLinter(setUp),
}
