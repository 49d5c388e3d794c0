import { all, followAddress, one } from './dom'
import { applyFilters } from './filters'

function findLinkedElement(): HTMLElement | undefined {
  const id = location.hash.slice(1)
  if (id === '') return undefined
  // A rule's own name works too, as ESLint prints it.
  return document.getElementById(id)
    ?? all('.rule').find(card => card.dataset.names?.split(' ').includes(id))
}

function show(): void {
  const target = findLinkedElement()
  const view = target?.closest<HTMLElement>('.view') ?? one('#rules')
  const rule = target?.matches('.rule') ? target : undefined
  for (const each of all('.view')) {
    each.hidden = each !== view
    const link = one(`.masthead [href="#${each.id}"]`)
    link.setAttribute('aria-current', each === view ? 'page' : 'false')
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
