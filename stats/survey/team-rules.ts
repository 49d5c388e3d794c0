// `init` and `upgrade` stack a team's package so that it passes for one of our layers. A config that
// release 0.1 wrote has the package as it is, and its rules have to be found.
import fs from 'node:fs'
import type { Linter } from 'eslint'
import { importEntry } from '../../configs/team/read-export'
import type { EslintrcElement } from '../../project/eslint-sources'
import { asRecord } from '../../project/json'
import { isInside } from '../../project/paths'
import type { UsedTeamPackage } from '../../project/team-packages'

async function importFlatConfig({ entry, projectDir }: UsedTeamPackage): Promise<unknown> {
  for (const request of [`${entry}/flat`, `${entry}/flat.mjs`, `${entry}/flat.cjs`, entry]) {
    const exported = await importEntry(request, projectDir).catch(() => undefined)
    if (exported) return exported
  }
  return []
}

/** The `rules` of each block of the packages that `config` holds without their names. */
export async function listTeamRules(
  config: Linter.Config[],
  packages: UsedTeamPackage[],
): Promise<unknown[]> {
  const unnamed = packages.filter(({ name }) => (
    !config.some(block => block.name?.includes(`stratalint/team/${name}`))
  ))
  const blocks = await Promise.all(unnamed.map(importFlatConfig))
  return blocks.flat(Infinity).flatMap(block => asRecord(block).rules ?? [])
}

/** The packages' own configs, and all that those extend. */
export function findTeamElements(
  elements: EslintrcElement[],
  packages: UsedTeamPackage[],
): EslintrcElement[] {
  const dirs = packages.flatMap(({ dir }) => (dir ? fs.realpathSync(dir) : []))
  const own = elements.filter(({ filePath }) => filePath && dirs.some(dir => isInside(dir, filePath)))
  const isExtended = ({ name }: EslintrcElement): boolean => (
    own.some(parent => name.startsWith(`${parent.name} » `))
  )
  return elements.filter(element => own.includes(element) || isExtended(element))
}
