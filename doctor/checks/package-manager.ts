import fs from 'node:fs'
import path from 'node:path'
import type { PackageManagerName } from '../../project/lockfile-names'
import { lockfilesIn } from '../../project/package-manager'
import { join } from '../../project/paths'
import { edit, install } from '../fixes'
import type { Finding, Subject } from '../types'

/** What each manager leaves in node_modules. */
const TRACES: Record<string, PackageManagerName> = {
  '.package-lock.json': 'npm',
  '.modules.yaml': 'pnpm',
  '.yarn-integrity': 'yarn',
  '.yarn-state.yml': 'yarn',
  '.bun': 'bun',
}

function managerOf(lockfile: string): string {
  return /^(?:pnpm|yarn|bun)/.exec(lockfile)?.[0] ?? 'npm'
}

/** A manager does not clear away the trace of another, so the newest counts. */
function lastToInstall(dir: string): PackageManagerName | undefined {
  return Object.entries(TRACES)
    .flatMap(([file, name]) => {
      const trace = path.join(dir, 'node_modules', file)
      return fs.existsSync(trace) ? [{ name, time: fs.statSync(trace).mtimeMs }] : []
    })
    .sort((one, other) => other.time - one.time)[0]?.name
}

export function checkPackageManager(subject: Subject): Finding[] {
  const { top, root: { packageManager: { name, evidence, pnp }, lockfile, lockfileDir } } = subject
  const kind = 'package-manager'
  const dir = path.join(top, lockfileDir)
  const strays = lockfilesIn(dir).filter(file => managerOf(file) !== name)
  const uses = `the project uses ${name}, going by ${evidence}`
  const findings = strays.map((file): Finding => {
    const message = `${join(lockfileDir, file)} belongs to ${managerOf(file)}, but ${uses}.`
    return lockfile
      ? { kind, message: `${message} Delete it if nobody needs it.` }
      : { kind, message: `${message} There is no lockfile of ${name}.`, ...install(subject) }
  })

  const actual = pnp ? undefined : lastToInstall(dir)
  if (!actual || actual === name) return findings
  const modules = join(lockfileDir, 'node_modules')
  const message = `${modules} was laid out by ${actual}, but ${uses}.`
  const isDeclared = evidence.endsWith('field')
  // With two lockfiles and no word on which counts, either is right; with none, nothing has been chosen.
  if (!isDeclared && !lockfile) return findings
  if (!isDeclared && strays.some(file => managerOf(file) === actual)) return [...findings, { kind, message }]
  return [...findings, { kind, message, ...edit(`Delete ${modules}, then run: ${install(subject).fix}`) }]
}
