import fs from 'node:fs'
import path from 'node:path'
import { isRecord } from '../../project/json'
import { type Manifest, readManifest } from '../../project/manifest'
import { readText } from '../../project/text'
import { matchMembers } from '../../project/workspace-members'
import { parentsOf, relativePath } from './paths'
import { parseYaml, recordOf } from './structured'

export interface Workspace {
  /** Absolute. */
  dir: string
  manifest: Manifest | undefined
  /** Takes a folder relative to `dir`. */
  includes: (dir: string) => boolean
  /** The spec that a catalog holds for a package. The unnamed catalog is `default`. */
  fromCatalog: (catalog: string, name: string) => string | undefined
}

export function readYamlSettings(file: string): Record<string, unknown> {
  return parseYaml(readText(file) ?? '', file)[0] ?? {}
}

/** A lone package is a workspace that includes nothing. */
export function readWorkspace(dir: string): Workspace {
  const manifest = readManifest(dir)
  const pnpm = readYamlSettings(path.join(dir, 'pnpm-workspace.yaml'))
  const field = manifest?.workspaces
  // pnpm, Yarn and Bun each keep catalogs in a place of their own.
  const holders = [pnpm, readYamlSettings(path.join(dir, '.yarnrc.yml')), recordOf(field), recordOf(manifest)]
  return {
    dir,
    manifest,
    includes: matchMembers(pnpm.packages ?? (isRecord(field) ? field.packages : field)),
    fromCatalog: (catalog, name) => holders
      .flatMap(holder => [catalog === 'default' ? holder.catalog : undefined, recordOf(holder.catalogs)[catalog]])
      .map(entries => recordOf(entries)[name])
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
  for (const parent of [dir, ...parentsOf(dir)]) {
    const workspace = parent !== dir && declaresWorkspace(parent) ? readWorkspace(parent) : undefined
    if (workspace?.includes(relativePath(parent, dir))) return workspace
    if (fs.statSync(path.join(parent, '.git'), { throwIfNoEntry: false })?.isDirectory()) break
  }
  return undefined
}
