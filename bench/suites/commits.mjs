import { contenders } from '../contenders.mjs'
import { inTurn, measure, readMemory, verify } from '../measure.mjs'
import { printTable } from '../report.mjs'
import { makeRepository } from '../repository.mjs'
import { NEW_PROBLEM, OLD_PROBLEM, TYPED_PROBLEM } from '../sources.mjs'

async function race(bench, { staged, kind = 'tsx', old = false, typed = false }) {
  const folder = bench.folder()
  const repository = await makeRepository(folder, {
    kind,
    typed,
    count: Math.max(staged, 30),
    extra: old ? OLD_PROBLEM.code : '',
  })
  const field = contenders(bench, folder).filter(({ lacksTypes }) => !(typed && lacksTypes))
  const planted = typed ? TYPED_PROBLEM : NEW_PROBLEM
  try {
    for (const { daemon } of field) await daemon?.warmUp(repository)
    // A clean run is silent, so each tool first proves that it reads these files with these rules.
    for (const { name, command, env } of field) {
      const files = await repository.stage(Math.min(staged, 3), planted.code)
      verify(name, await measure(folder, command(files), env), 1, [planted.rule, ...files])
    }
    const rows = await inTurn(field.map(({ name, command, env, blocksOld, isQuick }) => ({
      name,
      repeats: isQuick && staged <= 3 ? 3 : 1,
      async run() {
        const files = await repository.stage(staged)
        const result = await measure(folder, command(files), env)
        if (repository.wasFixed()) {
          throw new Error(`${name} fixed a generated file: bring bench/sources.mjs in line with the layers.`)
        }
        return old && blocksOld ? verify(name, result, 1, [OLD_PROBLEM.rule, ...files]) : verify(name, result, 0)
      },
    })), bench.runs ?? (staged > 30 ? 1 : 3))
    for (const [index, { name, daemon }] of field.entries()) {
      if (!daemon) continue
      const status = await daemon.status()
      if (!status || status.checks < rows[index].runs) throw new Error(`${name}: the daemon did not answer every run.`)
      rows[index].daemonMib = readMemory(status.pid, 'VmHWM')
    }
    const title = [`${staged} staged ${kind} file${staged === 1 ? '' : 's'}`]
    if (old) title.push('old problems')
    if (typed) title.push('typed rules')
    printTable(title.join(', '), rows)
    return rows
  } finally {
    await Promise.all(field.map(({ daemon }) => daemon?.stop()))
  }
}

export async function commit(bench) {
  const [lintStaged, cold, warm, eslintD] = (await race(bench, { staged: 3 })).map(row => row.seconds)
  return [
    { name: 'lint-staged + ESLint / warm', ratio: lintStaged / warm, atLeast: 7 },
    { name: 'warm / eslint_d', ratio: warm / eslintD, atMost: 1.25 },
    { name: 'no worker / lint-staged + ESLint', ratio: cold / lintStaged, atMost: 1.1 },
  ]
}

const races = (...scenarios) => async (bench) => {
  for (const scenario of scenarios) await race(bench, scenario)
}

export const sizes = races({ staged: 1 }, { staged: 30 }, { staged: 300 })
export const old = races({ staged: 3, old: true }, { staged: 30, old: true }, { staged: 300, old: true })
export const vue = races({ staged: 3, kind: 'vue' })
export const typed = races({ staged: 3, typed: true })
