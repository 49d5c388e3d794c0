import type * as Os from 'node:os'
import { UserError } from '../../project/errors'
import type { Area } from '../area'
import { memoize } from '../../project/memoize'
import { openTool, type Tool } from '../tools/tools'
import type * as Records from '../worker/records'
import type * as Remote from '../worker/worker-linter'
import type * as InProcess from './eslint-linter'
import type { Finding, Linter, RulesMeta, Source } from './linter'
import type * as Sharing from './share-out'

/** With fewer files than this, a second process would still be loading when the first had finished. */
const FILES_FOR_EACH_PROCESS = { cold: 60, warm: 150 }
/** V8 compiles on the second core while ESLint warms up, so below this an assistant there slows the check. */
const FEWEST_FILES_ON_TWO_CORES = 300
/** Each holds a whole ESLint in memory. */
const MOST_ASSISTANTS = 3

function assistantsFor(fileCount: number, start: 'cold' | 'warm'): number {
  const cores = (module.require('node:os') as typeof Os).availableParallelism()
  if (cores === 2 && fileCount < FEWEST_FILES_ON_TWO_CORES) return 0
  return Math.min(Math.floor(fileCount / FILES_FOR_EACH_PROCESS[start]), MOST_ASSISTANTS, cores - 1)
}

function workerOf({ repository, cwd, prefix }: Area, rulesMeta: RulesMeta): Promise<Remote.WorkerLinter | undefined> {
  const { recordFileOf } = module.require('../worker/records') as typeof Records
  const { WorkerLinter } = module.require('../worker/worker-linter') as typeof Remote
  return WorkerLinter.reach({ root: repository.root, cwd, recordFile: recordFileOf(repository, prefix) }, rulesMeta)
}

/** The linters of one check: the worker's where there is one that works, else those of this process. */
export class ProjectLinter {
  /** Of every rule that has reported so far. */
  readonly rulesMeta: RulesMeta = {}
  private worker?: Promise<Remote.WorkerLinter | undefined>
  private assistants?: Sharing.Assistants

  private readonly local = memoize((tool: Tool): Linter => {
    const { area: { repository: { root }, cwd }, rulesMeta } = this
    if (tool !== 'eslint') return openTool(tool, { root, cwd, rulesMeta })
    return new (module.require('./eslint-linter') as typeof InProcess).EslintLinter(root, cwd, { rulesMeta })
  })

  /** Loads and starts nothing until it is asked something. Close it. */
  constructor(private readonly area: Area, private readonly usesWorker: boolean) {}

  /** Takes on other cores if `files` are many. */
  async prepareFor(files: string[]): Promise<void> {
    const [first] = files
    if (first === undefined || files.length < FILES_FOR_EACH_PROCESS.cold) return
    const worker = await this.reachWorker()
    const count = assistantsFor(files.length, worker?.isWarm ? 'warm' : 'cold')
    if (count === 0) return
    const { Assistants } = module.require('./share-out') as typeof Sharing
    this.assistants = await Assistants.start(this.area, count, first, this.rulesMeta)
  }

  of(tool: Tool): Linter {
    return {
      covers: path => this.call(tool, linter => linter.covers(path)),
      rulesFor: path => this.call(tool, linter => linter.rulesFor(path)),
      lint: async (sources, surroundings) => {
        if (sources.length === 0) return []
        const lintHere = (part: Source[]): Promise<Finding[][]> => (
          this.call(tool, linter => linter.lint(part, surroundings))
        )
        return this.assistants && tool === 'eslint' ? this.assistants.share(sources, lintHere) : lintHere(sources)
      },
    }
  }

  async close(): Promise<void> {
    this.assistants?.dismiss();
    (await this.worker)?.close()
  }

  private reachWorker(): Promise<Remote.WorkerLinter | undefined> {
    this.worker ??= this.usesWorker ? workerOf(this.area, this.rulesMeta) : Promise.resolve(undefined)
    return this.worker
  }

  private async call<Result>(tool: Tool, use: (linter: Linter) => Promise<Result>): Promise<Result> {
    const worker = await this.reachWorker()
    if (worker) {
      try {
        return await use(worker.of(tool))
      } catch (error) {
        // A new worker fails as this process would. An old one may have failed from age.
        if (error instanceof UserError && !worker.isWarm) throw error
        worker.close()
        this.worker = Promise.resolve(undefined)
      }
    }
    return use(this.local(tool))
  }
}
