// eslint-plugin-only-warn, which Turborepo's starter has, turns every error into a warning as soon as
// a config loads it. Only errors fail the check.
import type { RootState } from './project-state'

const PLUGIN = 'eslint-plugin-only-warn'

/** Gives notes. */
export function adviseOnOnlyWarn(root: RootState): string[] {
  if (![root, ...root.members].some(({ dependencies }) => dependencies[PLUGIN])) return []
  return [
    `${PLUGIN} turns every error into a warning, so no commit is refused where a config loads it. `
    + 'Take it out of the config to have new errors refused; old ones will still block nobody.',
  ]
}
