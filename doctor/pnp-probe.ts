// Runs as a child process under Yarn Plug'n'Play, where only its runtime can read the packages.
import fs from 'node:fs'
import path from 'node:path'
import type { InstalledPackage } from './types'

/** The names to look up, by the absolute folder of the package that depends on them. */
export type PnpRequest = Record<string, string[]>
export interface PnpReply { packages: Record<string, Record<string, InstalledPackage | undefined>> }

interface PnpApi { resolveToUnqualified(name: string, issuer: string, options: object): string }

function read(name: string, dir: string): InstalledPackage | undefined {
  try {
    const api = module.require('module').findPnpApi(dir + path.sep) as PnpApi
    const folder = api.resolveToUnqualified(name, dir + path.sep, { considerBuiltins: false })
    return JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8')) as InstalledPackage
  } catch {
    return undefined
  }
}

process.once('message', (request: PnpRequest) => {
  const packages = Object.entries(request).map(([dir, names]) => (
    [dir, Object.fromEntries(names.map(name => [name, read(name, dir)]))] as const
  ))
  process.send?.({ packages: Object.fromEntries(packages) } satisfies PnpReply)
})
