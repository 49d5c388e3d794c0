import { all, followAddress, one, saveInAddress, readFromAddress, splitWords } from './dom'

const form = one<HTMLFormElement>('#filters')
const search = one<HTMLInputElement>('input', form)
const selects = all<HTMLSelectElement>('select', form)
const fields = [search, ...selects]
const rules = all('.rule').map(card => ({
  card,
  text: `${card.dataset.names} ${one('.reason', card).textContent}`.toLowerCase(),
}))

/** Shows the rules that match, and `linked` whether it does or not. */
export function applyFilters(linked?: HTMLElement): void {
  const terms = splitWords(search.value.toLowerCase())
  const chosen = selects.filter(({ value }) => value)
  let count = 0
  for (const { card, text } of rules) {
    const matches = terms.every(term => text.includes(term))
      && chosen.every(({ name, value }) => splitWords(card.dataset[name]).includes(value))
    card.hidden = !matches && card !== linked
    card.classList.toggle('linked', card === linked)
    card.classList.toggle('unmatched', !matches)
    count += Number(matches)
  }
  for (const topic of all('.topic')) {
    const shown = all('.rule:not([hidden])', topic).length
    const link = one(`#topics [href="#${topic.id}"]`)
    topic.hidden = shown === 0
    link.hidden = shown === 0
    one('span', link).textContent = String(shown)
  }
  const isFiltered = terms.length + chosen.length > 0
  one('#count').textContent = `${isFiltered ? `${count} of ` : ''}${rules.length} rules`
  one('#clear').hidden = !isFiltered
  one('#nothing').hidden = rules.some(({ card }) => !card.hidden)
}

export function hasFiltersInAddress(): boolean {
  return fields.some(({ name }) => readFromAddress(name) !== '')
}

function onChange(): void {
  saveInAddress(Object.fromEntries(fields.map(({ name, value }) => [name, value])), 'rules')
  applyFilters()
  // The form follows the reader down the page, and the results start at the top.
  const resultsTop = one('.tally').getBoundingClientRect().top
  if (resultsTop < form.getBoundingClientRect().bottom) scrollTo(0, 0)
}

export function startFilters(): void {
  followAddress(() => {
    for (const field of fields) field.value = readFromAddress(field.name)
    for (const select of selects) select.selectedIndex = Math.max(select.selectedIndex, 0)
  })
  form.addEventListener('input', onChange)
  form.addEventListener('submit', (event) => {
    event.preventDefault()
    const [name] = splitWords(search.value.toLowerCase())
    const shown = rules.map(({ card }) => card).filter(card => !card.hidden)
    const named = shown.find(card => splitWords(card.dataset.names).includes(name ?? ''))
    const best = named ?? shown[0]
    if (best) one('h3 a', best).click()
  })
  one('#clear').addEventListener('click', () => {
    form.reset()
    onChange()
    search.focus()
  })
}
