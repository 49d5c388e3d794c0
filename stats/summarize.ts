// The plain way to a Summary, from events in memory. summary.ts defines each figure.
import { groupBy } from '../project/group-by'
import { type CheckEvent, hasSurvey, type RuleCount, type SurveyEvent } from './event'
import { byName, distinctEvents } from './order'
import { takeReading } from './standard/debt'
import { summarizeSurveys } from './standard/summarize-surveys'
import { createBehindTest, listTeamPackageUses } from './standard/versions'
import { sum } from './sum'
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

const isGated = (event: CheckEvent): boolean => event.mode !== 'all'
const getDate = (event: CheckEvent): string => formatDay(toDay(event.time))
const getWeek = (event: CheckEvent): string => formatDay(findMonday(toDay(event.time)))

function countChecks(events: CheckEvent[]): number {
  return Math.round(sum(events, event => 1 / event.sampleRate))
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
  const isBehind = createBehindTest(projects.map(project => project.toolVersion))
  return projects.map(project => ({
    ...project,
    isOutdated: isBehind(project.toolVersion),
    isSilent: now - project.lastSeen >= SILENT_AFTER_DAYS * DAY_MS,
  })).sort((one, other) => byName(one.name, other.name))
}

function summarizeProjects(events: CheckEvent[], inPeriod: CheckEvent[], now: number): ProjectSummary[] {
  const latest = new Map(events.map(event => [event.project, event]))
  const byProject = groupBy(inPeriod, event => event.project)
  return markProjects([...latest].map(([name, { toolVersion, teamPackages, time }]) => {
    const own = byProject.get(name) ?? []
    const counts = { checks: countChecks(own), ...countGated(own) }
    return { name, toolVersion, teamPackages, lastSeen: time, ...counts }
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
  const byProject = [...groupBy(surveys, survey => survey.project).values()]
  const projects = summarizeProjects(distinct, inPeriod, query.now)
  return {
    version: 1,
    query,
    projects,
    teamPackages: listTeamPackageUses(projects),
    totals: { checks: countChecks(chosen), ...countGated(chosen) },
    days: [...groupBy(chosen, getDate)].map(([day, own]) => ({ day, checks: countChecks(own) })),
    weeks: [...groupBy(chosen.filter(isGated), getWeek)]
      .map(([week, own]) => ({ week, ...countGated(own) })),
    grades: [0, 1, 2, 3, 4].map(grade => countChecks(chosen.filter(event => event.grade === grade))),
    brokenRules: rankBrokenRules(chosen),
    ...summarizeSurveys(byProject.map(own => ({ latest: own.at(-1), readings: own.map(takeReading) }))),
    density: traceDensity(surveys),
  }
}
