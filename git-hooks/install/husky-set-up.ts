import fs from 'node:fs'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import spawn from 'cross-spawn'
import { UserError } from '../../project/errors'
import type { Repository } from '../../project/git'
import { isRecord, readJsonObject } from '../../project/json'
import { foldersUpFrom, relativePath } from '../../project/paths'
import { insertFirst } from './committed-hook'
import { detectHooks, GIT_HOOKS } from './detect'
import { activeHuskyDir, findInstalled } from './detect-husky'
import { hasPersonalHook } from './local-hook'
import { runFirst } from './shell'
import { type HookStep, type Husky, takesInput, type Target } from './types'

const UNKNOWN_TO_HUSKY = ['post-index-change', 'reference-transaction', 'sendemail-validate']
const HUSKY_HOOKS = GIT_HOOKS.filter(name => !UNKNOWN_TO_HUSKY.includes(name))

const TURNED_OFF = 'Commits are not checked while HUSKY=0 turns husky off. Unset it and run "stratalint hooks install".'
const NOT_INSTALLED = 'Commits are not checked until husky is installed. '
  + 'Install the dependencies, then run "stratalint hooks install".'

/** The command that starts husky from any folder; undefined until it is installed. */
function huskyCommand(packageDir: string): string[] | undefined {
  const pnp = foldersUpFrom(packageDir).map(dir => path.join(dir, '.pnp.cjs')).find(file => fs.existsSync(file))
  if (pnp) {
    const { status, stdout } = spawn.sync('yarn', ['bin', 'husky'], { cwd: packageDir, encoding: 'utf8' })
    // Husky 9 is an ES module, which the Plug'n'Play loader has to read from its archive.
    const loader = pnp.replace(/cjs$/, 'loader.mjs')
    const loaderArgs = fs.existsSync(loader) ? ['--no-warnings', '--experimental-loader', pathToFileURL(loader).href] : []
    return status === 0 ? ['--require', pnp, ...loaderArgs, stdout.trim()] : undefined
  }
  const installed = findInstalled('husky', packageDir)
  if (!installed) return undefined
  const bin = readJsonObject(path.join(installed, 'package.json'))?.bin
  return [path.join(installed, String(isRecord(bin) ? bin.husky : bin))]
}

/** Does what husky's `prepare` script does, for where scripts are off. */
export function huskySetUpStep({ root, commonDir }: Repository, { major, dir, packageDir }: Husky): HookStep {
  const generated = ['.gitignore', 'h', 'husky.sh', ...HUSKY_HOOKS].map(name => path.join(dir, '_', name))
  return {
    description: 'Set husky up in this clone',
    files: [path.join(commonDir, 'config'), path.join(dir, '.gitignore'), ...generated],
    run() {
      const isSetUp = (): boolean => activeHuskyDir(detectHooks(packageDir)) === dir
      if (isSetUp()) return []
      if (process.env.HUSKY === '0') return [TURNED_OFF]
      const command = huskyCommand(packageDir)
      if (!command) return [NOT_INSTALLED]
      const args = [...command, ...major >= 9 ? [] : ['install'], relativePath(root, dir)]
      const { stdout, stderr } = spawn.sync(process.execPath, args, { cwd: root, encoding: 'utf8' })
      if (isSetUp()) return []
      const cause = `${stdout}${stderr}`.trim()
      throw new UserError(`husky could not set itself up: ${cause}. Mend that and run the command again.`)
    },
  }
}

/** Husky turns git away from its own hooks folder, so each hook there is called from husky's. Gives notes. */
export function forwardPersonalHooks({ facts: { git, husky }, draft }: Target): string[] {
  if (!git || !husky) return []
  if (git.active.dir !== git.standard.dir) {
    if (git.active.hooks.length === 0) return []
    return [`Husky takes over core.hooksPath, so the hooks in ${git.active.dir} stop running in this repository.`]
  }
  return git.standard.hooks.filter(name => hasPersonalHook(git.standard.dir, name)).map((name) => {
    if (!HUSKY_HOOKS.includes(name)) return `Husky has no ${name} hook, so yours stops running.`
    const file = path.join(husky.dir, name)
    const own = `own="$(git rev-parse --git-common-dir)/hooks/${name}"`
    const call = '[ ! -x "$own" ] || "$own" "$@"'
    const line = `${own}; ${runFirst(takesInput(name) ? `{ ${call}; }` : call, name)}`
    const text = draft.read(file) ?? ''
    if (!text.includes(own)) draft.write(file, insertFirst(text, line))
    return `Your ${name} hook still runs, from ${relativePath(git.root, file)}.`
  })
}
