import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'

const GNU_TIME = '/usr/bin/time'
const hasGnuTime = spawnSync(GNU_TIME, ['-f', '%M', process.execPath, '-v']).status === 0

let isInterrupted = false

/** Makes the running measurement throw when it ends, so that every `finally` gets to stop its daemons. */
export function interrupt() {
  isInterrupted = true
}

/** Runs a command. Resolves to its result with `seconds`, and with `mib` (its largest process) where GNU time is. */
export async function measure(folder, [command, ...args], env) {
  if (isInterrupted) throw new Error('Interrupted.')
  const record = path.join(folder.dir, '..', 'peak-memory')
  const start = performance.now()
  const result = await (hasGnuTime
    ? folder.run(GNU_TIME, ['-f', '%M', '-o', record, command, ...args], { env })
    : folder.run(command, args, { env }))
  const seconds = (performance.now() - start) / 1000
  if (isInterrupted) throw new Error('Interrupted.')
  const mib = hasGnuTime ? Number(fs.readFileSync(record, 'utf8').trim().split('\n').at(-1)) / 1024 : undefined
  return { ...result, seconds, mib }
}

/** A field of a live process's status in MiB: `VmHWM` is its peak, `VmRSS` its present size. Linux only. */
export function readMemory(pid, field) {
  const file = `/proc/${pid}/status`
  const kib = fs.existsSync(file)
    ? new RegExp(`${field}:\\s+(\\d+)`).exec(fs.readFileSync(file, 'utf8'))?.[1]
    : undefined
  return kib === undefined ? undefined : Number(kib) / 1024
}

/** Throws unless a run ended with `status` and printed all of `mentions`: a tool that fails fast must not win. */
export function verify(name, result, status, mentions = []) {
  const missing = mentions.find(text => !result.output.replaceAll('\\', '/').includes(text))
  const crash = /Oops! Something went wrong|Parsing error|^\s+at .+:\d+:\d+\)?$/m.test(result.output)
  if (result.status === status && missing === undefined && !crash) return result
  const wanted = `exit code ${status}${missing === undefined ? '' : ` and "${missing}"`}`
  throw new Error(
    `${name}: expected ${wanted}, got ${result.status ?? result.signal} with:\n${result.output.slice(0, 3000)}`,
  )
}

export function median(values) {
  if (values.length === 0 || values.includes(undefined)) return undefined
  const sorted = values.toSorted((a, b) => a - b)
  return (sorted[Math.floor((sorted.length - 1) / 2)] + sorted[Math.floor(sorted.length / 2)]) / 2
}

/**
 * Runs each `{ name, run, repeats }` in turn for `rounds` rounds, so that a busy spell falls on all of them.
 * Resolves to one row of medians for each, in the order given.
 */
export async function inTurn(entries, rounds) {
  const samples = entries.map(() => [])
  for (let round = 0; round < rounds; round++) {
    for (const turn of entries.keys()) {
      const index = (turn + round) % entries.length
      const { run, repeats = 1 } = entries[index]
      for (let repeat = 0; repeat < repeats; repeat++) samples[index].push(await run())
    }
  }
  return entries.map(({ name }, index) => ({
    name,
    runs: samples[index].length,
    seconds: median(samples[index].map(sample => sample.seconds)),
    mib: median(samples[index].map(sample => sample.mib)),
  }))
}
