import fs from 'node:fs'
import path from 'node:path'
import { unlessBroken } from '../../../project/errors'
import { isRecord } from '../../../project/json'
import { peekAtManifest } from '../../../project/manifest'
import { foldersUpFrom, relativePath } from '../../../project/paths'
import type * as Members from '../../../project/workspace-members'
import { readYamlSettings } from '../../../project/yaml'

/** `maybe` could as well be a template: it has a lint script, and nothing shows that it is used. */
export type OwnLint = 'yes' | 'maybe' | 'no'

function readWorkspaceGlobs(dir: string): unknown {
  const pnpm = unlessBroken(() => readYamlSettings(path.join(dir, 'pnpm-workspace.yaml')))
  if (pnpm?.packages) return pnpm.packages
  const field = peekAtManifest(dir).workspaces
  return isRecord(field) ? field.packages : field
}

/** Undefined where no folder above it declares a workspace. */
function isWorkspaceMember(dir: string, root: string): boolean | undefined {
  const answers = foldersUpFrom(path.dirname(dir), root).flatMap((top) => {
    const globs = readWorkspaceGlobs(top)
    if (!globs) return []
    // Few commits get here, and the others should not wait for picomatch to load.
    const { matchMembers } = require('../../../project/workspace-members') as typeof Members
    return matchMembers(globs)(relativePath(top, dir))
  })
  return answers.length > 0 ? answers.includes(true) : undefined
}

function isLintScript([name, command]: [string, string]): boolean {
  return /^lint\b/.test(name) || /\b(?:eslint|stratalint)\b/.test(command)
}

/** Whether `dir`, below the top of the repository, is a package that runs ESLint for itself. */
export function findOwnLint(dir: string, root: string): OwnLint {
  const { scripts, dependencies, devDependencies } = peekAtManifest(dir)
  const hasScript = Object.entries(scripts ?? {}).some(isLintScript)
  const hasDependency = Boolean(devDependencies?.eslint ?? dependencies?.eslint)
  if (!hasScript && !hasDependency) return 'no'
  if (fs.existsSync(path.join(dir, 'node_modules'))) return 'yes'
  const isMember = isWorkspaceMember(dir, root)
  if (isMember) return 'yes'
  return hasScript && isMember === undefined ? 'maybe' : 'no'
}
