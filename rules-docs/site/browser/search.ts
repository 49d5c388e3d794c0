import { all, one, splitWords } from './dom'
import { cutSnippet, type Entry, findEntries, readEntries } from './search-index'

const MOST_RESULTS = 30

const form = one('#search')
const input = one<HTMLInputElement>('input', form)
const panel = one('#found')
const list = one('#results')
let entries: Entry[] | undefined
let selected = 0

/** An element that holds `text`, with each term marked. */
function createMarked(tag: string, text: string, terms: string[] = []): HTMLElement {
  const element = document.createElement(tag)
  const escaped = terms.map(term => term.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&'))
  const parts = terms.length > 0 ? text.split(new RegExp(`(${escaped.join('|')})`, 'i')) : [text]
  element.append(...parts.map((part, index) => (index % 2 === 1 ? createMarked('mark', part) : part)))
  return element
}

function createResult(entry: Entry, index: number, terms: string[]): HTMLElement {
  const link = document.createElement('a')
  Object.assign(link, { id: `result-${index}`, href: `#${entry.id}`, role: 'option', tabIndex: -1 })
  link.append(
    createMarked('b', entry.heading, terms),
    createMarked('small', entry.place),
    createMarked('span', cutSnippet(entry, terms), terms),
  )
  return link
}

function describeCount(count: number): string {
  if (count === 0) return 'Nothing matches. Try fewer words.'
  if (count > MOST_RESULTS) return `The best ${MOST_RESULTS} of ${count} results`
  return count === 1 ? '1 result' : `${count} results`
}

function setOpen(isOpen: boolean): void {
  panel.hidden = !isOpen
  input.ariaExpanded = String(isOpen)
}

/** Past either end of the list, the selection comes round to the other. */
function select(index: number): void {
  const results = all('a', list)
  selected = (index + results.length) % results.length
  const chosen = results[selected]
  for (const result of results) result.ariaSelected = String(result === chosen)
  input.setAttribute('aria-activedescendant', chosen?.id ?? '')
  chosen?.scrollIntoView({ block: 'nearest' })
}

function showResults(): void {
  entries ??= readEntries()
  const terms = splitWords(input.value.toLowerCase())
  const found = findEntries(entries, terms)
  const best = found.slice(0, MOST_RESULTS)
  list.replaceChildren(...best.map((entry, index) => createResult(entry, index, terms)))
  one('#found-count').textContent = describeCount(found.length)
  setOpen(terms.length > 0)
  select(0)
}

function onKey(event: KeyboardEvent): void {
  if (event.isComposing) return
  if (event.key === 'ArrowDown' || event.key === 'ArrowUp') {
    event.preventDefault()
    if (panel.hidden) showResults()
    else select(selected + (event.key === 'ArrowDown' ? 1 : -1))
  } else if (event.key === 'Escape' && !panel.hidden) {
    // The browser's own Escape, which empties the field, waits for a second press.
    event.preventDefault()
    setOpen(false)
  }
}

function focusOnSlash(event: KeyboardEvent): void {
  const isTyping = event.target instanceof HTMLInputElement && event.target.type === 'search'
  if (event.key !== '/' || event.ctrlKey || event.metaKey || isTyping) return
  event.preventDefault()
  input.focus()
  input.select()
}

export function startSearch(): void {
  input.addEventListener('input', showResults)
  input.addEventListener('focus', showResults)
  input.addEventListener('keydown', onKey)
  input.addEventListener('blur', () => setOpen(false))
  // Otherwise the field would lose the focus, and close the list, before the click arrives.
  panel.addEventListener('mousedown', event => event.preventDefault())
  list.addEventListener('click', () => input.blur())
  form.addEventListener('submit', (event) => {
    event.preventDefault()
    all('a', list)[selected]?.click()
  })
  addEventListener('keydown', focusOnSlash)
}
