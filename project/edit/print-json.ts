import { detectLineEnding } from '../text'
import { detectIndentUnit } from './layout'

/** In the layout of `text`, at an indentation, or on one line when there is none. */
export function printJson(text: string, value: unknown, indent: string | undefined): string {
  if (indent === undefined) {
    return JSON.stringify(value, null, 1)
      .replace(/\[\n */g, '[')
      .replace(/\n *\]/g, ']')
      .replace(/\n */g, ' ')
  }
  const printed = JSON.stringify(value, null, detectIndentUnit(text))
  return printed.replaceAll('\n', detectLineEnding(text) + indent)
}
