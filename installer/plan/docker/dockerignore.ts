import picomatch from 'picomatch'
import { foldersUpFrom } from '../../../project/paths'
import { detectLineEnding } from '../../../project/text'
import { normalizeSource } from './image'

/** Unlike in .gitignore, every pattern starts at the top, and `!` reaches into a hidden folder. */
function isHidden(text: string, file: string): boolean {
  const deciding = text.split('\n').map(line => line.trim()).findLast((line) => {
    if (line === '' || line.startsWith('#')) return false
    const pattern = normalizeSource(line.replace(/^!\s*/, '')).replace(/\*\*(?=[^/])/g, '**/*')
    const isMatch = picomatch(pattern, { dot: true, nobrace: true, noextglob: true, nonegate: true })
    return foldersUpFrom(file).slice(0, -1).some(candidate => isMatch(candidate))
  })
  return deciding !== undefined && !deciding.startsWith('!')
}

/** Lets `source` through where the text hides `file`, which is that source or lies in it. */
export function revealFile(text: string, file: string, source: string): string {
  if (!isHidden(text, file)) return text
  const ending = detectLineEnding(text)
  return `${text}${text.endsWith('\n') ? '' : ending}!${source}${ending}`
}
