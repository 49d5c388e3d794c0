import path from 'node:path'
import { relativePath } from '../../project/paths'
import type { Linter, LinterDefinition, Message, RulesMeta, Source, TypedLint } from '../linters/linter'
import { LINTERS } from '../linters/list'
import { Environment } from './inputs/environment'
import { Fingerprint } from './inputs/fingerprint'
import { listProgramFiles } from './inputs/typed-program'
import { type Lint, Memory } from './memory'
import { type Answers, describeProcess, type LintRequest, type Request, type WorkerSetUp } from './protocol'
import { locateMemoryFile } from './records'

function isPlainData(value: unknown): boolean {
  try {
    JSON.stringify(value)
    return true
  } catch {
    return false
  }
}

function findDefinition(name: string): LinterDefinition {
  const definition = LINTERS.find(each => each.name === name)
  if (!definition) throw new Error(`There is no linter "${name}".`)
  return definition
}

/** The project's linters, kept loaded from one check to the next, with what they depend on. */
export class Service {
  private readonly environment = new Environment()
  /** A worker that serves one check has no need of these two. */
  private readonly fingerprint?: Fingerprint
  private readonly memory?: Memory
  private readonly linters = new Map<string, Linter>()
  private readonly rulesMeta: RulesMeta = {}
  /** The last of this check for each kind of file in each folder. Such files share a program. */
  private readonly typedLints = new Map<string, TypedLint>()
  private checkBeganAt = Date.now()

  constructor(private readonly setUp: WorkerSetUp, private readonly beforeStep: () => Promise<void>) {
    const { root, cwd, recordFile } = setUp
    if (!recordFile) return
    this.fingerprint = new Fingerprint(root, cwd)
    const file = locateMemoryFile(recordFile)
    this.memory = new Memory(file, this.fingerprint, this.environment, describeProcess(cwd))
  }

  /** False when a check in a new process could give another result. */
  async beginCheck(env: NodeJS.ProcessEnv): Promise<boolean> {
    const { fingerprint } = this
    if (!fingerprint) return true
    this.checkBeganAt = Date.now()
    const isSameEnvironment = this.environment.adopt(env, name => fingerprint.configs.mentions(name))
    if (!isSameEnvironment || fingerprint.hasChanged()) return false
    fingerprint.addFolder(this.setUp.cwd)
    const changed = fingerprint.takeChangedSources()
      .map(file => relativePath(this.setUp.root, file))
    changed.forEach(file => this.noteFile(file))
    for (const { program } of this.linters.values()) {
      if (program && !await program.resume(changed)) return false
    }
    return true
  }

  /** Notes what the check has loaded. False if the next one could not tell that it has changed. */
  endCheck(): boolean {
    const { fingerprint, checkBeganAt } = this
    const isSpent = [...this.linters.values()].some(({ program }) => program?.isReusable() === false)
    if (!fingerprint?.isComplete || isSpent) return false
    try {
      for (const lint of this.typedLints.values()) {
        fingerprint.addProgram(listProgramFiles(lint), checkBeganAt)
      }
      this.typedLints.clear()
      fingerprint.addLoadedModules(checkBeganAt)
    } catch {
      return false
    }
    if (fingerprint.isComplete) this.memory?.endCheck()
    return fingerprint.isComplete
  }

  async answer(request: Request): Promise<unknown> {
    if (!('linter' in request)) throw new Error(`Unexpected "${request.kind}" in a check.`)
    const linter = this.openLinter(request.linter)
    if (request.kind === 'lint') return this.lint(linter, request)
    if (request.kind === 'covers') {
      for (const file of request.paths) this.noteFile(file)
      return linter.filterCovered(request.paths)
    }
    this.noteFile(request.path)
    return [...await linter.listRules(request.path)]
  }

  private openLinter(name: string): Linter {
    const linter = this.linters.get(name) ?? findDefinition(name).open({
      root: this.setUp.root,
      cwd: this.setUp.cwd,
      rulesMeta: this.rulesMeta,
      beforeStep: this.beforeStep,
      beforeTypedLint: lint => this.noteTypedLint(lint),
    })
    this.linters.set(name, linter)
    return linter
  }

  private noteFile(file: string): void {
    this.fingerprint?.addFolder(path.dirname(path.join(this.setUp.root, file)))
  }

  private noteTypedLint(lint: TypedLint): void {
    this.fingerprint?.addWorkTree()
    this.typedLints.set(path.join(path.dirname(lint.filePath), path.extname(lint.filePath)), lint)
  }

  private async lint(linter: Linter, request: LintRequest): Promise<Answers['lint']> {
    const { sources, surroundings, fixRules } = request
    for (const source of [...sources, ...surroundings ?? []]) this.noteFile(source.path)
    const { listLocalRules } = findDefinition(request.linter)
    const results = new Map<Source, Message[]>()
    const toRemember = new Map<Source, Lint>()
    for (const source of sources) {
      const enabled = await linter.listRules(source.path)
      this.fingerprint?.addRules(enabled)
      const isTyped = await linter.program?.includes(source.path)
      if (isTyped && !surroundings) return null
      if (isTyped || !listLocalRules) continue
      const lint = { linter: request.linter, source, rules: source.neededRules ?? request.rules }
      const localRules = source.neededRules && listLocalRules(source.neededRules, enabled)
      const recalled = localRules && this.memory?.recall(lint)
      if (recalled) results.set(source, recalled.filter(({ ruleId }) => localRules.includes(ruleId ?? '')))
      else toRemember.set(source, lint)
    }

    const unknown = sources.filter(source => !results.has(source))
    const readSurroundings = (): Source[] => surroundings ?? []
    const found = await linter.lint(unknown, { readSurroundings, fixRules, rules: request.rules })
    for (const [index, source] of unknown.entries()) results.set(source, found[index] ?? [])
    for (const [source, lint] of toRemember) this.memory?.remember(lint, results.get(source) ?? [])
    const messages = sources.map(source => results.get(source) ?? [])
    return { messages, rulesMeta: this.describeRules(found.flat()) }
  }

  /** What the rules that reported say of themselves, as far as JSON can carry it. */
  private describeRules(messages: Message[]): RulesMeta {
    const reported = new Set(messages.map(({ ruleId }) => ruleId))
    const described: RulesMeta = {}
    for (const [rule, meta] of Object.entries(this.rulesMeta)) {
      if (!reported.has(rule)) continue
      const essentials = { type: meta?.type, docs: { url: meta?.docs?.url } }
      described[rule] = isPlainData(meta) ? meta : essentials
    }
    return described
  }
}
