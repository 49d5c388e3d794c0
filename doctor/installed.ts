import fs from 'node:fs'
import path from 'node:path'
import type { Package } from '../project/dependencies'
import { unlessBroken } from '../project/errors'
import { readJsonObject } from '../project/json'
import { foldersUpFrom } from '../project/paths'
import type { InstallRoot } from '../installer/facts'
import { askChild } from './child'
import type { PnpReply } from './pnp-probe'
import type { Installed, InstalledPackage } from './types'

function inNodeModules(name: string, dir: string): InstalledPackage | undefined {
  for (const folder of foldersUpFrom(dir)) {
    const found = unlessBroken(() => readJsonObject(path.join(folder, 'node_modules', name, 'package.json')))
    if (found) return found
  }
  return undefined
}

/** The copies that Node would load. The facts prefer the lockfile, which says nothing of what is on the disk. */
export async function readInstalled(top: string, root: InstallRoot): Promise<Installed> {
  const packages = [root, ...root.members]
  const folderOf = ({ dir }: Package): string => path.join(top, dir)
  if (!root.packageManager.pnp || !fs.existsSync(path.join(top, root.lockfileDir, '.pnp.cjs'))) {
    return Object.fromEntries(packages.map(owner => [
      owner.dir,
      Object.fromEntries(Object.keys(owner.dependencies).map(name => [name, inNodeModules(name, folderOf(owner))])),
    ]))
  }
  const request = Object.fromEntries(packages.map(owner => [folderOf(owner), Object.keys(owner.dependencies)]))
  const reply = await askChild<PnpReply>('pnp-probe', folderOf(root), request)
  // A runtime that does not start supplies nothing, and an install writes it anew.
  return 'failure' in reply ? {} : Object.fromEntries(packages.map(owner => [owner.dir, reply.packages[folderOf(owner)]]))
}
