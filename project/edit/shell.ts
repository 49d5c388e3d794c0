export function shellQuote(text: string): string {
  return `'${text.replaceAll('\'', '\'\\\'\'')}'`
}

/** Leaves a plain word as it is, for a command that people read. */
export function shellQuoteIfNeeded(text: string): string {
  return /^[\w@./-]+$/.test(text) ? text : shellQuote(text)
}
