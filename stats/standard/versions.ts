import { compare, gt, prerelease, valid } from 'semver'
import { groupBy } from '../../project/group-by'
import { byName } from '../order'
import { PACKAGE_STATUSES, type ProjectSummary, type TeamPackageUse } from '../summary'

/** A pre-release puts nothing behind, and what is not semver is never compared. */
export function createBehindTest(versions: string[]): (version: string) => boolean {
  const releases = versions.filter(version => valid(version) && !prerelease(version))
  const newest = releases.reduce((best, next) => (gt(next, best) ? next : best), '0.0.0-0')
  return version => valid(version) !== null && gt(newest, version)
}

function byStatusAndVersion(one: TeamPackageUse, other: TeamPackageUse): number {
  const toSemver = ({ version }: TeamPackageUse): string => valid(version) ?? '0.0.0-0'
  return PACKAGE_STATUSES.indexOf(one.status) - PACKAGE_STATUSES.indexOf(other.status)
    || compare(toSemver(other), toSemver(one))
}

function groupByVersion(name: string, projects: ProjectSummary[]): TeamPackageUse[] {
  const findVersion = ({ teamPackages = {} }: ProjectSummary): string | undefined => (
    Object.hasOwn(teamPackages, name) ? teamPackages[name] : undefined
  )
  const toRow = (
    status: TeamPackageUse['status'],
    version: string | null,
    members: ProjectSummary[],
  ): TeamPackageUse => ({ name, version, status, projects: members.map(project => project.name) })

  const byVersion = groupBy(projects, findVersion)
  const isBehind = createBehindTest([...byVersion.keys()])
  const without = projects.filter(project => findVersion(project) === undefined)
  return [
    ...[...byVersion].map(([version, own]) => toRow(isBehind(version) ? 'behind' : 'current', version, own)),
    toRow('missing', null, without.filter(project => project.teamPackages)),
    toRow('unknown', null, without.filter(project => !project.teamPackages)),
  ].filter(row => row.projects.length > 0).sort(byStatusAndVersion)
}

export function listTeamPackageUses(projects: ProjectSummary[]): TeamPackageUse[] {
  const names = new Set(projects.flatMap(project => Object.keys(project.teamPackages ?? {})))
  return [...names].sort(byName).flatMap(name => groupByVersion(name, projects))
}
