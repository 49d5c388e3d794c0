import { LAYERS } from './catalog'
import { type FixMark, type Hazard, isMarked, type LayerRules } from './fix-mark'
import { listAliases } from './stand-ins'
import * as styleRules from './stylelint/rules'

function listMarks(rules: LayerRules<unknown>, prefix = ''): [rule: string, mark: FixMark][] {
  const marks: [string, FixMark][] = []
  for (const [rule, declared] of Object.entries(rules)) {
    if (isMarked(declared)) marks.push([prefix + rule, declared.fix])
  }
  return marks
}

/**
 * Every mark of the layers and of the stylelint config.
 * A rule is listed once for each block that marks it.
 */
export function listDeclaredMarks(): [rule: string, mark: FixMark][] {
  const blocks = Object.values(LAYERS).flatMap(layer => layer.blocks)
  return [
    ...blocks.flatMap(block => listMarks(block.rules ?? {})),
    ...Object.values(styleRules).flatMap(rules => listMarks(rules, 'stylelint/')),
  ]
}

function indexMarks(): Map<string, FixMark> {
  const declared = listDeclaredMarks()
  const marks = new Map<string, FixMark>()
  for (const [rule, mark] of declared) {
    for (const alias of listAliases(rule)) marks.set(alias, mark)
  }
  // A rule's own mark wins over one that it gets as an alias.
  for (const [rule, mark] of declared) marks.set(rule, mark)
  return marks
}

/** They apply to the fix of every rule. */
export const FILE_HAZARDS: Hazard[] = Object.values(LAYERS).flatMap(layer => layer.fixHazards ?? [])

let marksByName: Map<string, FixMark> | undefined

/** Undefined for a rule that has no fix, or that is not one of ours. */
export function findFixMark(rule: string): FixMark | undefined {
  marksByName ??= indexMarks()
  return marksByName.get(rule)
}
