// The plain way to a Summary, from events in memory. summary.ts defines each figure.
import { gt, prerelease, valid } from 'semver'
import { groupBy } from '../project/group-by'
import type { CheckEvent, RuleCount, Survey } from './event'
import {
  DAY_MS,
  findFirstDay,
  findMonday,
  formatDay,
  type ProjectSummary,
  type Query,
  SILENT_AFTER_DAYS,
  type Summary,
  toDay,
  TOP_RULES,
} from './summary'

type SurveyEvent = CheckEvent & { code: Survey }

const byName = (one: string, other: string): number => Number(one > other) - Number(one < other)
const isGated = (event: CheckEvent): boolean => event.mode !== 'all'
const getDate = (event: CheckEvent): string => formatDay(toDay(event.time))
const getWeek = (event: CheckEvent): string => formatDay(findMonday(toDay(event.time)))

function hasSurvey(event: CheckEvent): event is SurveyEvent {
  return event.mode === 'all' && event.code !== undefined
}

function sum<Item>(items: Item[], getValue: (item: Item) => number): number {
  return items.reduce((total, item) => total + getValue(item), 0)
}

function countChecks(events: CheckEvent[]): number {
  return Math.round(sum(events, event => 1 / event.sampleRate))
}

/** Each id once, oldest first. */
export function distinctEvents(events: CheckEvent[]): CheckEvent[] {
  const byId = new Map(events.toReversed().map(event => [event.id, event]))
  return [...byId.values()].sort((one, other) => one.time - other.time || byName(one.id, other.id))
}

function countGated(events: CheckEvent[]): { gated: number, passed: number } {
  const gated = events.filter(isGated)
  return { gated: countChecks(gated), passed: countChecks(gated.filter(event => event.passed)) }
}

/** Marks the outdated and the silent, and sorts by name. */
export function markProjects(
  projects: Omit<ProjectSummary, 'isOutdated' | 'isSilent'>[],
  now: number,
): ProjectSummary[] {
  const releases = projects
    .map(project => project.toolVersion)
    .filter(version => valid(version) && !prerelease(version))
  const newest = releases.reduce((best, next) => (gt(next, best) ? next : best), '0.0.0-0')
  return projects.map(project => ({
    ...project,
    isOutdated: valid(project.toolVersion) !== null && gt(newest, project.toolVersion),
    isSilent: now - project.lastSeen >= SILENT_AFTER_DAYS * DAY_MS,
  })).sort((one, other) => byName(one.name, other.name))
}

function summarizeProjects(events: CheckEvent[], inPeriod: CheckEvent[], now: number): ProjectSummary[] {
  const latest = new Map(events.map(event => [event.project, event]))
  const byProject = groupBy(inPeriod, event => event.project)
  return markProjects([...latest].map(([name, { toolVersion, time }]) => {
    const own = byProject.get(name) ?? []
    return { name, toolVersion, lastSeen: time, checks: countChecks(own), ...countGated(own) }
  }), now)
}

/** Rounds the counts, then ranks them. */
export function keepMostBroken(rules: Summary['brokenRules']): Summary['brokenRules'] {
  const countProblems = ({ errors, warnings }: RuleCount): number => errors + warnings
  return rules
    .map(row => ({ ...row, errors: Math.round(row.errors), warnings: Math.round(row.warnings) }))
    .filter(row => countProblems(row) > 0)
    .sort((one, other) => countProblems(other) - countProblems(one) || byName(one.rule, other.rule))
    .slice(0, TOP_RULES)
}

function rankBrokenRules(events: CheckEvent[]): Summary['brokenRules'] {
  const counts = events.filter(isGated).flatMap(({ rules, sampleRate }) => (
    Object.entries(rules).map(([rule, count]) => ({ ...count, rule, sampleRate }))
  ))
  const totals = [...groupBy(counts, count => count.rule)].map(([rule, own]) => ({
    rule,
    errors: sum(own, count => count.errors / count.sampleRate),
    warnings: sum(own, count => count.warnings / count.sampleRate),
  }))
  return keepMostBroken(totals)
}

/** Takes the latest survey of each project. */
export function rankOverriddenRules(surveys: Survey[]): Summary['overriddenRules'] {
  const rows = new Map<string, Summary['overriddenRules'][number]>()
  const add = (rule: string, column: 'turnedOff' | 'changed' | 'disabledInline', count: number): void => {
    const row = rows.get(rule) ?? { rule, turnedOff: 0, changed: 0, disabledInline: 0 }
    row[column] += count
    if (count > 0) rows.set(rule, row)
  }
  for (const { turnedOff, changed, disabledInline } of surveys) {
    for (const rule of turnedOff) add(rule, 'turnedOff', 1)
    for (const rule of changed) add(rule, 'changed', 1)
    for (const [rule, count] of Object.entries(disabledInline)) add(rule, 'disabledInline', count)
  }
  return [...rows.values()].sort((one, other) => (
    (other.turnedOff + other.changed) - (one.turnedOff + one.changed)
    || other.disabledInline - one.disabledInline
    || byName(one.rule, other.rule)
  )).slice(0, TOP_RULES)
}

function traceDensity(surveys: SurveyEvent[]): Summary['density'] {
  const latest = new Map<string, SurveyEvent>()
  return [...groupBy(surveys, getDate)].map(([day, ofDay]) => {
    for (const survey of ofDay) latest.set(survey.project, survey)
    const known = [...latest.values()]
    return {
      day,
      problems: sum(known, survey => survey.errors + survey.warnings),
      lines: sum(known, survey => survey.code.lines),
    }
  })
}

export function summarize(events: CheckEvent[], query: Query): Summary {
  const distinct = distinctEvents(events)
  const inPeriod = distinct.filter(event => toDay(event.time) >= findFirstDay(query))
  const chosen = inPeriod.filter(event => query.project === undefined || event.project === query.project)
  const surveys = chosen.filter(hasSurvey)
  const latestSurveys = new Map(surveys.map(({ project, code }) => [project, code]))
  return {
    version: 1,
    query,
    projects: summarizeProjects(distinct, inPeriod, query.now),
    totals: { checks: countChecks(chosen), ...countGated(chosen) },
    days: [...groupBy(chosen, getDate)].map(([day, own]) => ({ day, checks: countChecks(own) })),
    weeks: [...groupBy(chosen.filter(isGated), getWeek)]
      .map(([week, own]) => ({ week, ...countGated(own) })),
    grades: [0, 1, 2, 3, 4].map(grade => countChecks(chosen.filter(event => event.grade === grade))),
    brokenRules: rankBrokenRules(chosen),
    overriddenRules: rankOverriddenRules([...latestSurveys.values()]),
    density: traceDensity(surveys),
  }
}
