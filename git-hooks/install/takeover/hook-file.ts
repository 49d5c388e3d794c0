import fs from 'node:fs'
import path from 'node:path'
import { isExecutable, isLink } from '../../../project/disk'
import { keptFile, scriptOnDisk } from '../local-hook'
import type { Target } from '../types'
import { chainOf, folderAfter, mentionsEslint } from './eslint-command'
import { byHand, retireCommand } from './retire'

const isCode = (line: string): boolean => !/^\s*(?:#|$)/.test(line) && !line.includes('# stratalint')

/** In a script with any of these, the meaning of one line may hang on another. */
const HAS_LOGIC = /^\s*(?:if|case|for|while|until|function)\b|\(\)|\$\?|<<|(?:[\\|({]|&&)\s*$/

/** For a hook that the team commits. Gives notes. */
export function retireFromHookFile(target: Target, file: string): string[] {
  const text = target.draft.read(file)
  if (text === undefined) return []
  const lines = text.split(/(?<=\n)/)
  const isPlain = !isLink(file) && !lines.some(line => isCode(line) && HAS_LOGIC.test(line))
  const notes: string[] = []
  let dir = target.facts.root
  const edited = lines.map((line) => {
    if (!isCode(line)) return line
    const command = line.trim()
    const place = { file, dir }
    dir = (chainOf(command) ?? []).reduce((folder, part) => folderAfter(part, folder), dir)
    if (!isPlain) {
      if (mentionsEslint(target, command, dir)) notes.push(byHand(target, file, command))
      return line
    }
    const { rest, notes: found } = retireCommand(target, command, place)
    notes.push(...found)
    // The lines below still count on the change of folder.
    const left = rest === '' ? (chainOf(command) ?? []).filter(part => /^cd\s/.test(part)).join(' && ') : rest
    return left === '' ? '' : line.replace(command, () => left)
  })
  if (edited.join('') !== text) target.draft.write(file, edited.join(''))
  return notes
}

/** A hook in the git folder has no history to restore it from, so it is never edited. Gives notes. */
export function adviseOnPersonalHook(target: Target): string[] {
  const { facts, hook } = target
  if (facts.git?.active.place !== 'git-folder') return []
  const file = path.join(facts.git.active.dir, hook)
  const theirs = scriptOnDisk(file) ? keptFile(file) : file
  if (!isExecutable(theirs)) return []
  const line = fs.readFileSync(theirs, 'utf8').split('\n').find(text => isCode(text) && mentionsEslint(target, text, facts.root))
  return line === undefined ? [] : [byHand(target, keptFile(file), line)]
}
