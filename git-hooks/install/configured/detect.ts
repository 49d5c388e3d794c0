import fs from 'node:fs'
import path from 'node:path'
import { foldersAround, manifestIfValid } from '../detect-husky'
import { KEPT_SUFFIX } from '../shell'
import type { Configured, HookFacts } from '../types'
import { oldHusky, simpleGitHooks, yorkie } from './command-tools'
import { lefthook } from './lefthook'
import { npmPreCommit, pythonPreCommit } from './pre-commit'
import type { Tool } from './tool'

export const TOOLS: readonly Tool[] = [oldHusky, lefthook, simpleGitHooks, yorkie, npmPreCommit, pythonPreCommit]

export function toolOf({ name, file }: Configured): Tool | undefined {
  return file.endsWith('.pre-commit-config.yaml') ? pythonPreCommit : TOOLS.find(tool => tool.name === name)
}

export function isHookOf(config: Configured, file: string): boolean {
  // A hook may be a program, so it is not decoded as text.
  return fs.existsSync(file) && fs.statSync(file).isFile() && toolOf(config)?.wrote(fs.readFileSync(file, 'latin1'), config) === true
}

/** Where the configs of several are left, the one whose hook git runs counts. */
export function detectConfigured(facts: HookFacts, from: string): Configured | undefined {
  const candidates = foldersAround(facts, from).map(dir => ({ root: facts.root, dir, manifest: { ...manifestIfValid(dir) } }))
  const found = TOOLS.flatMap(tool => candidates.flatMap((candidate) => {
    const place = tool.find(candidate)
    return place ? [{ name: tool.name, packageDir: candidate.dir, ...place }] : []
  }))
  const folders = facts.git ? [facts.git.active.dir, facts.git.active.dir + KEPT_SUFFIX] : []
  return found.find(config => folders.some(folder => isHookOf(config, path.join(folder, 'pre-commit')))) ?? found[0]
}
