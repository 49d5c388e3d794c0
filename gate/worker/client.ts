import type { Linter, RulesMeta } from '../linters/linter'
import { Connection } from './connection'
import { describeProcess, type WorkerSetUp } from './protocol'
import { readRecord } from './records'
import { startWorker } from './start'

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
export class WorkerClient {
  private constructor(
    private readonly connection: Connection,
    readonly isWarm: boolean,
    private readonly rulesMeta: RulesMeta,
  ) {}

  /** The running worker, or a new one if that is stale or gone. Undefined while it is busy. */
  static async reach(
    setUp: Required<SetUp>,
    rulesMeta: RulesMeta,
  ): Promise<WorkerClient | undefined> {
    const record = readRecord(setUp.recordFile)
    const connection = record && await Connection.open(record)
    const greeting = connection && await greet(connection, setUp.cwd, GREETING_PATIENCE_MS)
    if (connection && greeting === 'ready') return new WorkerClient(connection, true, rulesMeta)
    return greeting === 'busy' ? undefined : WorkerClient.start(setUp, rulesMeta)
  }

  /** Undefined when no worker can be started here. */
  static async start(setUp: SetUp, rulesMeta: RulesMeta): Promise<WorkerClient | undefined> {
    const connection = await startWorker(setUp).catch(() => undefined)
    const isReady = connection && await greet(connection, setUp.cwd, WARM_PATIENCE_MS) === 'ready'
    return isReady ? new WorkerClient(connection, false, rulesMeta) : undefined
  }

  getLinter(linter: string): Linter {
    const { connection } = this
    const patienceMs = this.isWarm ? WARM_PATIENCE_MS : LOADING_PATIENCE_MS
    return {
      filterCovered: paths => connection.ask({ kind: 'covers', linter, paths }, patienceMs),
      listRules: async (path) => {
        const rules = await connection.ask({ kind: 'rules', linter, path }, patienceMs)
        return new Set(rules)
      },
      lint: async (sources, { readSurroundings, fixRules, rules }) => {
        const request = { kind: 'lint', linter, sources, fixRules, rules } as const
        let answer = await connection.ask(request, patienceMs)
        if (!answer) {
          const surroundings = readSurroundings?.() ?? []
          answer = await connection.ask({ ...request, surroundings }, LOADING_PATIENCE_MS)
        }
        if (!answer) throw new Error('The worker gave no messages.')
        Object.assign(this.rulesMeta, answer.rulesMeta)
        return answer.messages
      },
    }
  }

  /** A worker that serves one check has nothing to finish. */
  close({ forGood = false } = {}): void {
    if (forGood) this.connection.kill()
    else this.connection.close()
  }
}
