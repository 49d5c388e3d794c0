import path from 'node:path'
import { didYouMean } from './did-you-mean'
import { unlessBroken, UserError } from './errors'
import { isRecord, readJsonObject } from './json'
import { isCommentKey } from './manifest'
import { foldersUpFrom } from './paths'
import {
  DEFAULT_SETTINGS,
  type Definitions,
  ENDPOINT,
  SETTINGS,
  type Settings,
  STATS_SETTINGS,
} from './setting-definitions'
import { listTeamPackages, readLayerSettings } from './team-packages'

export { DEFAULT_SETTINGS, type Settings, type StatsSettings } from './setting-definitions'

export function isEndpoint(value: unknown): boolean {
  return ENDPOINT.accepts(value)
}

function invalidSettingError(name: string, file: string, expected: string, hint?: string): UserError {
  return new UserError(`"${name}" in ${file} must be ${expected}. ${hint ?? 'Fix it or take it out.'}`)
}

/** For the first entry of a list that is none of `choices`. */
function suggestChoice(value: unknown, choices: readonly string[] = []): string | undefined {
  if (!Array.isArray(value)) return undefined
  const unknown: unknown = value.find(entry => !choices.includes(entry))
  return typeof unknown === 'string' ? didYouMean(unknown, choices) : undefined
}

/** Gives the settings without their comments. `name` is the key that holds them. */
function validate(
  settings: object,
  definitions: Definitions,
  name: string,
  file: string,
): Record<string, unknown> {
  const entries = Object.entries(settings).filter(([key]) => !isCommentKey(key))
  for (const [key, value] of entries) {
    const definition = Object.hasOwn(definitions, key) ? definitions[key] : undefined
    if (!definition) {
      const known = Object.keys(definitions)
      const hint = didYouMean(key, known) ?? `The settings are ${known.join(', ')}.`
      throw new UserError(`Unknown setting "${name}.${key}" in ${file}. ${hint}`)
    }
    const { expected, accepts, choices } = definition.type
    if (accepts(value)) continue
    throw invalidSettingError(`${name}.${key}`, file, expected, suggestChoice(value, choices))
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
  const { stats, ...settings } = validate(written, SETTINGS, 'stratalint', file)
  if (stats === undefined) return settings
  const fullStats = isRecord(stats) ? stats : { enabled: stats }
  return { ...settings, stats: validate(fullStats, STATS_SETTINGS, 'stratalint.stats', file) }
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
  + `${ENDPOINT.expected}.`
