import type { FlatConfig } from '../config-types'
import { withoutUndefined } from '../render/prepare'

export function isEnabled(setting: unknown): boolean {
  const [severity] = [setting].flat()
  return severity !== undefined && severity !== 'off' && severity !== 0
}

export function hasOptions(setting: unknown): boolean {
  return Array.isArray(setting) && setting.length > 1
}

export function isLayerBlock({ name }: FlatConfig): boolean {
  return name?.startsWith('stratalint/') ?? false
}

/** The keys that say which files a block is for. */
export function pickSelection(block: FlatConfig & { basePath?: string }): FlatConfig {
  const { basePath, files, ignores } = block
  return withoutUndefined({ basePath, files, ignores })
}
