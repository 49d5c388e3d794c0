import fs from 'node:fs'
import path from 'node:path'
import semver from 'semver'
import type { Dependency, Package } from '../../project/dependencies'
import { unlessBroken } from '../../project/errors'
import { asRecord, asString, readJsonObject } from '../../project/json'
import { readManifest } from '../../project/manifest'
import { OWN_NAME } from '../../project/own-package'
import { join } from '../../project/paths'
import { satisfies } from '../../installer/versions/constraints'
import { readYamlSettings } from '../../project/yaml'
import { command, edit, install, shown } from '../fixes'
import type { Finding, InstalledPackage, Subject } from '../types'

const NAMED_AT_MOST = 6

/** Tells the packages whose version the project forces, whatever range a package.json gives. */
function overridesOf({ top, root }: Subject): (name: string) => boolean {
  const dir = path.join(top, root.lockfileDir)
  const manifest = readManifest(dir)
  const { overrides } = readYamlSettings(path.join(dir, 'pnpm-workspace.yaml'))
  const selectors = [manifest?.overrides, manifest?.resolutions, asRecord(manifest?.pnpm).overrides, overrides]
    .flatMap(table => Object.entries(asRecord(table)))
    .filter(([, value]) => typeof value === 'string' || '.' in asRecord(value))
    .map(([selector]) => selector.replace(/^\*\*\/|^.*[^@\s]>(?=[@a-z])/, ''))
  return name => selectors.some(selector => selector === name || selector.startsWith(`${name}@`))
}

function tarballOf({ top }: Subject, owner: Package, { spec }: Dependency): string | undefined {
  const file = /^(?:file:|(?=\.\.?\/))(.+\.(?:tgz|tar\.gz|tar))$/.exec(spec)?.[1]
  return file && path.resolve(top, owner.dir, file)
}

/** A tarball can change while its version stays, so this goes by npm's and pnpm's records of what they unpacked. */
function isOtherTarball({ top, root }: Subject, owner: Package, name: string, tarball: string): boolean {
  const modules = path.join(top, root.lockfileDir, 'node_modules')
  if (root.packageManager.name === 'pnpm') {
    const record = path.join(modules, '.pnpm/lock.yaml')
    return fs.existsSync(record) && !fs.readFileSync(record, 'utf8').includes(path.basename(tarball))
  }
  if (root.packageManager.name !== 'npm') return false
  const packages = asRecord(unlessBroken(() => readJsonObject(path.join(modules, '.package-lock.json')))?.packages)
  const own = path.posix.relative(root.lockfileDir, join(owner.dir, `node_modules/${name}`))
  const resolved = asString(asRecord(packages[own] ?? packages[`node_modules/${name}`]).resolved)
  return resolved !== undefined && path.posix.basename(resolved) !== path.basename(tarball)
}

export function mismatchOf({ range, aliasOf, spec }: Dependency, found: InstalledPackage): string | undefined {
  if (aliasOf && found.name !== aliasOf) return `is ${found.name}, not ${aliasOf}`
  const version = semver.valid(found.version)
  // A member is linked, so it is as new as it can be.
  return version && range && !spec.startsWith('workspace:') && !satisfies(version, range) ? `is ${version}, not ${range}` : undefined
}

export function checkDependencies(subject: Subject): Finding[] {
  const { root, installed } = subject
  const isOverridden = overridesOf(subject)
  return [root, ...root.members].flatMap((owner) => {
    const file = join(owner.dir, 'package.json')
    const findings: Finding[] = []
    const faults: string[] = []
    for (const [name, dependency] of Object.entries(owner.dependencies)) {
      if (dependency.field === 'peerDependencies' || dependency.spec.startsWith('link:')) continue
      const found = installed[owner.dir]?.[name]
      const tarball = tarballOf(subject, owner, dependency)
      if (!found && owner.manifest?.optionalDependencies?.[name] !== undefined) continue
      // Yarn does not link a workspace into a folder of its own.
      if (!found && dependency.spec.startsWith('workspace:') && name === subject.root.manifest?.name) continue
      if (tarball && !fs.existsSync(tarball)) {
        const fix = name === OWN_NAME
          ? command(['stratalint', 'upgrade', '--yes'], root.dir)
          : edit(`Put the file back, or change "${name}" in ${file}.`)
        findings.push({ kind: 'dependencies', message: `${file} takes ${name} from ${shown(subject, tarball)}, which is not there.`, ...fix })
      } else if (!found) {
        faults.push(`${name} is missing`)
      } else if (tarball && isOtherTarball(subject, owner, name, tarball)) {
        faults.push(`${name} is not from ${shown(subject, tarball)}`)
      } else {
        const mismatch = isOverridden(name) ? undefined : mismatchOf(dependency, found)
        if (mismatch) faults.push(`${name} ${mismatch}`)
      }
    }
    if (faults.length === 0) return findings
    const rest = faults.length > NAMED_AT_MOST ? `; and ${faults.length - NAMED_AT_MOST} more` : ''
    const message = `What is installed is out of step with ${file}: ${faults.slice(0, NAMED_AT_MOST).join('; ')}${rest}.`
    return [...findings, { kind: 'dependencies' as const, message, ...install(subject) }]
  })
}
