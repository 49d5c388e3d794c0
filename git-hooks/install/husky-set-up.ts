import path from 'node:path'
import { UserError } from '../../project/errors'
import type { Repository } from '../../project/git'
import { findInstalled, plugAndPlayFlags } from '../../project/installed'
import { isRecord } from '../../project/json'
import { relativePath } from '../../project/paths'
import { runSync } from '../../project/spawn'
import { takesInput } from '../tasks'
import { insertFirst } from './committed-hook'
import { findActiveHuskyDir } from './detect-husky'
import { GIT_HOOKS, readGitFacts } from './git-facts'
import { hasPersonalHook } from './local-hook'
import { INSTALLER_LIMIT_MS } from './run-installer'
import { runFirst } from './shell'
import type { HookStep, Husky, Target } from './types'

const UNKNOWN_TO_HUSKY = ['post-index-change', 'reference-transaction', 'sendemail-validate']
const HUSKY_HOOKS = GIT_HOOKS.filter(name => !UNKNOWN_TO_HUSKY.includes(name))

const TURNED_OFF = 'Commits are not checked while HUSKY=0 turns husky off. '
  + 'Unset it and run "stratalint hooks install".'
const NOT_INSTALLED = 'Commits are not checked until husky is installed. '
  + 'Install the dependencies, then run "stratalint hooks install".'

export const isHuskyTurnedOff = (): boolean => process.env.HUSKY === '0'

/** The arguments with which Node starts husky from any folder; undefined until it is installed. */
function findHuskyCommand(packageDir: string): string[] | undefined {
  const flags = plugAndPlayFlags(packageDir)
  if (flags.length > 0) {
    const options = { cwd: packageDir, limitMs: INSTALLER_LIMIT_MS }
    const { status, stdout } = runSync('yarn', ['bin', 'husky'], options)
    return status === 0 ? ['--no-warnings', ...flags, stdout.toString().trim()] : undefined
  }
  const installed = findInstalled('husky', packageDir)
  if (!installed) return undefined
  const { bin } = installed.manifest
  return [path.join(installed.dir, String(isRecord(bin) ? bin.husky : bin))]
}

/** Does what husky's `prepare` script does, for where scripts are off. */
export function planHuskySetUp(repository: Repository, { major, dir, packageDir }: Husky): HookStep {
  const { root, commonDir } = repository
  const generated = ['.gitignore', 'h', 'husky.sh', ...HUSKY_HOOKS]
    .map(name => path.join(dir, '_', name))
  const isSetUp = (): boolean => findActiveHuskyDir(readGitFacts(repository)) === dir
  return {
    description: 'Set husky up in this clone',
    files: [path.join(commonDir, 'config'), path.join(dir, '.gitignore'), ...generated],
    run() {
      if (isSetUp()) return []
      if (isHuskyTurnedOff()) return [TURNED_OFF]
      const args = findHuskyCommand(packageDir)
      if (!args) return [NOT_INSTALLED]
      if (major < 9) args.push('install')
      args.push(relativePath(root, dir))
      const options = { cwd: root, name: 'husky', limitMs: INSTALLER_LIMIT_MS }
      const { stdout, stderr } = runSync(process.execPath, args, options)
      if (isSetUp()) return []
      const cause = (stdout.toString() + stderr.toString()).trim()
      throw new UserError(
        `husky could not set itself up: ${cause}. Fix that and run the command again.`,
      )
    },
  }
}

function forwardHook({ facts, draft }: Target, huskyDir: string, name: string): string {
  if (!HUSKY_HOOKS.includes(name)) return `Husky has no ${name} hook, so yours stops running.`
  const file = path.join(huskyDir, name)
  const own = `own="$(git rev-parse --git-common-dir)/hooks/${name}"`
  const call = '[ ! -x "$own" ] || "$own" "$@"'
  const line = `${own}; ${runFirst(takesInput(name) ? `{ ${call}; }` : call, name)}`
  const text = draft.read(file) ?? ''
  if (!text.includes(own)) draft.write(file, insertFirst(text, line))
  return `Your ${name} hook still runs, from ${relativePath(facts.root, file)}.`
}

/** Husky turns git away from its hooks folder, so husky's hooks call those there. Gives notes. */
export function forwardPersonalHooks(target: Target): string[] {
  const { git, husky } = target.facts
  if (!git || !husky) return []
  const { active, standard } = git
  if (active.dir === standard.dir) {
    return standard.hooks
      .filter(name => hasPersonalHook(standard.dir, name))
      .map(name => forwardHook(target, husky.dir, name))
  }
  if (active.hooks.length === 0) return []
  return [
    'Husky takes over core.hooksPath, '
    + `so the hooks in ${active.dir} stop running in this repository.`,
  ]
}
