/** For each name, other words that people try for it. */
export type Guesses = Readonly<Record<string, readonly string[]>>

const SHORTEST_PREFIX = 3
const MOST_TYPOS = 3

/** How many characters were added, dropped, changed or swapped. Infinity where too many were. */
export function countTypos(typed: string, name: string): number {
  const limit = Math.min(MOST_TYPOS, Math.floor(typed.length / 3))
  if (Math.abs(typed.length - name.length) > limit) return Infinity
  // A cell holds the count for the first `row` typed characters and the name's first `column`.
  const table: number[][] = []
  const read = (row: number, column: number): number => table[row]?.[column] ?? Infinity
  for (let row = 0; row <= typed.length; row++) {
    const cells = table[row] = [row]
    for (let column = 1; column <= name.length; column++) {
      const isSame = typed[row - 1] === name[column - 1]
      const isSwap = typed[row - 1] === name[column - 2] && typed[row - 2] === name[column - 1]
      cells.push(Math.min(
        read(row - 1, column) + 1,
        read(row, column - 1) + 1,
        read(row - 1, column - 1) + (isSame ? 0 : 1),
        isSwap ? read(row - 2, column - 2) + 1 : Infinity,
      ))
    }
  }
  const count = read(typed.length, name.length)
  return count <= limit ? count : Infinity
}

function simplify(word: string): string {
  return word.toLowerCase().replace(/[-_.]/g, '')
}

/** Lower is closer. A word that is cut short, or goes on, ranks after every typo. */
function scoreName(typed: string, name: string): number {
  const isPrefix = Math.min(typed.length, name.length) >= SHORTEST_PREFIX
    && (name.startsWith(typed) || typed.startsWith(name))
  const byPrefix = isPrefix ? MOST_TYPOS + Math.abs(typed.length - name.length) : Infinity
  return Math.min(countTypos(typed, name), byPrefix)
}

/** Undefined where no name is close. Of two that are as close, the first wins. */
export function findNearest(
  typed: string,
  names: readonly string[],
  guesses: Guesses = {},
): string | undefined {
  const word = simplify(typed)
  const scores = names.map(name => (
    guesses[name]?.includes(word) ? 0.5 : scoreName(word, simplify(name))
  ))
  const best = Math.min(...scores)
  return best < Infinity ? names[scores.indexOf(best)] : undefined
}

export function didYouMean(
  typed: string,
  names: readonly string[],
  guesses?: Guesses,
): string | undefined {
  const nearest = findNearest(typed, names, guesses)
  return nearest && `Did you mean "${nearest}"?`
}
