import type { Paint } from '../colors'

/** Empty where there are no lines. */
export function formatSection(title: string, lines: readonly string[], paint: Paint): string {
  if (lines.length === 0) return ''
  const body = lines.map(line => `  ${line}\n`).join('')
  return `${paint('bold', title)}\n${body}\n`
}

export function alignColumns(rows: readonly (readonly string[])[]): string[] {
  const measure = (column: number): number => Math.max(...rows.map(row => row[column]?.length ?? 0))
  return rows.map(row => row.map((cell, column) => cell.padEnd(measure(column))).join('  ').trimEnd())
}
