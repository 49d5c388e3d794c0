import type { ConfigDocument } from '../../../project/edit/config-document'
import type { Path } from '../../../project/edit/node'
import type { RuleMove } from '../context'
import { toCoreName } from './formatting'
import type { Mapping, RuleMapper } from './rule-mapper'
import { isOff, toWrittenForm, readTable, removeAll, findRuleTables, type Setting, writeSetting } from './settings'

type Entry = Mapping['entries'][number]

/** Where two entries come to one name, the one that is on counts, and of two the one that understands TypeScript. */
function precedence([rule, setting]: Entry): number {
  return (isOff(setting) ? 2 : 0) + (rule === toCoreName(rule) ? 1 : 0)
}

function rewriteEntry(document: ConfigDocument, table: Path, rule: string, entries: Entry[]): void {
  const [first, ...rest] = entries
  if (!first) return removeAll(document, [...table, rule])
  const [name, setting] = first
  writeSetting(document, [...table, rule], setting)
  if (name !== rule) {
    document.rename([...table, rule], name)
    removeAll(document, [...table, rule])
  }
  const position = document.at(table)?.members.findLastIndex(({ key }) => key === name) ?? 0
  rest.forEach(([other, value], offset) => document.set([...table, other], toWrittenForm(value), { index: position + offset + 1 }))
}

function mapTable(document: ConfigDocument, table: Path, mapper: RuleMapper, withOptions: Set<string>): RuleMove[] {
  const moves: RuleMove[] = []
  const written = readTable(document, table)
  for (const [rule, setting] of [...written].sort((a, b) => precedence(a) - precedence(b))) {
    if (!document.at([...table, rule])) continue
    const mapping = mapper.map(rule, setting, withOptions)
    if (!mapping) continue
    const taken = (name: string): Setting | undefined => (name === rule ? undefined : readTable(document, table).get(name))
    // The core twin of a typescript-eslint rule was off only to make way for it.
    const twin = mapping.entries.some(([name]) => name === toCoreName(rule)) ? taken(toCoreName(rule)) : undefined
    if (twin && isOff(twin)) removeAll(document, [...table, toCoreName(rule)])
    // A user who sets both the old name and the new one knows of both.
    if (mapping.entries.some(([name]) => name === rule) && mapping.entries.some(([name]) => name !== rule && written.has(name))) continue

    const text = document.text
    rewriteEntry(document, table, rule, mapping.entries.filter(([name]) => !taken(name)))
    const to = mapping.entries.filter(([, value]) => isOff(setting) || !isOff(value)).map(([name]) => name)
    const stays = !isOff(setting) && mapping.entries.length > 1 && to.includes(rule)
    if (document.text !== text && !stays) moves.push({ from: rule, to, reason: mapping.reason })
  }
  return moves
}

/** Adds to `withOptions` the rules that this document gives options, for the configs that lie on top of it. */
export function mapRules(document: ConfigDocument, mapper: RuleMapper, withOptions: Set<string>): RuleMove[] {
  const tables = findRuleTables(document).map((table) => {
    const inherited = new Set(withOptions)
    for (const [rule, { options }] of readTable(document, table)) if (options?.length) withOptions.add(rule)
    return { table, inherited }
  })
  // Last first: the key of a spread is its position, which an edit to the table around it shifts.
  return tables.reverse().map(({ table, inherited }) => mapTable(document, table, mapper, inherited)).reverse().flat()
}
