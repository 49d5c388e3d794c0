import path from 'node:path'
import type { LayerName } from '../../configs/layer-names'
import type { ManagedPackage } from '../../configs/releases'
import { detectLanguage } from '../../project/edit/config-document'
import { toData } from '../../project/edit/node'
import { unlessBroken, UserError } from '../../project/errors'
import { OWN_NAME } from '../../project/own-package'
import { findNearestParent, relativePath } from '../../project/paths'
import { parseMajor } from '../../project/version'
import {
  buildConfigModel,
  type ConfigModel,
  listLayers,
  type ModelChoices,
} from '../config-source/model'
import type { InstallRoot, Scope } from '../facts'
import type { RuleMove, StepOutcome, UpgradeContext } from './context'
import { planMigration } from './migrate'
import type { ProofBasis } from './proof/compare-configs'
import { listOurRules } from './reconcile/our-rules'
import { findOwnRules } from './reconcile/own-rules'
import { planRenames } from './renames'
import {
  openDraft,
  readLayerLists,
  stackBeneath,
  stackFurther,
  wrapForLayers,
} from './stack-layers'
import { printExtendsLine } from './stack/eslintrc'
import { printFlatLines } from './stack/flat'
import { detachTeam } from './team/place-team'

export interface UpgradeWishes extends ModelChoices {
  /** Undefined for a config that has no layer of ours yet. */
  additions?: [string, LayerName][]
}

export interface PlannedUpgrade extends StepOutcome {
  /** Absolute. */
  configFile: string
  /** Packages that the edited config imports. */
  needs: ManagedPackage[]
  basis?: ProofBasis
}

function hasChangedMajors({ before, after }: UpgradeContext): boolean {
  return Object.entries(before).some(([name, version]) => {
    const isVersion = /^\d/.test(version)
    if (!isVersion || name.includes('stratalint')) return false
    return parseMajor(version) !== parseMajor(after[name])
  })
}

/** A nested config that takes nothing from the one above it. */
function standsAlone(file: string, { targetFormat, draft }: UpgradeContext): boolean {
  return targetFormat === 'flat' || toData(openDraft(file, draft).at(['root'])) === true
}

/** The model of the layers as a nested config in `folder` sees them. */
function buildNestedModel(folder: string, facts: InstallRoot, wishes: UpgradeWishes): ConfigModel {
  const isRoot = (scope: Scope): boolean => scope.dir === facts.dir
  const around = wishes.scopes.filter(scope => (
    isRoot(scope) || `${folder}/`.startsWith(`${scope.dir}/`)
  ))
  const nearest = around.reduce((outer, inner) => (
    !isRoot(inner) && inner.dir.length >= outer.dir.length ? inner : outer
  ))
  const below = wishes.scopes.filter(({ dir }) => dir.startsWith(`${folder}/`))
  const scopes = [{ ...nearest, dir: folder }, ...below]
  return buildConfigModel({ ...facts, dir: folder }, { ...wishes, scopes })
}

/** The folder of a config, relative to the root of the facts. */
function findFolder(file: string, { facts, dir }: UpgradeContext): string {
  return path.posix.join(facts.dir, relativePath(dir, path.dirname(file)))
}

/** They may be used in a way that cannot be followed, as inside a function. */
function importsLayers(file: string, { draft }: UpgradeContext): boolean {
  return draft.read(file)?.includes(`${OWN_NAME}/flat/`) ?? false
}

/**
 * The flat configs that are to get their first layers. After the adoption, those are the configs of
 * packages that have joined the workspace.
 */
function listNewFlatConfigs(context: UpgradeContext, { additions }: UpgradeWishes): string[] {
  const { configFiles, facts, format } = context
  if (format !== 'flat') return []
  const isInMember = (file: string): boolean => (
    facts.members.some(({ dir }) => dir === findFolder(file, context))
  )
  return configFiles
    .filter(file => !importsLayers(file, context))
    .filter(file => !additions || isInMember(file))
}

/** The additions, which are by folder from the top config, as a nested config's model has them. */
function narrowAdditions(
  folder: string,
  model: ConfigModel,
  { additions = [], scopes }: UpgradeWishes,
  facts: InstallRoot,
): [string, LayerName][] {
  const scopeDirs = new Set([facts.dir, ...scopes.map(({ dir }) => dir)])
  return [...model.scopes, ...model.closingScopes].flatMap(({ dir, layers }) => {
    const inner = path.posix.join(folder, dir)
    const source = scopeDirs.has(inner) ? inner : findNearestParent(inner, scopeDirs)
    return additions
      .filter(([top, layer]) => path.posix.join(facts.dir, top) === source && layers.includes(layer))
      .map(([, layer]): [string, LayerName] => [dir, layer])
  })
}

