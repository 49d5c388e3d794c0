import type { LayerName } from '../configs/layer-names'
import type { EslintMajor } from '../configs/releases'
import type { HookChoice } from '../git-hooks/install'
import type { ConventionName } from '../project/conventions'
import type { ConfigFormat } from '../project/eslint'
import type { PackageManagerName } from '../project/lockfile-names'

export const CONFIG_FORMATS: readonly ConfigFormat[] = ['eslintrc', 'flat']

/** What the user asked for, by flag or at a prompt. Whatever is left out is detected. */
export interface Options {
  /** One set of layers for the whole project, in place of the detected scopes. */
  layers?: LayerName[]
  /** Layers for single detected scopes, by folder. */
  layersByScope?: Record<string, LayerName[]>
  configFormat?: ConfigFormat
  eslint?: EslintMajor
  packageManager?: PackageManagerName
  hooks?: HookChoice
  /** npm specs of a team's own config packages. */
  extends: string[]
  with?: ConventionName[]
  without?: ConventionName[]
  houseStyle: boolean
  install: boolean
  /** An npm spec for this package, in place of a packed copy. */
  from?: string
  force: boolean
}
