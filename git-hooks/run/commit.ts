import fs from 'node:fs'
import path from 'node:path'
import spawn from 'cross-spawn'
import { errorCode, UserError } from '../../project/errors'
import { foldersUpFrom } from '../../project/paths'
import { hasPassed, requireTool, runTool } from './tools'

const PNP_OPTIONS = /--require "[^"]*\.pnp\.cjs"|--experimental-loader \S*\.pnp\.loader\.mjs/g

export function lintMessage(dir: string, file: string | undefined): boolean {
  if (!file || !fs.existsSync(file)) {
    const cause = file ? `There is no commit message in ${file}` : 'The commit-msg hook was given no file'
    throw new UserError(`${cause}. Have the hook pass on the arguments that git gives it.`)
  }
  // Only with --edit does it leave out git's comments, and the diff of `commit --verbose`.
  return runTool(requireTool(['@commitlint/cli'], ['commitlint'], dir), ['--edit', path.resolve(file)], dir)
}

export function runLintStaged(dir: string): boolean {
  const tool = requireTool(['lint-staged'], ['lint-staged'], dir)
  if (process.versions.pnp) {
    // With no node_modules/.bin, only Yarn can put the commands of the tasks on the PATH.
    // It sets Plug'n'Play up afresh, and would cut our quoted path in half.
    const env = { ...process.env, NODE_OPTIONS: process.env.NODE_OPTIONS?.replace(PNP_OPTIONS, '') }
    const result = spawn.sync('yarn', ['node', tool.script], { cwd: dir, env, stdio: ['ignore', 'inherit', 'inherit'] })
    if (errorCode(result.error) !== 'ENOENT') return hasPassed(tool, result)
  }
  const key = Object.keys(process.env).find(name => name.toUpperCase() === 'PATH') ?? 'PATH'
  const binaries = foldersUpFrom(dir).map(folder => path.join(folder, 'node_modules', '.bin'))
  return runTool(tool, [], dir, { ...process.env, [key]: [...binaries, process.env[key]].join(path.delimiter) })
}
