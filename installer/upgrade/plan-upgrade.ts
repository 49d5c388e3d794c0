import path from 'node:path'
import type { LayerName } from '../../configs/layer-names'
import { UserError } from '../../project/errors'
import { buildConfigModel, listLayers, type ModelChoices } from '../config-source/model'
import type { InstallRoot, Scope } from '../facts'
import { toData } from '../../project/edit/node'
import type { ManagedPackage } from '../versions/table'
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
  return Object.entries(before).some(([name, version]) => (
    !name.includes('stratalint') && Number.parseInt(version, 10) !== Number.parseInt(after[name] ?? '', 10) && /^\d/.test(version)
  ))
}

/** A nested config that takes nothing from the one above it. */
function standsAlone(file: string, { targetFormat, draft }: UpgradeContext): boolean {
  return targetFormat === 'flat' || toData(openDraft(file, draft).at(['root'])) === true
}

/** The install root as a config in `folder` sees it. */
function seenFrom(folder: string, facts: InstallRoot, scopes: readonly Scope[]): [InstallRoot, Scope[]] {
  const above = scopes.filter(({ dir }) => dir === facts.dir || `${folder}/`.startsWith(`${dir}/`))
    .reduce((outer, inner) => (inner.dir !== facts.dir && inner.dir.length >= outer.dir.length ? inner : outer))
  return [{ ...facts, dir: folder }, [{ ...above, dir: folder }, ...scopes.filter(({ dir }) => dir.startsWith(`${folder}/`))]]
}

function stackAll([top = '', ...nested]: string[], wishes: UpgradeWishes, moves: RuleMove[], context: UpgradeContext): void {
  const { facts, dir, draft, targetFormat } = context
  const model = buildConfigModel(facts, wishes)
  if (wishes.additions) {
    stackFurther(top, wishes.additions, model, context)
    return
  }
  const tops = [top, ...nested.filter(file => standsAlone(file, context))]
  const topOf = (file: string): string | undefined => tops.findLast(each => file.startsWith(path.dirname(each) + path.sep))
  for (const file of tops.filter(each => readLayerLists(each, targetFormat, draft).length === 0)) {
    const folder = path.posix.join(facts.dir, path.relative(dir, path.dirname(file)).replaceAll('\\', '/'))
    const [root, scopes] = seenFrom(folder, facts, wishes.scopes)
    const heirs = nested.filter(other => !tops.includes(other) && topOf(other) === file)
    stackBeneath(file, heirs, file === top ? model : buildConfigModel(root, { ...wishes, scopes }), moves, context)
  }
}

function edit(context: UpgradeContext, wishes: UpgradeWishes): PlannedUpgrade {
  const { configFiles, draft, baseline, format, targetFormat } = context
  const ownRules = [...new Set(configFiles.flatMap(file => findOwnRules(openDraft(file, draft)).map(({ rule }) => rule)))]
  const renames = !wishes.additions || hasChangedMajors(context) ? planRenames(context) : { notes: [], blockers: [], moves: [] }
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

/** Maps what was renamed, changes the format if asked to, and puts our layers beneath what the user has. */
export function planUpgrade(context: UpgradeContext, wishes: UpgradeWishes): PlannedUpgrade {
  const configFile = context.configFiles[0] ?? ''
  try {
    return edit(context, wishes)
  } catch (error) {
    if (!(error instanceof UserError)) throw error
    const layers = wishes.additions?.map(([, layer]) => layer) ?? listLayers(wishes.scopes)
    const lines = (context.format === 'flat' ? printFlatLines : printEslintrcLines)(layers).map(line => `\n  ${line}`).join('')
    const byHand = layers.length > 0 ? ` Mend that, or add this to ${path.basename(configFile)} by hand, and run the command again:${lines}` : ''
    return { configFile, needs: [], notes: [], blockers: [error.message + byHand] }
  }
}
