import type { Summary } from '../../summary'
import type { PageData, SavedReport, View } from '../page-data'

const PATIENCE_MS = 30_000
const NOTHING = {
  totals: { checks: 0, gated: 0, passed: 0 },
  days: [],
  weeks: [],
  grades: [],
  brokenRules: [],
  overriddenRules: [],
  overrides: [],
  debt: [],
  density: [],
}

export async function unpack(base64: string): Promise<PageData> {
  const bytes = Uint8Array.from(atob(base64), character => character.charCodeAt(0))
  const unzipped = new Blob([bytes]).stream().pipeThrough(new DecompressionStream('gzip'))
  return await new Response(unzipped).json() as PageData
}

export function savedSummary({ now, periods }: SavedReport, { period, project }: View): Summary {
  const { figures, ...shared } = periods[period]
  const query = { period, now, project: project || undefined }
  const chosen = new Map(figures).get(project) ?? NOTHING
  return { version: 1, query, ...shared, ...chosen }
}

/** Rejects with a sentence for the reader. */
export async function fetchSummary({ period, project }: View): Promise<Summary> {
  const search = new URLSearchParams(project ? { period, project } : { period })
  // From the origin, because fetch refuses an address that has a password in it.
  const url = new URL(`api/summary?${search}`, location.origin + location.pathname)
  const signal = AbortSignal.timeout(PATIENCE_MS)
  const response = await fetch(url, { cache: 'no-store', signal }).catch(() => {
    throw new Error('The server cannot be reached. Check that `stratalint serve` is running.')
  })
  if (response.status === 401) throw new Error('The server wants its token. Reload the page to give it.')
  if (!response.ok) {
    throw new Error(`The server answered with status ${response.status}. Its log may say why.`)
  }
  const summary = await response.json().catch(() => undefined) as Summary | undefined
  if (summary?.version === 1) return summary
  throw new Error('The answer is not one that this page can read. Reload the page.')
}
