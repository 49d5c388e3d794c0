// eslint-plugin-only-warn, which Turborepo's starter has, patches ESLint as soon as a config loads it,
// so that every error comes out as a warning. No commit would ever be refused.
import { asRecord } from './json'

export const ONLY_WARN = 'eslint-plugin-only-warn'

/**
 * Calls the plugin's own `disable`, so call this once the config is loaded. The plugin is looked for
 * among the loaded modules, since a config may import it without naming it in `plugins`.
 */
export function disableOnlyWarn(): void {
  for (const file of Object.keys(require.cache).filter(each => each.includes(ONLY_WARN))) {
    const { disable } = asRecord(require.cache[file]?.exports)
    if (typeof disable === 'function') disable()
  }
}
