import path from 'node:path'
import { CONVENTION_NAMES, type ConventionName, DEFAULT_CONVENTIONS, isConventionName } from './conventions'
import { unlessBroken, UserError } from './errors'
import { isRecord, readJsonObject } from './json'
import { isCommentKey } from './manifest'
import { foldersUpFrom } from './paths'
import { listTeamPackages, readLayerSettings } from './team-packages'

export interface StatsSettings {
  enabled?: boolean
  /** Where events are delivered. Without it they stay in the git folder. */
  endpoint?: string
  /** The share of the checks of changes that is delivered. */
  sampleRate?: number
  project?: string
}

/** What the `stratalint` key of package.json may set. */
export interface Settings {
  /** In bytes. A larger file is named and not linted. */
  maxFileSize: number
  /** By rule, whether its fix counts as safe. `false` alone counts every fix as unsafe. */
  fixes?: false | Record<string, boolean>
  /** Whether a worker keeps ESLint loaded between checks. By default one does, except in CI. */
  worker?: boolean
  /** The conventions that the project has chosen. */
  with: ConventionName[]
  /** The conventions that `init` and `upgrade` must not choose by default. */
  without?: ConventionName[]
  /** A regular expression that the whole name of a pushed branch must match. */
  branchPattern?: string
  /** Written `false`, it is read as `{ enabled: false }`. */
  stats?: StatsSettings
}

export const DEFAULT_SETTINGS: Settings = { maxFileSize: 2 * 1024 * 1024, with: [] }

function isPattern(value: unknown): boolean {
  try {
    return typeof value === 'string' && new RegExp(value).source !== '(?:)'
  } catch {
    return false
  }
}

