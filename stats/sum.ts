export function sum<Item>(items: Item[], getValue: (item: Item) => number): number {
  return items.reduce((total, item) => total + getValue(item), 0)
}
