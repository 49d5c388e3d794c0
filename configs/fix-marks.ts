import { LAYERS } from './catalog'
import { type FixMark, isMarked, type LayerRules } from './fix-mark'
import { listAliases } from './stand-ins'
import * as styleRules from './stylelint/rules'

function listMarks(rules: LayerRules<unknown>, prefix = ''): [rule: string, mark: FixMark][] {
  return Object.entries(rules).flatMap(([rule, declared]) => (isMarked(declared) ? [[prefix + rule, declared.fix]] : []))
}

/** Every mark of the layers and of the stylelint config. A rule is listed once for each block that marks it. */
export function listDeclaredMarks(): [rule: string, mark: FixMark][] {
  const blocks = Object.values(LAYERS).flatMap(layer => layer.blocks)
  return [
    ...blocks.flatMap(block => listMarks(block.rules ?? {})),
    ...Object.values(styleRules).flatMap(rules => listMarks(rules, 'stylelint/')),
  ]
}

let marksByName: Map<string, FixMark> | undefined

/** Undefined for a rule that has no fix, or that is not one of ours. */
export function findFixMark(rule: string): FixMark | undefined {
  if (!marksByName) {
    const declared = listDeclaredMarks()
    const aliased = declared.flatMap(([name, mark]) => listAliases(name).map(alias => [alias, mark] as const))
    marksByName = new Map([...aliased, ...declared])
  }
  return marksByName.get(rule)
}
