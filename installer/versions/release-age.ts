import os from 'node:os'
import path from 'node:path'
import semver from 'semver'
import { isManaged, RELEASES } from '../../configs/releases'
import { readText } from '../../project/text'
import type { Choice } from './choice'

const SETTINGS_FILES = ['.npmrc', 'pnpm-workspace.yaml', '.yarnrc.yml', 'bunfig.toml']
const AGE_SETTINGS = [
  'before',
  'min-release-age',
  'minimum-release-age',
  'minimumReleaseAge',
  'npmMinimalAgeGate',
]
const AGE_LINE = new RegExp(`^(?:${AGE_SETTINGS.join('|')})\\s*[=:]`, 'm')
const AGE_VARIABLE = /^(?:p?npm_config_(?:min(?:imum)?_release_age|before)|yarn_npm_minimal_age_gate)$/i

/** Whether the package manager has been told to refuse releases until they are some days old. */
export function waitsForReleases(lockfileDir: string): boolean {
  if (Object.keys(process.env).some(name => AGE_VARIABLE.test(name))) return true
  return [lockfileDir, os.homedir()]
    .flatMap(dir => SETTINGS_FILES.map(name => path.join(dir, name)))
    .some(file => AGE_LINE.test(readText(file) ?? ''))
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
