// The one way to find a package that the user's project has installed.
import fs from 'node:fs'
import Module from 'node:module'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { unlessBroken } from './errors'
import { readJsonObject } from './json'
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
    return findPnpApi?.(issuer)?.resolveToUnqualified(name, issuer, { considerBuiltins: false }) ?? undefined
  } catch {
    // It throws for a package that is not a dependency.
    return undefined
  }
}

/** The copy that code in `dir` would load. It is not resolved, since a package need not export its package.json. */
export function findInstalled(name: string, dir: string): InstalledPackage | undefined {
  for (const folder of foldersUpFrom(path.resolve(dir))) {
    const packageDir = askPlugAndPlay(name, folder) ?? path.join(folder, 'node_modules', name)
    const manifest = unlessBroken(() => readJsonObject(path.join(packageDir, 'package.json')))
    if (!manifest) continue
    const version = typeof manifest.version === 'string' ? manifest.version : ''
    return { dir: fs.realpathSync(packageDir), version, manifest }
  }
  return undefined
}

/** The file that starts Yarn Plug'n'Play for `dir`, where the project has no node_modules. */
export function findPlugAndPlayRuntime(dir: string): string | undefined {
  return foldersUpFrom(dir).map(folder => path.join(folder, '.pnp.cjs')).find(file => fs.existsSync(file))
}

/** The flags with which Node sees the packages of `dir`. */
export function plugAndPlayFlags(dir: string): string[] {
  const runtime = findPlugAndPlayRuntime(dir)
  if (!runtime) return []
  const loader = runtime.replace(/cjs$/, 'loader.mjs')
  return ['--require', runtime, ...fs.existsSync(loader) ? ['--experimental-loader', pathToFileURL(loader).href] : []]
}
