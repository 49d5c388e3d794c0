import path from 'node:path'
import { CONVENTION_NAMES, type ConventionName } from '../../project/conventions'
import { readSettings } from '../../project/settings'
import { type Draft, editFile } from '../../project/draft'
import { setJson } from '../../project/edit/json'
import type { Options } from '../options'
import type { RootState } from '../plan/project-state'
import { agents } from './agents'
import { branchNames } from './branch-names'
import { commitizen } from './commitizen'
import { commitlint } from './commitlint'
import type { Convention } from './convention'
import { editor } from './editor'
import { github } from './github'
import { gitlab } from './gitlab'
import { html } from './html'
import { lintStaged } from './lint-staged'
import { oxlint } from './oxlint'
import { prettier } from './prettier'
import { stylelint } from './stylelint'
import { toolchain } from './toolchain'
import { typecheck } from './typecheck'

export const CONVENTIONS: Record<ConventionName, Convention> = {
  prettier,
  stylelint,
  html,
  commitlint,
  commitizen,
  'branch-names': branchNames,
  typecheck,
  'lint-staged': lintStaged,
  editor,
  toolchain,
  github,
  gitlab,
  oxlint,
  agents,
}

export interface Conventions {
  /** All that the project will have, old and new. */
  chosen: ConventionName[]
  /** Those that this run sets up, by a flag or by default. */
  asked: ConventionName[]
}

/** Brings the `with` and `without` settings, which hooks and upgrades go by, up to date. */
export function recordConventions(
  { dir, root, draft }: { dir: string, root: RootState, draft: Draft },
  { with: added = [], without: removed = [] }: Options,
): Conventions {
  const { with: recorded, without: wasDeclined = [] } = readSettings(dir)
  const select = (matches: (name: ConventionName) => boolean): ConventionName[] => (
    CONVENTION_NAMES.filter(matches)
  )
  const declined = select(name => [...wasDeclined, ...removed].includes(name) && !added.includes(name))
  const isNewDefault = (name: ConventionName): boolean => (
    !recorded.includes(name) && !declined.includes(name) && Boolean(CONVENTIONS[name].isDefault?.(root))
  )
  const asked = select(name => added.includes(name) || isNewDefault(name))
  const chosen = select(name => [...recorded, ...asked].includes(name) && !removed.includes(name))

  const save = (key: string, before: ConventionName[], now: ConventionName[]): void => {
    if (select(name => before.includes(name)).join() === now.join()) return
    const value = now.length > 0 ? now : undefined
    editFile(draft, path.join(dir, 'package.json'), text => setJson(text, ['stratalint', key], value))
  }
  save('without', wasDeclined, declined)
  save('with', recorded, chosen)
  return { chosen, asked }
}
