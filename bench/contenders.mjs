import fs from 'node:fs'
import path from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { measure, verify } from './measure.mjs'

export const NO_WORKER = { STRATALINT_NO_WORKER: '1' }

export const LINT_STAGED = 'lint-staged + ESLint'
export const COLD = 'stratalint, no worker'
export const WARM = 'stratalint, warm'
export const ESLINT_D = 'eslint_d, warm'

/** The script behind a package's command, which is what a hook reaches through node_modules/.bin. */
export function findBin(install, name) {
  const dir = path.join(install, 'node_modules', name)
  const { bin } = JSON.parse(fs.readFileSync(path.join(dir, 'package.json'), 'utf8'))
  return path.join(dir, typeof bin === 'string' ? bin : bin[name])
}

/** Our worker in `folder`, seen and stopped through `doctor` as a user would. */
export function controlWorker({ stratalint }, folder) {
  const doctor = flag => folder.run(stratalint[0], [...stratalint.slice(1), 'doctor', flag])
  const status = async () => JSON.parse((await doctor('--json')).stdout || '{}').workers?.[0]
  return {
    status,
    stop: () => doctor('--stop-worker'),
    /** The first check may leave the worker loading, so this checks until the worker has answered one. */
    async warmUp(repository) {
      for (let attempt = 0; attempt < 4; attempt++) {
        await repository.stage(1)
        verify('stratalint', await measure(folder, [...stratalint, 'check', '--fix']), 0)
        if ((await status())?.checks > 0) return
        await sleep(500)
      }
      throw new Error('No worker answered a check, so there is no warm figure to take.')
    },
  }
}

/** `command` takes the staged paths. `blocksOld` marks the tools that refuse a file for the problems that it had. */
export function contenders(bench, folder) {
  const peer = name => [process.execPath, findBin(bench.peers, name)]
  const eslintD = verb => folder.run(process.execPath, [findBin(bench.peers, 'eslint_d'), verb])
  const check = () => [...bench.stratalint, 'check', '--fix']
  return [
    { name: LINT_STAGED, command: () => peer('lint-staged'), blocksOld: true },
    { name: COLD, command: check, env: NO_WORKER },
    { name: WARM, command: check, isQuick: true, daemon: controlWorker(bench, folder) },
    {
      name: ESLINT_D,
      command: files => [...peer('eslint_d'), '--fix', ...files],
      blocksOld: true,
      isQuick: true,
      daemon: {
        warmUp: () => eslintD('start'),
        status: async () => /Running \((?<pid>\d+)\)/.exec((await eslintD('status')).output)?.groups,
        stop: () => eslintD('stop'),
      },
    },
    {
      name: 'oxlint, its own rules',
      command: files => [...peer('oxlint'), '--fix', '--deny-warnings', ...files],
      blocksOld: true,
      isQuick: true,
      lacksTypes: true,
    },
  ]
}
