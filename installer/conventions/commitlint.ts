import path from 'node:path'
import { listFolder, realPath } from '../../project/disk'
import { readDraftManifest } from '../../project/draft-manifest'
import { unlessBroken } from '../../project/errors'
import { isRecord } from '../../project/json'
import { foldersUpFrom, isInside } from '../../project/paths'
import type { Convention, Situation } from './convention'

const SHARED = '@commitlint/config-conventional'
const CONFIG = /^(?:\.commitlintrc(?:\.(?:json|ya?ml|[cm]?[jt]s))?|commitlint\.config\.[cm]?[jt]s)$/

/** The text of the config that commitlint would find, in the package or above it in the repository. */
function readExistingConfig({ dir, root, draft }: Situation): string | undefined {
  const folders = foldersUpFrom(dir).filter(folder => isInside(root.hooks.root, realPath(folder)))
  for (const folder of folders) {
    const name = listFolder(folder).find(file => CONFIG.test(file))
    if (name) return draft.read(path.join(folder, name)) ?? ''
    const inManifest = unlessBroken(() => readDraftManifest(draft, folder))?.commitlint
    if (isRecord(inManifest)) return JSON.stringify(inManifest)
  }
  return undefined
}

export const commitlint: Convention = {
  summary: 'check commit messages against Conventional Commits',
  packages(situation) {
    const usesShared = readExistingConfig(situation)?.includes(SHARED) ?? true
    return usesShared ? ['@commitlint/cli', SHARED] : ['@commitlint/cli']
  },
  plan(context) {
    if (readExistingConfig(context) === undefined) {
      const file = path.join(context.dir, '.commitlintrc.json')
      context.draft.write(file, `{\n  "extends": ["${SHARED}"]\n}\n`)
    }
    return []
  },
}
