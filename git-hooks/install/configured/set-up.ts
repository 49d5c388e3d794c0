import fs from 'node:fs'
import path from 'node:path'
import spawn from 'cross-spawn'
import { isExecutable, isLink, isPresent } from '../../../project/disk'
import { foldersUpFrom, relativePath } from '../../../project/paths'
import { detectHooks, GIT_HOOKS } from '../detect'
import { scriptOnDisk } from '../local-hook'
import type { Configured, HookFacts, HookName, HookStep, Target } from '../types'
import { isHookOf, toolOf } from './detect'

export const scriptOf = (hook: HookName): string => `.stratalint/${hook}.sh`

/** Whether git reaches our script: through the manager's hook, or through a plain one of ours. */
export function runsConfiguredHook({ git, configured }: HookFacts, hook: HookName): boolean {
  if (!git || !configured) return false
  const file = path.join(git.active.dir, hook)
  if (!isExecutable(file)) return false
  if (!isHookOf(configured, file)) return scriptOnDisk(file) !== undefined
  return !toolOf(configured)?.copiesCommands || fs.readFileSync(file, 'utf8').includes(scriptOf(hook))
}

/** Some installers delete or replace hooks that are not theirs, such as those of Git LFS. */
function keepingOtherHooks(config: Configured, dir: string, install: () => void): void {
  const others = GIT_HOOKS.map(name => path.join(dir, name)).filter(file => isPresent(file) && !isHookOf(config, file))
  for (const file of others) fs.renameSync(file, `${file}.stratalint-aside`)
  try {
    install()
  } finally {
    for (const file of others) fs.renameSync(`${file}.stratalint-aside`, file)
  }
}

/** Husky 4 writes the package manager's name into its hooks, and learns it from this variable. */
function userAgentOf(dir: string): string {
  const locks = { 'package-lock.json': 'npm', 'yarn.lock': 'yarn', 'pnpm-lock.yaml': 'pnpm' }
  const found = foldersUpFrom(dir).flatMap(folder => Object.entries(locks).filter(([file]) => fs.existsSync(path.join(folder, file))))
  return `${found[0]?.[1] ?? 'npm'}/0.0.0`
}

/** Gives what the installer printed; undefined when there is none to start. */
function runInstaller(config: Configured, hook: HookName, hooksDir: string): string | undefined {
  const cwd = config.packageDir
  const env = { ...process.env, INIT_CWD: cwd, npm_config_user_agent: userAgentOf(cwd) }
  let output: string | undefined
  keepingOtherHooks(config, hooksDir, () => {
    for (const [command = '', ...args] of toolOf(config)?.installers(config, hook) ?? []) {
      const { error, stdout, stderr } = spawn.sync(command, args, { cwd, env, encoding: 'utf8' })
      if (error) continue
      output = `${stdout}${stderr}`.trim().replace(/\s*\n\s*/g, '; ')
      return
    }
  })
  return output
}

function filesOf({ commonDir }: NonNullable<HookFacts['git']>, dir: string): string[] {
  const names = [...GIT_HOOKS, 'husky.sh', 'husky.local.sh', 'pre-receive', 'post-receive', 'update', 'post-update', 'push-to-checkout']
  return [...names.map(name => path.join(dir, name)), path.join(commonDir, 'info', 'lefthook.checksum')]
}

/** Does what the manager's install script does, for where scripts are off or its hook is stale. */
export function setUpSteps({ facts, hook }: Target, config: Configured, hooksDir: string): HookStep[] {
  if (!facts.git) return []
  return [{
    description: `Set ${config.name} up in this clone${hook === 'pre-commit' ? '' : ` for ${hook}`}`,
    files: filesOf(facts.git, hooksDir),
    run() {
      const isSetUp = (): boolean => runsConfiguredHook(detectHooks(config.packageDir), hook)
      if (isSetUp()) return []
      const output = runInstaller(config, hook, hooksDir)
      if (isSetUp()) return []
      const cause = output === undefined ? 'is not installed' : `did not set up its hook (${output})`
      const where = config.packageDir === facts.root ? '' : ` in ${relativePath(facts.root, config.packageDir)}`
      const wayOut = `${output === undefined ? 'Install it' : 'Mend that'}, then run "${toolOf(config)?.installCommand}"${where}.`
      return [`Commits are not checked yet, because ${config.name} ${cause}. ${wayOut}`]
    },
  }]
}

/** A hook that holds a copy of our call would fail once the script has gone. */
export function refreshSteps({ facts, hook }: Target, config: Configured): HookStep[] {
  if (!facts.git || !toolOf(config)?.copiesCommands) return []
  const { dir } = facts.git.active
  const file = path.join(dir, hook)
  const isStale = (): boolean => !isLink(file) && isHookOf(config, file) && fs.readFileSync(file, 'utf8').includes(scriptOf(hook))
  if (!isStale()) return []
  return [{
    description: `Have ${config.name} write its ${hook} hook again`,
    files: filesOf(facts.git, dir),
    run() {
      fs.rmSync(file, { force: true })
      runInstaller(config, hook, dir)
      return [`Run "${toolOf(config)?.installCommand}" in each other clone, whose hook still calls ${scriptOf(hook)}.`]
    },
  }]
}
