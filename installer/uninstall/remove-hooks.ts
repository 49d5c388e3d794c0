import fs from 'node:fs'
import path from 'node:path'
import type { HookFacts, HookStep } from '../../git-hooks/install'
import { planUnsetHooksPath } from '../../git-hooks/install/hooks-path'
import { chooseManager, unregister } from '../../git-hooks/install/register'
import { parseScript } from '../../git-hooks/install/script'
import { NODE_RECORD } from '../../git-hooks/install/shell'
import { HOOK_NAMES } from '../../git-hooks/tasks'
import { listFolder } from '../../project/disk'
import type { Draft } from '../../project/draft'
import { readDraftManifest } from '../../project/draft-manifest'
import { DEPENDENCY_FIELDS, type Manifest, peekAtManifest } from '../../project/manifest'
import { isInside, relativePath } from '../../project/paths'
import { isHookScript } from '../undo/record'

function hasHusky(manifest: Manifest): boolean {
  return DEPENDENCY_FIELDS.some(field => manifest[field]?.husky !== undefined)
}

/** Where husky came with us and now goes, git must run the hooks of its own folder again. */
export function planHuskyRemoval({ git, husky }: HookFacts, draft: Draft): HookStep[] {
  if (!git?.hooksPath?.local || !husky || !isInside(husky.dir, git.active.dir)) return []
  const { packageDir } = husky
  if (!hasHusky(peekAtManifest(packageDir)) || hasHusky(readDraftManifest(draft, packageDir))) {
    return []
  }
  const generated = path.join(husky.dir, '_')
  const files = listFolder(generated).map(name => path.join(generated, name))
  return [planUnsetHooksPath(git), {
    description: 'Delete the files that husky generated',
    files,
    run() {
      for (const file of files) fs.rmSync(file, { force: true })
      return []
    },
  }]
}

/** The record may have taken out the call of a script that still checks other packages. */
function keepSharedCalls(facts: HookFacts, draft: Draft): void {
  for (const { path: file } of draft.changes().filter(change => isHookScript(change.path))) {
    const entry = parseScript(draft.read(file), file)?.entries[0]
    const hook = HOOK_NAMES.find(name => path.basename(file, '.sh').replace('stratalint-', '') === name)
    if (!entry || !hook) continue
    const target = { facts, hook, entry, draft }
    chooseManager(target).add(target)
  }
}

/** Whether our scripts go altogether, and not only some of the packages that they check. */
function removesLastScript(draft: Draft, steps: readonly HookStep[], commonDir: string): boolean {
  const scripts = draft.changes()
    .filter(({ path: file }) => isHookScript(file) || isInside(commonDir, file))
  const removedBySteps = steps.flatMap(({ files }) => files)
  const staying = scripts.filter(({ path: file, after }) => after && !removedBySteps.includes(file))
  return staying.length === 0 && scripts.length + steps.length > 0
}

/** For once the recorded edits are taken back in the draft. */
export function planHookRemoval(
  facts: HookFacts,
  dir: string,
  draft: Draft,
): { notes: string[], steps: HookStep[] } {
  const entry = { dir: relativePath(facts.root, dir), declared: true }
  const { notes, afterInstall } = unregister({ facts, entry, draft })
  keepSharedCalls(facts, draft)
  if (facts.git && removesLastScript(draft, afterInstall, facts.git.commonDir)) {
    draft.remove(path.join(facts.git.commonDir, NODE_RECORD))
  }
  return { notes, steps: afterInstall }
}