export function isEndpoint(value: unknown): boolean {
  if (typeof value !== 'string' || !/^https?:\/\//i.test(value) || !URL.canParse(value)) return false
  const { username, password } = new URL(value)
  return username === '' && password === ''
}

function isFixOverrides(value: unknown): boolean {
  if (!isRecord(value)) return value === false
  return Object.entries(value)
    .every(([rule, isSafe]) => typeof isSafe === 'boolean' || isCommentKey(rule))
}

function isProjectName(value: unknown): boolean {
  if (typeof value !== 'string') return false
  return value.trim() !== '' && value.length <= 300 && !/[\n\r]/.test(value)
}

interface Validator {
  expected: string
  accepts: (value: unknown) => boolean
}

const BOOLEAN: Validator = {
  expected: 'true or false',
  accepts: value => typeof value === 'boolean',
}

const STATS_VALIDATORS: Record<keyof StatsSettings, Validator> = {
  enabled: BOOLEAN,
  endpoint: {
    expected: 'an http or https URL with no user or password (a token goes in STRATALINT_TOKEN)',
    accepts: isEndpoint,
  },
  sampleRate: {
    expected: 'a number from 0.0001 to 1',
    accepts: value => typeof value === 'number' && value >= 0.0001 && value <= 1,
  },
  project: {
    expected: 'a name on one line, of at most 300 characters',
    accepts: isProjectName,
  },
}

const VALIDATORS: Record<keyof Settings, Validator> = {
  maxFileSize: {
    expected: 'a number of bytes above 0',
    accepts: value => Number.isSafeInteger(value) && Number(value) > 0,
  },
  fixes: {
    expected: 'false, or an object that gives true or false for each rule',
    accepts: isFixOverrides,
  },
  worker: BOOLEAN,
  with: {
    expected: `a list of some of ${CONVENTION_NAMES.join(', ')}`,
    accepts: value => Array.isArray(value) && value.every(isConventionName),
  },
  without: {
    expected: `a list of some of ${DEFAULT_CONVENTIONS.join(', ')}`,
    accepts: value => Array.isArray(value)
      && value.every(name => isConventionName(name) && DEFAULT_CONVENTIONS.includes(name)),
  },
  branchPattern: {
    expected: 'a regular expression',
    accepts: isPattern,
  },
  stats: {
    expected: 'true, false or an object',
    accepts: value => typeof value === 'boolean' || isRecord(value),
  },
}

function invalidSettingError(name: string, file: string, expected: string): UserError {
  return new UserError(`"${name}" in ${file} must be ${expected}. Fix it or take it out.`)
}

/** Gives the settings without their comments. `name` is the key that holds them. */
function validate(
  settings: object,
  validators: Record<string, Validator>,
  name: string,
  file: string,
): Record<string, unknown> {
  const entries = Object.entries(settings).filter(([key]) => !isCommentKey(key))
  for (const [key, value] of entries) {
    if (!Object.hasOwn(validators, key)) {
      const known = Object.keys(validators).join(', ')
      throw new UserError(`Unknown setting "${name}.${key}" in ${file}. The settings are ${known}.`)
    }
    const { expected, accepts } = validators[key] as Validator
    if (!accepts(value)) throw invalidSettingError(`${name}.${key}`, file, expected)
  }
  return Object.fromEntries(entries)
}

function readOwnSettings(dir: string): Partial<Settings> {
  const file = path.join(dir, 'package.json')
  const written = readJsonObject(file)?.stratalint
  return written === undefined ? {} : parseSettings(written, file)
}

/** Throws on a setting that is unknown or invalid. `file` names their source. */
export function parseSettings(written: unknown, file: string): Partial<Settings> {
  if (!isRecord(written)) throw invalidSettingError('stratalint', file, 'an object')
  const { stats, ...settings } = validate(written, VALIDATORS, 'stratalint', file)
  if (stats === undefined) return settings
  const fullStats = isRecord(stats) ? stats : { enabled: stats }
  return { ...settings, stats: validate(fullStats, STATS_VALIDATORS, 'stratalint.stats', file) }
}

/** One that this version does not know is skipped, so that a team need not wait for every project. */
function readTeamSettings(dir: string, top: string): Partial<Settings>[] {
  return listTeamPackages(dir, top).flatMap(team => (
    Object.entries(readLayerSettings(team)).flatMap(([key, value]) => (
      unlessBroken(() => parseSettings({ [key]: value }, team.name)) ?? []
    ))
  ))
}

function mergeSettings<Outer extends Partial<Settings>>(outer: Outer, inner: Partial<Settings>): Outer {
  const merged = { ...outer, ...inner }
  // A package that names its project keeps the endpoint, or the refusal, of the folder above.
  if (inner.stats) merged.stats = { ...outer.stats, ...inner.stats }
  return merged
}

/** A team's marks hold for each rule that the project says nothing about. */
function mergeOverTeam(team: Settings, inner: Partial<Settings>): Settings {
  const merged = mergeSettings(team, inner)
  if (team.fixes && inner.fixes) merged.fixes = { ...team.fixes, ...inner.fixes }
  return merged
}

/**
 * The settings in force in `dir`. Each package.json up to `top` counts, and the nearest wins.
 * Beneath them lie the defaults of the team's packages.
 */
export function readSettings(dir: string, top: string = dir): Settings {
  const own = foldersUpFrom(dir, top).map(readOwnSettings).reduceRight(mergeSettings, {})
  return [...readTeamSettings(dir, top), own].reduce<Settings>(mergeOverTeam, DEFAULT_SETTINGS)
}

/** Whether an environment variable is on. */
export function isSet(name: string): boolean {
  return !['', '0', 'false'].includes(process.env[name] ?? '')
}

export function keepsStatistics({ stats }: Settings): boolean {
  return stats?.enabled !== false && !isSet('DO_NOT_TRACK')
}

/** The variable is not validated here, since a mistake in it must stop no commit. */
export function chooseEndpoint(settings: Settings): string | undefined {
  if (!keepsStatistics(settings)) return undefined
  return process.env.STRATALINT_ENDPOINT?.trim() || settings.stats?.endpoint
}

export const BAD_ENDPOINT = 'Statistics are not delivered, since STRATALINT_ENDPOINT must be '
  + `${STATS_VALIDATORS.endpoint.expected}.`
