import path from 'node:path'
import { listFolder, realPath } from '../../project/disk'
import { foldersUpFrom, isInside } from '../../project/paths'
import type { Convention, Situation } from './convention'

const SHARED = '@commitlint/config-conventional'
const CONFIG = /^(?:\.commitlintrc(?:\.(?:json|ya?ml|[cm]?[jt]s))?|commitlint\.config\.[cm]?[jt]s)$/

/** The text of the config that commitlint would find, in the package or above it in the repository. */
function existingConfig({ dir, root, draft }: Situation): string | undefined {
  for (const folder of foldersUpFrom(dir).filter(above => isInside(root.hooks.root, realPath(above)))) {
    const name = listFolder(folder).find(file => CONFIG.test(file))
    if (name) return draft.read(path.join(folder, name)) ?? ''
    const manifest = draft.read(path.join(folder, 'package.json'))
    if (manifest && /"commitlint"\s*:\s*\{/.test(manifest)) return manifest
  }
  return undefined
}

export const commitlint: Convention = {
  summary: 'check commit messages against Conventional Commits',
  packages: situation => ((existingConfig(situation) ?? SHARED).includes(SHARED) ? ['@commitlint/cli', SHARED] : ['@commitlint/cli']),
  plan(context) {
    if (existingConfig(context) === undefined) {
      context.draft.write(path.join(context.dir, '.commitlintrc.json'), `{\n  "extends": ["${SHARED}"]\n}\n`)
    }
    return []
  },
}
