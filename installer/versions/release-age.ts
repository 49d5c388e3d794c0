import picomatch from 'picomatch'
import semver from 'semver'
import { isManaged, RELEASES } from '../../configs/releases'
import type { PackageManager } from '../../project/package-manager'
import type { Choice } from './choice'
import type { ManagerSettings } from './manager-settings'

/** A package manager's rule against releases that are too young. */
export interface ReleaseAge {
  /** The time after which a release is too young, in milliseconds. */
  cutoff: number
  /** False for a manager's default. */
  isStated: boolean
  /** Names and globs of the packages that the rule leaves out. */
  exempt: string[]
}

const DAY_MS = 86_400_000
const UNITS_MS: Record<string, number> = {
  ms: 1,
  s: 1000,
  m: 60_000,
  h: 3_600_000,
  d: DAY_MS,
  w: 7 * DAY_MS,
}

/** What each manager calls the age and its exceptions, and the unit of a bare number. */
const RULES = {
  npm: { age: 'min-release-age', unit: 'd', exempt: 'min-release-age-exclude' },
  pnpm: { age: 'minimum-release-age', unit: 'm', exempt: 'minimum-release-age-exclude' },
  yarn: { age: 'npm-minimal-age-gate', unit: 'm', exempt: 'npm-preapproved-packages' },
  bun: { age: 'minimum-release-age', unit: 's', exempt: 'minimum-release-age-excludes' },
}

/** A list in brackets, or the rest of the line with the items of a YAML list below it. */
const VALUE = String.raw`\[[^\]]*\]|.*(?:\s+- .*)*`

/**
 * Every value of a setting, whether it is written in INI, YAML or TOML, and with dashes,
 * underscores or capitals.
 */
function listValues(text: string, setting: string): string[] {
  const key = String.raw`(?:install\.)?["']?${setting.replaceAll('-', '[-_]?')}["']?(?:\[\])?`
  const line = new RegExp(String.raw`^[ \t]*${key}[ \t]*[=:][ \t]*(${VALUE})`, 'gim')
  return Array.from(text.matchAll(line), ([, value = '']) => value.replace(/["']/g, '').trim())
}

/** NaN for what is no duration. */
function parseDuration(value: string, defaultUnit: string): number {
  const [, amount, unit = defaultUnit] = /^([\d.]+)([a-z]+)?$/.exec(value.replaceAll('_', '')) ?? []
  return Number(amount) * (UNITS_MS[unit] ?? NaN)
}

/** Of several settings the strictest counts, since an older release is never refused. */
export function findReleaseAge(
  { name, berry }: PackageManager,
  { ofNpm, own }: ManagerSettings,
  now = Date.now(),
): ReleaseAge | undefined {
  const { age, unit, exempt: exemptSetting } = RULES[name]
  const text = name === 'npm' || name === 'pnpm' ? `${own}\n${ofNpm}` : own
  const dates = name === 'npm' ? listValues(text, 'before').map(date => Date.parse(date)) : []
  const cutoffs = [...dates, ...listValues(text, age).map(value => now - parseDuration(value, unit))]
    .filter(time => !Number.isNaN(time))
  const isStated = cutoffs.length > 0
  // Since 4.15, Yarn waits a day unless it is told otherwise.
  if (berry && !isStated) cutoffs.push(now - DAY_MS)
  const cutoff = Math.min(...cutoffs)
  if (cutoff >= now) return undefined

  const exempt = listValues(text, exemptSetting)
    .flatMap(list => list.split(/[\s,[\]]+/))
    // Bun takes whole names only.
    .filter(entry => /\w/.test(entry) && !(name === 'bun' && entry.includes('*')))
  return { cutoff, isStated, exempt }
}

export function appliesTo(name: string, { exempt }: ReleaseAge): boolean {
  return !exempt.some(pattern => picomatch.isMatch(name, pattern))
}

/**
 * The tested release may be too young for such a project, so the range starts at the oldest
 * supported one of its major.
 */
export function allowOlderRelease(choice: Choice, eslint: string): Choice {
  const { name, spec, action } = choice
  if (action === 'keep' || !isManaged(name)) return choice
  const release = RELEASES[name].find(({ tested }) => spec === `^${tested}`)
  if (!release) return choice
  const { tested, keeps, since } = release
  const floors = [`${semver.major(tested)}.0.0`, String(semver.minVersion(keeps))]
  if (since && semver.satisfies(eslint, since.eslint)) floors.push(since.version)
  return { ...choice, spec: `^${semver.rsort(floors)[0]}` }
}
