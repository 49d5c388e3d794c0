import fs from 'node:fs'
import path from 'node:path'
import { findInstalled } from '../project/installed'
import { askProbe } from './ask-probe'
import type { Installed, InstallRoot } from './types'

export interface InstalledRequest {
  top: string
  /** Each folder is relative to `top`. */
  packages: { dir: string, names: string[] }[]
}

export interface InstalledReply {
  installed: Installed
}

export function lookUpInstalled({ top, packages }: InstalledRequest): Installed {
  const installed: Installed = {}
  for (const { dir, names } of packages) {
    const copies = names.map(name => [name, findInstalled(name, path.join(top, dir))?.manifest])
    installed[dir] = Object.fromEntries(copies)
  }
  return installed
}

/** The copies that Node would load, whatever the lockfile says. */
export async function readInstalled(top: string, root: InstallRoot): Promise<Installed> {
  const packages = [root, ...root.members]
    .map(({ dir, dependencies }) => ({ dir, names: Object.keys(dependencies) }))
  const request = { top, packages }
  const runtime = path.join(top, root.lockfileDir, '.pnp.cjs')
  if (!root.packageManager.pnp || !fs.existsSync(runtime)) return lookUpInstalled(request)
  const reply = await askProbe<InstalledReply>('installed-probe', path.join(top, root.dir), request)
  // A runtime that does not start supplies nothing, and an install writes it anew.
  return 'failure' in reply ? {} : reply.installed
}
