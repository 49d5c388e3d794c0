import fs from 'node:fs'
import path from 'node:path'
import { isExecutable, isLink } from '../../../project/disk'
import { locateKeptHook, locatePersonalHook } from '../local-hook'
import type { Target } from '../types'
import { followCd, isCd, mentionsEslint, splitChain } from './eslint-command'
import { adviseManualRemoval, retireCommand } from './retire'

/** In a script with any of these, the meaning of one line may hang on another. */
const HAS_LOGIC = /^\s*(?:if|case|for|while|until|function)\b|\(\)|\$\?|<<|(?:[\\|({]|&&)\s*$/

function isCode(line: string): boolean {
  return !/^\s*(?:#|$)/.test(line) && !line.includes('# stratalint')
}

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
    const location = { file, dir }
    const parts = splitChain(command) ?? []
    for (const part of parts) dir = followCd(part, dir)
    if (!isPlain) {
      if (mentionsEslint(target, command, dir)) notes.push(adviseManualRemoval(target, file, command))
      return line
    }
    const retired = retireCommand(target, command, location)
    notes.push(...retired.notes)
    // The lines below still count on the change of folder.
    const left = retired.rest || parts.filter(isCd).join(' && ')
    return left === '' ? '' : line.replace(command, () => left)
  })
  if (edited.join('') !== text) target.draft.write(file, edited.join(''))
  return notes
}

/** A hook in the git folder has no history to restore, so it is never edited. Gives notes. */
export function adviseOnPersonalHook(target: Target): string[] {
  const { facts, hook } = target
  if (facts.git?.active.place !== 'git-folder') return []
  const file = path.join(facts.git.active.dir, hook)
  const personal = locatePersonalHook(file)
  if (!isExecutable(personal)) return []
  const line = fs.readFileSync(personal, 'utf8')
    .split('\n')
    .find(text => isCode(text) && mentionsEslint(target, text, facts.root))
  return line === undefined ? [] : [adviseManualRemoval(target, locateKeptHook(file), line)]
}
