import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { CERTIFICATES, ENV } from './sandbox.mjs'
import { sharedInstall } from './shared-install.mjs'

const TOOLS = {
  dependencies: { pnpm: '10', yarn: '1', bun: '1', '@yarnpkg/cli-dist': '4', husky: '9' },
  allowScripts: { bun: true },
}
const COMMANDS = {
  pnpm: ['pnpm', 'pnpm/bin/pnpm.cjs'],
  yarn: ['yarn', 'yarn/bin/yarn.js'],
  berry: ['yarn', '@yarnpkg/cli-dist/bin/yarn.js'],
  bun: ['bun', '.bin/bun'],
}

/** The node_modules that holds every package manager but npm. */
export async function packageManagerModules() {
  return path.join(await sharedInstall(TOOLS), 'node_modules')
}

/** The environment of a user who has `manager` (npm, pnpm, yarn, berry or bun) on the PATH. */
export async function environmentWith(manager) {
  const quiet = {
    ...CERTIFICATES,
    npm_config_prefer_offline: 'true',
    npm_config_update_notifier: 'false',
    npm_config_yes: 'true',
  }
  if (manager === 'npm') return quiet
  const [name, script] = COMMANDS[manager]
  const modules = await packageManagerModules()
  const bin = path.join(modules, '..', `bin-${manager}`)
  fs.mkdirSync(bin, { recursive: true })
  try {
    fs.symlinkSync(path.join(modules, script), path.join(bin, name))
  } catch (error) {
    if (error.code !== 'EEXIST') throw error
  }
  const registry = execFileSync('npm', ['config', 'get', 'registry'], { encoding: 'utf8', env: ENV }).trim()
  const cache = path.join(os.tmpdir(), 'stratalint-test-caches')
  return {
    ...quiet,
    PATH: bin + path.delimiter + ENV.PATH,
    BUN_CONFIG_REGISTRY: registry,
    BUN_INSTALL_CACHE_DIR: path.join(cache, 'bun'),
    npm_config_store_dir: path.join(cache, 'pnpm'),
    // Berry refuses a YARN_ variable that it does not know.
    ...(manager === 'berry'
      ? {
        YARN_NPM_REGISTRY_SERVER: registry,
        YARN_GLOBAL_FOLDER: path.join(cache, 'berry'),
        YARN_ENABLE_TELEMETRY: '0',
      }
      : { YARN_REGISTRY: registry, YARN_CACHE_FOLDER: path.join(cache, 'yarn') }),
  }
}
