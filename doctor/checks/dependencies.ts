import fs from 'node:fs'
import path from 'node:path'
import type { Dependency, Package } from '../../project/dependencies'
import { unlessBroken } from '../../project/errors'
import { asRecord, asString, readJsonObject } from '../../project/json'
import { readManifest } from '../../project/manifest'
import { OWN_NAME } from '../../project/own-package'
import { join } from '../../project/paths'
import { readYamlSettings } from '../../project/yaml'
import { showPath, suggestCommand, suggestEdit, suggestInstall } from '../fixes'
import { describeMismatch } from '../mismatch'
import type { Problem, Subject } from '../types'

const NAMED_AT_MOST = 6
/** What stands before the package in a selector of Yarn or pnpm: any path, or its parents. */
const SELECTOR_PARENTS = /^\*\*\/|^.*[^@\s]>(?=[@a-z])/

/** The packages, as `name` or `name@range`, whose version the project forces. */
function listOverrides({ top, root }: Subject): string[] {
  const dir = path.join(top, root.lockfileDir)
  const manifest = readManifest(dir)
  const tables = [
    manifest?.overrides,
    manifest?.resolutions,
    asRecord(manifest?.pnpm).overrides,
    readYamlSettings(path.join(dir, 'pnpm-workspace.yaml')).overrides,
  ]
  return tables
    .flatMap(table => Object.entries(asRecord(table)))
    .filter(([, value]) => typeof value === 'string' || '.' in asRecord(value))
    .map(([selector]) => selector.replace(SELECTOR_PARENTS, ''))
}

function locateTarball({ top }: Subject, owner: Package, { spec }: Dependency): string | undefined {
  const file = /^(?:file:|(?=\.\.?\/))(.+\.(?:tgz|tar\.gz|tar))$/.exec(spec)?.[1]
  return file && path.resolve(top, owner.dir, file)
}

/** A tarball can change and keep its version, so this goes by what npm and pnpm say they unpacked. */
function isOtherTarball({ top, root }: Subject, owner: Package, name: string, tarball: string): boolean {
  const modules = path.join(top, root.lockfileDir, 'node_modules')
  const wanted = path.basename(tarball)
  if (root.packageManager.name === 'pnpm') {
    const record = path.join(modules, '.pnpm/lock.yaml')
    return fs.existsSync(record) && !fs.readFileSync(record, 'utf8').includes(wanted)
  }
  if (root.packageManager.name !== 'npm') return false
  const record = unlessBroken(() => readJsonObject(path.join(modules, '.package-lock.json')))
  const packages = asRecord(record?.packages)
  const own = path.posix.relative(root.lockfileDir, join(owner.dir, `node_modules/${name}`))
  const resolved = asString(asRecord(packages[own] ?? packages[`node_modules/${name}`]).resolved)
  return resolved !== undefined && path.posix.basename(resolved) !== wanted
}

/** Leaves out those that an install need not supply. */
function listExpected({ root, installed }: Subject, owner: Package): [string, Dependency][] {
  return Object.entries(owner.dependencies).filter(([name, { field, spec }]) => {
    if (field === 'peerDependencies' || spec.startsWith('link:')) return false
    if (installed[owner.dir]?.[name]) return true
    const isOptional = owner.manifest?.optionalDependencies?.[name] !== undefined
    // Yarn does not link a workspace into a folder of its own.
    const isWorkspaceRoot = spec.startsWith('workspace:') && name === root.manifest?.name
    return !isOptional && !isWorkspaceRoot
  })
}

function describeLostTarball(subject: Subject, file: string, name: string, tarball: string): Problem {
  const fix = name === OWN_NAME
    ? suggestCommand(['stratalint', 'upgrade', '--yes'], subject.root.dir)
    : suggestEdit(`Put the file back, or change "${name}" in ${file}.`)
  const message = `${file} takes ${name} from ${showPath(subject, tarball)}, which is not there.`
  return { kind: 'dependencies', message, ...fix }
}

function describeStaleInstall(subject: Subject, file: string, faults: string[]): Problem {
  const named = faults.slice(0, NAMED_AT_MOST)
  if (faults.length > named.length) named.push(`and ${faults.length - named.length} more`)
  const message = `What is installed is out of step with ${file}: ${named.join('; ')}.`
  return { kind: 'dependencies', message, ...suggestInstall(subject) }
}

function checkPackage(subject: Subject, owner: Package, overrides: string[]): Problem[] {
  const file = join(owner.dir, 'package.json')
  const problems: Problem[] = []
  const faults: string[] = []
  for (const [name, dependency] of listExpected(subject, owner)) {
    const found = subject.installed[owner.dir]?.[name]
    const tarball = locateTarball(subject, owner, dependency)
    if (tarball && !fs.existsSync(tarball)) {
      problems.push(describeLostTarball(subject, file, name, tarball))
    } else if (!found) {
      faults.push(`${name} is missing`)
    } else if (tarball && isOtherTarball(subject, owner, name, tarball)) {
      faults.push(`${name} is not from ${showPath(subject, tarball)}`)
    } else if (!overrides.some(selector => selector === name || selector.startsWith(`${name}@`))) {
      const mismatch = describeMismatch(dependency, found)
      if (mismatch) faults.push(`${name} ${mismatch}`)
    }
  }
  if (faults.length > 0) problems.push(describeStaleInstall(subject, file, faults))
  return problems
}

export function checkDependencies(subject: Subject): Problem[] {
  const { root } = subject
  const overrides = listOverrides(subject)
  return [root, ...root.members].flatMap(owner => checkPackage(subject, owner, overrides))
}
