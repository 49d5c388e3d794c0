// `init` and `upgrade` stack a team's package so that it passes for one of our layers. A config that
// release 0.1 wrote has the package as it is, and its rules have to be found.
import fs from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { asRecord } from '../../project/json'
import { isInside } from '../../project/paths'
import type { UsedTeamPackage } from '../../project/team-packages'

export interface EslintrcElement {
  /** The way to it, as in `.eslintrc.cjs » eslint-config-acme » eslint:recommended`. */
  name: string
  filePath: string
}

async function importBlocks({ entry, projectDir }: UsedTeamPackage): Promise<unknown[]> {
  const { resolve } = createRequire(path.join(projectDir, 'package.json'))
  for (const request of [`${entry}/flat`, `${entry}/flat.mjs`, `${entry}/flat.cjs`, entry]) {
    try {
      const loaded = await import(pathToFileURL(resolve(request)).href) as { default: unknown }
      return [loaded.default].flat(Infinity)
    } catch {
      // The project's config has loaded, so this is not the entry that it uses.
    }
  }
  return []
}

/** The `rules` of each block in the packages' flat configs. */
export async function listTeamRules(packages: UsedTeamPackage[]): Promise<unknown[]> {
  const blocks = await Promise.all(packages.map(importBlocks))
  return blocks.flat().flatMap(block => asRecord(block).rules ?? [])
}

/** The packages' own configs, and all that those extend. */
export function findTeamElements(
  elements: EslintrcElement[],
  packages: UsedTeamPackage[],
): EslintrcElement[] {
  const dirs = packages.flatMap(({ dir }) => (dir ? fs.realpathSync(dir) : []))
  const own = elements.filter(({ filePath }) => filePath && dirs.some(dir => isInside(dir, filePath)))
  return elements.filter(element => (
    own.some(parent => element === parent || element.name.startsWith(`${parent.name} » `)
      || element.name.startsWith(`${parent.name}#`))
  ))
}
