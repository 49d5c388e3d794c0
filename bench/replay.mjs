// Replays a repository's commits through the gate, and prints each refusal with what a reader needs to sort it.
import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { parseArgs } from 'node:util'
import { describeRefusal } from './replay-report.mjs'

const ROOT = fileURLToPath(new URL('..', import.meta.url))
const HELP = `Usage: node bench/replay.mjs REPOSITORY [options] [PATHSPEC...]

Stages each commit on its parent in a scratch clone, runs "stratalint check", and lists what is
refused. REPOSITORY is only read. Merges and first commits are left out, and with a PATHSPEC so
are the commits that change no such file.

  --commits N     how many commits to replay, counted from the newest (default: 200)
  --from REF      the newest commit (default: HEAD)
  --only IDS      replay these commits instead, separated by commas
  --layers NAMES  lint with these layers, separated by commas (default: the project's own config)
  --config FILE   lint with a copy of this flat config
  --modules DIR   the node_modules folder with ESLint and the plugins (default: this checkout's)
  --build DIR     the built checkout of stratalint to run (default: this one)
  --index-only    leave the newest commit's files on disk, so that the worker never restarts
  --keep DIR      put the clone in this new folder, and leave it there
  --context N     how many lines of the diff to show on each side of an error (default: 2)`

const OPTIONS = {
  commits: { type: 'string', default: '200' },
  from: { type: 'string', default: 'HEAD' },
  only: { type: 'string' },
  layers: { type: 'string' },
  config: { type: 'string' },
  modules: { type: 'string', default: path.join(ROOT, 'node_modules') },
  build: { type: 'string', default: ROOT },
  'index-only': { type: 'boolean' },
  keep: { type: 'string' },
  context: { type: 'string', default: '2' },
  help: { type: 'boolean' },
}
const WHOLE_FILE_DIFF = ['-c', 'core.quotePath=false', 'diff-tree', '-p', '-M', '--text', '-U1000000']
const OWN_CONFIGS = /(?:^|\/)(?:eslint\.config\.\w+|\.eslintrc(?:\.\w+)?|\.eslintignore)$/

// Git's variables could point a command at another repository, and the user's settings could run hooks.
const ENV = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(?:GIT_|CI$)/.test(name))),
  GIT_CONFIG_GLOBAL: os.devNull,
  DO_NOT_TRACK: '1',
}

function run(command, args, cwd, input) {
  const result = spawnSync(command, args, { cwd, input, env: ENV, encoding: 'utf8', maxBuffer: Infinity })
  if (result.error) throw result.error
  return result
}

function git(cwd, args, input) {
  const { status, stdout, stderr } = run('git', args, cwd, input)
  if (status !== 0) throw new Error(`git ${args[0]} failed: ${stderr.trim()}`)
  return stdout
}

/** The config that takes the place of the project's own, if one was asked for. */
function chooseConfig({ layers, config, build }) {
  if (layers && config) throw new Error('Give --layers or --config, not both.')
  if (config) return { name: `eslint.config${path.extname(config)}`, text: fs.readFileSync(config, 'utf8') }
  if (!layers) return undefined
  const imports = layers.split(',').map((layer) => {
    const file = path.resolve(build, 'dist/configs/flat', `${layer}.js`)
    if (!fs.existsSync(file)) throw new Error(`There is no built layer "${layer}".`)
    return `(await import(${JSON.stringify(pathToFileURL(file))})).default`
  })
  const text = `import { defineConfig } from 'eslint/config'\nexport default defineConfig(${imports.join(', ')})\n`
  return { name: 'eslint.config.mjs', text }
}

/** Oldest first. */
function listCommits(source, { only, from, commits }, pathspecs) {
  const range = only ? ['--no-walk', ...only.split(',')] : [`--max-count=${commits}`, from]
  const args = ['rev-list', '--reverse', '--no-merges', '--min-parents=1', ...range, '--', ...pathspecs]
  const ids = git(source, args).split('\n').filter(Boolean)
  if (ids.length === 0) throw new Error('There is no commit to replay.')
  return ids
}

class Clone {
  constructor(source, scratch, { modules, build }, config) {
    this.dir = path.join(scratch, 'clone')
    this.bin = path.resolve(build, 'dist/cli/bin.js')
    this.config = config
    git(scratch, ['clone', '--quiet', '--shared', '--no-checkout', source, this.dir])
    fs.symlinkSync(path.resolve(modules), path.join(scratch, 'node_modules'), 'junction')
  }

  git(...args) { return git(this.dir, args) }
  stratalint(...args) { return run(process.execPath, [this.bin, ...args], this.dir) }

  stage(commit) {
    this.git('read-tree', commit)
    this.git('update-ref', '--no-deref', 'HEAD', `${commit}^`)
  }

