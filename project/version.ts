// Not with semver, which a commit would otherwise have to load.
export interface Version {
  major: number
  minor: number
  version: string
}

function readNumbers(text: unknown): [number, number, number] | undefined {
  const [, major, minor = 0, patch = 0] = /(\d+)(?:\.(\d+)(?:\.(\d+))?)?/.exec(String(text)) ?? []
  return major === undefined ? undefined : [Number(major), Number(minor), Number(patch)]
}

/** The first version in a text such as `9.1.0`, `^8`, `>=4.2` or `v20`, if it names one. */
export function parseVersion(text: unknown): Version | undefined {
  const numbers = readNumbers(text)
  return numbers && { major: numbers[0], minor: numbers[1], version: numbers.join('.') }
}

export function parseMajor(text: unknown): number | undefined {
  return parseVersion(text)?.major
}

/** A prerelease counts as its release. False for a text that names no version. */
export function isAtLeast(version: string, oldest: string): boolean {
  const least = readNumbers(oldest) ?? []
  const gaps = readNumbers(version)?.map((number, index) => number - (least[index] ?? 0))
  return gaps !== undefined && (gaps.find(gap => gap !== 0) ?? 0) >= 0
}
