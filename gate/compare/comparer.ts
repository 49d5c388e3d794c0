import type { Finding, Source } from '../linters/linter'
import type { Worsened } from './figures'

/** An edit may take a file from just over the size limit to just under it. */
export const OLD_SIZE_ALLOWANCE = 2

/** A new text, with its findings sorted into introduced and old. */
export interface ComparedFile {
  source: Source
  introduced: Finding[]
  old: Finding[]
  /**
   * The old findings whose figure has grown, such as a function's complexity. `old` has them too.
   */
  worsened: Worsened[]
}

/** Compares new texts with old ones, for one linter. It reads and lints old texts only on need. */
export interface Comparer {
  /** Gives every text so far. A text takes the place of an earlier one with its path. */
  compare(sources: Source[]): Promise<ComparedFile[]>
  /** All that the linter finds in texts, old or not. The comparison stays as it is. */
  lint(sources: Source[], fixRules?: string[]): Promise<Finding[][]>
}