  checkOut(commit) {
    this.git('read-tree', '--reset', '-u', commit)
    if (!this.config) return
    for (const file of this.git('ls-files', '-z').split('\0')) {
      if (OWN_CONFIGS.test(file)) fs.rmSync(path.join(this.dir, file))
    }
    const file = path.join(this.dir, this.config.name)
    if (!fs.existsSync(file)) fs.writeFileSync(file, this.config.text)
  }

  /** Gives the errors that the check reports, or as `failure` the reason why it could not be done. */
  check() {
    const { status, stdout, stderr } = this.stratalint('check', '--format', 'json')
    if ((status !== 0 && status !== 1) || !stdout) return { failure: stderr.trim(), errors: [] }
    const results = JSON.parse(stdout)
    const errors = results.flatMap(({ filePath, messages }) => {
      const file = path.relative(this.dir, filePath).replaceAll(path.sep, '/')
      return messages.filter(({ severity }) => severity === 2).map(message => ({ ...message, file }))
    })
    return { errors, fileCount: results.length }
  }

  /** In a first commit nothing is old, so the check reports every error of the parent's files. */
  findOldErrors(commit) {
    const fields = this.git('diff-tree', '-r', '-z', '--diff-filter=DM', `${commit}^`, commit).split('\0')
    let entries = ''
    for (let index = 0; index + 1 < fields.length; index += 2) {
      const [mode, , id] = fields[index].slice(1).split(' ')
      entries += `${mode} ${id}\t${fields[index + 1]}\0`
    }
    this.git('symbolic-ref', 'HEAD', 'refs/replay/unborn')
    this.git('read-tree', '--empty')
    git(this.dir, ['update-index', '-z', '--index-info'], entries)
    const { errors, failure } = this.check()
    this.git('read-tree', commit)
    if (failure !== undefined) console.log(`The old files could not be checked: ${failure}`)
    return errors
  }
}

function replay(clone, commits, { 'index-only': isIndexOnly, from, context }) {
  const totals = { linted: 0, failed: 0, errors: 0, suspects: 0 }
  const refused = []
  if (isIndexOnly) clone.checkOut(from)
  for (const commit of commits) {
    if (!isIndexOnly) clone.checkOut(commit)
    clone.stage(commit)
    const { errors, failure, fileCount } = clone.check()
    if (fileCount > 0) totals.linted += 1
    if (failure === undefined && errors.length === 0) continue
    const title = clone.git('log', '-1', '--format=%h %s', commit).trim()
    if (failure !== undefined) {
      totals.failed += 1
      console.log(`FAILED ${title}\n${failure}\n`)
      continue
    }
    console.log(`REFUSED ${title}`)
    const diff = clone.git(...WHOLE_FILE_DIFF, `${commit}^`, commit)
    const { text, suspects } = describeRefusal(errors, clone.findOldErrors(commit), diff, Number(context))
    console.log(text)
    refused.push(title.split(' ')[0])
    totals.errors += errors.length
    totals.suspects += suspects
  }
  console.log(`Commits: ${commits.length}, with a linted file: ${totals.linted}, `
    + `refused: ${refused.length}, not checked: ${totals.failed}.`)
  console.log(`Errors: ${totals.errors}, with a like error in the old code: ${totals.suspects}.`)
  if (refused.length > 0) console.log(`To replay the refusals: --only ${refused.join(',')}`)
  return totals.failed > 0 ? 2 : 0
}

function main() {
  const { values, positionals: [repository, ...pathspecs] } = parseArgs({ allowPositionals: true, options: OPTIONS })
  if (values.help || !repository) {
    console.log(HELP)
    return values.help ? 0 : 2
  }
  for (const name of ['commits', 'context']) {
    if (!/^\d+$/.test(values[name])) throw new Error(`--${name} takes a whole number.`)
  }
  if (!fs.existsSync(repository)) throw new Error(`The folder ${repository} does not exist.`)
  if (values.keep && fs.existsSync(values.keep)) throw new Error(`${values.keep} exists. Give --keep a new folder.`)
  const config = chooseConfig(values)
  const commits = listCommits(repository, values, pathspecs)
  if (values.keep) fs.mkdirSync(values.keep, { recursive: true })
  const scratch = fs.realpathSync.native(values.keep ?? fs.mkdtempSync(path.join(os.tmpdir(), 'stratalint-replay-')))
  let clone
  try {
    clone = new Clone(path.resolve(repository), scratch, values, config)
    const from = git(repository, ['rev-parse', '--verify', `${values.from}^{commit}`]).trim()
    return replay(clone, commits, { ...values, from })
  } finally {
    clone?.stratalint('doctor', '--stop-worker')
    if (!values.keep) fs.rmSync(scratch, { recursive: true, force: true })
  }
}

try {
  process.exitCode = main()
} catch (error) {
  console.error(error.message)
  process.exitCode = 2
}
