export interface Progress {
  step(text: string): void
  /** What the current step is saying, such as a line from the package manager. */
  detail(text: string): void
}

/** The end of a step's text, where a run covers several packages. */
export function describePlace(dir: string): string {
  return dir === '.' ? '' : ` in ${dir}`
}
