import fs from 'node:fs'
import path from 'node:path'
import type * as Yaml from 'yaml'
import { isRecord } from '../../project/json'
import { type Manifest, readManifest } from '../../project/manifest'
import { foldersUpFrom } from '../../project/paths'
import { readText } from '../../project/text'
import { matchMembers } from '../../project/workspace-members'

/** `maybe` is a package that could as well be a template: it has a lint script, and nothing shows that it is used. */
export type OwnLint = 'yes' | 'maybe' | 'no'

function readUsableManifest(dir: string): Manifest | undefined {
  try {
    return readManifest(dir)
  } catch {
    // A template's package.json need not be JSON yet, and then no script of it can run.
    return undefined
  }
}

function readWorkspaceGlobs(dir: string): unknown {
  const pnpmText = readText(path.join(dir, 'pnpm-workspace.yaml'))
  const pnpm: unknown = pnpmText && (module.require('yaml') as typeof Yaml).parseDocument(pnpmText).toJS()
  if (isRecord(pnpm) && pnpm.packages) return pnpm.packages
  const field = readUsableManifest(dir)?.workspaces
  return isRecord(field) ? field.packages : field
}

/** Undefined where no folder above it declares a workspace. */
function isWorkspaceMember(dir: string, root: string): boolean | undefined {
  const answers = foldersUpFrom(path.dirname(dir), root).flatMap((top) => {
    const globs = readWorkspaceGlobs(top)
    return globs ? matchMembers(globs)(path.relative(top, dir).replaceAll(path.sep, '/')) : []
  })
  return answers.length > 0 ? answers.includes(true) : undefined
}

/** Whether `dir`, below the top of the repository, is a package that runs ESLint for itself. */
export function findOwnLint(dir: string, root: string): OwnLint {
  const manifest = readUsableManifest(dir)
  const hasScript = Object.entries(manifest?.scripts ?? {})
    .some(([name, command]) => /^lint\b/.test(name) || /\b(?:eslint|stratalint)\b/.test(command))
  const hasDependency = Boolean(manifest?.devDependencies?.eslint ?? manifest?.dependencies?.eslint)
  if (!hasScript && !hasDependency) return 'no'
  const isMember = isWorkspaceMember(dir, root)
  if (isMember === true || fs.existsSync(path.join(dir, 'node_modules'))) return 'yes'
  return hasScript && isMember === undefined ? 'maybe' : 'no'
}
