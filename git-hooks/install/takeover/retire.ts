import path from 'node:path'
import { isInside, relativePath } from '../../../project/paths'
import type { Target } from '../types'
import { findEslintUse, followCd, isCd, splitChain } from './eslint-command'

export interface CommandLocation {
  /** The file that holds the command. */
  file: string
  /** Where the command runs. */
  dir: string
  /** The pattern of the files that it is given, as the config has it. */
  filePattern?: unknown
}

export interface Retired {
  /** What is left without ESLint: all of a command that runs none, or cannot be taken apart. */
  rest: string
  notes: string[]
}

export function isGitAdd(command: string): boolean {
  return /^git add(?:\s+(?:--|\{\w+\}))*$/.test(command.trim())
}

export function adviseManualRemoval({ facts }: Target, file: string, command: string): string {
  return `${relativePath(facts.root, file)} runs ESLint on whole files, in "${command.trim()}", `
    + 'so old problems still block commits. '
    + 'Take ESLint out of that command; the check now does its job.'
}

/** A command that also lints packages which the check does not cover has to stay. */
function isCovered({ facts, entry, draft }: Target, dir: string, filePattern: unknown): boolean {
  const packageDir = path.join(facts.root, entry.dir)
  if (isInside(packageDir, dir)) return true
  if (!isInside(dir, packageDir)) return false
  if (filePattern === undefined) return draft.read(path.join(dir, 'package.json')) === undefined
  const prefix = `${relativePath(dir, packageDir)}/`
  return typeof filePattern === 'string' && filePattern.replace(/^\.\//, '').startsWith(prefix)
}

export function retireCommand(target: Target, command: string, location: CommandLocation): Retired {
  const { facts, entry } = target
  const shownFile = relativePath(facts.root, location.file)
  const parts = splitChain(command) ?? [command]
  const kept: string[] = []
  const notes: string[] = []
  let { dir } = location
  for (const part of parts) {
    dir = followCd(part, dir)
    const use = findEslintUse(target, part, dir)
    const isReplaceable = use !== 'no' && isCovered(target, dir, location.filePattern)
    if (isReplaceable && use === 'only') {
      notes.push(`The check takes the place of "${part}", which ${shownFile} ran at commit.`)
      continue
    }
    kept.push(part)
    if (isReplaceable) {
      notes.push(adviseManualRemoval(target, location.file, part))
    } else if (use !== 'no' && isInside(dir, path.join(facts.root, entry.dir))) {
      notes.push(`"${part.trim()}" in ${shownFile} stays, since it may lint more than ${entry.dir}. `
        + `Keep it away from ${entry.dir}, or old problems there still block commits.`)
    }
  }
  if (kept.length === parts.length) return { rest: command, notes }
  const hasWorkLeft = kept.some(part => !isGitAdd(part) && !isCd(part))
  return { rest: hasWorkLeft ? kept.join(' && ') : '', notes }
}
