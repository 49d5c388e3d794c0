/** Items whose key is undefined are left out. */
export function groupBy<Item>(
  items: Iterable<Item>,
  getKey: (item: Item) => string | undefined,
): Map<string, Item[]> {
  const groups = new Map<string, Item[]>()
  for (const item of items) {
    const key = getKey(item)
    if (key === undefined) continue
    const group = groups.get(key) ?? []
    group.push(item)
    groups.set(key, group)
  }
  return groups
}
