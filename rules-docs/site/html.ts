/** Markup that is safe to write as it is. */
export class Html {
  constructor(readonly markup: string) {}
}

type Content = Html | string | number | false | undefined | readonly Content[]

function toMarkup(content: Content): string {
  if (content instanceof Html) return content.markup
  if (typeof content === 'object') return content.map(toMarkup).join('')
  if (content === false || content === undefined) return ''
  return String(content).replace(/[&<>"'\r]/g, character => `&#${character.charCodeAt(0)};`)
}

/** A template tag that escapes every value but `Html`, so text cannot become markup by oversight. */
export function html(parts: TemplateStringsArray, ...values: Content[]): Html {
  return new Html(parts.map((part, index) => part + toMarkup(values[index])).join(''))
}

/** Plain text with `code` in backticks. */
export function renderProse(text: string): Html {
  const parts = text.split(/`([^`]+)`/)
  const marked = parts.map((part, index) => (index % 2 === 1 ? html`<code>${part}</code>` : part))
  return html`${marked}`
}
