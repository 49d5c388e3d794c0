import { Probe, type ProbeFailure } from '../project/probe'
import { MINUTE_MS } from '../project/spawn'

const LIMIT_MS = 3 * MINUTE_MS

/** Puts one question to a script of this folder, in a process that sees the project's packages. */
export async function askProbe<Reply extends object>(
  script: 'config-probe' | 'installed-probe',
  cwd: string,
  request: object,
): Promise<Reply | ProbeFailure> {
  const probe = new Probe<object, Reply>(`doctor/${script}`, cwd)
  try {
    return await probe.ask(request, LIMIT_MS)
  } finally {
    await probe.close()
  }
}
