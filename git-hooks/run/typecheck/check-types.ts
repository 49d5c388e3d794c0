import path from 'node:path'
import { isFile } from '../../../project/disk'
import { git, inRepository, type Repository } from '../../../project/git'
import { foldersUpFrom, isInside } from '../../../project/paths'
import { readText } from '../../../project/text'
import { type Push, touchedFiles } from '../push'
import { findPackage, requireTool, type Tool } from '../tools'
import { bearsOnTypes, chooseProjects } from './choose-projects'
import { compile } from './compile'
import type { Tsconfig } from './tsconfig'

const MOST_NAMED = 3

/** A package below `dir` that has chosen the check too has its own line in the hook. */
function checksItself(folder: string): boolean {
  return /"stratalint"\s*:\s*\{[^]*"with"\s*:\s*\[[^\]]*"typecheck"/.test(readText(path.join(folder, 'package.json')) ?? '')
}

function compilerOf({ dir }: Tsconfig, vueFiles: string[]): Tool {
  const home = foldersUpFrom(dir).find(folder => ['tsconfig.json', 'package.json'].some(name => isFile(path.join(folder, name)))) ?? dir
  if (vueFiles.some(file => isInside(home, file)) && findPackage(['vue', 'vue-tsc'], dir)) return requireTool(['vue-tsc'], ['vue-tsc'], dir)
  // Where TypeScript 7 goes by an alias, `typescript` is only the API of 6 that linters need.
  return requireTool(['@typescript/native', 'typescript'], ['tsc', 'tsc6'], dir)
}

/** Checks the projects below `dir` that the push touches, as they are on disk. Says whether all passed. */
export function checkTypes(repository: Repository, dir: string, { remote, updates }: Push, say: (message: string) => void): boolean {
  const { root } = repository
  const options = inRepository(repository)
  const ours = (names: string[]): string[] => names.filter(bearsOnTypes).map(name => path.join(root, name))
    .filter(file => isInside(dir, file) && !path.relative(dir, file).split(path.sep).includes('node_modules'))
  const list = (...args: string[]): string[] => ours(git(args, options).split('\0'))
  const isLeftToOthers = (file: string): boolean => foldersUpFrom(path.dirname(file), dir).slice(0, -1).some(checksItself)

  const pushed = updates.map(update => ({ update, files: ours(touchedFiles(remote, update, options)).filter(file => !isLeftToOthers(file)) }))
    .filter(({ files }) => files.length > 0)
  if (pushed.length === 0) return true
  const tracked = list('ls-files', '-z')
  const projects = chooseProjects(pushed.flatMap(({ files }) => files), tracked, dir)
  const vueFiles = tracked.filter(file => file.endsWith('.vue'))
  const failed = compile(projects, { cwd: root, say, compilerOf: config => compilerOf(config, vueFiles) })

  const untracked = list('ls-files', '-z', '--others', '--exclude-standard')
  for (const { update, files } of pushed) {
    const changed = list('-c', 'diff.autoRefreshIndex=true', 'diff', '--name-only', '--no-renames', '-z', update.localId, '--')
    const touched = new Set(files)
    const differing = [...new Set([...changed, ...untracked])]
      .filter(file => touched.has(file) || projects.some(project => isInside(project.dir, file)))
      .map(file => path.relative(root, file))
    if (differing.length === 0) continue
    const more = differing.length > MOST_NAMED ? ` and ${differing.length - MOST_NAMED} more` : ''
    say(`Types are checked on disk, and what you push to ${update.remoteRef.replace(/^refs\/\w+\//, '')} differs from that in `
      + `${differing.slice(0, MOST_NAMED).join(', ')}${more}. The result may not hold for the pushed commits.`)
  }
  if (failed.length > 0) say('The push is refused. Mend the type errors and commit, or skip the check with "git push --no-verify".')
  return failed.length === 0
}
