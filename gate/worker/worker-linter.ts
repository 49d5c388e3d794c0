import type { Linter, RulesMeta } from '../lint/linter'
import type { Tool } from '../tools/tools'
import { Connection } from './connection'
import { describeProcess, type WorkerSetUp } from './protocol'
import { readRecord } from './records'
import type * as Start from './start'

const GREETING_PATIENCE_MS = 3000
const WARM_PATIENCE_MS = 15_000
/** For loading a config, or building TypeScript's program. */
const LOADING_PATIENCE_MS = 120_000

type SetUp = Omit<WorkerSetUp, 'address'>

async function greet(connection: Connection, cwd: string, patienceMs: number): Promise<string> {
  const { token } = connection.record
  const hello = { kind: 'hello', token, identity: describeProcess(cwd), env: process.env } as const
  const answer = await connection.ask(hello, patienceMs).catch(() => 'gone')
  if (answer !== 'ready') connection.close()
  return answer
}

/** The project's linters, in a worker. Any call may reject because the worker has gone. */
export class WorkerLinter {
  private constructor(
    private readonly connection: Connection,
    readonly isWarm: boolean,
    private readonly rulesMeta: RulesMeta,
  ) {}

  /** The running worker, or a new one if that is stale or gone. Undefined while it is busy. */
  static async reach(setUp: Required<SetUp>, rulesMeta: RulesMeta): Promise<WorkerLinter | undefined> {
    const record = readRecord(setUp.recordFile)
    const connection = record && await Connection.open(record)
    const greeting = connection && await greet(connection, setUp.cwd, GREETING_PATIENCE_MS)
    if (connection && greeting === 'ready') return new WorkerLinter(connection, true, rulesMeta)
    return greeting === 'busy' ? undefined : WorkerLinter.start(setUp, rulesMeta)
  }

  /** Undefined when no worker can be started here. */
  static async start(setUp: SetUp, rulesMeta: RulesMeta): Promise<WorkerLinter | undefined> {
    const { startWorker } = module.require('./start') as typeof Start
    const connection = await startWorker(setUp).catch(() => undefined)
    const isReady = connection && await greet(connection, setUp.cwd, WARM_PATIENCE_MS) === 'ready'
    return isReady ? new WorkerLinter(connection, false, rulesMeta) : undefined
  }

  of(tool: Tool): Linter {
    const { connection } = this
    return {
      covers: path => connection.ask({ kind: 'covers', tool, path }, this.patienceMs()),
      rulesFor: async path => new Set(await connection.ask({ kind: 'rules', tool, path }, this.patienceMs())),
      lint: async (sources, surroundings) => {
        const request = { kind: 'lint', tool, sources } as const
        const answer = await connection.ask(request, this.patienceMs())
          ?? await connection.ask({ ...request, surroundings: surroundings() }, LOADING_PATIENCE_MS)
        if (!answer) throw new Error('The worker gave no findings.')
        Object.assign(this.rulesMeta, answer.rulesMeta)
        return answer.findings
      },
    }
  }

  /** A worker that serves one check has nothing to finish. */
  close({ forGood = false } = {}): void {
    if (forGood) this.connection.kill()
    else this.connection.close()
  }

  private patienceMs(): number {
    return this.isWarm ? WARM_PATIENCE_MS : LOADING_PATIENCE_MS
  }
}
