// The index is read from the page itself, so the site carries its text only once.
import { all, one } from './dom'

export interface Entry {
  /** Of the element that a result leads to. */
  id: string
  heading: string
  /** The page's title, or "Rule". */
  place: string
  text: string
  /** Every name that a rule goes by. */
  names: string[]
}

const SNIPPET = { before: 40, length: 150 }
const MOST_MENTIONS = 5

function readText(element: Element): string {
  return element.textContent.replace(/\s+/g, ' ').trim()
}

function listSections(article: HTMLElement): Entry[] {
  const place = article.closest<HTMLElement>('.view')?.dataset.title ?? ''
  const sections: Entry[] = []
  for (const block of article.children) {
    const current = sections.at(-1)
    if (block.matches('h1, h2, h3, h4')) {
      sections.push({ id: block.id, heading: readText(block), place, text: '', names: [] })
    } else if (current) {
      current.text = `${current.text} ${readText(block)}`.trim()
    }
  }
  return sections
}

function readRule(card: HTMLElement): Entry {
  return {
    id: card.id,
    heading: readText(one('h3', card)),
    place: 'Rule',
    text: readText(one('.reason', card)),
    names: card.dataset.names?.toLowerCase().split(' ') ?? [],
  }
}

export function readEntries(): Entry[] {
  return [...all('.prose').flatMap(listSections), ...all('.rule').map(readRule)]
}

/** Zero unless every term is there. A name counts most, then the heading, then the text. */
function score(entry: Entry, terms: string[]): number {
  const phrase = terms.join(' ')
  const heading = [entry.heading, ...entry.names].join(' ').toLowerCase()
  const text = `${entry.place} ${entry.text}`.toLowerCase()
  const points = terms.map((term) => {
    const mentions = Math.min(text.split(term).length - 1, MOST_MENTIONS)
    return (heading.includes(term) ? 10 : 0) + mentions
  })
  if (points.includes(0)) return 0

  const isNamed = entry.heading.toLowerCase() === phrase || entry.names.includes(phrase)
  const hasPhrase = terms.length > 1 && `${heading} ${text}`.includes(phrase)
  return points.reduce((sum, each) => sum + each) + (isNamed ? 100 : 0) + (hasPhrase ? 10 : 0)
}

/** The entries that hold all of the lower-case `terms`, best first. */
export function findEntries(entries: Entry[], terms: string[]): Entry[] {
  if (terms.length === 0) return []
  return entries
    .map(entry => ({ entry, points: score(entry, terms) }))
    .filter(({ points }) => points > 0)
    .sort((first, second) => second.points - first.points)
    .map(({ entry }) => entry)
}

/** The text around the whole phrase, or else around its first term that is there. */
export function cutSnippet({ text }: Entry, terms: string[]): string {
  const places = [terms.join(' '), ...terms].map(term => text.toLowerCase().indexOf(term))
  const found = places.find(place => place >= 0) ?? 0
  const start = found > SNIPPET.before ? text.lastIndexOf(' ', found - SNIPPET.before) + 1 : 0
  const end = text.indexOf(' ', found + SNIPPET.length - SNIPPET.before)
  const rest = end < 0 ? text.slice(start) : `${text.slice(start, end)}…`
  return start > 0 ? `…${rest}` : rest
}
