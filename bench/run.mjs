import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { parseArgs } from 'node:util'
import { ENV, makeTempDir, Sandbox } from '../test/support/sandbox.mjs'
import { installOurs, installPeers } from './installs.mjs'
import { interrupt } from './measure.mjs'
import { printTargets, checkTarget } from './report.mjs'
import * as bugs from './suites/bugs.mjs'
import * as collector from './suites/collector.mjs'
import * as commits from './suites/commits.mjs'
import * as comparison from './suites/comparison.mjs'
import * as explain from './suites/explain.mjs'
import * as preview from './suites/preview.mjs'
import * as recording from './suites/recording.mjs'
import * as tools from './suites/tools.mjs'
import * as wholeProject from './suites/whole-project.mjs'
import * as worker from './suites/worker.mjs'

// Every export of a file in suites/ is a suite: it prints its tables, and resolves to its ratios, if any.
const SUITES = {
  ...commits,
  ...tools,
  ...worker,
  ...wholeProject,
  ...explain,
  ...preview,
  ...collector,
  ...recording,
  ...comparison,
  ...bugs,
}
const TARGETS = [
  'commit', 'old', 'oldMany', 'tools', 'init', 'growth', 'memory', 'explain', 'recording', 'collector', 'comparison',
  'preview',
]

function readArguments() {
  const { values, positionals } = parseArgs({ allowPositionals: true, options: { runs: { type: 'string' } } })
  if (values.runs !== undefined && !/^[1-9]\d*$/.test(values.runs)) {
    throw new Error('--runs takes a whole number above 0.')
  }
  const asked = positionals.length > 0 ? positionals : [...TARGETS, ...Object.keys(SUITES)]
  const names = new Set(asked.flatMap(name => (name === 'targets' ? TARGETS : [name])))
  const unknown = [...names].find(name => !Object.hasOwn(SUITES, name))
  if (unknown !== undefined) {
    throw new Error(`There is no suite "${unknown}". Choose from: targets, ${Object.keys(SUITES).join(', ')}.`)
  }
  return { names, runs: values.runs && Number(values.runs) }
}

function printSetting(peers) {
  const versions = ['eslint', 'lint-staged', 'eslint_d', 'oxlint']
    .map(name => `${name} ${new Sandbox(peers).json(`node_modules/${name}/package.json`).version}`)
  console.log(
    `${os.availableParallelism()} cores (${os.cpus()[0]?.model}), ${os.type()}, load ${os.loadavg()[0].toFixed(1)}`,
  )
  console.log(`Node ${process.versions.node}, ${versions.join(', ')}`)
}

async function main() {
  const { names, runs } = readArguments()
  console.error('Installing the peers, unless an earlier run has.')
  const peers = await installPeers()
  const stop = new AbortController()
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
    process.on(signal, () => {
      stop.abort()
      interrupt()
    })
  }
  // One scratch folder under each install, whose packages the projects inside it resolve.
  const scratch = new Map()
  const getScratch = parent => scratch.get(parent) ?? scratch.set(parent, makeTempDir(parent)).get(parent)
  const env = {
    PATH: [path.join(peers, 'node_modules/.bin'), ENV.PATH].join(path.delimiter),
    STRATALINT_NO_WORKER: undefined,
  }
  const targets = []
  const failed = []
  try {
    const bench = {
      peers,
      runs,
      outside: os.tmpdir(),
      stratalint: [process.execPath, installOurs(getScratch(peers))],
      folder: (parent = peers) => new Sandbox(makeTempDir(getScratch(parent)), env),
    }
    printSetting(peers)
    for (const name of names) {
      try {
        targets.push(...await SUITES[name](bench) ?? [])
      } catch (error) {
        failed.push(name)
        console.error(`\n${name}: ${error.message}`)
      }
      if (stop.signal.aborted) break
    }
  } finally {
    for (const dir of scratch.values()) fs.rmSync(dir, { recursive: true, force: true, maxRetries: 3 })
  }
  printTargets(targets)
  if (failed.length > 0) throw new Error(`\nNot measured: ${failed.join(', ')}.`)
  return targets.some(target => checkTarget(target) === 'MISSED') ? 1 : 0
}

process.exitCode = await main().catch((error) => {
  console.error(error.message)
  return 2
})
