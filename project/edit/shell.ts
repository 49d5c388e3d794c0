export function shellQuote(text: string): string {
  return `'${text.replaceAll('\'', '\'\\\'\'')}'`
}

/** Leaves a plain word as it is, for a command that people read. */
export function shellQuoteIfNeeded(text: string): string {
  return /^[\w@./-]+$/.test(text) ? text : shellQuote(text)
}

/** For a command that the user types. Double quotes mean the same in sh and cmd.exe, where they are safe. */
export function quoteForAnyShell(word: string): string {
  const plain = process.platform === 'win32' ? /^[\w@./\\:=+-]+$/ : /^[\w@./:=+-]+$/
  if (plain.test(word)) return word
  return process.platform !== 'win32' && /["$`\\!]/.test(word) ? shellQuote(word) : `"${word}"`
}
