import path from 'node:path'
import { isFile } from '../../../project/disk'
import { git, inRepository, type Repository } from '../../../project/git'
import { findInstalled } from '../../../project/installed'
import { asRecord } from '../../../project/json'
import { peekAtManifest } from '../../../project/manifest'
import { foldersUpFrom, isInside } from '../../../project/paths'
import { type Program, requireProgram } from '../programs'
import { listTouchedFiles, type Push, type Update } from '../push'
import { chooseProjects, isReadByTsc } from './choose-projects'
import { compile } from './compile'
import type { Tsconfig } from './tsconfig'

const MOST_NAMED = 3
const REFUSAL = 'The push is refused. '
  + 'Fix the type errors and commit, or skip the check with "git push --no-verify".'

/** What the layers say about components. */
export interface Components {
  includes(file: string): boolean
  /** The package that checks such a component in place of `tsc`, if there is one. */
  findCompiler(file: string): string | undefined
}

export interface TypeCheck {
  components: Components
  repository: Repository
  /** The package whose projects are checked. */
  dir: string
  say(message: string): void
  limitMs: number
}

function choosesTypecheck(folder: string): boolean {
  const conventions = asRecord(peekAtManifest(folder).stratalint).with
  return Array.isArray(conventions) && conventions.includes('typecheck')
}

/** A package below `dir` that has chosen the check too has its own line in the hook. */
function isCheckedBelow(dir: string, file: string): boolean {
  return foldersUpFrom(path.dirname(file), dir).slice(0, -1).some(choosesTypecheck)
}

function isProjectRoot(folder: string): boolean {
  return ['tsconfig.json', 'package.json'].some(name => isFile(path.join(folder, name)))
}

function chooseCompiler({ dir }: Tsconfig, files: string[], components: Components): Program {
  const home = foldersUpFrom(dir).find(isProjectRoot) ?? dir
  const component = files.find(file => components.findCompiler(file) && isInside(home, file))
  const compiler = component && components.findCompiler(component)
  // A framework's package has the name of its extension. Without either, the file is only a sample.
  if (compiler && [path.extname(component).slice(1), compiler].some(name => findInstalled(name, dir))) {
    return requireProgram([compiler], [compiler], dir)
  }
  // Where TypeScript 7 goes by an alias, `typescript` is only the API of 6 that linters need.
  return requireProgram(['@typescript/native', 'typescript'], ['tsc', 'tsc6'], dir)
}

/** Of the names that git gives, the absolute paths of the package's files that affect types. */
function selectFiles({ repository, dir, components }: TypeCheck, names: string[]): string[] {
  return names
    .filter(name => isReadByTsc(name) || components.findCompiler(name))
    .map(name => path.join(repository.root, name))
    .filter(file => isInside(dir, file))
    .filter(file => !path.relative(dir, file).split(path.sep).includes('node_modules'))
}

function listWithGit(check: TypeCheck, args: string[]): string[] {
  return selectFiles(check, git(args, inRepository(check.repository)).split('\0'))
}

function listChangedSince(check: TypeCheck, commit: string): string[] {
  const diff = ['diff', '--name-only', '--no-renames', '-z', commit, '--']
  return listWithGit(check, ['-c', 'diff.autoRefreshIndex=true', ...diff])
}

function describeDifference({ remoteRef }: Update, files: string[]): string {
  const ref = remoteRef.replace(/^refs\/\w+\//, '')
  const named = files.slice(0, MOST_NAMED).join(', ')
  const more = files.length > MOST_NAMED ? ` and ${files.length - MOST_NAMED} more` : ''
  return `Types are checked on disk, and what you push to ${ref} differs from that in `
    + `${named}${more}. The result may not hold for the pushed commits.`
}

function reportUncheckedComponents(check: TypeCheck, names: string[]): void {
  const { repository, dir, components, say } = check
  const unchecked = names
    .filter(name => components.includes(name) && !components.findCompiler(name))
    .filter(name => isInside(dir, path.join(repository.root, name)))
  for (const extension of new Set(unchecked.map(name => path.extname(name)))) {
    say(`The types in ${extension} files are not checked, since tsc cannot read them.`)
  }
}

/** Checks the projects that the push touches, as they are on disk. Says whether all passed. */
export function checkTypes({ remote, updates }: Push, check: TypeCheck): boolean {
  const { repository, dir, components, say, limitMs } = check
  const pushed = updates.flatMap((update) => {
    const names = listTouchedFiles(remote, update, inRepository(repository))
    reportUncheckedComponents(check, names)
    const files = selectFiles(check, names).filter(file => !isCheckedBelow(dir, file))
    return files.length > 0 ? [{ update, files }] : []
  })
  if (pushed.length === 0) return true

  const tracked = listWithGit(check, ['ls-files', '-z'])
  const projects = chooseProjects(pushed.flatMap(({ files }) => files), tracked, dir)
  const findCompiler = (config: Tsconfig): Program => chooseCompiler(config, tracked, components)
  const failed = compile(projects, { cwd: repository.root, say, limitMs, findCompiler })

  const untracked = listWithGit(check, ['ls-files', '-z', '--others', '--exclude-standard'])
  for (const { update, files } of pushed) {
    const touched = new Set(files)
    const differing = [...new Set([...listChangedSince(check, update.localId), ...untracked])]
      .filter(file => touched.has(file) || projects.some(project => isInside(project.dir, file)))
      .map(file => path.relative(repository.root, file))
    if (differing.length > 0) say(describeDifference(update, differing))
  }
  if (failed.length > 0) say(REFUSAL)
  return failed.length === 0
}
