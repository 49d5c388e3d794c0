import fs from 'node:fs'
import path from 'node:path'
import { detectHooks } from '../../git-hooks/install'
import { isFolder, isLink } from '../../project/disk'
import { UserError } from '../../project/errors'
import { tryGit } from '../../project/git'
import { listTeamPackages } from '../../project/team-packages'
import { readText } from '../../project/text'
import { readSurroundings } from '../conventions/surroundings'
import { detect } from '../detect'
import type { Facts, InstallRoot } from '../facts'
import type { Options } from '../options'
import type { ProjectState, RootState } from '../plan/project-state'
import { learnVersions } from '../versions/learn'
import { Registry } from '../versions/registry'
import { readTeamPackage, type TeamPackage } from '../versions/team-package'
import { isBaselineNeededToPlan, readBaseline } from './baseline'

type IgnoredFolders = Pick<RootState, 'ignoresNodeModules' | 'ignoresOwnFolder'>

function askGitWhatIsIgnored(dir: string): IgnoredFolders {
  const inModules = 'node_modules/probe'
  const inOwnFolder = '.stratalint/probe'
  const args = ['check-ignore', '--no-index', '--', inModules, inOwnFolder]
  const ignored = tryGit(args, { cwd: dir }).stdout.split('\n')
  return {
    ignoresNodeModules: isLink(path.join(dir, 'node_modules')) || ignored.includes(inModules),
    ignoresOwnFolder: ignored.includes(inOwnFolder),
  }
}

/** For a folder that is in no repository. */
function readGitignore(dir: string): IgnoredFolders {
  const text = readText(path.join(dir, '.gitignore')) ?? ''
  return { ignoresNodeModules: /^(?:\*\*)?\/?node_modules\b/m.test(text), ignoresOwnFolder: false }
}

/** The team's packages that the project has, in their order, and then those that --extends adds. */
async function readTeam(
  top: string,
  root: InstallRoot,
  options: Options,
  registry: Registry,
): Promise<TeamPackage[]> {
  const dir = path.join(top, root.dir)
  const read = (request: string): Promise<TeamPackage> => readTeamPackage(request, top, root, registry)
  const asked = await Promise.all(options.extends.map(read))
  const used = await Promise.all(listTeamPackages(dir, dir).map(async ({ name, entry }) => {
    const namesakes = asked.filter(team => team.name === name)
    return namesakes.length > 0 ? namesakes : read(entry)
  }))
  return [...new Set([...used.flat(), ...asked])]
}

/** The release that is about to be replaced must not hold ESLint or a plugin back. */
function takeNewPeers(root: InstallRoot, team: readonly TeamPackage[]): InstallRoot {
  const dependencies = { ...root.dependencies }
  for (const { name, version, peers } of team) {
    const existing = dependencies[name]
    if (existing && version) dependencies[name] = { ...existing, peers }
  }
  return { ...root, dependencies }
}

async function inspectRoot(
  facts: Facts,
  root: InstallRoot,
  options: Options,
  signal: AbortSignal,
): Promise<RootState> {
  const top = facts.root
  const dir = path.join(top, root.dir)
  const hooks = detectHooks(dir)
  const registry = new Registry(top, root, signal)
  const team = await readTeam(top, root, options, registry)
  const needsBaseline = isBaselineNeededToPlan(top, root, options.configFormat)
  const [known, baseline] = await Promise.all([
    learnVersions(facts, takeNewPeers(root, team), options, registry),
    needsBaseline ? readBaseline(top, root, signal) : undefined,
  ])
  const surroundings = await readSurroundings(top, root, hooks.git?.root, options.with ?? [], signal)
  const ignored = hooks.git ? askGitWhatIsIgnored(dir) : readGitignore(dir)
  return {
    ...known,
    ...ignored,
    hooks,
    team,
    surroundings,
    baseline,
    waitsForReleases: registry.releaseAge?.isStated ?? false,
  }
}

/** Gathers all that a plan is made from. It changes nothing. */
export async function inspectProject(
  folder: string,
  options: Options,
  signal: AbortSignal = new AbortController().signal,
): Promise<ProjectState> {
  if (!isFolder(folder)) {
    throw new UserError(`${path.resolve(folder)} is not a folder. Check the path, or create it first.`)
  }
  const facts = detect(fs.realpathSync.native(folder), { packageManager: options.packageManager })
  const inspections = facts.installRoots.map(root => inspectRoot(facts, root, options, signal))
  return { ...facts, installRoots: await Promise.all(inspections) }
}
