import path from 'node:path'
import { listLintStagedConfigs } from '../../git-hooks/install/takeover/lint-staged'
import { realPath } from '../../project/disk'
import { readDraftManifest } from '../../project/draft-manifest'
import { unlessBroken } from '../../project/errors'
import { isRecord } from '../../project/json'
import { relativePath } from '../../project/paths'
import type { Convention } from './convention'

const FILE = '.lintstagedrc.json'
/** Lint-staged refuses an empty config, but takes a pattern with no task. */
const STARTER = '{\n  "*": []\n}\n'

export const lintStaged: Convention = {
  summary: 'run your own commands on staged files',
  packages: () => ['lint-staged'],
  plan({ dir, root, draft }) {
    const entry = { dir: relativePath(root.hooks.root, realPath(dir)), declared: true }
    const isConfig = (file: string): boolean => {
      if (path.basename(file) !== 'package.json') return true
      const manifest = unlessBroken(() => readDraftManifest(draft, path.dirname(file)))
      return isRecord(manifest?.['lint-staged'])
    }
    if (listLintStagedConfigs({ facts: root.hooks, entry }).some(isConfig)) return []
    draft.write(path.join(dir, FILE), STARTER)
    return [`Put your commands for staged files in ${path.posix.join(root.dir, FILE)}. `
      + 'Leave ESLint out: the check runs it afterwards.']
  },
}
