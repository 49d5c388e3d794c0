import { isAtLeast } from '../../project/version'
import { OLDEST_OXLINT } from '../../project/oxlint/command'
import type { RootState } from '../plan/project-state'
import type { Convention } from './convention'

function listCopies(root: RootState): { version?: string }[] {
  return [root, ...root.members].flatMap(({ dependencies }) => dependencies.oxlint ?? [])
}

export const oxlint: Convention = {
  summary: 'run the project\'s oxlint at commit too',
  isDefault(root) {
    const copies = listCopies(root)
    const isUsable = copies.every(({ version }) => !version || isAtLeast(version, OLDEST_OXLINT))
    return copies.length > 0 && isUsable
  },
  // The project's own copy stays as it is: eslint-plugin-oxlint has to match its version.
  packages: ({ root }) => (listCopies(root).length > 0 ? [] : ['oxlint']),
  plan: () => [
    'Each commit is checked with oxlint too, by the project\'s own oxlint config. '
    + 'To leave it out, run "stratalint upgrade --without oxlint".',
  ],
}
