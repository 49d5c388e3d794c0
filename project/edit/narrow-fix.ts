/** A replacement in a text, as ESLint gives it. */
export interface TextFix {
  range: [start: number, end: number]
  text: string
}

/** The fix without the text at its ends that it leaves as it is. */
export function narrowFix(source: string, { range: [start, end], text }: TextFix): TextFix {
  const shorter = Math.min(end - start, text.length)
  let head = 0
  while (head < shorter && source[start + head] === text[head]) head += 1
  let tail = 0
  while (head + tail < shorter && source[end - tail - 1] === text.at(-1 - tail)) tail += 1
  return { range: [start + head, end - tail], text: text.slice(head, text.length - tail) }
}
