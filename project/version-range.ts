import semver from 'semver'

/** Unlike in semver's own check, a prerelease is within a range that spans it. */
export function satisfies(version: string, range: string): boolean {
  return semver.satisfies(version, range, { includePrerelease: true })
}
