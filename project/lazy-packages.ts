// Packages that most commits do not need. Each is loaded on first use, and then kept.
import type * as Jsonc from 'jsonc-parser'
import type * as Semver from 'semver'
import type * as Yaml from 'yaml'
import { once } from './memoize'

export const loadJsonc = once(() => require('jsonc-parser') as typeof Jsonc)
export const loadSemver = once(() => require('semver') as typeof Semver)
export const loadYaml = once(() => require('yaml') as typeof Yaml)

/** For before an install, which may take away the copy of stratalint that is running. */
export function loadLazyPackages(): void {
  for (const load of [loadJsonc, loadSemver, loadYaml]) load()
}
