export function splice(text: string, start: number, end: number, replacement: string): string {
  return text.slice(0, start) + replacement + text.slice(end)
}

/** The indentation of the line that holds `offset`. */
export function readIndent(text: string, offset: number): string {
  const lineStart = offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1
  return /^[ \t]*/.exec(text.slice(lineStart, offset))?.[0] ?? ''
}

/** One level of the text's indentation. The ` *` of a block comment does not count. */
export function detectIndentUnit(text: string): string {
  return /^[ \t]+(?=[^\s*])/m.exec(text)?.[0] ?? '  '
}
