// Extensions are without dots. Each comes from the block that lints such files.
import path from 'node:path'
import { LAYERS, withIncludedLayers } from './catalog'
import type { Block, FileKind } from './layer'
import { LAYER_NAMES, type LayerName } from './layer-names'

function listLintingBlocks(layers: readonly LayerName[]): Block[] {
  return withIncludedLayers(['base', ...layers])
    .flatMap(name => LAYERS[name].blocks)
    .filter(block => block.lints)
}

/** The extensions of the files that `eslint .` picks up under these layers. */
export function listLintedExtensions(layers: readonly LayerName[] = LAYER_NAMES): string[] {
  return [...new Set(listLintingBlocks(layers).flatMap(block => block.extensions ?? []))]
}

/** The extensions of these kinds of file, in the order of `kinds`. */
export function listExtensions(
  kinds: readonly FileKind[],
  layers: readonly LayerName[] = LAYER_NAMES,
): string[] {
  const blocks = listLintingBlocks(layers)
  const matching = kinds.flatMap(kind => blocks.filter(block => block.lints === kind))
  return [...new Set(matching.flatMap(block => block.extensions ?? []))]
}

export const COMPONENT_EXTENSIONS: readonly string[] = listExtensions(['component'])

/** The files that a block is for unless it says otherwise. */
export const SCRIPT_EXTENSIONS: readonly string[] = listExtensions(['script', 'component'])

export function listBlockExtensions({ extensions, kinds }: Block): readonly string[] {
  if (!kinds) return extensions ?? SCRIPT_EXTENSIONS
  return [...extensions ?? [], ...listExtensions(kinds)]
}

const KINDS = new Map<string, FileKind | undefined>()
const COMPILERS = new Map<string, string>()
for (const { extensions = [], lints, compiler } of listLintingBlocks(LAYER_NAMES)) {
  for (const extension of extensions) {
    KINDS.set(extension, lints)
    if (compiler) COMPILERS.set(extension, compiler)
  }
}

/** Undefined for a file that no layer lints. */
export function findFileKind(file: string): FileKind | undefined {
  return KINDS.get(path.extname(file).slice(1))
}

/** The package that checks the types of such a component in place of `tsc`, if there is one. */
export function findComponentCompiler(file: string): string | undefined {
  return COMPILERS.get(path.extname(file).slice(1))
}

export function isFileOfKind(file: string, ...kinds: FileKind[]): boolean {
  const kind = findFileKind(file)
  return kind !== undefined && kinds.includes(kind)
}
