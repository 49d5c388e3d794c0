// The team's packages that a project stacks on the layers. Every commit asks, so no code of theirs runs.
import path from 'node:path'
import { unlessBroken } from './errors'
import { findInstalled } from './installed'
import { asRecord, readJsonObject } from './json'
import { DEPENDENCY_FIELDS, peekAtManifest } from './manifest'
import { OWN_NAME } from './own-package'
import { foldersUpFrom } from './paths'
import { readText } from './text'

export interface UsedTeamPackage {
  name: string
  /** The name, with the subpath of its config if it has one. */
  entry: string
  /** The folder of the project that depends on it. */
  projectDir: string
  /** Both are undefined where it is not installed. */
  dir?: string
  version?: string
}

export const ADOPTION_FILE = '.stratalint/adoption.json'
/** What a layer made with `defineLayer` saves beside its package.json. */
export const LAYER_SETTINGS_FILE = 'layer-settings.json'
export const LAYER_SETTINGS_VERSION = 1

const FLAT_CONFIGS = ['mjs', 'js', 'cjs', 'ts', 'mts', 'cts'].map(type => `eslint.config.${type}`)
const TEAM_IMPORT = /\b(?:team|stratalintTeam)\d* (?:from |= require\()['"]([^'"]+)/g
/** In full, as release 0.1 wrote it. People leave out `eslint-config-`. */
const TEAM_IN_EXTENDS = /(?<=resolve\(['"])[^'"]+|(?<=['"])(?:@[^/'"]+\/)?eslint-config[^'"]*/g

export function toPackageName(entry: string): string {
  return entry.split('/', entry.startsWith('@') ? 2 : 1).join('/')
}

/** Release 0.1 kept no list, but wrote a team's package into a config in a way of its own. */
function guessEntries(dir: string): string[] {
  for (const name of FLAT_CONFIGS) {
    const text = readText(path.join(dir, name))
    if (!text?.includes(`${OWN_NAME}/flat/`)) continue
    return [...text.matchAll(TEAM_IMPORT)].map(([, entry = '']) => entry.replace(/\/flat(?:\.[cm]?js)?$/, ''))
  }
  // In an .eslintrc of the user's own, a team's package looks like any other preset.
  const text = readText(path.join(dir, '.eslintrc.cjs'))
  if (!text?.includes('gitignorePatterns(')) return []
  const lists = text.match(/\bextends: \[[^\]]*/g) ?? []
  return lists.flatMap(list => list.match(TEAM_IN_EXTENDS) ?? [])
    .filter(entry => ![OWN_NAME, 'eslint-config-prettier'].includes(toPackageName(entry)))
}

function readEntries(dir: string): string[] {
  const { team, release = '0.1.0' } = unlessBroken(() => readJsonObject(path.join(dir, ADOPTION_FILE))) ?? {}
  if (Array.isArray(team)) return team.map(String)
  return String(release).startsWith('0.1.') ? guessEntries(dir) : []
}

function listInProject(projectDir: string): UsedTeamPackage[] {
  const entries = readEntries(projectDir)
  const manifest = entries.length > 0 ? peekAtManifest(projectDir) : {}
  return entries.flatMap((entry) => {
    const name = toPackageName(entry)
    if (!DEPENDENCY_FIELDS.some(field => manifest[field]?.[name])) return []
    const installed = findInstalled(name, projectDir)
    return { name, entry, projectDir, dir: installed?.dir, version: installed?.version }
  })
}

/** Those of the nearest project that has any, from `dir` up to `top`. A later one wins over an earlier. */
export function listTeamPackages(dir: string, top?: string): UsedTeamPackage[] {
  for (const folder of foldersUpFrom(dir, top)) {
    const packages = listInProject(folder)
    if (packages.length > 0) return packages
  }
  return []
}

/** Not validated. Empty for a package in the plain form. */
export function readLayerSettings({ dir }: UsedTeamPackage): Record<string, unknown> {
  if (dir === undefined) return {}
  const saved = unlessBroken(() => readJsonObject(path.join(dir, LAYER_SETTINGS_FILE)))
  return saved?.version === LAYER_SETTINGS_VERSION ? asRecord(saved.settings) : {}
}
