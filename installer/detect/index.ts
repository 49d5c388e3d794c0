import fs from 'node:fs'
import path from 'node:path'
import { UserError } from '../../project/errors'
import { groupBy } from '../../project/group-by'
import type { PackageManagerName } from '../../project/lockfile-names'
import { extname, findNearestParent, pathBelow } from '../../project/paths'
import type { Facts } from '../facts'
import { listFiles } from './files'
import { detectInstallRoot } from './install-root'
import { findInstallDirs } from './packages'
import { isFixture } from '../../project/file-roles'
import { isSource } from './sources'

export interface DetectOptions {
  packageManager?: PackageManagerName
}

const WITHOUT_LAYER = { '.svelte': 'Svelte', '.astro': 'Astro' }

function countOf(files: string[], kind: string): string {
  return `${files.length} ${kind} ${files.length === 1 ? 'file is' : 'files are'}`
}

function skippedNotes(files: string[]): string[] {
  const byExtension = groupBy(files, extname)
  return Object.entries(WITHOUT_LAYER).flatMap(([extension, kind]) => {
    const skipped = byExtension.get(extension)
    return skipped ? [`${countOf(skipped, kind)} skipped: there is no layer for ${extension} files.`] : []
  })
}

/** Reads the project in `root` into facts. It changes nothing and runs none of the project's code. */
export function detect(root: string, { packageManager }: DetectOptions = {}): Facts {
  const absolute = path.resolve(root)
  if (!fs.existsSync(absolute) || !fs.statSync(absolute).isDirectory()) {
    throw new UserError(`${absolute} is not a folder. Give the folder of your project.`)
  }
  const listing = listFiles(absolute)
  const dirs = new Set(findInstallDirs(listing.files))
  const filesByDir = groupBy(listing.files, file => findNearestParent(file, dirs) ?? '')
  const findings = [...dirs].map((dir) => {
    const files = (filesByDir.get(dir) ?? []).map(file => pathBelow(dir, file))
    return detectInstallRoot({ root: absolute, dir, files, listing, packageManager })
  })

  const notes = [...findings.flatMap(finding => finding.notes), ...skippedNotes(findings.flatMap(({ files }) => files))]
  const outside = (filesByDir.get('') ?? []).filter(file => isSource(file) && !isFixture(file))
  if (outside.length > 0) { notes.push(`${countOf(outside, 'source')} skipped for lying outside every package, such as ${outside[0]}.`) }
  return {
    root: absolute,
    nodeVersion: process.versions.node,
    installRoots: findings.map(finding => finding.installRoot),
    notes: [...new Set(notes)],
  }
}
