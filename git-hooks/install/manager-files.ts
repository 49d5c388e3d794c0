// Look-ups that the managers share.
import path from 'node:path'
import { isFile } from '../../project/disk'
import { findInstalled } from '../../project/installed'
import type { Manifest } from '../../project/manifest'

export function findFirstFile(dir: string, names: readonly string[]): string | undefined {
  return names.map(name => path.join(dir, name)).find(isFile)
}

export function dependsOn(manifest: Manifest, name: string): boolean {
  const { dependencies, devDependencies, optionalDependencies } = manifest
  return name in { ...dependencies, ...devDependencies, ...optionalDependencies }
}

/** The command line that runs the first of `scripts` in an installed package: one, or none. */
export function findNodeCommand(
  packageName: string,
  dir: string,
  scripts: readonly string[],
  args: string[] = [],
): string[][] {
  const installed = findInstalled(packageName, dir)
  const script = installed && findFirstFile(installed.dir, scripts)
  return script ? [[process.execPath, script, ...args]] : []
}
