import { groupBy } from '../../project/group-by'
import type { CheckEvent } from '../event'
import { distinctEvents } from '../order'
import { summarize } from '../summarize'
import { PERIODS, type Query, type Summary } from '../summary'
import type { Figures, SavedReport } from './page-data'

function pickFigures(summary: Summary): Figures {
  const { totals, days, weeks, grades, brokenRules, overriddenRules, overrides, debt, density } = summary
  return { totals, days, weeks, grades, brokenRules, overriddenRules, overrides, debt, density }
}

/** Every view that the page can show, so that it needs no server. */
export function savedReport(events: CheckEvent[], query: Query, skipped: number): SavedReport {
  const { now } = query
  const byProject = [...groupBy(distinctEvents(events), event => event.project)]
  const periods = PERIODS.map((period) => {
    const all = summarize(events, { period, now })
    const each = byProject.map(([project, own]) => {
      return [project, pickFigures(summarize(own, { period, now }))]
    })
    const { projects, teamPackages } = all
    return [period, { projects, teamPackages, figures: [['', pickFigures(all)], ...each] }]
  })
  return {
    now,
    opensOn: { period: query.period, project: query.project ?? '' },
    skipped,
    periods: Object.fromEntries(periods) as SavedReport['periods'],
  }
}
