import os from 'node:os'
import { UserError } from '../project/errors'
import { memoize } from '../project/memoize'
import type { Area } from './area'
import { isAsset, isSourceFile } from './changes/file-kinds'
import { ActiveLinter } from './linters/active-linter'
import type {
  CheckScope,
  Linter,
  LinterDefinition,
  Message,
  RulesMeta,
  Source,
} from './linters/linter'
import { findRuleOwner, LINTERS } from './linters/list'
import { Assistants } from './worker/assistants'
import { locateRecordFile } from './worker/records'
import { WorkerClient } from './worker/client'

/**
 * With fewer files than this, a second process would still be loading when the first had finished.
 */
const FILES_FOR_EACH_PROCESS = { cold: 60, warm: 150 }
/**
 * V8 compiles on the second core while ESLint warms up, so below this an assistant slows the check.
 */
const FEWEST_FILES_ON_TWO_CORES = 300
/** Each holds a whole linter in memory. */
const MOST_ASSISTANTS = 3

function countAssistants(fileCount: number, start: 'cold' | 'warm'): number {
  const cores = os.availableParallelism()
  if (cores === 2 && fileCount < FEWEST_FILES_ON_TWO_CORES) return 0
  return Math.min(Math.floor(fileCount / FILES_FOR_EACH_PROCESS[start]), MOST_ASSISTANTS, cores - 1)
}

/** What the installer generates need not meet the project's rules. */
const isOurs = (file: string): boolean => /(?:^|\/)\.stratalint\//.test(file)

/**
 * The linters of one check: the worker's where there is one that works, else those of this process.
 * It loads and starts nothing until a linter has a file to look at. Close it.
 */
export class LinterPool {
  /** Of every rule that has reported so far. */
  readonly rulesMeta: RulesMeta = {}
  private worker?: Promise<WorkerClient | undefined>
  private readonly assistants = new Map<LinterDefinition, Assistants>()
  private readonly active: ActiveLinter[] = []

  private readonly openHere = memoize((definition: LinterDefinition): Linter => {
    const { repository, cwd } = this.area
    return definition.open({ root: repository.root, cwd, rulesMeta: this.rulesMeta })
  })

  constructor(private readonly area: Area, private readonly usesWorker: boolean) {}

  /** The project's linters, each with those of `paths` that are in the area and that it covers. */
  async activate(scope: CheckScope, paths: string[]): Promise<ActiveLinter[]> {
    const { area } = this
    const inArea = this.selectLintable(paths)
    const owners = scope.rules?.map(rule => findRuleOwner(rule, area.settings))
    for (const definition of LINTERS.filter(each => each.isChosen(area.settings))) {
      if (owners && !owners.includes(definition)) continue
      const linter = new ActiveLinter(definition, this.connect(definition), scope, this.rulesMeta)
      this.active.push(linter)
      const candidates = definition.selectCandidates(inArea, area)
      if (candidates.length === 0) continue
      if (definition.usesOtherCores) await this.startAssistants(definition, candidates)
      await linter.addFiles(candidates)
    }
    return this.active
  }

  /** Whether a config turns the rule on for any of `paths`. */
  async isRuleOn(rule: string, paths: string[]): Promise<boolean> {
    const definition = findRuleOwner(rule, this.area.settings)
    const linter = this.connect(definition)
    for (const file of definition.selectCandidates(this.selectLintable(paths), this.area)) {
      const covered = await linter.filterCovered([file])
      if (covered.length > 0 && (await linter.listRules(file)).has(rule)) return true
    }
    return false
  }

  async close(): Promise<void> {
    for (const assistants of this.assistants.values()) assistants.dismiss()
    const worker = await this.worker
    worker?.close()
    for (const linter of this.active) linter.close()
  }

  private selectLintable(paths: string[]): string[] {
    return paths.filter(file => this.area.contains(file) && !isAsset(file) && !isOurs(file))
  }

  private async startAssistants(definition: LinterDefinition, candidates: string[]): Promise<void> {
    const files = candidates.filter(isSourceFile)
    const [sample] = files
    if (sample === undefined || files.length < FILES_FOR_EACH_PROCESS.cold) return
    const worker = await this.reachWorker()
    const count = countAssistants(files.length, worker?.isWarm ? 'warm' : 'cold')
    if (count === 0) return
    const { area, rulesMeta } = this
    const setUp = { area, linterName: definition.name, sample, rulesMeta }
    this.assistants.set(definition, await Assistants.start(setUp, count))
  }

  private connect(definition: LinterDefinition): Linter {
    return {
      filterCovered: paths => this.call(definition, linter => linter.filterCovered(paths)),
      listRules: path => this.call(definition, linter => linter.listRules(path)),
      lint: async (sources, options) => {
        if (sources.length === 0) return []
        const lintAlone = (part: Source[]): Promise<Message[][]> => (
          this.call(definition, linter => linter.lint(part, options))
        )
        const assistants = options.fixRules?.length ? undefined : this.assistants.get(definition)
        return assistants ? assistants.share(sources, lintAlone, options.rules) : lintAlone(sources)
      },
    }
  }

  private async reachWorker(): Promise<WorkerClient | undefined> {
    if (this.usesWorker && !this.worker) {
      const { repository, cwd, prefix } = this.area
      const recordFile = locateRecordFile(repository, prefix)
      this.worker = WorkerClient.reach({ root: repository.root, cwd, recordFile }, this.rulesMeta)
    }
    return this.worker
  }

  private async call<Result>(
    definition: LinterDefinition,
    use: (linter: Linter) => Promise<Result>,
  ): Promise<Result> {
    const worker = definition.isProgram ? undefined : await this.reachWorker()
    if (worker) {
      try {
        return await use(worker.getLinter(definition.name))
      } catch (error) {
        // A new worker fails as this process would. An old one may have failed from age.
        if (error instanceof UserError && !worker.isWarm) throw error
        worker.close()
        this.worker = Promise.resolve(undefined)
      }
    }
    return use(this.openHere(definition))
  }
}
