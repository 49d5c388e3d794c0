/** Such as `1 file` or `1,200 files`. `many` is for a phrase such as `files are`. */
export function plural(amount: number, one: string, many = `${one}s`): string {
  // Loading the locale's data would cost a commit more than printing its whole report.
  const isPlain = Number.isInteger(amount) && amount < 1000
  const figure = isPlain ? String(amount) : amount.toLocaleString('en-US')
  return `${figure} ${amount === 1 ? one : many}`
}
