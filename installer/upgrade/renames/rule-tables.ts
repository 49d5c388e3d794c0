import type { ConfigDocument } from '../../../project/edit/config-document'
import type { Path } from '../../../project/edit/node'
import type { RuleMove } from '../context'
import { toCoreName } from './formatting'
import type { Entry, RuleMapper } from './rule-mapper'
import {
  findRuleTables,
  isOff,
  readTable,
  removeAll,
  type Setting,
  toWrittenForm,
  writeSetting,
} from './settings'

/** Where two entries come to one name, the one that is on wins, then the one for TypeScript. */
function rankEntry([rule, setting]: Entry): number {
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
  rest.forEach(([other, value], offset) => {
    document.set([...table, other], toWrittenForm(value), { index: position + offset + 1 })
  })
}

function mapTable(
  document: ConfigDocument,
  table: Path,
  mapper: RuleMapper,
  withOptions: Set<string>,
): RuleMove[] {
  const moves: RuleMove[] = []
  const written = readTable(document, table)
  const ranked = [...written].sort((one, other) => rankEntry(one) - rankEntry(other))
  for (const [rule, setting] of ranked) {
    if (!document.at([...table, rule])) continue
    const mapping = mapper.map(rule, setting, withOptions)
    if (!mapping) continue
    const { entries, reason } = mapping
    const names = entries.map(([name]) => name)
    const readOther = (name: string): Setting | undefined => (
      name === rule ? undefined : readTable(document, table).get(name)
    )
    // The core twin of a typescript-eslint rule was off only to make way for it.
    const coreName = toCoreName(rule)
    const twin = names.includes(coreName) ? readOther(coreName) : undefined
    if (twin && isOff(twin)) removeAll(document, [...table, coreName])
    // A user who sets both the old name and the new one knows of both.
    if (names.includes(rule) && names.some(name => name !== rule && written.has(name))) continue

    const textBefore = document.text
    rewriteEntry(document, table, rule, entries.filter(([name]) => !readOther(name)))
    const namesOn = entries.filter(([, value]) => !isOff(value)).map(([name]) => name)
    const to = isOff(setting) ? names : namesOn
    const stays = !isOff(setting) && entries.length > 1 && to.includes(rule)
    if (document.text !== textBefore && !stays) moves.push({ from: rule, to, reason })
  }
  return moves
}

/** Adds to `withOptions` the rules that this document gives options, for the configs above it. */
export function mapRules(
  document: ConfigDocument,
  mapper: RuleMapper,
  withOptions: Set<string>,
): RuleMove[] {
  const tables = findRuleTables(document).map((table) => {
    const inherited = new Set(withOptions)
    for (const [rule, { options }] of readTable(document, table)) {
      if (options?.length) withOptions.add(rule)
    }
    return { table, inherited }
  })
  const moves: RuleMove[] = []
  // Last first: the key of a spread is its position, which an edit to the table around it shifts.
  for (const { table, inherited } of tables.reverse()) {
    moves.unshift(...mapTable(document, table, mapper, inherited))
  }
  return moves
}
