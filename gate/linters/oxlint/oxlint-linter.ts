import path from 'node:path'
import { git } from '../../../project/git'
import { groupBy } from '../../../project/group-by'
import { OLDEST_OXLINT, OxlintCommand } from '../../../project/oxlint/command'
import { isOxlintKind, OxlintConfig } from '../../../project/oxlint/config'
import { OXLINT_PREFIX } from '../../../project/oxlint/rule-names'
import { relativePath } from '../../../project/paths'
import { readBytes } from '../../../project/text'
import { filterInTurn } from '../in-turn'
import {
  byPosition,
  type Linter,
  type LinterSetUp,
  type LintOptions,
  type Message,
  type Source,
} from '../linter'
import { LinterPackage } from '../linter-package'
import { type Diagnostic, isFailure, makeLocator, toMessage } from './diagnostics'
import { withMirror } from './mirror'

/** The oxlint of one package. */
interface Runner {
  command: OxlintCommand
  config: OxlintConfig
}

/** Windows takes a command line of 32,767 characters. */
const LONGEST_FILE_LIST = 24_000

/** oxlint reads only UTF-8. */
function toBytes({ text, encoding }: Source): Buffer {
  return Buffer.from(encoding === 'utf8-bom' ? `\uFEFF${text}` : text)
}

/** Each batch fits on a command line, and has one text for a path. */
function splitIntoBatches(sources: Source[]): Source[][] {
  const batches: { byPath: Map<string, Source>, length: number }[] = []
  for (const source of sources) {
    const open = batches
      .find(({ byPath, length }) => length < LONGEST_FILE_LIST && !byPath.has(source.path))
    const batch = open ?? { byPath: new Map<string, Source>(), length: 0 }
    if (!open) batches.push(batch)
    batch.byPath.set(source.path, source)
    batch.length += source.path.length + ' ""'.length
  }
  return batches.map(({ byPath }) => [...byPath.values()])
}

/** Gives the diagnostics of each of `files`, which are relative to `cwd`. */
function runOnFiles(command: OxlintCommand, files: string[], cwd: string): Diagnostic[][] {
  const { diagnostics } = command.run(['--format=json', '--', ...files], cwd)
  const byFile = new Map(files.map((file): [string, Diagnostic[]] => [file, []]))
  for (const diagnostic of diagnostics as Diagnostic[]) {
    const { filename = '', message } = diagnostic
    // Remarks on its suppressions file, which say nothing of the code.
    if (isFailure(diagnostic) && /\bsuppressions?\b/i.test(message)) continue
    const list = byFile.get(relativePath(cwd, path.resolve(cwd, filename)))
    if (!list || isFailure(diagnostic)) throw new Error([filename, message].filter(Boolean).join(': '))
    list.push(diagnostic)
  }
  return [...byFile.values()]
}

/** It offers no fixes: oxlint's report has none, and nobody has marked them as safe. */
export class OxlintLinter implements Linter {
  private readonly package: LinterPackage<string>
  private readonly runners = new Map<string, Runner>()

  constructor(private readonly setUp: LinterSetUp) {
    const facts = { name: 'oxlint', title: 'oxlint', oldest: OLDEST_OXLINT }
    this.package = new LinterPackage({ ...facts, load: packageDir => packageDir }, setUp)
  }

  filterCovered(files: string[]): Promise<string[]> {
    return filterInTurn(files, file => (
      this.withRunner(file, ({ config }) => config.covers(this.toAbsolute(file)))
    ))
  }

  listRules(file: string): Promise<ReadonlySet<string>> {
    return this.withRunner(file, ({ config }) => (
      new Set([...config.listRules(this.toAbsolute(file))].map(rule => OXLINT_PREFIX + rule))
    ))
  }

  async lint(sources: Source[], { readSurroundings }: LintOptions): Promise<Message[][]> {
    const homes = new Map<Source, string>()
    for (const source of sources) {
      homes.set(source, await this.withRunner(source.path, ({ command }) => command.home))
    }
    const byHome = groupBy(sources, source => homes.get(source))
    const surroundings = readSurroundings?.() ?? []
    const found = new Map<Source, Diagnostic[] | undefined>()
    for (const batch of [...byHome.values()].flatMap(splitIntoBatches)) {
      const lintBatch = (runner: Runner): Diagnostic[][] => this.lintBatch(runner, batch, surroundings)
      const results = await this.withRunner(batch[0]?.path ?? '', lintBatch)
      for (const [index, source] of batch.entries()) found.set(source, results[index])
    }
    return sources.map(source => this.toMessages(source, found.get(source) ?? []))
  }

  private lintBatch(
    { command, config }: Runner,
    batch: Source[],
    surroundings: Source[],
  ): Diagnostic[][] {
    const { home } = command
    const files = batch.map(source => this.toAbsolute(source.path))
    const texts = new Map([...surroundings, ...batch].map(source => (
      [this.toAbsolute(source.path), toBytes(source)]
    )))
    const isOnDisk = [...texts].every(([file, bytes]) => readBytes(file)?.equals(bytes))
    if (isOnDisk) return runOnFiles(command, files.map(file => relativePath(home, file)), home)

    if (files.some(file => config.listRules(file).has('import/no-cycle'))) this.addAllSources(texts)
    // Old and new texts are linted with the set-up on disk, so another text of it gets another name.
    const isSetUp = config.makeSetUpTest(files)
    const choosePlace = (file: string): string => (
      isSetUp(file) ? path.join(path.dirname(file), `copy-of-${path.basename(file)}`) : file
    )
    const placed = new Map([...texts].map(([file, bytes]) => [choosePlace(file), bytes]))
    const names = files.map(file => relativePath(home, choosePlace(file)))
    return withMirror(this.setUp.root, placed, locate => runOnFiles(command, names, locate(home)))
  }

  /** An import that follows a link leaves the mirror, so a cycle would never come back to its start. */
  private addAllSources(texts: Map<string, Buffer>): void {
    const tracked = git(['ls-files', '-z'], { cwd: this.setUp.root }).split('\0').filter(isOxlintKind)
    for (const file of tracked.map(name => this.toAbsolute(name))) {
      const bytes = texts.get(file) ?? readBytes(file)
      if (bytes) texts.set(file, bytes)
    }
  }

  private toMessages(source: Source, diagnostics: Diagnostic[]): Message[] {
    if (diagnostics.length === 0) return []
    const locate = makeLocator(toBytes(source))
    const messages = diagnostics.map((diagnostic) => {
      const message = toMessage(diagnostic, locate)
      if (message.ruleId) this.setUp.rulesMeta[message.ruleId] ??= { docs: { url: diagnostic.url } }
      return message
    })
    return messages.sort(byPosition)
  }

  private toAbsolute(file: string): string {
    return path.join(this.setUp.root, file)
  }

  private withRunner<Result>(file: string, use: (runner: Runner) => Result): Promise<Result> {
    return this.package.run(file, ({ api: packageDir, home }) => {
      let runner = this.runners.get(home)
      if (!runner) {
        const command = new OxlintCommand(packageDir, home)
        runner = { command, config: new OxlintConfig(command) }
        this.runners.set(home, runner)
      }
      return Promise.resolve(use(runner))
    })
  }
}
