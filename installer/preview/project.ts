// What a preview needs to know of a project, and what stands in its way.
import fs from 'node:fs'
import path from 'node:path'
import semver from 'semver'
import { isManaged } from '../../configs/releases'
import type { Dependency } from '../../project/dependencies'
import { isFolder } from '../../project/disk'
import { UserError } from '../../project/errors'
import { findRepository } from '../../project/git'
import { findInstalled, findPlugAndPlayRuntime } from '../../project/installed'
import { asRecord } from '../../project/json'
import { OWN_NAME } from '../../project/own-package'
import { isInside } from '../../project/paths'
import { listTeamPackages } from '../../project/team-packages'
import { readText } from '../../project/text'
import { satisfies } from '../../project/version-range'
import { detect } from '../detect'
import type { InstallRoot } from '../facts'
import { describePackage } from '../versions/choice'
import { isCompanion } from '../versions/companions'
import { asksForFirstRelease } from '../versions/team-package'
import type { Original } from './copy-project'
import type { FetchedPackage, Source } from './fetch-package'

/** One install root. */
export interface Project extends Original, Source {
  dependencies: Record<string, Dependency>
}

/** Plug'n'Play loads the very versions that the lockfile names. */
export function findVersion(name: string, { dir, dependencies, usesPlugAndPlay }: Project): string | undefined {
  return usesPlugAndPlay ? dependencies[name]?.version : findInstalled(name, dir)?.version
}

function usesPackage(name: string, rootDir: string, root: InstallRoot): boolean {
  if (!root.dependencies[name]) return false
  const dir = path.join(rootDir, root.dir)
  if (listTeamPackages(dir, dir).some(team => team.name === name)) return true
  const shortName = name.replace(/\/eslint-config$|eslint-config-/, '')
  return root.eslintConfigFiles.some(file => readText(path.join(rootDir, file))?.includes(shortName))
}

function requireInstall(name: string, project: Project): void {
  const isInstalled = project.usesPlugAndPlay
    ? findPlugAndPlayRuntime(project.dir) !== undefined
    : ['eslint', OWN_NAME, name].every(each => findInstalled(each, project.dir))
  if (isInstalled) return
  throw new UserError(`Its packages are not installed. Run "${project.packageManager.name} install" in ${project.dir}.`)
}

/** The install roots in `folder` that use the package. It throws where there is nothing to compare. */
export function readProjects(folder: string, name: string): Project[] {
  if (!isFolder(folder)) throw new UserError(`${path.resolve(folder)} is not a folder. Check the path.`)
  const facts = detect(fs.realpathSync.native(folder))
  const adopted = facts.installRoots.filter(({ dependencies }) => dependencies[OWN_NAME])
  if (adopted.length === 0) {
    throw new UserError(`It has not adopted stratalint. Run "stratalint init --extends ${name}".`)
  }
  const users = adopted.filter(root => usesPackage(name, facts.root, root))
  if (users.length === 0) {
    throw new UserError(`It does not use ${name}. "stratalint upgrade --extends ${name}" adds it.`)
  }
  const repository = findRepository(facts.root)?.root
  return users.map(({ dir, lockfileDir, dependencies, packageManager }) => {
    const top = path.join(facts.root, lockfileDir)
    const project = {
      dir: path.join(facts.root, dir),
      top,
      base: repository && isInside(repository, top) ? path.resolve(repository) : top,
      usesPlugAndPlay: packageManager.pnp,
      packageManager,
      dependencies,
    }
    requireInstall(name, project)
    return project
  })
}

export interface Peers {
  /** The names and ranges of those that `upgrade` would add or move. */
  toFetch: [string, string][]
  blockers: string[]
}

export function checkPeers({ name, version, manifest }: FetchedPackage, project: Project): Peers {
  const peers: Peers = { toFetch: [], blockers: [] }
  for (const [peer, spec] of Object.entries(asRecord(manifest.peerDependencies))) {
    const range = String(spec)
    const actual = findVersion(peer, project)
    if (actual === undefined) {
      const isOptional = asRecord(asRecord(manifest.peerDependenciesMeta)[peer]).optional
      if (!isOptional && !project.dependencies[peer]) peers.toFetch.push([peer, range])
    } else if (semver.validRange(range) && !satisfies(actual, range) && !asksForFirstRelease(peer, range)) {
      if (isCompanion(peer) && !isManaged(peer)) peers.toFetch.push([peer, range])
      else peers.blockers.push(`${describePackage(name, version)} needs ${peer} ${range}, not ${actual}.`)
    }
  }
  return peers
}
