import type { LayerName } from '../../configs/layer-names'
import type { EslintMajor, ManagedPackage } from '../../configs/releases'
import type { ConfigFormat } from '../../project/eslint'
import type { Constraint } from './choice'

/** What the versions are chosen for. */
export interface Wishes {
  layers: readonly LayerName[]
  /** The config has the layers already, so `--layers` cannot take one away. */
  areLayersInUse?: boolean
  nodeVersion: string
  eslint?: EslintMajor
  format?: ConfigFormat
  /** Limits from packages that are about to be added, such as a team's own config. */
  constraints?: readonly Constraint[]
  /** Tools that the plan needs besides the layers' plugins. */
  tools?: readonly ManagedPackage[]
  /** Go on although the project's packages hold ESLint back. */
  force?: boolean
  /** Update the layers' plugins to the tested release of their major. */
  refresh?: boolean
}

export function chooseFormat({ format }: Wishes, eslintMajor: number): ConfigFormat {
  return format ?? (eslintMajor > 8 ? 'flat' : 'eslintrc')
}
