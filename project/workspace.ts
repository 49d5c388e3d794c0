import path from 'node:path'
import { isFile, isFolder } from './disk'
import { asRecord, isRecord } from './json'
import { hasManifestKey, type Manifest, readManifest } from './manifest'
import { foldersUpFrom, relativePath } from './paths'
import { matchMembers } from './workspace-members'
import { readYamlSettings } from './yaml'

export interface Workspace {
  /** Absolute. */
  dir: string
  manifest: Manifest | undefined
  /** Takes a folder relative to `dir`. */
  includes: (dir: string) => boolean
  /** The spec that a catalog holds for a package. The unnamed catalog is `default`. */
  fromCatalog: (catalog: string, name: string) => string | undefined
}

const PNPM_SETTINGS = 'pnpm-workspace.yaml'

function findInCatalog(
  holders: Record<string, unknown>[],
  catalog: string,
  name: string,
): string | undefined {
  const tables = holders.flatMap((holder) => {
    const named = asRecord(holder.catalogs)[catalog]
    return catalog === 'default' ? [holder.catalog, named] : [named]
  })
  return tables.map(table => asRecord(table)[name]).find(spec => typeof spec === 'string')
}

/** A lone package is a workspace that includes nothing. */
export function readWorkspace(dir: string): Workspace {
  const manifest = readManifest(dir)
  const pnpm = readYamlSettings(path.join(dir, PNPM_SETTINGS))
  const yarn = readYamlSettings(path.join(dir, '.yarnrc.yml'))
  const field = manifest?.workspaces
  // pnpm, Yarn and Bun each keep catalogs in a place of their own.
  const holders = [pnpm, yarn, asRecord(field), asRecord(manifest)]
  return {
    dir,
    manifest,
    includes: matchMembers(pnpm.packages ?? (isRecord(field) ? field.packages : field)),
    fromCatalog: (catalog, name) => findInCatalog(holders, catalog, name),
  }
}

function declaresWorkspace(dir: string): boolean {
  return isFile(path.join(dir, PNPM_SETTINGS)) || hasManifestKey(dir, 'workspaces')
}

/** The workspace of which `dir` is a member. The search ends at the top of the repository. */
export function findEnclosingWorkspace(dir: string): Workspace | undefined {
  if (isFile(path.join(dir, PNPM_SETTINGS))) return undefined
  for (const parent of foldersUpFrom(dir)) {
    if (parent !== dir && declaresWorkspace(parent)) {
      const workspace = readWorkspace(parent)
      if (workspace.includes(relativePath(parent, dir))) return workspace
    }
    if (isFolder(path.join(parent, '.git'))) break
  }
  return undefined
}
