import path from 'node:path'
import { EslintLinter } from '../lint/eslint-linter'
import type { Linter, RulesMeta, Source } from '../lint/linter'
import { memoize } from '../../project/memoize'
import { openTool, type Tool } from '../tools/tools'
import { EnvironmentInputs } from './inputs/environment'
import { FileInputs } from './inputs/files'
import type { Answers, Request, WorkerSetUp } from './protocol'

function isPlainData(value: unknown): boolean {
  try {
    JSON.stringify(value)
    return true
  } catch {
    return false
  }
}

/** The project's linters, kept loaded from one check to the next, with all that they have depended on so far. */
export class Service {
  private readonly environment = new EnvironmentInputs()
  private readonly files: FileInputs
  private readonly linter: EslintLinter

  private readonly linterOf = memoize((tool: Tool): Linter => (
    tool === 'eslint' ? this.linter : openTool(tool, { ...this.setUp, rulesMeta: this.linter.rulesMeta, beforeStep: this.beforeStep })
  ))

  constructor(private readonly setUp: WorkerSetUp, private readonly beforeStep: () => Promise<void>) {
    this.files = new FileInputs(setUp.root)
    this.linter = new EslintLinter(setUp.root, setUp.cwd, { beforeStep })
  }

  /** Whether it could not tell, at the next check, that it is stale. */
  get isSpent(): boolean {
    return this.files.isBlind || this.linter.hasShownAbsentFiles
  }

  /** A worker that serves one check has no need to watch anything. */
  async start(): Promise<void> {
    if (this.setUp.recordFile) await this.files.start()
  }

  /** False when a check in a new process could give another result. */
  async resume(env: NodeJS.ProcessEnv): Promise<boolean> {
    if (!this.environment.adopt(env) || this.files.hasChanged()) return false
    const changed = this.files.takeChangedSources().map(file => path.relative(this.setUp.root, file).replaceAll('\\', '/'))
    return this.linter.resume(changed)
  }

  async answer(request: Request): Promise<unknown> {
    if (request.kind === 'lint') return this.lint(request.tool, request.sources, request.surroundings)
    if (!('path' in request)) throw new Error(`Unexpected "${request.kind}" in a check.`)
    this.files.approach(request.path)
    const linter = this.linterOf(request.tool)
    return request.kind === 'covers' ? linter.covers(request.path) : [...await linter.rulesFor(request.path)]
  }

  private async lint(tool: Tool, sources: Source[], surroundings: Source[] | undefined): Promise<Answers['lint']> {
    for (const source of sources) {
      this.files.approach(source.path)
      if (tool !== 'eslint') continue
      this.files.expectRules(await this.linter.rulesFor(source.path))
      if (!surroundings && await this.linter.isTyped(source.path)) return null
    }
    const findings = await this.linterOf(tool).lint(sources, () => surroundings ?? [])
    const reported = new Set(findings.flat().map(({ ruleId }) => ruleId))
    const rulesMeta: RulesMeta = Object.fromEntries(Object.entries(this.linter.rulesMeta)
      .filter(([rule]) => reported.has(rule))
      .map(([rule, meta]) => [rule, isPlainData(meta) ? meta : { type: meta?.type, docs: { url: meta?.docs?.url } }]))
    return { findings, rulesMeta }
  }
}
