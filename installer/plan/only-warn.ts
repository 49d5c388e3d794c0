import { ONLY_WARN } from '../../project/only-warn'
import type { RootState } from './project-state'

/** Gives notes. Without one, a refusal of what the editor shows as a warning would be a surprise. */
export function adviseOnOnlyWarn(root: RootState): string[] {
  if (![root, ...root.members].some(({ dependencies }) => dependencies[ONLY_WARN])) return []
  return [
    `${ONLY_WARN} shows every error as a warning. The check turns it off, `
    + 'and refuses a new problem if the config sets its rule to "error".',
  ]
}
