export { withLayers } from './compose/with-layers'
export type { FlatConfig } from './config-types'
export { gitignore, gitignorePatterns, ignores } from './gitignore'
export { scope } from './scope'
