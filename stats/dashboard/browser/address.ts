import { PERIODS } from '../../summary'
import type { View } from '../page-data'

/** An empty project is written out, since a report may open on one project. */
export function toAddress({ period, project }: View): string {
  return `?${new URLSearchParams({ period, project })}`
}

export function parseAddress(search: string, fallback: View): View {
  const asked = new URLSearchParams(search)
  return {
    period: PERIODS.find(period => period === asked.get('period')) ?? fallback.period,
    project: asked.get('project') ?? fallback.project,
  }
}
