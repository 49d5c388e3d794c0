import fs from 'node:fs'
import path from 'node:path'
import { asRecord, isRecord } from './json'
import { type Manifest, readManifest } from './manifest'
import { listParents, relativePath } from './paths'
import { readText } from './text'
import { matchMembers } from './workspace-members'
import { parseYaml, readYamlSettings } from './yaml'

export interface Workspace {
  /** Absolute. */
  dir: string
  manifest: Manifest | undefined
  /** Takes a folder relative to `dir`. */
  includes: (dir: string) => boolean
  /** The spec that a catalog holds for a package. The unnamed catalog is `default`. */
  fromCatalog: (catalog: string, name: string) => string | undefined
}

/** A lone package is a workspace that includes nothing. */
export function readWorkspace(dir: string): Workspace {
  const manifest = readManifest(dir)
  const pnpm = readYamlSettings(path.join(dir, 'pnpm-workspace.yaml'))
  const field = manifest?.workspaces
  // pnpm, Yarn and Bun each keep catalogs in a place of their own.
  const holders = [pnpm, readYamlSettings(path.join(dir, '.yarnrc.yml')), asRecord(field), asRecord(manifest)]
  return {
    dir,
    manifest,
    includes: matchMembers(pnpm.packages ?? (isRecord(field) ? field.packages : field)),
    fromCatalog: (catalog, name) => holders
      .flatMap(holder => [catalog === 'default' ? holder.catalog : undefined, asRecord(holder.catalogs)[catalog]])
      .map(entries => asRecord(entries)[name])
      .find(spec => typeof spec === 'string'),
  }
}

function declaresWorkspace(dir: string): boolean {
  // A package.json further up that has nothing to do with this project may be broken without stopping us.
  return fs.existsSync(path.join(dir, 'pnpm-workspace.yaml'))
    || (readText(path.join(dir, 'package.json')) ?? '').includes('"workspaces"')
}

/** The workspace of which `dir` is a member. The search ends at the top of the repository. */
export function findEnclosingWorkspace(dir: string): Workspace | undefined {
  if (fs.existsSync(path.join(dir, 'pnpm-workspace.yaml'))) return undefined
  for (const parent of [dir, ...listParents(dir)]) {
    const workspace = parent !== dir && declaresWorkspace(parent) ? readWorkspace(parent) : undefined
    if (workspace?.includes(relativePath(parent, dir))) return workspace
    if (fs.statSync(path.join(parent, '.git'), { throwIfNoEntry: false })?.isDirectory()) break
  }
  return undefined
}
