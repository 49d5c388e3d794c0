const SEVERITIES = ['off', 'warn', 'error']

/** 0, 1 or 2, from a number or a word such as `warn`. */
export function parseSeverity(value: unknown): number {
  return typeof value === 'number' ? value : SEVERITIES.indexOf(String(value).toLowerCase())
}
