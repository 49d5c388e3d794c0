import { once } from 'node:events'
import fs from 'node:fs'
import http from 'node:http'
import { setTimeout as sleep } from 'node:timers/promises'
import { controlWorker } from '../contenders.mjs'
import { inTurn, measure, verify } from '../measure.mjs'
import { printTable } from '../report.mjs'
import { makeRepository } from '../repository.mjs'

const STATS = '.git/stratalint-stats'
// Single checks differ by several times the cost that is looked for.
const ROUNDS = 201

/** The time of the warm check with statistics, over its time without. */
async function measureCost(bench, folder, title, stats) {
  const repository = await makeRepository(folder, { count: 30 })
  await folder.commitHistory({ 'package.json': { ...folder.json('package.json'), stratalint: { stats } } })
  const worker = controlWorker(bench, folder)
  const logged = () => folder.read(`${STATS}/events-1.jsonl`).split('\n').length
  const checkWith = env => async () => {
    await repository.stage(3)
    return verify('stratalint', await measure(folder, [...bench.stratalint, 'check', '--fix'], env), 0)
  }
  try {
    await worker.warmUp(repository)
    const before = logged()
    const rows = await inTurn([
      { name: 'DO_NOT_TRACK=1', run: checkWith({ DO_NOT_TRACK: '1' }) },
      { name: 'recorded', run: checkWith() },
    ], bench.runs ?? ROUNDS)
    if (logged() - before !== rows[1].runs) throw new Error('The log does not have one event for each recorded check.')
    printTable(`3 staged files, warm: ${title}`, rows)
    return { name: `warm check, ${title} / no statistics`, ratio: rows[1].seconds / rows[0].seconds, atMost: 1.05 }
  } finally {
    await worker.stop()
  }
}

const isSending = folder => folder.has(STATS) &&
  fs.readdirSync(folder.path(STATS)).some(name => folder.has(`${STATS}/${name}/sender.lock`))

export async function recording(bench) {
  const local = await measureCost(bench, bench.folder(), 'recorded locally', {})
  const folder = bench.folder()
  let isDown = true
  const collector = http.createServer((request, response) => (isDown ? request.socket.destroy() : response.end('{}')))
  await once(collector.listen(0, '127.0.0.1'), 'listening')
  try {
    return [
      local,
      await measureCost(bench, folder, 'collector down', {
        endpoint: `http://127.0.0.1:${collector.address().port}`,
      }),
    ]
  } finally {
    isDown = false
    // A sender gives up within 30 seconds.
    for (let waits = 0; waits < 300 && isSending(folder); waits++) await sleep(100)
    collector.close()
  }
}
