import { COLD, contenders, ESLINT_D, LINT_STAGED, WARM } from '../contenders.mjs'
import { inTurn, measure, readMemory, verify } from '../measure.mjs'
import { printTable } from '../report.mjs'
import { makeRepository } from '../repository.mjs'
import { NEW_PROBLEM, OLD_PROBLEM, TYPED_PROBLEM } from '../sources.mjs'

const PULLED = 'stratalint, warm, after a pull'

/**
 * With old problems, each run builds on a commit of its own. The warm check has seen that commit's texts in
 * one row and not in the other.
 */
function addHistory(field, repository, folder, staged) {
  const warm = field.find(({ name }) => name === WARM)
  const commitTexts = isChecked => async () => {
    await repository.stage(staged)
    if (isChecked) verify(WARM, await measure(folder, warm.command()), 0)
    await repository.commit()
  }
  return [
    ...field.map(entry => ({ ...entry, prepare: commitTexts(entry === warm) })),
    { ...warm, name: PULLED, daemon: undefined, prepare: commitTexts(false) },
  ]
}

/** Resolves to the seconds of each contender by name. `only` names those that take part. */
async function race(bench, { staged, kind = 'tsx', old = false, typed = false, only, rounds }) {
  const folder = bench.folder()
  const repository = await makeRepository(folder, {
    kind,
    typed,
    count: Math.max(staged, 30),
    extra: old ? OLD_PROBLEM.code : '',
  })
  const all = contenders(bench, folder).filter(({ lacksTypes }) => !(typed && lacksTypes))
  const field = (old ? addHistory(all, repository, folder, staged) : all)
    .filter(({ name }) => only?.includes(name) ?? true)
  const planted = typed ? TYPED_PROBLEM : NEW_PROBLEM
  try {
    for (const { daemon } of field) await daemon?.warmUp(repository)
    // A clean run is silent, so each tool first proves that it reads these files with these rules.
    for (const { name, command, env } of field) {
      const files = await repository.stage(Math.min(staged, 3), planted.code)
      verify(name, await measure(folder, command(files), env), 1, [planted.rule, ...files])
    }
    const rows = await inTurn(field.map(({ name, command, env, blocksOld, isQuick, prepare }) => ({
      name,
      repeats: isQuick && staged <= 3 ? 3 : 1,
      async run() {
        await prepare?.()
        const files = await repository.stage(staged)
        const result = await measure(folder, command(files), env)
        if (repository.wasFixed()) {
          throw new Error(`${name} fixed a generated file: bring bench/sources.mjs in line with the layers.`)
        }
        return old && blocksOld ? verify(name, result, 1, [OLD_PROBLEM.rule, ...files]) : verify(name, result, 0)
      },
    })), bench.runs ?? rounds ?? (staged > 30 ? 1 : 3))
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
    return Object.fromEntries(rows.map(({ name, seconds }) => [name, seconds]))
  } finally {
    await Promise.all(field.map(({ daemon }) => daemon?.stop()))
  }
}

export async function commit(bench) {
  const seconds = await race(bench, { staged: 3 })
  return [
    { name: 'lint-staged + ESLint / warm', ratio: seconds[LINT_STAGED] / seconds[WARM], atLeast: 7 },
    { name: 'warm / eslint_d', ratio: seconds[WARM] / seconds[ESLINT_D], atMost: 1.25 },
    { name: 'no worker / lint-staged + ESLint', ratio: seconds[COLD] / seconds[LINT_STAGED], atMost: 1.1 },
  ]
}

export async function old(bench) {
  const seconds = await race(bench, { staged: 20, old: true, only: [WARM, PULLED, ESLINT_D], rounds: 11 })
  return [
    { name: '20 old files, checked here: warm / eslint_d', ratio: seconds[WARM] / seconds[ESLINT_D], atMost: 1.15 },
    { name: '20 old files, pulled: warm / eslint_d', ratio: seconds[PULLED] / seconds[ESLINT_D], atMost: 1.3 },
  ]
}

export async function oldMany(bench) {
  const seconds = await race(bench, { staged: 300, old: true, only: [LINT_STAGED, COLD, WARM, PULLED] })
  return [WARM, PULLED, COLD].map(name => (
    { name: `300 old files: ${name} / ${LINT_STAGED}`, ratio: seconds[name] / seconds[LINT_STAGED], atMost: 1 }
  ))
}

const races = (...scenarios) => async (bench) => {
  for (const scenario of scenarios) await race(bench, scenario)
}

export const sizes = races({ staged: 1 }, { staged: 30 }, { staged: 300 })
export const vue = races({ staged: 3, kind: 'vue' })
export const typed = races({ staged: 3, typed: true })
