import fs from 'node:fs'
import path from 'node:path'
import { isRecord } from '../../../project/json'
import { loadYaml } from '../../../project/lazy-packages'
import { peekAtManifest } from '../../../project/manifest'
import { foldersUpFrom, relativePath } from '../../../project/paths'
import { readText } from '../../../project/text'
import type * as Members from '../../../project/workspace-members'

/** `maybe` could as well be a template: it has a lint script, and nothing shows that it is used. */
export type OwnLint = 'yes' | 'maybe' | 'no'

function readWorkspaceGlobs(dir: string): unknown {
  const pnpmText = readText(path.join(dir, 'pnpm-workspace.yaml'))
  if (pnpmText) {
    const settings: unknown = loadYaml().parseDocument(pnpmText).toJS()
    if (isRecord(settings) && settings.packages) return settings.packages
  }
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
