// Messages suggest a command in double quotes, as "stratalint doctor". That name is seldom on the
// PATH, so it is replaced here with what starts stratalint from where the user types.
import path from 'node:path'
import { isPresent, realPath } from '../project/disk'
import { quoteForAnyShell } from '../project/edit/shell'
import { unlessBroken } from '../project/errors'
import { findInstalled, findPlugAndPlayRuntime } from '../project/installed'
import { DEPENDENCY_FIELDS, findPackageRoot, peekAtManifest } from '../project/manifest'
import { OWN_NAME } from '../project/own-package'
import { findPackageManager, RUNNERS } from '../project/package-manager'
import { foldersUpFrom, isInside, relativePath } from '../project/paths'

const SUGGESTION = /"stratalint(?= [a-z][a-z-]*[ "])/g

let projectFolder = '.'

/** For a command that is given a folder: what it suggests is then to be run there. */
export function suggestCommandsFor(dir: string): void {
  projectFolder = dir
}

/** A hook runs in its package's folder, and git says where the commit was typed. */
function findUsersFolder(): string {
  const cwd = process.cwd()
  const prefix = process.env.GIT_PREFIX
  if (prefix === undefined) return cwd
  const top = foldersUpFrom(cwd).find(folder => isPresent(path.join(folder, '.git')))
  return top ? path.resolve(top, prefix) : cwd
}

function resolveFolder(folder: string): string {
  return isPresent(folder) ? realPath(path.resolve(folder)) : process.cwd()
}

function dependsOnUs(dir: string): boolean {
  const manifest = peekAtManifest(dir)
  return DEPENDENCY_FIELDS.some(field => manifest[field]?.[OWN_NAME] !== undefined)
}

/** Undefined unless it is installed: `npx` would download whatever package has the command's name. */
function findProjectsCopy(dir: string): string | undefined {
  const home = foldersUpFrom(dir).find(dependsOnUs)
  if (!home || !(findInstalled(OWN_NAME, home) ?? findPlugAndPlayRuntime(home))) return undefined
  const { name, berry } = findPackageManager(home)
  // In a workspace's package, Yarn Berry sees only that package's own dependencies.
  const needsTopLevel = berry && home !== findPackageRoot(dir)
  return `${needsTopLevel ? 'yarn run -T' : RUNNERS[name]} stratalint`
}

/** For the examples of the help, where a path would hide the rest of the line. */
export function findShortLauncher(): string {
  return unlessBroken(() => findProjectsCopy(process.cwd())) ?? 'stratalint'
}

/** What starts stratalint in any folder, also in a project that does not have it. */
export function findRunningCopy(): string {
  const script = process.argv[1] ?? ''
  const isLink = path.basename(script) === 'stratalint'
  const isGlobal = !/node_modules[\\/]\.bin/.test(script)
    && (process.env.PATH ?? '').split(path.delimiter).includes(path.dirname(script))
  if (isLink && isGlobal) return 'stratalint'
  return `${isLink ? '' : 'node '}${quoteForAnyShell(script)}`
}

/** What goes before a command that has to run in `folder`. Empty where the user is in it. */
export function describeMove(folder: string): string {
  const dir = resolveFolder(folder)
  const from = findUsersFolder()
  return isInside(dir, from) ? '' : `cd ${quoteForAnyShell(relativePath(from, dir))} && `
}

function findLauncher(folder: string): string {
  const copy = unlessBroken(() => findProjectsCopy(resolveFolder(folder)))
  return describeMove(folder) + (copy ?? findRunningCopy())
}

/** For text about one project among several. */
export function makeTypeableFor(folder: string, text: string): string {
  let launcher: string | undefined
  return text.replace(SUGGESTION, () => `"${launcher ??= findLauncher(folder)}`)
}

export function makeTypeable(text: string): string {
  return makeTypeableFor(projectFolder, text)
}
