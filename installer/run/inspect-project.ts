import fs from 'node:fs'
import path from 'node:path'
import { UserError } from '../../project/errors'
import { tryGit } from '../../project/git'
import { readText } from '../../project/text'
import { readSurroundings, type Surroundings } from '../conventions/surroundings'
import { detect } from '../detect'
import { detectHooks, type HookFacts } from '../../git-hooks/install'
import type { Options } from '../options'
import type { ProjectState, RootState } from '../plan/project-state'
import { readTeamPackage, type TeamPackage } from '../versions/team-package'
import { readBaseline, shapesPlan } from './baseline'
import { learnVersions } from '../versions/learn'
import { waitsForReleases } from '../versions/release-age'

function gitIgnored(dir: string, hooks: HookFacts): Pick<RootState, 'ignoresNodeModules' | 'ignoresOwnFolder'> {
  if (!hooks.git) {
    return { ignoresNodeModules: /^(?:\*\*)?\/?node_modules\b/m.test(readText(path.join(dir, '.gitignore')) ?? ''), ignoresOwnFolder: false }
  }
  const probes = ['node_modules/probe', '.stratalint/probe']
  const ignored = tryGit(['check-ignore', '--no-index', '--', ...probes], { cwd: dir }).stdout.split('\n')
  const isLinked = fs.lstatSync(path.join(dir, 'node_modules'), { throwIfNoEntry: false })?.isSymbolicLink() ?? false
  return { ignoresNodeModules: isLinked || ignored.includes('node_modules/probe'), ignoresOwnFolder: ignored.includes('.stratalint/probe') }
}

export async function inspectProject(folder: string, options: Options, signal: AbortSignal = new AbortController().signal): Promise<ProjectState> {
  if (!fs.statSync(folder, { throwIfNoEntry: false })?.isDirectory()) {
    throw new UserError(`${path.resolve(folder)} is not a folder. Check the path, or create it first.`)
  }
  const facts = detect(fs.realpathSync.native(folder), { packageManager: options.packageManager })
  const installRoots = await Promise.all(facts.installRoots.map(async (root): Promise<RootState> => {
    const dir = path.join(facts.root, root.dir)
    const hooks = detectHooks(dir)
    const team = await Promise.all(options.extends.map(request => readTeamPackage(request, facts.root, root, signal)))
    const [known, baseline] = await Promise.all([
      learnVersions(facts, root, options, signal),
      shapesPlan(facts.root, root, options.configFormat) ? readBaseline(facts.root, root, signal) : undefined,
    ])
    const surroundings = await readSurroundings(facts.root, root, hooks.git?.root, options.with ?? [], signal)
    return { ...known, hooks, team, surroundings, baseline, waitsForReleases: waitsForReleases(path.join(facts.root, root.lockfileDir)), ...gitIgnored(dir, hooks) }
  }))
  return { ...facts, installRoots }
}
