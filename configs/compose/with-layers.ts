import { asRecord, isRecord } from '../../project/json'
import type { FlatConfig } from '../config-types'
import { oldProblems, readActiveSkips } from '../old-problems'
import { giveWay } from './give-way'
import { protectNewFiles } from './new-files'
import { keepFromOxlint } from './oxlint'
import { collectPlugins, fitToPlugins, replacePlugins } from './plugins'

/** A promise or a composer stays one, so that another config can still build on it. */
export type WithLayers<Own> = Own extends PromiseLike<unknown> ? Own : FlatConfig[]

/** That of eslint-flat-config-utils, which antfu's preset and Nuxt return. */
interface Composer {
  clone: () => Composer
  onResolved: (change: (blocks: unknown) => FlatConfig[]) => Composer
}

/** Marks the blocks that are not the user's. A symbol survives a copy, and ESLint skips it. */
const ADDED = Symbol.for('stratalint.added')
/** Some presets lint these with parsers on which rules for code would throw. */
const NOT_CODE = '**/*.{json,jsonc,json5,yaml,yml,toml,xml,md,mdx,html,css,scss,less,graphql,gql}'

function mark(block: FlatConfig): FlatConfig {
  const marked = { ...block, [ADDED]: true }
  return marked
}

function keepToCode(block: FlatConfig): FlatConfig {
  const isForEveryFile = block.rules && !block.files && !block.ignores && !('language' in block)
  return isForEveryFile ? { ...block, ignores: [NOT_CODE] } : block
}

/** A package's config may build on the root's, whose layers were chosen for other folders. */
function dropInheritedLayers(block: FlatConfig): FlatConfig[] {
  if (!(ADDED in block)) return [block]
  return block.plugins ? [{ plugins: block.plugins }] : []
}

function stack(layers: FlatConfig[], exported: unknown): FlatConfig[] {
  const entries: unknown[] = [exported ?? []].flat(Infinity)
  // ESLint has its own words for an entry that is no block.
  if (entries.some(entry => !isRecord(entry) && typeof entry !== 'string')) return entries as []
  // ESLint 8 takes `'eslint:recommended'` as an entry.
  const all = entries.flatMap(entry => (isRecord(entry) ? dropInheritedLayers(entry) : entry as FlatConfig))

  const theirs = collectPlugins(all)
  const ours = collectPlugins(layers)
  const shared = new Map([...ours].map(([prefix, plugin]) => [prefix, theirs.get(prefix) ?? plugin]))
  const foreign = new Map([...shared].filter(([prefix, plugin]) => plugin !== ours.get(prefix)))
  const own = keepFromOxlint(layers, all).map(block => replacePlugins(block, shared))
  const fitted = layers.map(block => keepToCode(fitToPlugins(replacePlugins(block, shared), foreign)))

  const beneath = [...fitted, ...giveWay(fitted, own, { theirs, ours })]
  const above = protectNewFiles(fitted, own, theirs)
  if (readActiveSkips().override.length > 0) above.push(oldProblems())
  return [...beneath.map(mark), ...own, ...above.map(mark)]
}

function isComposer(value: unknown): value is Composer {
  const { clone, onResolved } = asRecord(value)
  return typeof clone === 'function' && typeof onResolved === 'function'
}

function compose(layers: FlatConfig[], own: unknown): unknown {
  if (typeof own === 'function') return compose(layers, own())
  if (isComposer(own)) return own.clone().onResolved(blocks => stack(layers, blocks))
  if (typeof asRecord(own).then !== 'function') return stack(layers, own)
  return Promise.resolve(own).then(resolved => compose(layers, resolved))
}

/**
 * Puts `layers` beneath whatever a config would export: a list, one block, a promise or a composer.
 * Its plugins are used in place of ours, and a rule that it decides under any name is left to it.
 */
export function withLayers<Own>(
  layers: readonly (FlatConfig | FlatConfig[])[],
  own: Own,
): WithLayers<Own> {
  return compose(layers.flat(), own) as WithLayers<Own>
}
