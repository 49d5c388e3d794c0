import type { RuleChange } from '../../installer/preview/compare-problems'
import type { Preview, ProjectPreview } from '../../installer/preview/preview'
import { describePackage } from '../../installer/versions/choice'
import { groupBy } from '../../project/group-by'
import { plural } from '../../project/plural'
import type { Paint } from '../colors'
import { makeTypeableFor } from '../launcher'
import { alignColumns, formatSection } from './layout'

const HEADINGS = { added: 'added', removed: 'removed', raised: 'now errors', lowered: 'now warnings' }
type Column = keyof typeof HEADINGS

function sum(rules: readonly RuleChange[], column: Column): number {
  return rules.reduce((total, rule) => total + rule[column], 0)
}

function describeProject({ dir, rules, blockers }: ProjectPreview, columns: Column[], paint: Paint): string {
  const rows = rules.map(rule => [
    rule.rule,
    ...columns.map(column => String(rule[column])),
    rule.samples.slice(0, 2).map(({ file, line, column }) => `${file}:${line}:${column}`).join(', '),
  ])
  const table = rows.length > 0 ? [['rule', ...columns.map(column => HEADINGS[column]), 'such as'], ...rows] : []
  const blockerLines = blockers.flatMap(blocker => `${paint('red', 'Blocked:')} ${blocker}`.split('\n'))
  return makeTypeableFor(dir, formatSection(dir, [...blockerLines, ...alignColumns(table)], paint))
}

/** Each project that would change, then the totals by rule and by project. */
export function describePreview({ package: { name, version }, projects }: Preview, paint: Paint): string {
  const all = projects.flatMap(({ rules }) => rules)
  const columns: Column[] = ['added', 'removed', ...(['raised', 'lowered'] as const).filter(each => sum(all, each) > 0)]
  const headings = columns.map(column => HEADINGS[column])
  const listTotals = (rules: readonly RuleChange[]): string[] => columns.map(column => String(sum(rules, column)))

  const ruleRows = [...groupBy(all, ({ rule }) => rule)]
    .sort(([, a], [, b]) => sum(b, 'added') - sum(a, 'added'))
    .map(([rule, changes]) => [rule, ...listTotals(changes), String(changes.length)])
  const ruleTable = projects.length > 1 && all.length > 0 ? [['rule', ...headings, 'projects'], ...ruleRows] : []
  const projectRows = projects.map(({ dir, current = '-', compared, rules, blockers }) => [
    dir,
    current,
    ...compared ? listTotals(rules) : columns.map(() => '-'),
    blockers.length > 0 ? 'blocked' : '',
  ])

  const compared = projects.filter(project => project.compared).length
  const blocked = projects.filter(({ blockers }) => blockers.length > 0).length
  const outcome = compared === 0
    ? 'No project could be compared.'
    : `${describePackage(name, version)} would add ${plural(sum(all, 'added'), 'problem')} `
      + `and remove ${sum(all, 'removed')} in ${plural(compared, 'project')}.`
  return [
    ...projects.map(project => describeProject(project, columns, paint)),
    formatSection('Rules', alignColumns(ruleTable), paint),
    formatSection('Projects', alignColumns([['project', 'has', ...headings], ...projectRows]), paint),
    outcome,
    blocked > 0 ? ` ${plural(blocked, 'project is', 'projects are')} blocked.` : '',
    ' Nothing was changed.\n',
  ].join('')
}
