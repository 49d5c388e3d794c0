import coerce from 'semver/functions/coerce'

/** The first version in a text such as `9.1.0`, `^8`, `>=4.2` or `v20`. Undefined where it names none. */
export function parseVersion(text: unknown): { major: number, minor: number, version: string } | undefined {
  return coerce(String(text)) ?? undefined
}

export function parseMajor(text: unknown): number | undefined {
  return parseVersion(text)?.major
}

/** A prerelease counts as its release. False for a text that names no version. */
export function isAtLeast(version: string, oldest: string): boolean {
  return (coerce(version)?.compare(coerce(oldest) ?? oldest) ?? -1) >= 0
}
