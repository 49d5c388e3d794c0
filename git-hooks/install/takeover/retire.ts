import path from 'node:path'
import { isInside, relativePath } from '../../../project/paths'
import type { Target } from '../types'
import { chainOf, folderAfter, mentionsEslint, verdictOn } from './eslint-command'

export interface Place {
  /** The file that holds the command. */
  file: string
  /** Where the command runs. */
  dir: string
  /** The pattern of the files that it is given. */
  only?: unknown
}

export const isGitAdd = (command: string): boolean => /^git add(?:\s+(?:--|\{\w+\}))*$/.test(command.trim())

export function byHand({ facts }: Target, file: string, command: string): string {
  return `${relativePath(facts.root, file)} runs ESLint on whole files, in "${command.trim()}", so old problems still block `
    + 'commits. Take ESLint out of that command; the check now does its job.'
}

/** A command that also lints packages which the check does not cover has to stay. */
function isCovered({ facts, entry, draft }: Target, { dir, only }: Omit<Place, 'file'>): boolean {
  const packageDir = path.join(facts.root, entry.dir)
  if (isInside(packageDir, dir)) return true
  const prefix = `${relativePath(dir, packageDir)}/`
  return isInside(dir, packageDir) && (
    (typeof only === 'string' && only.replace(/^\.\//, '').startsWith(prefix))
    || (only === undefined && draft.read(path.join(dir, 'package.json')) === undefined)
  )
}

/** What is left of `command` without ESLint: the command itself when it runs none, or cannot be taken apart. */
export function retireCommand(target: Target, command: string, place: Place): { rest: string, notes: string[] } {
  const { facts, entry } = target
  const parts = chainOf(command) ?? [command]
  const notes: string[] = []
  let { dir } = place
  const kept = parts.filter((part) => {
    dir = folderAfter(part, dir)
    if (!mentionsEslint(target, part, dir)) return true
    const covered = isCovered(target, { dir, only: place.only })
    if (covered && verdictOn(target, part, dir) === 'only') {
      notes.push(`The check takes the place of "${part}" in ${relativePath(facts.root, place.file)}.`)
      return false
    }
    if (covered) notes.push(byHand(target, place.file, part))
    else if (isInside(dir, path.join(facts.root, entry.dir))) {
      notes.push(`"${part.trim()}" in ${relativePath(facts.root, place.file)} stays, since it may lint more than ${entry.dir}. `
        + `Keep it away from ${entry.dir}, or old problems there still block commits.`)
    }
    return true
  })
  if (kept.length === parts.length) return { rest: command, notes }
  return { rest: kept.every(part => isGitAdd(part) || /^cd\s/.test(part)) ? '' : kept.join(' && '), notes }
}
