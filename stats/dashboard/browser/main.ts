import type { Summary } from '../../summary'
import type { View } from '../page-data'
import { periodName, skippedNote } from '../wording'
import { toAddress, parseAddress } from './address'
import { buildBoard, failure } from './board'
import { drawCharts } from './charts'
import { element } from './elements'
import { fetchSummary, savedSummary, unpack } from './source'

/** Finds an element that the page has to have. */
type Find = <Found extends HTMLElement = HTMLElement>(selector: string) => Found

function formatMinute(time: number): string {
  return `${new Date(time).toISOString().slice(0, 16).replace('T', ' ')} UTC`
}

/** With a key held, a click opens the link somewhere else. */
function isPlainClick({ ctrlKey, metaKey, shiftKey, altKey }: MouseEvent): boolean {
  return !ctrlKey && !metaKey && !shiftKey && !altKey
}

export async function startDashboard(find: Find): Promise<void> {
  const { report, reasons: reasonsByRule } = await unpack(find('#data').textContent)
  const reasons = new Map(Object.entries(reasonsByRule))
  const opensOn: View = report?.opensOn ?? { period: '30', project: '' }
  const board = find('#board')
  const heading = find('h1')
  const status = find('#status')
  const projects = find<HTMLSelectElement>('#project')
  const periods = find<HTMLSelectElement>('#period')
  let names: string[] = []
  let latest: View | undefined

  function showChoices({ period, project }: View): void {
    const values = [...new Set(['', ...names, project])]
    const isListed = values.length === projects.length
      && values.every((value, index) => projects.options[index]?.value === value)
    // Replacing the options would close the list under a reader who is stepping through it.
    if (!isListed) {
      projects.replaceChildren(...values.map(value => new Option(value || 'All projects', value)))
    }
    projects.value = project
    periods.value = period
    heading.textContent = project || 'All projects'
    document.title = `${heading.textContent} · stratalint statistics`
  }

  function showSummary(view: View, summary: Summary): void {
    names = summary.projects.map(({ name }) => name)
    showChoices(view)
    status.textContent = `${periodName(view.period)}, as of ${formatMinute(summary.query.now)}`
    board.replaceChildren(...buildBoard(summary, reasons, !report))
    if (report?.skipped) board.append(element('p', { class: 'note' }, skippedNote(report.skipped)))
  }

  async function show(view: View): Promise<void> {
    latest = view
    showChoices(view)
    board.setAttribute('aria-busy', 'true')
    const answer = report
      ? savedSummary(report, view)
      : await fetchSummary(view).catch((error: Error) => error)
    // A slow answer must not replace that to a later choice.
    if (latest !== view) return
    if (answer instanceof Error) {
      status.textContent = periodName(view.period)
      board.replaceChildren(failure(answer.message, () => {
        heading.focus()
        show({ ...view }).catch(reportError)
      }))
    } else {
      showSummary(view, answer)
    }
    drawCharts()
    board.setAttribute('aria-busy', 'false')
  }

  function go(view: View): void {
    try {
      history.pushState(null, '', toAddress(view))
    } catch {
      // A viewer that sandboxes the file has no history, and the page works without it.
    }
    show(view).catch(reportError)
  }

  find('#choices').addEventListener('change', () => {
    go(parseAddress(`period=${periods.value}`, { ...opensOn, project: projects.value }))
  })
  board.addEventListener('click', (event) => {
    if (!(event.target instanceof HTMLAnchorElement) || !isPlainClick(event)) return
    event.preventDefault()
    go(parseAddress(event.target.search, opensOn))
    heading.focus()
  })
  addEventListener('popstate', () => show(parseAddress(location.search, opensOn)).catch(reportError))
  new MutationObserver(drawCharts).observe(document.documentElement, { attributeFilter: ['data-theme'] })
  await show(parseAddress(location.search, opensOn))
}
