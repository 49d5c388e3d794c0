// What a linter has to provide. Nothing outside its own folder knows a linter by name.
import type { Linter as Eslint, Rule } from 'eslint'
import type { FileConfig } from '../../project/eslint-file-config'
import type { Settings } from '../../project/settings'
import type { DecodedText } from '../../project/text'
import type { Area } from '../area'
import type { ChangeSet, Version } from '../changes/change-set'
import type { Snapshot } from '../changes/snapshot'

/** A problem in ESLint's shape. Positions and fix ranges count from after any byte-order mark. */
export interface Message extends Eslint.LintMessage {
  /** Its fix is worked out only when `fixRules` asks. `unknown` means that there may be none. */
  deferredFix?: 'offered' | 'unknown'
  /** Other lines that the linter points at for the same problem. */
  relatedLines?: number[]
}

/** A message, with the linter that gave it. */
export interface Finding extends Message {
  linter: LinterDefinition
}

export type RulesMeta = Record<string, Rule.RuleMetaData | undefined>

/** A text, and the path that it is linted under. The disk may hold another text there, or none. */
export interface Source extends DecodedText {
  path: string
  /**
   * Only an old text has it: the rules that reported on the new one. It takes the place of
   * `LintOptions.rules`, and lets the worker answer from memory.
   */
  neededRules?: string[]
}

/** A text from before the change. */
export interface OldSource extends Source {
  /** The file that it was in, which `path` need not be. */
  oldPath: string
}

/** Something that the author should know of. It is no problem, so it never fails a check. */
export interface Notice {
  path: string
  line?: number
  message: string
}

export interface LintOptions {
  /**
   * Gives the text that other files should be taken to have, where it may differ from the disk.
   * It is costly, so it is called only for rules that look beyond one file.
   */
  readSurroundings?: () => Source[]
  /** The rules whose deferred fixes are wanted. */
  fixRules?: string[]
  /** Only the messages of these rules are needed. A linter that cannot skip the rest gives all. */
  rules?: string[]
}

/** Texts in, messages out. It runs in the worker or in the check's process, one call at a time. */
export interface Linter {
  /** Leaves out the files that have no config, are ignored, or are of a kind that is not linted. */
  filterCovered(paths: string[]): Promise<string[]>
  /** The rules that are on for a covered file. */
  listRules(path: string): Promise<ReadonlySet<string>>
  /** The messages of each covered source, in order. */
  lint(sources: Source[], options: LintOptions): Promise<Message[][]>
  /** Only for a linter that remembers other files from one call to the next. */
  readonly program?: ProgramState
}

/** What the worker has to know to keep a linter with typed rules from one check to the next. */
export interface ProgramState {
  /** Whether linting this file calls `readSurroundings`. */
  includes(path: string): Promise<boolean>
  /** Begins another check. False if one of the changed files cannot be renewed. */
  resume(changed: string[]): Promise<boolean>
  /** False once it holds something that a new process would not. */
  isReusable(): boolean
}

/** A text that is about to be linted with types, and the folder that the linter works in. */
export interface TypedLint {
  filePath: string
  text: string
  config: FileConfig
  dir: string
}

export interface LinterSetUp {
  /** The top of the repository. */
  root: string
  cwd: string
  /** Where to note what each rule that reports says of itself. */
  rulesMeta: RulesMeta
  /** Await it before each slow step, so that a worker can show that it is alive. */
  beforeStep?: () => Promise<void>
  /** The worker learns from it which programs TypeScript has built. */
  beforeTypedLint?: (lint: TypedLint) => void
}

/** What one check looks at. */
export interface CheckScope {
  area: Area
  snapshot: Snapshot
  /** A check of every file has none. */
  changes?: ChangeSet
  /** No other rule needs to run. */
  rules?: string[]
}

/** Steps that need git or the whole change. They run in the check's own process. */
export interface CheckHooks {
  /** The files outside `changed` in which the change may have caused a problem. */
  findAffectedFiles?(changed: Version[]): Promise<Version[]>
  /** Has the last word on the messages of a new text. */
  adjustMessages?(source: Source, messages: Message[]): Message[]
  /** Takes the place of `Linter.lint` for old texts. */
  lintOld?(sources: OldSource[], options: LintOptions): Promise<Message[][]>
  /** Called once the change is checked, with the files that have a new error. */
  listNotices?(blockedPaths: Set<string>): Notice[]
  close?(): void
}

/** All that the gate knows of one linter. */
export interface LinterDefinition {
  /** Its package, and its name to the worker. */
  name: string
  /**
   * A formatter gives a file at most one message, whose fix formats all of it. That message is old
   * when the old text had one too, and its fix is made after those of the other linters.
   */
  isFormatter: boolean
  /** Whether `stratalint explain` knows its rules. */
  hasRuleDocs: boolean
  /** Whether to start more processes when it has many source files to lint. */
  usesOtherCores: boolean
  /** It runs as a program of its own, so there is nothing for the worker to keep loaded. */
  isProgram?: boolean
  isChosen(settings: Settings): boolean
  /** The files that may concern it, as far as can be told without loading it. */
  selectCandidates(paths: string[], area: Area): string[]
  /** Loads nothing of the project's until the first call. */
  open(setUp: LinterSetUp): Linter
  /**
   * The rules that have to run for `wanted`, if none of them reads another file. Without it, the
   * worker remembers none of the linter's messages.
   */
  listLocalRules?(wanted: string[], enabled: Iterable<string>): string[] | undefined
  createHooks?(linter: Linter, scope: CheckScope, rulesMeta: RulesMeta): CheckHooks
}

export function byPosition(one: Message, other: Message): number {
  return one.line - other.line || one.column - other.column
}

/** Known only once the rule has reported. */
export function needsTypes(ruleId: string | null, rulesMeta: RulesMeta): boolean {
  const docs = rulesMeta[ruleId ?? '']?.docs as { requiresTypeChecking?: boolean } | undefined
  return docs?.requiresTypeChecking === true
}
