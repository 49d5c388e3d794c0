import path from 'node:path'
import type { FileMatcher, FlatConfig } from './config-types'
import { escapeGlob } from './glob'

/** Empty for the root, else a glob that ends in a slash. */
function toFolderGlob(dir: string): string {
  const folder = path.posix.normalize(`${dir.split(path.sep).join('/') || '.'}/`)
  return folder === './' ? '' : escapeGlob(folder)
}

function holdsOnly(block: FlatConfig, key: keyof FlatConfig): boolean {
  return key in block && Object.keys(block).every(other => other === key || other === 'name')
}

function moveUnder(prefix: string, pattern: FileMatcher): FileMatcher {
  if (typeof pattern !== 'string') return pattern
  return pattern.startsWith('!') ? `!${prefix}${pattern.slice(1)}` : `${prefix}${pattern}`
}

/** Patterns in an inner array must all match. */
function limitToFolder(folder: string, pattern: string | string[]): string | string[] {
  // Early versions of ESLint 9 pick up every file that such an array matches,
  // even when both patterns name only folders.
  const namesOnlyFolders = typeof pattern === 'string' && /^\*\*\/.*\/\*\*$/.test(pattern)
  return namesOnlyFolders ? `${folder}${pattern.slice(2)}` : [folder, pattern].flat()
}

/**
 * Limits flat layers to the folder `dir`, less the folders in `except`.
 * All are relative to the config file.
 */
export function scope(
  dir: string,
  layers: FlatConfig[][],
  { except = [] }: { except?: string[] } = {},
): FlatConfig[] {
  const prefix = toFolderGlob(dir)
  const inside = `${prefix}**`
  const excluded = except.map(folder => `${toFolderGlob(folder)}**`)

  return layers.flat().map((block) => {
    // Plugins stay known everywhere, so that a later block can set their rules without naming files.
    if (holdsOnly(block, 'plugins')) return block
    if (holdsOnly(block, 'ignores')) {
      return { ...block, ignores: block.ignores?.map(pattern => moveUnder(prefix, pattern)) }
    }

    const scoped = { ...block }
    if (prefix) scoped.files = block.files?.map(files => limitToFolder(inside, files)) ?? [inside]
    if (excluded.length > 0) scoped.ignores = [...(block.ignores ?? []), ...excluded]
    return scoped
  })
}
