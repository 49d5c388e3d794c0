import { MARKUP_EXTENSIONS, SOURCE_EXTENSIONS } from '../../configs/plain-extensions'
import { extname } from '../../project/paths'

const ASSET = /\.(?:png|jpe?g|gif|webp|avif|ico|woff2?|[ot]tf|eot|mp[34]|webm|wav|pdf|zip|t?gz|wasm|lockb?)$/i
const STRING_OR_COMMENT = /'[^'\n]*'|"[^"\n]*"|`[^`]*`|\/\/.*/g
// Control characters are about an eighth of compressed data, and half of UTF-16 that has no mark.
const MIN_BINARY_SHARE = 0.1

/** Files that call for a linter whatever the config says. */
export function isSourceFile(path: string): boolean {
  return SOURCE_EXTENSIONS.includes(extname(path).slice(1))
}

/** Components and pages, whose code stands among HTML. */
export function isMarkupFile(path: string): boolean {
  return MARKUP_EXTENSIONS.includes(extname(path).slice(1))
}

/** Files that are not worth loading a linter to ask about. */
export function isAsset(path: string): boolean {
  return ASSET.test(path)
}

/** Source code can hold a NUL too, so one proves nothing. */
function looksBinary(text: string): boolean {
  if (text.startsWith('version https://git-lfs.github.com/spec/')) return true
  const code = text.replace(STRING_OR_COMMENT, '')
  const unprintable = code.replace(/[\s\x20-\x7E\u0100-\uFFFF]+/g, '')
  return text.includes('\0') && unprintable.length > code.length * MIN_BINARY_SHARE
}

/** Only a text that does not parse can be binary. */
export function isBinary(text: string, findings: { fatal?: boolean }[]): boolean {
  return findings.some(({ fatal }) => fatal) && looksBinary(text)
}

export function countLines(text: string): number {
  return text === '' ? 0 : text.split('\n').length - Number(text.endsWith('\n'))
}
