// Everything is built as nodes, so that no name is ever parsed as markup.
export type Child = Node | string

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string>,
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag)
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value)
  made.append(...children)
  return made
}

/** Our own text, with `code` in backticks. */
export function withCode(text: string): Child[] {
  return text.split('`').map((part, index) => (index % 2 === 1 ? element('code', {}, part) : part))
}

/**
 * The first cell of a row is its heading. The frame takes the focus so that the keyboard can scroll
 * it.
 */
export function table(label: string, columns: string[], rows: [Child[], ...string[]][]): HTMLElement {
  const body = element('tbody', {})
  for (const [heading, ...cells] of rows) {
    const figures = cells.map(cell => element('td', {}, cell))
    body.append(element('tr', {}, element('th', { scope: 'row' }, ...heading), ...figures))
  }
  const headings = columns.map(column => element('th', { scope: 'col' }, column))
  const head = element('thead', {}, element('tr', {}, ...headings))
  const frame = { class: 'scroller', tabindex: '0', role: 'group', 'aria-label': label }
  return element('div', frame, element('table', {}, head, body))
}

export interface PanelText {
  id: string
  title: string
  note: string
  /** What to do when there is nothing to show. */
  whenEmpty: string
}

export function panel({ id, title, note, whenEmpty }: PanelText, content: Child[] | false): HTMLElement {
  return element(
    'section',
    { id, class: 'panel', 'aria-labelledby': `${id}-title` },
    element('h2', { id: `${id}-title` }, title),
    element('p', { class: 'note' }, ...withCode(note)),
    ...content || [element('p', { class: 'empty' }, ...withCode(whenEmpty))],
  )
}
