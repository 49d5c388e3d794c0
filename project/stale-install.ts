import path from 'node:path'
import { firstPresent, isPresent } from './disk'
import { unlessBroken } from './errors'
import { findInstalled } from './installed'
import { asRecord } from './json'
import { loadSemver } from './lazy-packages'
import { isCommentKey, type Manifest, peekAtManifest, readManifest } from './manifest'
import { findPackageManager } from './package-manager'
import { foldersUpFrom } from './paths'
import { readYamlSettings } from './yaml'

const NAMED_AT_MOST = 3

/** A prerelease counts as its release. */
function isBelow(version: string, spec: string): boolean {
  const semver = loadSemver()
  const range = semver.validRange(spec.replace(/^npm:(?:.+@)?/, ''))
  const installed = semver.coerce(version)
  if (range === null || installed === null) return false
  const lowest = semver.minVersion(range)
  return lowest !== null && semver.lt(installed, lowest)
}

function listOverrideSelectors(folder: string): string[] {
  const { overrides, resolutions, pnpm } = peekAtManifest(folder)
  const settings = readYamlSettings(path.join(folder, 'pnpm-workspace.yaml'))
  const tables = [overrides, resolutions, asRecord(pnpm).overrides, settings.overrides]
  return tables.flatMap(table => Object.keys(asRecord(table)))
}

function isOverridden(name: string, dir: string): boolean {
  return foldersUpFrom(dir)
    .flatMap(listOverrideSelectors)
    .map(selector => selector.replace(/^\*\*\//, ''))
    .some(selector => selector === name || selector.startsWith(`${name}@`))
}

function listStalePackages(dir: string, manifest: Manifest): string[] {
  const hasPlugAndPlay = foldersUpFrom(dir).some(folder => firstPresent(folder, ['.pnp.cjs', '.pnp.js']))
  if (hasPlugAndPlay) return []
  const { dependencies, devDependencies, optionalDependencies } = manifest
  const stale: string[] = []
  for (const [name, spec] of Object.entries({ ...dependencies, ...devDependencies })) {
    if (isCommentKey(name) || name in asRecord(optionalDependencies)) continue
    if (/^(?:link|workspace):/.test(spec)) continue
    const installed = findInstalled(name, dir)
    if (!installed) {
      stale.push(`${name} is missing`)
    } else if (isBelow(installed.version, spec) && !isOverridden(name, dir)) {
      stale.push(`${name} is ${installed.version}, not ${spec}`)
    }
  }
  return stale
}

function describePackage(dir: string, manifest: Manifest): string | undefined {
  const stale = listStalePackages(dir, manifest)
  if (stale.length === 0) return undefined
  const named = stale.slice(0, NAMED_AT_MOST)
  if (stale.length > NAMED_AT_MOST) named.push(`and ${stale.length - NAMED_AT_MOST} more`)
  const advice = `Run "${findPackageManager(dir).name} install".`
  return `node_modules is behind package.json: ${named.join('; ')}. ${advice}`
}

function describeNearestPackage(cwd: string): string | undefined {
  for (const dir of foldersUpFrom(cwd)) {
    const manifest = readManifest(dir)
    const chosen = [asRecord(manifest?.stratalint).with].flat()
    if (manifest && chosen.includes('toolchain')) return describePackage(dir, manifest)
    if (isPresent(path.join(dir, '.git'))) break
  }
  return undefined
}

/** A warning, where the package has chosen `toolchain` and node_modules is behind its package.json. */
export function describeStaleInstall(cwd: string): string | undefined {
  // A file that cannot be read is for the check to report, if it needs that one.
  return unlessBroken(() => describeNearestPackage(cwd))
}
