import path from 'node:path'
import { EslintLinter, type TypedLint } from '../lint/eslint-linter'
import type { Finding, Linter, RulesMeta, Source } from '../lint/linter'
import { memoize } from '../../project/memoize'
import { openTool, type Tool } from '../tools/tools'
import { Environment } from './inputs/environment'
import { Fingerprint } from './inputs/fingerprint'
import { listProgramFiles } from './inputs/typed-program'
import type { Answers, Request, WorkerSetUp } from './protocol'

function isPlainData(value: unknown): boolean {
  try {
    JSON.stringify(value)
    return true
  } catch {
    return false
  }
}

/** The project's linters, kept loaded from one check to the next, with what they depend on. */
export class Service {
  private readonly environment = new Environment()
  /** A worker that serves one check has no need of one. */
  private readonly fingerprint?: Fingerprint
  private readonly eslint: EslintLinter
  /** The last of this check for each kind of file in each folder. Such files share a program. */
  private readonly typedLints = new Map<string, TypedLint>()
  private checkBeganAt = Date.now()

  private readonly openLinter = memoize((tool: Tool): Linter => {
    if (tool === 'eslint') return this.eslint
    const { setUp, eslint: { rulesMeta }, beforeStep } = this
    return openTool(tool, { ...setUp, rulesMeta, beforeStep })
  })

  constructor(private readonly setUp: WorkerSetUp, private readonly beforeStep: () => Promise<void>) {
    this.fingerprint = setUp.recordFile ? new Fingerprint(setUp.root) : undefined
    const beforeTypedLint = (lint: TypedLint): void => this.noteTypedLint(lint)
    this.eslint = new EslintLinter(setUp.root, setUp.cwd, { beforeStep, beforeTypedLint })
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
      .map(file => path.relative(this.setUp.root, file).replaceAll('\\', '/'))
    changed.forEach(file => this.noteFile(file))
    return this.eslint.resume(changed)
  }

  /** Notes what the check has loaded. False if the next one could not tell that it has changed. */
  endCheck(): boolean {
    const { fingerprint, checkBeganAt } = this
    if (!fingerprint?.isComplete || this.eslint.hasShownAbsentFiles) return false
    try {
      for (const lint of this.typedLints.values()) {
        fingerprint.addProgram(listProgramFiles(lint), checkBeganAt)
      }
      this.typedLints.clear()
      fingerprint.addLoadedModules(checkBeganAt)
    } catch {
      return false
    }
    return fingerprint.isComplete
  }

  async answer(request: Request): Promise<unknown> {
    if (request.kind === 'lint') return this.lint(request.tool, request.sources, request.surroundings)
    if (!('path' in request)) throw new Error(`Unexpected "${request.kind}" in a check.`)
    this.noteFile(request.path)
    const linter = this.openLinter(request.tool)
    if (request.kind === 'covers') return linter.covers(request.path)
    return [...await linter.rulesFor(request.path)]
  }

  private noteFile(file: string): void {
    this.fingerprint?.addFolder(path.dirname(path.join(this.setUp.root, file)))
  }

  private noteTypedLint(lint: TypedLint): void {
    this.fingerprint?.addWorkTree()
    this.typedLints.set(path.join(path.dirname(lint.filePath), path.extname(lint.filePath)), lint)
  }

  private async lint(tool: Tool, sources: Source[], surroundings?: Source[]): Promise<Answers['lint']> {
    for (const source of [...sources, ...surroundings ?? []]) this.noteFile(source.path)
    for (const source of tool === 'eslint' ? sources : []) {
      const rules = await this.eslint.rulesFor(source.path)
      this.fingerprint?.addRules(rules)
      if (!surroundings && await this.eslint.isTyped(source.path)) return null
    }
    const findings = await this.openLinter(tool).lint(sources, () => surroundings ?? [])
    return { findings, rulesMeta: this.describeRules(findings.flat()) }
  }

  /** What the rules that reported say of themselves, as far as JSON can carry it. */
  private describeRules(findings: Finding[]): RulesMeta {
    const reported = new Set(findings.map(({ ruleId }) => ruleId))
    const described: RulesMeta = {}
    for (const [rule, meta] of Object.entries(this.eslint.rulesMeta)) {
      if (!reported.has(rule)) continue
      described[rule] = isPlainData(meta) ? meta : { type: meta?.type, docs: { url: meta?.docs?.url } }
    }
    return described
  }
}
