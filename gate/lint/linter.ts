import type { Linter as Eslint, Rule } from 'eslint'
import type { DecodedText } from '../../project/text'

/** Positions and fix ranges count from after any byte-order mark. */
export interface Finding extends Eslint.LintMessage {
  /** Its fix is worked out only when `fixRules` asks for it. `unknown` means that the rule may have none. */
  deferredFix?: 'offered' | 'unknown'
}

export type RulesMeta = Record<string, Rule.RuleMetaData | undefined>

export interface Source extends DecodedText {
  path: string
  /** Only a text from before the change has it: the file that it was in, which `path` need not be. */
  oldPath?: string
  /** The rules whose deferred fixes are wanted. */
  fixRules?: string[]
}

/** Text and path in, findings out. */
export interface Linter {
  /** False for a file that has no config, is ignored, or is of a kind that is not linted. */
  covers(path: string): Promise<boolean>
  /** The rules that are on for a covered file. */
  rulesFor(path: string): Promise<ReadonlySet<string>>
  /**
   * The findings of each covered source, in order. `surroundings` gives the text that files should be taken to have
   * where it may differ from the disk; it is called only for rules that look beyond one file.
   */
  lint(sources: Source[], surroundings: () => Source[]): Promise<Finding[][]>
}

/** The same linter with another way to lint. */
export function replaceLint(linter: Linter, lint: Linter['lint']): Linter {
  return { covers: path => linter.covers(path), rulesFor: path => linter.rulesFor(path), lint }
}
