// A linter changes the working folder for each file, so its calls must not overlap.

export async function mapInTurn<Item, Result>(
  items: Item[],
  convert: (item: Item) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = []
  for (const item of items) results.push(await convert(item))
  return results
}

export async function filterInTurn<Item>(
  items: Item[],
  isKept: (item: Item) => Promise<boolean>,
): Promise<Item[]> {
  const answers = await mapInTurn(items, isKept)
  return items.filter((_item, index) => answers[index])
}
