import fs from 'node:fs'
import path from 'node:path'
import { findLockfiles, type LockfileKind, type PackageManagerName } from '../../project/lockfile-names'
import { join } from '../../project/paths'
import { suggestEdit, suggestInstall } from '../fixes'
import type { Observation, Subject } from '../types'

const kind = 'package-manager'

/** What each manager leaves in node_modules. */
const TRACES: Record<string, PackageManagerName> = {
  '.package-lock.json': 'npm',
  '.modules.yaml': 'pnpm',
  '.yarn-integrity': 'yarn',
  '.yarn-state.yml': 'yarn',
  '.bun': 'bun',
}

/** A manager does not clear away the trace of another, so the newest counts. */
function findLastToInstall(modules: string): PackageManagerName | undefined {
  const traces = Object.entries(TRACES).flatMap(([file, name]) => {
    const trace = path.join(modules, file)
    return fs.existsSync(trace) ? [{ name, time: fs.statSync(trace).mtimeMs }] : []
  })
  return traces.sort((one, other) => other.time - one.time)[0]?.name
}

function describeChoice({ root }: Subject): string {
  const { name, evidence } = root.packageManager
  return `the project uses ${name}, going by ${evidence}`
}

function describeStray(subject: Subject, stray: LockfileKind): Observation {
  const { packageManager, lockfile, lockfileDir } = subject.root
  const file = join(lockfileDir, stray.name)
  const clash = `${file} belongs to ${stray.manager}, but ${describeChoice(subject)}.`
  if (lockfile) return { kind, message: `${clash} Delete it if nobody needs it.` }
  const message = `${clash} There is no lockfile of ${packageManager.name}.`
  return { kind, message, ...suggestInstall(subject) }
}

function checkModules(subject: Subject, strays: LockfileKind[]): Observation[] {
  const { packageManager: { name, evidence, pnp }, lockfile, lockfileDir } = subject.root
  const modules = join(lockfileDir, 'node_modules')
  const actual = pnp ? undefined : findLastToInstall(path.join(subject.top, modules))
  if (!actual || actual === name) return []
  const message = `${modules} was laid out by ${actual}, but ${describeChoice(subject)}.`
  const isDeclared = evidence.endsWith('field')
  // With no lockfile and no word on the manager, nothing has been chosen.
  if (!isDeclared && !lockfile) return []
  // With two lockfiles and no word on which counts, either is right.
  if (!isDeclared && strays.some(({ manager }) => manager === actual)) return [{ kind, message }]
  const fix = suggestEdit(`Delete ${modules}, then run: ${suggestInstall(subject).fix}`)
  return [{ kind, message, ...fix }]
}

export function checkPackageManager(subject: Subject): Observation[] {
  const { top, root } = subject
  const strays = findLockfiles(path.join(top, root.lockfileDir))
    .filter(({ manager }) => manager !== root.packageManager.name)
  return [...strays.map(stray => describeStray(subject, stray)), ...checkModules(subject, strays)]
}
