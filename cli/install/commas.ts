import path from 'node:path'
import { findNearest } from '../../project/did-you-mean'
import { isFile, isFolder } from '../../project/disk'
import { UserError } from '../../project/errors'
import type { Declaration } from '../command'
import { GUESSES } from '../guesses'
import { dropAfterDashes } from '../parse-arguments'

/** A folder such as `test` or `html` is more likely meant as a name, unless it is a project. */
function mayBeName(word: string, names: string[]): boolean {
  if (!/^[\w,][\w,-]*$/.test(word)) return false
  return !isFolder(word) || (names.includes(word) && !isFile(path.join(word, 'package.json')))
}

/** Refuses `--with a b`, where `b` would be taken for the project's folder. */
export function requireCommas({ flags }: Declaration, args: readonly string[]): void {
  const words = dropAfterDashes(args).flatMap(arg => (arg.startsWith('--') ? arg.split('=') : arg))
  for (const [index, word] of words.entries()) {
    const flag = word.startsWith('--') ? flags[word.slice(2)] : undefined
    const [list = '', ...following] = words.slice(index + 1)
    if (!flag?.isList || list.startsWith('-')) continue

    const names = (flag.choices ?? []).map(String)
    const firstOther = following.findIndex(next => !mayBeName(next, names))
    const strays = firstOther < 0 ? following : following.slice(0, firstOther)
    if (strays.length === 0 && !/\w +\w/.test(list)) continue

    const typed = [list, ...strays].join().split(/[\s,]+/).filter(Boolean)
    const corrected = typed.map(name => findNearest(name, names, GUESSES) ?? name).join()
    const hint = `Separate the names for ${word} with commas, as in "${word} ${corrected}".`
    const last = strays.at(-1)
    if (last && isFolder(last)) throw new UserError(`${hint} For the folder, write "./${last}".`)
    throw new UserError(last ? `"${last}" is not a folder. ${hint}` : hint)
  }
}
