// Plugins and parsers are optional peers: a project installs those that its layers need.
import { createRequire } from 'node:module'
import path from 'node:path'
import { isModuleNamespaceObject } from 'node:util/types'
import { isFile } from '../../project/disk'
import { errorCode, UserError } from '../../project/errors'
import { findInstalled } from '../../project/installed'
import { asRecord, asString } from '../../project/json'
import { findLockfiles, type PackageManagerName } from '../../project/lockfile-names'
import { foldersUpFrom } from '../../project/paths'
import { parseMajor } from '../../project/version'
import { TYPESCRIPT_PARSER } from '../release'

const ADD_COMMANDS: Record<PackageManagerName, string> = {
  npm: 'npm install -D',
  pnpm: 'pnpm add -D',
  yarn: 'yarn add -D',
  bun: 'bun add -d',
}

const mainFiles = new Map<string, string>()

/** The files from which to resolve the package. */
function listOrigins(name: string): string[] {
  // The compiler has to be the very copy that the parser loads.
  const parser = name === 'typescript' && findPeer(TYPESCRIPT_PARSER)
  if (parser) return [parser]
  // The working folder serves a copy of this package that is linked in from elsewhere.
  return [__filename, path.join(process.cwd(), 'package.json')]
}

/** The file that `import` loads for the package, as seen from the folder `dir`. */
function findImportBuild(name: string, dir: string): string | undefined {
  const installed = findInstalled(name, dir)
  if (!installed) return undefined
  const exported = asRecord(installed.manifest.exports)
  const target = asRecord(exported['.'] ?? exported).import
  const file = asString(target) ?? asString(asRecord(target).default)
  return file && path.join(installed.dir, file)
}

function resolveFrom(origin: string, name: string): string | undefined {
  try {
    return createRequire(origin).resolve(name)
  } catch (error) {
    if (errorCode(error) === 'MODULE_NOT_FOUND') return undefined
    // A package may export its ES module to `import` alone, though `require` can load the file.
    const file = errorCode(error) === 'ERR_PACKAGE_PATH_NOT_EXPORTED'
      && findImportBuild(name, path.dirname(origin))
    if (!file) throw error
    return file
  }
}

/** The file that `require` loads for a peer. Undefined where it is not installed. */
export function findPeer(name: string): string | undefined {
  if (mainFiles.has(name)) return mainFiles.get(name)
  for (const origin of listOrigins(name)) {
    const file = resolveFrom(origin, name)
    if (!file) continue
    mainFiles.set(name, file)
    return file
  }
  return undefined
}

export function hasPeer(name: string): boolean {
  return findPeer(name) !== undefined
}

function findAddCommand(): string {
  for (const dir of foldersUpFrom(process.cwd())) {
    if (isFile(path.join(dir, 'pnpm-workspace.yaml'))) return `${ADD_COMMANDS.pnpm} -w`
    const [lockfile] = findLockfiles(dir)
    if (lockfile) return ADD_COMMANDS[lockfile.manager]
  }
  return ADD_COMMANDS.npm
}

function createMissingError(neededBy: string, names: string[]): UserError {
  const command = `${findAddCommand()} ${names.join(' ')}`
  const error = new UserError(`${neededBy} needs ${names.join(' and ')}: run \`${command}\`.`)
  // ESLint prints the stack of whatever a config throws.
  error.stack = error.message
  return error
}

/** Names all that are missing at once, so that one install fixes the config. */
export function assertPeers(neededBy: string, names: Iterable<string>): void {
  const missing = [...new Set(names)].filter(name => !hasPeer(name))
  if (missing.length > 0) throw createMissingError(neededBy, missing)
}

/** Without this, a layer whose rules an older plugin lacks would check nothing and not say so. */
export function assertMajors(neededBy: string, minMajors: Record<string, number>): void {
  const outdated = Object.entries(minMajors)
    .filter(([name, major]) => readPeerMajor(name) < major)
    .map(([name, major]) => `${name}@${major}`)
  if (outdated.length > 0) throw createMissingError(neededBy, outdated)
}

export function resolvePeer(name: string): string {
  const file = findPeer(name)
  if (!file) throw createMissingError('stratalint', [name])
  return file
}

export function loadPeer<Exports>(name: string): Exports {
  return require(resolvePeer(name)) as Exports
}

/** What a default import gives. */
export function unwrapDefault<Exports>(exported: unknown): Exports {
  const inner = isModuleNamespaceObject(exported) ? asRecord(exported).default : undefined
  return (inner ?? exported) as Exports
}

/** What `import` loads, for a package that has a build of its own for it. */
export function loadImportBuild<Exports>(name: string): Exports | undefined {
  const file = findImportBuild(name, path.dirname(resolvePeer(name)))
  if (!file) return undefined
  try {
    return unwrapDefault(require(file))
  } catch {
    // Yarn Plug'n'Play cannot `require` an ES module that has imports of its own.
    return undefined
  }
}

export function readPeerMajor(name: string): number {
  return parseMajor(loadPeer<{ version: string }>(`${name}/package.json`).version) ?? 0
}
