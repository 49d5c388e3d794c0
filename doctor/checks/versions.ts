import semver from 'semver'
import { isShimmed } from '../../installer/versions/choose-release'
import { satisfies } from '../../installer/versions/constraints'
import { resolveVersions } from '../../installer/versions/resolve'
import { BUILD_TOOLS, isManaged, type Release, RELEASES } from '../../configs/releases'
import type { Package } from '../../project/dependencies'
import { asRecord } from '../../project/json'
import { addPackages, edit, runInstalled } from '../fixes'
import type { Finding, Fix, Subject } from '../types'
import { mismatchOf } from './dependencies'

type Versions = Record<string, string | undefined>

/** A package that is out of step with package.json is left out: an install may well end its conflict. */
function versionsIn({ installed }: Subject, { dir, dependencies }: Package): Versions {
  return Object.fromEntries(Object.entries(dependencies).map(([name, dependency]) => {
    const found = installed[dir]?.[name]
    return [name, found && !mismatchOf(dependency, found) ? semver.valid(found.version) ?? undefined : undefined]
  }))
}

/** The installer leaves eslint-plugin-node alone where no layer uses it. */
function releasesOf(name: string): readonly Release[] {
  return isManaged(name) && name !== 'eslint-plugin-node' ? RELEASES[name] : []
}

function conflictsOf(name: string, version: string, peers: Record<string, string>, versions: Versions, isOurs: boolean): string[] {
  const releases = isOurs ? releasesOf(name) : []
  const release = releases.find(({ keeps }) => satisfies(version, keeps))
  const isShimmedHere = release !== undefined && isShimmed(release, versions.eslint)
  const declared = Object.entries(peers)
    .filter(([other]) => (other.includes('eslint') || other === 'typescript') && !(other === 'eslint' && isShimmedHere))
  const conflicts = new Map<string, string>()
  for (const [other, range] of [...Object.entries(release?.needs ?? {}), ...declared]) {
    const actual = versions[other]
    if (actual && semver.validRange(range) && !satisfies(actual, range)) conflicts.set(other, `needs ${other} ${range}, not ${actual}`)
  }
  const { since } = release ?? {}
  if (since && versions.eslint && satisfies(versions.eslint, since.eslint) && semver.lt(version, since.version)) {
    conflicts.set('eslint', `takes eslint ${versions.eslint} only from ${since.version}`)
  }
  if (conflicts.size > 0) return [...conflicts.values()]
  const isVital = name === 'eslint' || releases.some(({ needs }) => 'eslint' in needs)
  const isTooOld = !release && isVital && releases.some(({ tested }) => semver.gt(tested, version))
  return isTooOld ? [`is not among the supported versions (${releases.map(({ keeps }) => keeps).join(', ')})`] : []
}

/** One command for all the conflicts, since the versions have to move together. */
function fixFor(subject: Subject, owner: Package, name: string): Fix {
  const { root, nodeVersion, configs } = subject
  const byHand = edit(`Move ${name} to a version that fits, or remove it. The newest is installed by: ${
    addPackages(subject, [`${name}@latest`], owner.dir).fix}`)
  if (owner !== root) return byHand
  const { choices, overridden, blockers } = resolveVersions(root, { layers: [], nodeVersion, format: configs.main?.format })
  const moves = choices.filter(({ action }) => action === 'move')
  if (blockers.length > 0 || moves.length === 0) return byHand
  const needsMoreThanAnInstall = overridden.some(shimmed => moves.some(move => [shimmed, 'eslint'].includes(move.name)))
    || moves.some(move => root.dependencies[move.name]?.spec.startsWith('catalog:'))
  return needsMoreThanAnInstall
    ? runInstalled(subject, ['stratalint', 'upgrade'])
    : addPackages(subject, moves.map(move => `${move.name}@${move.spec}`))
}

export function checkVersions(subject: Subject): Finding[] {
  const { root, installed, nodeVersion } = subject
  const shared = versionsIn(subject, root)
  return [root, ...root.members].flatMap((owner) => {
    const own = versionsIn(subject, owner)
    const versions = { ...shared, ...own, node: nodeVersion }
    return Object.entries(own).flatMap(([name, version]) => {
      if (!version || !name.includes('eslint')) return []
      const peers = installed[owner.dir]?.[name]?.peerDependencies ?? {}
      // The project has said that it knows: by an override, or by --force past a build tool.
      const isAccepted = BUILD_TOOLS.some(tool => tool.name === name)
        || (!isManaged(name) && 'eslint' in asRecord(asRecord(root.manifest?.overrides)[name]))
      return conflictsOf(name, version, peers, versions, owner === root).map((conflict): Finding => {
        const message = `${name} ${version}${owner.dir === '.' ? '' : ` in ${owner.dir}`} ${conflict}.`
        return { kind: 'versions', message, ...isAccepted ? {} : fixFor(subject, owner, name) }
      })
    })
  })
}
