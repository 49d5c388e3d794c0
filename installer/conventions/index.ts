import path from 'node:path'
import { CONVENTION_NAMES, type ConventionName } from '../../project/conventions'
import { readSettings } from '../../project/settings'
import { type Draft, editFile } from '../../project/draft'
import { setJson } from '../../project/edit/json'
import { branchNames } from './branch-names'
import { commitizen } from './commitizen'
import { commitlint } from './commitlint'
import type { Convention } from './convention'
import { editor } from './editor'
import { github } from './github'
import { gitlab } from './gitlab'
import { html } from './html'
import { lintStaged } from './lint-staged'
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
}

/** Adds `asked` to the `with` setting, which hooks and upgrades go by, and gives the whole list. */
export function recordConventions(
  dir: string,
  asked: readonly ConventionName[],
  draft: Draft,
): ConventionName[] {
  const recorded = readSettings(dir).with
  const chosen = CONVENTION_NAMES.filter(name => recorded.includes(name) || asked.includes(name))
  if (asked.some(name => !recorded.includes(name))) {
    const file = path.join(dir, 'package.json')
    editFile(draft, file, text => setJson(text, ['stratalint', 'with'], chosen))
  }
  return chosen
}
