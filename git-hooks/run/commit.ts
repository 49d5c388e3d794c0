import fs from 'node:fs'
import path from 'node:path'
import { errorCode, UserError } from '../../project/errors'
import { foldersUpFrom } from '../../project/paths'
import { runSync } from '../../project/spawn'
import { hasPassed, requireProgram, runProgram } from './programs'

const PNP_OPTIONS = /--require "[^"]*\.pnp\.cjs"|--experimental-loader \S*\.pnp\.loader\.mjs/g

export function lintMessage(dir: string, file: string | undefined, limitMs: number): boolean {
  if (!file || !fs.existsSync(file)) {
    const cause = file
      ? `There is no commit message in ${file}`
      : 'The commit-msg hook was given no file'
    throw new UserError(`${cause}. Have the hook pass on the arguments that git gives it.`)
  }
  const commitlint = requireProgram(['@commitlint/cli'], ['commitlint'], dir)
  // Only with --edit does it leave out git's comments, and the diff of `commit --verbose`.
  const args = ['--edit', path.resolve(file)]
  const result = runProgram(commitlint, args, { cwd: dir, limitMs, showsOutput: true })
  return hasPassed(commitlint, result)
}

function putBinariesOnPath(dir: string): NodeJS.ProcessEnv {
  const key = Object.keys(process.env).find(name => name.toUpperCase() === 'PATH') ?? 'PATH'
  const folders = foldersUpFrom(dir).map(folder => path.join(folder, 'node_modules', '.bin'))
  return { [key]: [...folders, process.env[key]].join(path.delimiter) }
}

export function runLintStaged(dir: string, limitMs: number): boolean {
  const lintStaged = requireProgram(['lint-staged'], ['lint-staged'], dir)
  const options = { cwd: dir, name: lintStaged.name, limitMs, showsOutput: true }
  if (process.versions.pnp) {
    // With no node_modules/.bin, only Yarn can put the commands of the tasks on the PATH.
    // It sets Plug'n'Play up afresh, and would cut our quoted path in half.
    const env = { NODE_OPTIONS: process.env.NODE_OPTIONS?.replace(PNP_OPTIONS, '') }
    const result = runSync('yarn', ['node', lintStaged.script], { ...options, env })
    if (errorCode(result.error) !== 'ENOENT') return hasPassed(lintStaged, result)
  }
  const result = runProgram(lintStaged, [], { ...options, env: putBinariesOnPath(dir) })
  return hasPassed(lintStaged, result)
}
