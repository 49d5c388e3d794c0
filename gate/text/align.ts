import { diffArrays } from 'diff/lib/diff/array.js'

/** An index in the old sequence, and one in the new. */
export type Pair = [before: number, after: number]

// A diff costs the square of its edits. With these bounds the whole stays linear, and what is past
// them is unpaired.
const MAX_EDITS = 400
const MAX_DEPTH = 4

function indexLoneItems(items: string[]): Map<string, number> {
  const indexes = new Map<string, number>()
  items.forEach((item, index) => indexes.set(item, indexes.has(item) ? -1 : index))
  return indexes
}

/** The items that each side has exactly once, in the new order. */
export function findUniquePairs(before: string[], after: string[]): Pair[] {
  const old = indexLoneItems(before)
  const oldIndexes = after.map(item => old.get(item) ?? -1)
  // Counted by old index, which spares a second map of strings.
  const matchCounts = new Uint32Array(before.length)
  for (const oldIndex of oldIndexes) {
    if (oldIndex >= 0) matchCounts[oldIndex] = Number(matchCounts[oldIndex]) + 1
  }
  const pairs: Pair[] = []
  oldIndexes.forEach((oldIndex, index) => {
    if (oldIndex >= 0 && matchCounts[oldIndex] === 1) pairs.push([oldIndex, index])
  })
  return pairs
}

/** The longest chain of `pairs` that is in the old order too. */
export function findLongestInOrder(pairs: Pair[]): Pair[] {
  interface Link { pair: Pair, previous?: Link }
  const tails: Link[] = []
  for (const pair of pairs) {
    const length = countWhile(tails, tail => tail.pair[0] < pair[0])
    tails[length] = { pair, previous: tails[length - 1] }
  }
  const chain: Pair[] = []
  for (let link = tails.at(-1); link; link = link.previous) chain.push(link.pair)
  return chain.reverse()
}

/**
 * A binary search: how many leading items satisfy `holds`, which must hold for none after the first
 * that fails.
 */
export function countWhile<Item>(items: readonly Item[], holds: (item: Item) => boolean): number {
  let low = 0
  let high = items.length
  while (low < high) {
    const middle = (low + high) >> 1
    if (holds(items[middle] as Item)) low = middle + 1
    else high = middle
  }
  return low
}

/** Pairs equal items, keeping their order. */
export function align(before: string[], after: string[]): Pair[] {
  const pairs: Pair[] = []
  const addRun = (old: number, next: number, count: number): void => {
    for (let step = 0; step < count; step += 1) pairs.push([old + step, next + step])
  }

  function diff(old: string[], next: string[], start: Pair): void {
    let [oldAt, nextAt] = start
    const changes = diffArrays(old, next, { maxEditLength: MAX_EDITS }) ?? []
    for (const { added, removed, count } of changes) {
      if (!added && !removed) addRun(oldAt, nextAt, count)
      if (!added) oldAt += count
      if (!removed) nextAt += count
    }
  }

  function alignRange([oldStart, start]: Pair, [oldEnd, end]: Pair, depth: number): void {
    const shortest = Math.min(oldEnd - oldStart, end - start)
    let head = 0
    let tail = 0
    while (head < shortest && before[oldStart + head] === after[start + head]) head += 1
    while (head + tail < shortest && before[oldEnd - tail - 1] === after[end - tail - 1]) tail += 1
    addRun(oldStart, start, head)
    if (head + tail < shortest) {
      const old = before.slice(oldStart + head, oldEnd - tail)
      const next = after.slice(start + head, end - tail)
      const anchors = depth < MAX_DEPTH ? findLongestInOrder(findUniquePairs(old, next)) : []
      let from: Pair = [oldStart + head, start + head]
      for (const [oldIndex, index] of anchors) {
        const anchor: Pair = [oldStart + head + oldIndex, start + head + index]
        alignRange(from, anchor, depth + 1)
        pairs.push(anchor)
        from = [anchor[0] + 1, anchor[1] + 1]
      }
      if (anchors.length > 0) alignRange(from, [oldEnd - tail, end - tail], depth + 1)
      else diff(old, next, from)
    }
    addRun(oldEnd - tail, end - tail, tail)
  }

  alignRange([0, 0], [before.length, after.length], 0)
  return pairs
}

/** `align` for items that are compared by a key. */
export function alignBy<Item>(
  before: Item[],
  after: Item[],
  getKey: (item: Item) => string,
): [Item, Item][] {
  const pairs = align(before.map(getKey), after.map(getKey))
  return pairs.map(([old, next]) => [before[old] as Item, after[next] as Item])
}
