import { all, followAddress, one } from './dom'
import { applyFilters, hasFiltersInAddress } from './filters'

function readId(): string {
  try {
    return decodeURIComponent(location.hash.slice(1))
  } catch {
    return location.hash.slice(1)
  }
}

function findLinkedElement(id: string): HTMLElement | undefined {
  if (id === '') return undefined
  return document.getElementById(id)
    // A rule's own name works too, as ESLint prints it.
    ?? all('.rule').find(card => card.dataset.names?.split(' ').includes(id))
    // A link to a section that has been renamed still reaches its page.
    ?? all('.view').find(view => id.startsWith(`${view.id}/`))
}

/** Release 0.1 opened on the rules, so its saved links may hold filters alone, or a rule that is gone. */
function chooseDefaultView(id: string): HTMLElement {
  const isForRules = id === '' ? hasFiltersInAddress() : !id.startsWith('docs/')
  return one(isForRules ? '#rules' : '.view')
}

function show(): void {
  const id = readId()
  const target = findLinkedElement(id)
  const view = target?.closest<HTMLElement>('.view') ?? chooseDefaultView(id)
  const rule = target?.matches('.rule') ? target : undefined
  for (const each of all('.view')) each.classList.toggle('current', each === view)
  for (const link of all('.masthead nav a')) {
    link.ariaCurrent = link.textContent === view.dataset.tab ? 'page' : 'false'
  }
  applyFilters(rule)
  document.title = `${rule ? one('h3', rule).textContent : view.dataset.title} · stratalint`
  if (target === view) scrollTo(0, 0)
  else target?.scrollIntoView()
  target?.focus({ preventScroll: true })
}

export function startRouter(): void {
  followAddress(show)
}
