// The one way to find a package that the user's project has installed.
import fs from 'node:fs'
import Module from 'node:module'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { unlessBroken } from './errors'
import { asString, readJsonObject } from './json'
import { memoize } from './memoize'
import { foldersUpFrom } from './paths'

export interface InstalledPackage {
  /** Absolute, with links followed. */
  dir: string
  /** Empty where its package.json gives none. */
  version: string
  manifest: Record<string, unknown>
}

interface PnpApi {
  resolveToUnqualified(request: string, issuer: string, options: object): string | null
}

/** Undefined unless this process runs under the Plug'n'Play runtime of that folder, as the hooks do. */
function askPlugAndPlay(name: string, dir: string): string | undefined {
  const { findPnpApi } = Module as { findPnpApi?: (file: string) => PnpApi | null }
  const issuer = path.join(dir, 'package.json')
  try {
    const api = findPnpApi?.(issuer)
    return api?.resolveToUnqualified(name, issuer, { considerBuiltins: false }) ?? undefined
  } catch {
    // It throws for a package that is not a dependency.
    return undefined
  }
}

function readPackage(dir: string): InstalledPackage | undefined {
  const manifest = unlessBroken(() => readJsonObject(path.join(dir, 'package.json')))
  if (!manifest) return undefined
  return { dir: fs.realpathSync(dir), version: asString(manifest.version) ?? '', manifest }
}

/** It is not resolved as a module, since a package need not export its package.json. */
function search(name: string, dir: string, read: typeof readPackage): InstalledPackage | undefined {
  for (const folder of foldersUpFrom(path.resolve(dir))) {
    const installed = read(askPlugAndPlay(name, folder) ?? path.join(folder, 'node_modules', name))
    if (installed) return installed
  }
  return undefined
}

/** The copy that code in `dir` would load. One whose package.json is broken does not count. */
export function findInstalled(name: string, dir: string): InstalledPackage | undefined {
  return search(name, dir, readPackage)
}

/** The copy that `require` falls back on, as in an image that installs its tools globally. */
export function findOnNodePath(name: string): InstalledPackage | undefined {
  const folders = (process.env.NODE_PATH ?? '').split(path.delimiter).filter(Boolean)
  return folders.map(folder => readPackage(path.resolve(folder, name))).find(Boolean)
}

/** A `findInstalled` that reads each package once, for the many look-ups of a large workspace. */
export function createInstalledFinder(): typeof findInstalled {
  const read = memoize(readPackage)
  return (name, dir) => search(name, dir, read)
}

/** The file that starts Yarn Plug'n'Play for `dir`, where the project has no node_modules. */
export function findPlugAndPlayRuntime(dir: string): string | undefined {
  return foldersUpFrom(dir)
    .map(folder => path.join(folder, '.pnp.cjs'))
    .find(file => fs.existsSync(file))
}

/** The flags with which Node sees the packages of `dir`. */
export function plugAndPlayFlags(dir: string): string[] {
  const runtime = findPlugAndPlayRuntime(dir)
  if (!runtime) return []
  const loader = runtime.replace(/cjs$/, 'loader.mjs')
  const flags = ['--require', runtime]
  if (fs.existsSync(loader)) flags.push('--experimental-loader', pathToFileURL(loader).href)
  return flags
}
