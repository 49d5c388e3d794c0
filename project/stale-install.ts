import fs from 'node:fs'
import path from 'node:path'
import { firstPresent } from './disk'
import { UserError } from './errors'
import { isRecord, readJsonObject } from './json'
import { foldersUpFrom } from './paths'

const NAMED_AT_MOST = 3

const fieldsOf = (value: unknown): Record<string, unknown> => (isRecord(value) ? value : {})
const manifestOf = (dir: string): Record<string, unknown> | undefined => readJsonObject(path.join(dir, 'package.json'))

/** Knows the ranges that package managers write, since loading semver would cost every commit more than all the rest. */
function isBelow(version: string, spec: string): boolean {
  const floor = /^(?:npm:.+@)?(?:[~^=]|>=)?\s*v?(\d+)(?:\.(\d+|[x*]))?(?:\.(\d+|[x*]))?(?:-[\w.-]+)?$/.exec(spec)?.slice(1) ?? []
  const parts = version.split(/[.+-]/).map(Number)
  return (floor.map((part, index) => (parts[index] ?? 0) - (Number(part) || 0)).find(gap => gap !== 0) ?? 0) < 0
}

function faultsOf(dir: string, manifest: Record<string, unknown>): string[] {
  const folders = foldersUpFrom(dir)
  if (folders.some(folder => firstPresent(folder, ['.pnp.cjs', '.pnp.js']))) return []
  const installs = folders.map(folder => path.join(folder, 'node_modules')).filter(folder => fs.existsSync(folder))
  const isOverridden = (name: string): boolean => folders.some((folder) => {
    const { overrides, resolutions, pnpm } = manifestOf(folder) ?? {}
    const settings = path.join(folder, 'pnpm-workspace.yaml')
    const inSettings = fs.existsSync(settings) ? /^overrides:.*(?:\r?\n(?:[ #].*)?)*/m.exec(fs.readFileSync(settings, 'utf8'))?.[0] : ''
    const selectors = [overrides, resolutions, fieldsOf(pnpm).overrides].flatMap(table => Object.keys(fieldsOf(table)))
    return [...selectors, ...inSettings?.split(/[\s'":]+/) ?? []]
      .some(selector => `${selector.replace(/^\*\*\//, '')}@`.startsWith(`${name}@`))
  })
  return Object.entries({ ...fieldsOf(manifest.dependencies), ...fieldsOf(manifest.devDependencies) }).flatMap(([name, spec]) => {
    if (typeof spec !== 'string' || name.startsWith('//') || /^(?:link|workspace):/.test(spec)) return []
    if (name in fieldsOf(manifest.optionalDependencies)) return []
    const installed = installs.map(folder => path.join(folder, name)).find(folder => fs.existsSync(folder))
    if (!installed) return [`${name} is missing`]
    const version = manifestOf(installed)?.version
    return typeof version === 'string' && isBelow(version, spec) && !isOverridden(name) ? [`${name} is ${version}, not ${spec}`] : []
  })
}

/** A warning, where the package at `cwd` has chosen `toolchain` and its node_modules is behind its package.json. */
export function describeStaleInstall(cwd: string): string | undefined {
  try {
    for (const dir of foldersUpFrom(cwd)) {
      const manifest = manifestOf(dir)
      if (manifest && [fieldsOf(manifest.stratalint).with].flat().includes('toolchain')) {
        const faults = faultsOf(dir, manifest)
        if (faults.length === 0) return undefined
        const rest = faults.length > NAMED_AT_MOST ? `; and ${faults.length - NAMED_AT_MOST} more` : ''
        const manager = /^(?:npm|pnpm|yarn|bun)(?=@)/.exec(String(manifest.packageManager))?.[0]
        const mend = manager ? `Run "${manager} install".` : 'Install the dependencies again.'
        return `node_modules is behind package.json: ${faults.slice(0, NAMED_AT_MOST).join('; ')}${rest}. ${mend}`
      }
      if (fs.existsSync(path.join(dir, '.git'))) break
    }
  } catch (error) {
    // A manifest that cannot be read is for the check to report, if it needs that one.
    if (!(error instanceof UserError)) throw error
  }
  return undefined
}
