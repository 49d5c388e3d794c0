import { NO_WORKER, controlWorker } from '../contenders.mjs'
import { inTurn, measure, median, readMemory, verify } from '../measure.mjs'
import { printTable } from '../report.mjs'
import { makeRepository, range } from '../repository.mjs'

const CHECKS = 500

async function withWorker(bench, use) {
  const folder = bench.folder()
  const repository = await makeRepository(folder, { count: 30 })
  const worker = controlWorker(bench, folder)
  const command = [...bench.stratalint, 'check', '--fix']
  const check = async env => verify('stratalint', await measure(folder, command, env), 0)
  try {
    await worker.warmUp(repository)
    return await use({ folder, repository, worker, check })
  } finally {
    await worker.stop()
  }
}

export const nothing = bench => withWorker(bench, async ({ folder, check }) => {
  await folder.commitHistory()
  let edits = 0
  const afterEdit = run => async () => {
    await folder.write({ 'README.md': `# App\n\nEdit ${edits++}.\n` }).git('add', '-A')
    return run()
  }
  const rows = await inTurn([
    { name: 'node -e 0', run: async () => verify('node', await measure(folder, [process.execPath, '-e', '0']), 0) },
    { name: 'stratalint, warm', run: () => check() },
    { name: 'stratalint, no worker', run: () => check(NO_WORKER) },
  ].map(({ name, run }) => ({ name, run: afterEdit(run) })), bench.runs ?? 31)
  printTable('Nothing to lint: a staged README', rows)
  return rows.slice(1).map(({ name, seconds }) => (
    { name: `nothing to lint (${name}) / node -e 0`, ratio: seconds / rows[0].seconds }
  ))
})

export const memory = bench => withWorker(bench, async ({ repository, worker, check }) => {
  const before = await worker.status()
  const sizes = []
  for (let done = 0; done < CHECKS; done++) {
    await repository.stage(1)
    await check()
    sizes.push(readMemory(before.pid, 'VmRSS'))
  }
  const after = await worker.status()
  if (after?.pid !== before.pid || after.checks < before.checks + CHECKS) {
    throw new Error('One worker did not answer every check.')
  }
  const levels = range(CHECKS / 100).map(hundred => median(sizes.slice(hundred * 100, hundred * 100 + 100)))
  const medians = levels.map(mib => mib?.toFixed(0) ?? '-').join(', ')
  console.log(`\n## The worker over ${CHECKS} checks\n\nMedian MiB by hundred: ${medians}`)
  // The heap is still finding its size during the first hundred.
  return [
    {
      name: "worker's memory, last hundred checks / second hundred",
      ratio: levels.at(-1) / levels[1],
      atMost: 1.1,
    },
  ]
})
