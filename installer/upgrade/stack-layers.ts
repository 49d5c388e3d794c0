import path from 'node:path'
import { withBroughtLayers } from '../../configs/catalog'
import type { LayerName } from '../../configs/layer-names'
import type { ConfigFormat } from '../../project/eslint'
import { type ConfigModel, listLayers } from '../config-source/model'
import type { Draft } from '../../project/draft'
import { type ConfigDocument, openConfig } from '../../project/edit/config-document'
import { walk } from '../../project/edit/node'
import type { RuleMove, UpgradeContext } from './context'
import { planAdjustments } from './reconcile/adjustments'
import { listOurRules } from './reconcile/our-rules'
import { findOwnRules } from './reconcile/own-rules'
import { pinOptions } from './reconcile/pin-options'
import { EslintrcStacker, openScopesFile } from './stack/eslintrc'
import { FlatStacker } from './stack/flat'
import { type LayerList, findLayerLists } from './stack/layer-lists'
import type { Stacker } from './stack/stacker'

export function openDraft(file: string, draft: Draft): ConfigDocument {
  return openConfig(file, draft.read(file) ?? '')
}

/** The layers of ours that a config names. */
export function readLayerLists(file: string, format: ConfigFormat, draft: Draft): LayerList[] {
  if (!/stratalint|eslintrc\.layers/.test(draft.read(file) ?? '')) return []
  const document = openDraft(file, draft)
  const scopes = format === 'eslintrc' ? openScopesFile(document, draft) : undefined
  return [document, ...scopes ? [scopes] : []].flatMap(each => findLayerLists(each, format))
}

function createStacker(document: ConfigDocument, { targetFormat, draft }: UpgradeContext): Stacker {
  return targetFormat === 'flat' ? new FlatStacker(document) : new EslintrcStacker(document, draft)
}

/** Whether rules may reach the config from elsewhere, with options that cannot be seen in it. */
function mayInherit(document: ConfigDocument, format: ConfigFormat): boolean {
  if (format === 'flat') return /\bconfigs\b|eslint-config-(?!stratalint)|\bextends\b/.test(document.text)
  return [...walk(document.root)].some(([keys, { kind, literal }]) => (
    keys.includes('extends') && kind !== 'array' && literal !== 'eslint:recommended'
  ))
}

function addTeam(document: ConfigDocument, stacker: Stacker, { team }: ConfigModel): void {
  const isNamed = (name: string): boolean => [name, name.replace(/\/eslint-config$|eslint-config-/, '')]
    .some(form => ['\'', '"', ' '].some(before => ['\'', '"', '/', '\n', '\r'].some(after => document.text.includes(before + form + after))))
  team.filter(({ name }) => !isNamed(name)).forEach(each => stacker.addTeam(each))
}

/** Puts the layers beneath a config that has none of them. `heirs` are the nested configs that build on it. */
export function stackBeneath(file: string, heirs: string[], model: ConfigModel, moves: RuleMove[], context: UpgradeContext): void {
  const { draft, targetFormat } = context
  const [document, nested] = [openDraft(file, draft), heirs.map(heir => openDraft(heir, draft))]
  const documents = [document, ...nested]
  const layers = listLayers([...model.scopes, ...model.closingScopes])
  const ours = listOurRules(layers, context.after)
  const own = documents.flatMap(findOwnRules)
  const inherits = documents.some(each => mayInherit(each, targetFormat))
  const folder = path.relative(context.dir, path.dirname(file)).replaceAll('\\', '/')
  const baseline = context.baseline
    && Object.fromEntries(Object.entries(context.baseline).filter(([name]) => !folder || name.startsWith(`${folder}/`)))
  documents.forEach(each => pinOptions(each, ours, { ...context, baseline }, inherits))

  const stacker = createStacker(document, context)
  stacker.addScopes([...model.scopes, ...model.closingScopes])
  addTeam(document, stacker, model)
  planAdjustments(layers, ours.keys(), model.styleBlocks, { own, baseline, moves }).forEach(adjustment => stacker.adjust(adjustment))
  documents.forEach(each => draft.write(each.file, each.text))
}

/** Adds layers to a config that already has some, and touches nothing that the user wrote. */
export function stackFurther(file: string, additions: [string, LayerName][], model: ConfigModel, context: UpgradeContext): void {
  const { draft, targetFormat, after } = context
  const had = withBroughtLayers(readLayerLists(file, targetFormat, draft).flatMap(({ layers }) => layers.filter(layer => layer !== undefined)))
  const document = openDraft(file, draft)
  const own = findOwnRules(document)
  const stacker = createStacker(document, context)
  additions.forEach(([dir, layer]) => stacker.addLayer(dir, layer))
  addTeam(document, stacker, model)

  const added = withBroughtLayers(additions.map(([, layer]) => layer)).filter(layer => !had.includes(layer))
  const old = listOurRules(had, after)
  const fresh = [...listOurRules([...had, ...added], after).keys()].filter(rule => !old.has(rule))
  // A project that has taken the house style has no habits to carry over to the new layers.
  const hasHabits = own.some(({ rule }) => /(?:^|\/)(?:semi|indent|quotes)$/.test(rule))
  const habits = model.styleBlocks.map(block => ({
    ...block,
    rules: Object.fromEntries(Object.entries(block.rules).filter(([rule]) => hasHabits && fresh.includes(rule))),
  }))
  planAdjustments(added, fresh, habits, { own }).forEach(adjustment => stacker.adjust(adjustment))
  draft.write(file, document.text)
}
