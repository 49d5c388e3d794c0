import coerce from 'semver/functions/coerce'

export interface Version {
  major: number
  minor: number
  version: string
}

/** The first version in a text such as `9.1.0`, `^8`, `>=4.2` or `v20`, if it names one. */
export function parseVersion(text: unknown): Version | undefined {
  return coerce(String(text)) ?? undefined
}

export function parseMajor(text: unknown): number | undefined {
  return parseVersion(text)?.major
}

/** A prerelease counts as its release. False for a text that names no version. */
export function isAtLeast(version: string, oldest: string): boolean {
  const release = coerce(version)
  return release !== null && release.compare(coerce(oldest) ?? oldest) >= 0
}
