// Part of the child process: it runs the project's config.
import { createRequire } from 'node:module'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import type { Linter } from 'eslint'
import { LAYERS, withIncludedLayers } from '../configs/catalog'
import { isLayerName, LAYER_NAMES, type LayerName } from '../configs/layer-names'
import { findEslint, openEslint } from '../project/eslint'

/** Gives the layers that the config lists for a file, in its order, without those that they bring. */
export type LayerReader = (file: string) => Promise<LayerName[]>

interface EslintrcElement {
  filePath: string
  name: string
  criteria: { test(file: string): boolean } | null
}
interface Eslintrc {
  Legacy: { CascadingConfigArrayFactory: new (options: object) => { getConfigArrayForFile(file: string): EslintrcElement[] } }
}
interface Jiti { createJiti(from: string): { import(file: string, options: object): Promise<unknown> } }

function requireBesideEslint<Exports>(cwd: string, name: string): Exports {
  return createRequire(path.join(findEslint(cwd)?.dir ?? cwd, 'package.json'))(name) as Exports
}

export function eslintrcLayers(cwd: string): LayerReader {
  const { CascadingConfigArrayFactory } = requireBesideEslint<Eslintrc>(cwd, '@eslint/eslintrc').Legacy
  const factory = new CascadingConfigArrayFactory({ cwd, getEslintRecommendedConfig: () => ({}), getEslintAllConfig: () => ({}) })
  return async file => Array.from(factory.getConfigArrayForFile(file)).flatMap(({ filePath, name, criteria }) => {
    const layer = /[\\/]dist[\\/]configs[\\/]eslintrc[\\/]([\w-]+)\.js$/.exec(filePath)?.[1] ?? ''
    return isLayerName(layer) && !name.endsWith(']') && (criteria?.test(file) ?? true) ? [layer] : []
  })
}

async function importBlocks(cwd: string, file: string): Promise<Linter.Config[]> {
  const exported: unknown = file.endsWith('ts')
    ? await requireBesideEslint<Jiti>(cwd, 'jiti').createJiti(file).import(file, { default: true })
    : (await import(pathToFileURL(file).href) as { default: unknown }).default
  return [await exported].flat(Infinity) as Linter.Config[]
}

/** The names of the blocks of each layer, the longest list first. */
const SIGNATURES = LAYER_NAMES.map(layer => ({
  layer,
  names: [
    ...withIncludedLayers([layer]).flatMap(brought => LAYERS[brought].blocks.map(({ name }) => name)),
    ...LAYERS[layer].yieldsToPrettier ? ['prettier/conflicts'] : [],
  ],
})).sort((one, other) => other.names.length - one.names.length)

/** A layer arrives as a run of blocks that starts with those of the layers that it brings. */
function splitIntoLayers(blocks: Linter.Config[]): { layer: LayerName, blocks: Linter.Config[] }[] {
  const known = new Set(SIGNATURES.flatMap(({ names }) => names))
  const ours: { name: string, blocks: Linter.Config[] }[] = []
  for (const block of blocks) {
    // `extends` puts the name of the outer block in front.
    const [, name = '', isByFolder] = /(?:^|> |__)stratalint\/(.+?)(\/folders)?$/.exec(block.name ?? '') ?? []
    if (isByFolder && ours.at(-1)?.name === name) ours.at(-1)?.blocks.push(block)
    else if (known.has(name)) ours.push({ name, blocks: [block] })
  }
  const layers = []
  while (ours.length > 0) {
    const match = SIGNATURES.find(({ names }) => names.every((name, index) => ours[index]?.name === name))
    const run = ours.splice(0, match?.names.length ?? 1)
    if (match) layers.push({ layer: match.layer, blocks: run.flatMap(part => part.blocks) })
  }
  return layers
}

export async function flatLayers(cwd: string, configFile: string): Promise<LayerReader> {
  const layers = splitIntoLayers(await importBlocks(cwd, configFile))
  // ESLint itself says which blocks match a file: each is replaced by one that only leaves a mark.
  const marks = layers.flatMap(({ blocks }, index) => blocks.map(block => ({
    ...Object.fromEntries(Object.entries(block).filter(([key]) => ['files', 'ignores', 'basePath'].includes(key))),
    settings: { [index]: true },
  })))
  const { eslint } = await openEslint(cwd, { format: 'flat', overrideConfigFile: true, overrideConfig: marks })
  return async (file) => {
    // The test layer matches only test files, and any folder may come to hold one.
    const files = [file, path.join(path.dirname(file), `any.test${path.extname(file)}`)]
    const configs = await Promise.all(files.map(name => eslint.calculateConfigForFile(name) as Promise<Linter.Config | undefined>))
    return layers.filter(({ layer }, index) => configs[layer === 'test' ? 1 : 0]?.settings?.[index]).map(({ layer }) => layer)
  }
}
