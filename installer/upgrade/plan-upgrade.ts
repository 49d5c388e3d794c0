import path from 'node:path'
import type { LayerName } from '../../configs/layer-names'
import type { ManagedPackage } from '../../configs/releases'
import { toData } from '../../project/edit/node'
import { UserError } from '../../project/errors'
import type { ConfigFormat } from '../../project/eslint'
import { relativePath } from '../../project/paths'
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
import { readLayerLists, openDraft, stackBeneath, stackFurther } from './stack-layers'
import { printEslintrcLines } from './stack/eslintrc'
import { printFlatLines } from './stack/flat'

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

function stackAll(
  [top = '', ...nested]: string[],
  wishes: UpgradeWishes,
  moves: RuleMove[],
  context: UpgradeContext,
): void {
  const { facts, dir, draft, targetFormat } = context
  const topModel = buildConfigModel(facts, wishes)
  if (wishes.additions) {
    stackFurther(top, wishes.additions, topModel, context)
    return
  }
  const standalone = [top, ...nested.filter(file => standsAlone(file, context))]
  const inheriting = nested.filter(file => !standalone.includes(file))
  const findParent = (file: string): string | undefined => (
    standalone.findLast(parent => file.startsWith(path.dirname(parent) + path.sep))
  )
  const withoutLayers = standalone.filter(file => (
    readLayerLists(file, targetFormat, draft).length === 0
  ))
  for (const file of withoutLayers) {
    const folder = path.posix.join(facts.dir, relativePath(dir, path.dirname(file)))
    const model = file === top ? topModel : buildNestedModel(folder, facts, wishes)
    const heirs = inheriting.filter(other => findParent(other) === file)
    stackBeneath(file, heirs, model, moves, context)
  }
}

function editConfigs(context: UpgradeContext, wishes: UpgradeWishes): PlannedUpgrade {
  const { configFiles, draft, baseline, format, targetFormat } = context
  const entries = configFiles.flatMap(file => findOwnRules(openDraft(file, draft)))
  const ownRules = [...new Set(entries.map(({ rule }) => rule))]

  const needsRenames = !wishes.additions || hasChangedMajors(context)
  const renames = needsRenames ? planRenames(context) : { notes: [], blockers: [], moves: [] }
  const migration = format === targetFormat ? undefined : planMigration(context)
  const files = migration ? [migration.configFile] : configFiles
  stackAll(files, wishes, renames.moves, context)
  const ourOptions = Object.fromEntries(listOurRules(listLayers(wishes.scopes), context.after))
  return {
    configFile: files[0] ?? '',
    needs: migration?.needs ?? [],
    notes: [...renames.notes, ...migration?.notes ?? []],
    blockers: [...renames.blockers, ...migration?.blockers ?? []],
    basis: { baseline, ownRules, moves: renames.moves, ourOptions },
  }
}

function describeManualEdit(file: string, format: ConfigFormat, wishes: UpgradeWishes): string {
  const layers = wishes.additions?.map(([, layer]) => layer) ?? listLayers(wishes.scopes)
  if (layers.length === 0) return ''
  const lines = format === 'flat' ? printFlatLines(layers) : printEslintrcLines(layers)
  const advice = `Fix that, or add this to ${path.basename(file)} by hand`
  return ` ${advice}, and run the command again:\n  ${lines.join('\n  ')}`
}

/** Applies renames, changes the format if asked to, and puts our layers beneath the user's own. */
export function planUpgrade(context: UpgradeContext, wishes: UpgradeWishes): PlannedUpgrade {
  const configFile = context.configFiles[0] ?? ''
  try {
    return editConfigs(context, wishes)
  } catch (error) {
    if (!(error instanceof UserError)) throw error
    const blocker = error.message + describeManualEdit(configFile, context.format, wishes)
    return { configFile, needs: [], notes: [], blockers: [blocker] }
  }
}
