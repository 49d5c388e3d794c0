import path from 'node:path'
import { editFile } from '../../project/draft'
import { setJson } from '../../project/edit/json'
import { ESLINT_CONFIG_FILES } from '../../project/eslint'
import { OWN_NAME } from '../../project/own-package'
import { formatFileSpec } from '../versions/npm-spec'
import type { RootContext } from './root-context'

const FILE_SPEC = 'file:'

/**
 * Under Yarn Plug'n'Play a package cannot load what only the root depends on. So each member whose
 * config names the layers depends on the same copy as the root, whose range is `spec`.
 */
export function planMemberDependencies({ state, root, dir, draft }: RootContext, spec: string): void {
  for (const member of root.members) {
    const memberDir = path.join(state.root, member.dir)
    const existing = member.dependencies[OWN_NAME]
    const usesLayers = ESLINT_CONFIG_FILES.some(name => (
      /stratalint[/'"]/.test(draft.read(path.join(memberDir, name)) ?? '')
    ))
    // A new release replaces the packed copy, under any manager.
    const isDue = existing ? existing.spec.includes('.stratalint/') : root.packageManager.pnp && usesLayers
    if (!isDue) continue
    const memberSpec = spec.startsWith(FILE_SPEC)
      ? formatFileSpec(memberDir, path.resolve(dir, spec.slice(FILE_SPEC.length)))
      : spec
    if (existing?.spec === memberSpec) continue
    const keys = [existing?.field ?? 'devDependencies', OWN_NAME]
    const manifestFile = path.join(memberDir, 'package.json')
    editFile(draft, manifestFile, text => setJson(text, keys, memberSpec, { sorted: true }))
  }
}
