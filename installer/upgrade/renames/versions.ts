import { isAtLeast } from '../../../project/version'

export type Versions = Record<string, string>

/** A package and the first version of it that something holds for. */
export type Since = readonly [name: string, version: string]

export function hasReached(versions: Versions, [name, version]: Since): boolean {
  return isAtLeast(versions[name] ?? '', version)
}

/** Whether the project has the package, from before that version. */
export function isBefore(versions: Versions, since: Since): boolean {
  return since[0] in versions && !hasReached(versions, since)
}

export function describeRelease([name, version]: Since): string {
  return `${name === 'eslint' ? 'ESLint' : name} ${version}`
}
