// Part of the child process: it runs the project's config.
import { createRequire } from 'node:module'
import path from 'node:path'
import type { Linter } from 'eslint'
import { LAYERS, withIncludedLayers } from '../configs/catalog'
import { isLayerName, LAYER_NAMES, type LayerName } from '../configs/layer-names'
import { type EslintConfigFile, openEslint } from '../project/eslint'
import { importBlocks, openEslintrcFactory } from '../project/eslint-sources'
import { OWN_NAME } from '../project/own-package'

/** Gives the layers that the config lists for a file, in order, without those that they include. */
export type LayerReader = (file: string) => Promise<LayerName[]>

const ESLINTRC_ENTRY = /^(.*)[\\/]dist[\\/]configs[\\/]eslintrc[\\/]([\w-]+)\.js$/
/** `extends` puts the name of the outer block in front. */
const BLOCK_NAME = /(?:^|> |__)stratalint\/(.+?)(\/folders)?$/

/** The path is not enough: typescript-eslint has a dist/configs/eslintrc/base.js too. */
export function findEslintrcLayer(file: string): LayerName | undefined {
  const [, packageDir = '', name = ''] = ESLINTRC_ENTRY.exec(file) ?? []
  if (!isLayerName(name)) return undefined
  const manifest = createRequire(file)(path.join(packageDir, 'package.json')) as { name?: string }
  return manifest.name === OWN_NAME ? name : undefined
}

function openEslintrcReader(cwd: string): LayerReader {
  const factory = openEslintrcFactory(cwd)
  return async (file) => {
    const elements = Array.from(factory.getConfigArrayForFile(file))
    return elements
      // An override of a layer is an element of its own, whose name ends in its index.
      .filter(({ name, criteria }) => !name.endsWith(']') && (criteria?.test(file) ?? true))
      .flatMap(({ filePath }) => findEslintrcLayer(filePath) ?? [])
  }
}

function listBlockNames(layer: LayerName): string[] {
  const names = withIncludedLayers([layer])
    .flatMap(included => LAYERS[included].blocks)
    .map(({ name }) => name)
  return LAYERS[layer].yieldsToPrettier ? [...names, 'prettier/conflicts'] : names
}

/** The longest list comes first, since it may start with a shorter one. */
const SIGNATURES = LAYER_NAMES
  .map(layer => ({ layer, names: listBlockNames(layer) }))
  .sort((one, other) => other.names.length - one.names.length)

/** A layer arrives as a run of blocks that starts with those of the layers that it includes. */
function splitIntoLayers(blocks: Linter.Config[]): { layer: LayerName, blocks: Linter.Config[] }[] {
  const known = new Set(SIGNATURES.flatMap(({ names }) => names))
  const ours: { name: string, blocks: Linter.Config[] }[] = []
  for (const block of blocks) {
    const [, name = '', isByFolder] = BLOCK_NAME.exec(block.name ?? '') ?? []
    if (isByFolder && ours.at(-1)?.name === name) ours.at(-1)?.blocks.push(block)
    else if (known.has(name)) ours.push({ name, blocks: [block] })
  }
  const layers = []
  while (ours.length > 0) {
    const match = SIGNATURES
      .find(({ names }) => names.every((name, index) => ours[index]?.name === name))
    const run = ours.splice(0, match?.names.length ?? 1)
    if (match) layers.push({ layer: match.layer, blocks: run.flatMap(part => part.blocks) })
  }
  return layers
}

/** A block that matches the same files, and only leaves the index of its layer in the settings. */
function makeMarker(block: Linter.Config, index: number): Linter.Config {
  const matchers = Object.entries(block)
    .filter(([key]) => ['files', 'ignores', 'basePath'].includes(key))
  return { ...Object.fromEntries(matchers), settings: { [index]: true } }
}

async function openFlatReader(cwd: string, configFile: string): Promise<LayerReader> {
  const layers = splitIntoLayers(await importBlocks(cwd, configFile))
  // ESLint itself says which blocks match a file.
  const markers = layers.flatMap(({ blocks }, index) => blocks.map(block => makeMarker(block, index)))
  const options = { format: 'flat', overrideConfigFile: true, overrideConfig: markers } as const
  const { eslint } = await openEslint(cwd, options)
  const readMarks = async (file: string): Promise<Record<string, unknown>> => {
    const config = await eslint.calculateConfigForFile(file) as Linter.Config | undefined
    return config?.settings ?? {}
  }
  return async (file) => {
    const marks = await readMarks(file)
    // The test layer matches only test files, and any folder may come to hold one.
    const testMarks = await readMarks(path.join(path.dirname(file), `any.test${path.extname(file)}`))
    return layers
      .filter(({ layer }, index) => (layer === 'test' ? testMarks[index] : marks[index]))
      .map(({ layer }) => layer)
  }
}

export async function openLayerReader(cwd: string, config: EslintConfigFile): Promise<LayerReader> {
  return config.format === 'flat' ? openFlatReader(cwd, config.file) : openEslintrcReader(cwd)
}
