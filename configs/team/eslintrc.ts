// What `stratalint/team` exports. An .eslintrc may be JSON and call no function, so this entry follows
// the team's packages in `extends`, finds them itself, and states their rules again, fitted.
import { createRequire } from 'node:module'
import path from 'node:path'
import { type EslintrcElement, type EslintrcPattern, listExtendedElements } from '../../project/eslint-sources'
import { OWN_ROOT } from '../../project/own-package'
import { isInside } from '../../project/paths'
import { listTeamPackages, type UsedTeamPackage } from '../../project/team-packages'
import type { RuleSettings } from '../config-types'
import { PICKS_UP_NOTHING } from '../render/eslintrc'
import { findDeclaredLayer } from './declaration'
import { fitTeamBlocks, type TeamBlock } from './fit'

/** A file must match each of them. */
type Selection = { files: string[], excludedFiles: string[] }[]

function printPattern({ pattern, options }: EslintrcPattern): string {
  return options.matchBase ? pattern : `./${pattern}`
}

function readSelection({ criteria }: EslintrcElement): Selection {
  return (criteria?.patterns ?? []).map(({ includes, excludes }) => ({
    files: includes?.map(printPattern) ?? ['*'],
    excludedFiles: excludes?.map(printPattern) ?? [],
  }))
}

function renderBlock({ selection, kinds, rules }: TeamBlock<Selection>): object {
  const byKind = { files: [...kinds?.names ?? ['*'], PICKS_UP_NOTHING], excludedFiles: kinds?.except ?? [] }
  return selection.reduce<object>((inner, outer) => ({ ...outer, overrides: [inner] }), { ...byKind, rules })
}

function renderPackage({ entry, projectDir }: UsedTeamPackage): object[] {
  const blocks = listExtendedElements(entry, projectDir)
    .filter(({ rules, filePath }) => rules && !isInside(path.join(OWN_ROOT, 'dist'), filePath || projectDir))
    .map(element => ({ selection: readSelection(element), rules: element.rules as RuleSettings }))
  const declared = findDeclaredLayer(createRequire(path.join(projectDir, 'package.json'))(entry))
  const ownPlugins = declared && Object.keys(declared.flat[0]?.plugins ?? {})
  const { below, above } = fitTeamBlocks(blocks, { loader: 'eslintrc', ownPlugins })
  return [...below, ...blocks, ...above].map(renderBlock)
}

export function renderEslintrcTeam(): { overrides: object[] } {
  // An editor may work in a folder above the project, which holds this package all the same.
  const found = listTeamPackages(process.cwd())
  const packages = found.length > 0 ? found : listTeamPackages(OWN_ROOT)
  return { overrides: packages.flatMap(renderPackage) }
}
