import path from 'node:path'
import picomatch from 'picomatch'
import { isLayerBlock, pickSelection } from '../compose/settings'
import type { FlatConfig } from '../config-types'
import { findDeclaredLayer } from './declaration'
import { fitTeamBlocks, type TeamBlock } from './fit'
import { readFlatBlocks } from './read-export'

/** With `files` for its kinds, a block would make ESLint pick up files that no layer can parse. */
function renderBlock({ selection, kinds, rules }: TeamBlock<FlatConfig>): FlatConfig {
  if (!kinds) return { ...selection, rules }
  const isWanted = picomatch(kinds.names, { dot: true, ignore: kinds.except })
  const isOtherKind = (file: string): boolean => !isWanted(path.basename(file))
  return { ...selection, ignores: [...selection.ignores ?? [], isOtherKind], rules }
}

function isTeamBlock(block: FlatConfig): boolean {
  return typeof block === 'object' && !isLayerBlock(block)
}

/**
 * The config that the team's package `name` exports, fitted to the layers that have been imported.
 * Its core rules govern their TypeScript twins, and ours give way where it decides their job.
 */
export function teamLayer(name: string, exported: unknown): FlatConfig[] {
  const blocks = readFlatBlocks(name, exported)
  const own = blocks.filter(isTeamBlock)
  const prefixes = own.flatMap(({ plugins = {} }) => Object.keys(plugins))
  const { below, above } = fitTeamBlocks(
    own.map(block => ({ selection: pickSelection(block), rules: block.rules ?? {} })),
    { loader: 'require', ownPlugins: findDeclaredLayer(exported) && prefixes },
  )
  // By these names, `explain` and the statistics tell the team's blocks from the project's.
  return [...below.map(renderBlock), ...blocks, ...above.map(renderBlock)].map((block) => {
    if (!isTeamBlock(block)) return block
    const label = block.name ? `: ${block.name.replaceAll(' > ', ', ')}` : ''
    return { ...block, name: `stratalint/team/${name}${label}` }
  })
}
