/** Such as `a, b, and 3 more`. Each item is named once. */
export function listSome(items: readonly string[], atMost = 5): string {
  const distinct = [...new Set(items)]
  const rest = distinct.length - atMost
  return distinct.slice(0, atMost).join(', ') + (rest > 0 ? `, and ${rest} more` : '')
}
