import path from 'node:path'
import { withIncludedLayers } from '../../configs/catalog'
import type { LayerName } from '../../configs/layer-names'
import type { Draft } from '../../project/draft'
import { type ConfigDocument, openConfig } from '../../project/edit/config-document'
import { walk } from '../../project/edit/node'
import { unlessBroken } from '../../project/errors'
import type { ConfigFormat } from '../../project/eslint'
import { relativePath } from '../../project/paths'
import { type ConfigModel, listLayers } from '../config-source/model'
import type { EffectiveConfigs, RuleMove, UpgradeContext } from './context'
import { planAdjustments, planStyleAdjustments } from './reconcile/adjustments'
import { listOurRules } from './reconcile/our-rules'
import { findOwnRules } from './reconcile/own-rules'
import { pinOptions } from './reconcile/pin-options'
import { EslintrcStacker, openScopesFile } from './stack/eslintrc'
import { FlatStacker, isWrapped } from './stack/flat'
import { findLayerLists, type LayerList, listNamedLayers } from './stack/layer-lists'
import type { Stacker } from './stack/stacker'
import { isPlainList, tidyWrapper, wrapExport } from './stack/wrap-export'
import { STYLE_FILE } from './team/guessed-style'

export function openDraft(file: string, draft: Draft): ConfigDocument {
  return openConfig(file, draft.read(file) ?? '')
}

/** The layers of ours that a config names. */
export function readLayerLists(file: string, format: ConfigFormat, draft: Draft): LayerList[] {
  if (!/stratalint|eslintrc\.layers/.test(draft.read(file) ?? '')) return []
  const document = openDraft(file, draft)
  const scopesFile = format === 'eslintrc' ? openScopesFile(document, draft) : undefined
  const documents = scopesFile ? [document, scopesFile] : [document]
  return documents.flatMap(each => findLayerLists(each, format))
}

/** Makes a place for the layers in a flat config that has none. A plain list needs none. */
export function wrapForLayers(file: string, draft: Draft, { evenIfPlain = false }): void {
  const document = unlessBroken(() => openDraft(file, draft))
  if (document && isWrapped(document)) return
  if (document && !evenIfPlain && isPlainList(document)) return
  draft.write(file, wrapExport(file, draft.read(file) ?? ''))
}

function createStacker(document: ConfigDocument, { targetFormat, draft }: UpgradeContext): Stacker {
  if (targetFormat === 'flat') return new FlatStacker(document)
  return new EslintrcStacker(document, draft)
}

const FLAT_PRESET = /\bconfigs\b|eslint-config-(?!stratalint)|\bextends\b/
const STYLE_RULE = /(?:^|\/)(?:semi|indent|quotes)$/

/** Whether rules may reach the config from elsewhere, with options that cannot be seen in it. */
function mayInherit(document: ConfigDocument, format: ConfigFormat): boolean {
  if (format === 'flat') return FLAT_PRESET.test(document.text)
  return [...walk(document.root)].some(([keys, { kind, literal }]) => (
    keys.includes('extends') && kind !== 'array' && literal !== 'eslint:recommended'
  ))
}

/** Whether the text names a shareable config, in full or by the short name that eslintrc allows. */
function namesPackage(text: string, name: string): boolean {
  const shortName = name.replace(/\/eslint-config$|eslint-config-/, '')
  const openings = ['\'', '"', ' '].flatMap(before => [before + name, before + shortName])
  const endings = ['\'', '"', '/', '\n', '\r']
  return openings.some(opening => endings.some(ending => text.includes(opening + ending)))
}

function addTeamPackages(document: ConfigDocument, stacker: Stacker, model: ConfigModel): void {
  const missing = model.team.filter(({ name }) => !namesPackage(document.text, name))
  for (const team of missing) stacker.addTeam(team)
}

/** The part of the baseline that lies in the folder of the config `file`. */
function narrowBaseline(file: string, context: UpgradeContext): EffectiveConfigs | undefined {
  const { baseline, dir } = context
  const folder = relativePath(dir, path.dirname(file))
  if (!baseline || folder === '.') return baseline
  const inFolder = Object.entries(baseline).filter(([name]) => name.startsWith(`${folder}/`))
  return Object.fromEntries(inFolder)
}

/** Puts the layers beneath a config that has none. `heirs` are the configs that inherit it. */
export function stackBeneath(
  file: string,
  heirs: string[],
  model: ConfigModel,
  moves: RuleMove[],
  context: UpgradeContext,
): void {
  const { draft, targetFormat } = context
  const document = openDraft(file, draft)
  const documents = [document, ...heirs.map(heir => openDraft(heir, draft))]
  const scopes = [...model.scopes, ...model.closingScopes]
  const layers = listLayers(scopes)
  const ours = listOurRules(layers, context.after)
  const own = documents.flatMap(findOwnRules)
  const inherits = documents.some(each => mayInherit(each, targetFormat))
  const baseline = narrowBaseline(file, context)
  if (!isWrapped(document)) {
    for (const each of documents) pinOptions(each, ours, { ...context, baseline }, inherits)
  }

  const stacker = createStacker(document, context)
  stacker.addScopes(scopes)
  addTeamPackages(document, stacker, model)
  const user = { own, baseline, moves }
  const adjustments = isWrapped(document)
    ? planStyleAdjustments(model.styleBlocks)
    : planAdjustments(layers, ours.keys(), model.styleBlocks, user)
  for (const adjustment of adjustments) stacker.adjust(adjustment)
  if (isWrapped(document)) tidyWrapper(document)
  for (const each of documents) draft.write(each.file, each.text)
}

/** Adds layers to a config that already has some, and touches nothing that the user wrote. */
export function stackFurther(
  file: string,
  additions: [string, LayerName][],
  model: ConfigModel,
  context: UpgradeContext,
): void {
  const { draft, targetFormat, after } = context
  const named = readLayerLists(file, targetFormat, draft).flatMap(listNamedLayers)
  const oldLayers = withIncludedLayers(named)
  const document = openDraft(file, draft)
  const own = findOwnRules(document)
  const stacker = createStacker(document, context)
  for (const [dir, layer] of additions) stacker.addLayer(dir, layer)
  addTeamPackages(document, stacker, model)

  const newLayers = withIncludedLayers(additions.map(([, layer]) => layer))
    .filter(layer => !oldLayers.includes(layer))
  const oldRules = listOurRules(oldLayers, after)
  const allRules = listOurRules([...oldLayers, ...newLayers], after)
  const newRules = [...allRules.keys()].filter(rule => !oldRules.has(rule))

  // A project that has taken the house style has no style of its own to carry to the new layers.
  const hasOwnStyle = own.some(({ rule }) => STYLE_RULE.test(rule)) || document.text.includes(STYLE_FILE)
  const styleBlocks = (hasOwnStyle ? model.styleBlocks : []).map((block) => {
    const rules = Object.entries(block.rules).filter(([rule]) => newRules.includes(rule))
    return { ...block, rules: Object.fromEntries(rules) }
  })
  const adjustments = isWrapped(document)
    ? planStyleAdjustments(styleBlocks)
    : planAdjustments(newLayers, newRules, styleBlocks, { own })
  for (const adjustment of adjustments) stacker.adjust(adjustment)
  draft.write(file, document.text)
}