/** For a project that has adopted the layers before. */
function stackAdditions(
  [top = '', ...nested]: string[],
  newFiles: string[],
  wishes: UpgradeWishes,
  context: UpgradeContext,
): void {
  const { facts, draft, targetFormat } = context
  stackFurther(top, wishes.additions ?? [], buildConfigModel(facts, wishes), context)
  if (targetFormat !== 'flat') return
  for (const file of nested) {
    const folder = findFolder(file, context)
    const model = buildNestedModel(folder, facts, wishes)
    if (newFiles.includes(file)) stackBeneath(file, [], model, [], context)
    else if (readLayerLists(file, targetFormat, draft).length > 0) {
      stackFurther(file, narrowAdditions(folder, model, wishes, facts), model, context)
    }
  }
}

function stackAll(
  [top = '', ...nested]: string[],
  wishes: UpgradeWishes,
  moves: RuleMove[],
  context: UpgradeContext,
): void {
  const { facts, draft, targetFormat } = context
  const standalone = [top, ...nested.filter(file => standsAlone(file, context))]
  const inheriting = nested.filter(file => !standalone.includes(file))
  const findParent = (file: string): string | undefined => (
    standalone.findLast(parent => file.startsWith(path.dirname(parent) + path.sep))
  )
  const withoutLayers = standalone.filter(file => (
    !importsLayers(file, context) && readLayerLists(file, targetFormat, draft).length === 0
  ))
  for (const file of withoutLayers) {
    const model = file === top
      ? buildConfigModel(facts, wishes)
      : buildNestedModel(findFolder(file, context), facts, wishes)
    const heirs = inheriting.filter(other => findParent(other) === file)
    stackBeneath(file, heirs, model, moves, context)
  }
}

function editConfigs(wholeContext: UpgradeContext, wishes: UpgradeWishes): PlannedUpgrade {
  const { draft, baseline, format, targetFormat } = wholeContext
  const newFiles = listNewFlatConfigs(wholeContext, wishes)
  // A nested config may build on the top one, and can tell only wrapped layers from the user's.
  const hasNested = wholeContext.configFiles.length > 1
  for (const file of newFiles) wrapForLayers(file, draft, { evenIfPlain: hasNested })
  // A nested flat config that gets no layers now may have an export that cannot be followed.
  const configFiles = wholeContext.configFiles.filter((file, index) => (
    index === 0 || format !== 'flat' || unlessBroken(() => openDraft(file, draft))
  ))
  const context = { ...wholeContext, configFiles }
  const entries = configFiles.flatMap(file => findOwnRules(openDraft(file, draft)))
  const ownRules = [...new Set(entries.map(({ rule }) => rule))]

  const needsRenames = !wishes.additions || hasChangedMajors(context)
  const renames = needsRenames ? planRenames(context) : { notes: [], blockers: [], moves: [] }
  if (format !== targetFormat) {
    const withFlatEntry = wishes.team.filter(({ entry, flatEntry }) => entry !== flatEntry)
    for (const file of configFiles) detachTeam(file, withFlatEntry.map(({ name }) => name), draft)
  }
  const migration = format === targetFormat ? undefined : planMigration(context)
  const files = migration ? [migration.configFile] : configFiles
  if (wishes.additions) stackAdditions(files, newFiles, wishes, context)
  else stackAll(files, wishes, renames.moves, context)
  const ourOptions = Object.fromEntries(listOurRules(listLayers(wishes.scopes), context.after))
  return {
    configFile: files[0] ?? '',
    needs: migration?.needs ?? [],
    notes: [...renames.notes, ...migration?.notes ?? []],
    blockers: [...renames.blockers, ...migration?.blockers ?? []],
    basis: { baseline, ownRules, moves: renames.moves, ourOptions },
  }
}

function describeManualEdit(file: string, { format, draft }: UpgradeContext, wishes: UpgradeWishes): string {
  const layers = wishes.additions?.map(([, layer]) => layer) ?? listLayers(wishes.scopes)
  if (layers.length === 0) return ''
  const text = draft.read(file) ?? ''
  const isFlat = format === 'flat'
  const lines = isFlat ? printFlatLines(layers, file, text) : [printExtendsLine(layers, detectLanguage(file, text))]
  const rest = isFlat ? 'in place of its export' : 'with what it extends now at the end of the list'
  const advice = `Fix that, or add this to ${path.basename(file)} by hand, ${rest}`
  return ` ${advice}, and run the command again:\n  ${lines.join('\n  ')}`
}

/** Applies renames, changes the format if asked to, and puts our layers beneath the user's own. */
export function planUpgrade(context: UpgradeContext, wishes: UpgradeWishes): PlannedUpgrade {
  const configFile = context.configFiles[0] ?? ''
  try {
    return editConfigs(context, wishes)
  } catch (error) {
    if (!(error instanceof UserError)) throw error
    // Adding the layers by hand does not get past a refusal to change the format, or one that names
    // its own way out.
    const helps = context.format === context.targetFormat && !/run the command again/i.test(error.message)
    const refused = context.configFiles.find(file => error.message.startsWith(`${file}:`)) ?? configFile
    const advice = helps ? describeManualEdit(refused, context, wishes) : ''
    return { configFile, needs: [], notes: [], blockers: [error.message + advice] }
  }
}
