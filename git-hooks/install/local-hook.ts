import fs from 'node:fs'
import path from 'node:path'
import { isExecutable, isLink, isPresent, listFolder } from '../../project/disk'
import { relativePath } from '../../project/paths'
import { readText } from '../../project/text'
import {
  additionsTo,
  EMPTY_SCRIPT,
  hasEntry,
  parseScript,
  renderScript,
  type Script,
  withEntry,
  withoutEntry,
} from './script'
import { KEPT_SUFFIX } from './shell'
import type { HookStep, Outcome, Target } from './types'

// A hook in the git folder. Someone else's is moved aside, not copied: only a rename keeps a link, a mode and every byte.

export const keptFile = (file: string): string => path.join(path.dirname(file) + KEPT_SUFFIX, path.basename(file))

function unusedBackupOf(file: string): string {
  let number = 1
  while (isPresent(`${file}.old-${number}`)) number += 1
  return `${file}.old-${number}`
}

export function scriptOnDisk(file: string): Script | undefined {
  return isLink(file) ? undefined : parseScript(readText(file), file)
}

function displaceStep({ facts, hook, entry }: Target, file: string): HookStep {
  const kept = keptFile(file)
  const backup = unusedBackupOf(kept)
  return {
    description: `Keep the existing ${hook} hook as ${relativePath(facts.root, kept)} and run it from ours`,
    files: [file, kept, backup],
    run() {
      // The step of another package may have moved it already.
      const script = scriptOnDisk(file)
      const notes: string[] = []
      if (!script && isPresent(file)) {
        fs.mkdirSync(path.dirname(kept), { recursive: true })
        if (isPresent(kept) && readText(kept) !== readText(file)) {
          fs.renameSync(kept, backup)
          notes.push(`The ${hook} hook had been replaced. The one from before no longer runs, and is saved as ${backup}.`)
        }
        fs.renameSync(file, kept)
      }
      fs.writeFileSync(file, renderScript(withEntry(script ?? EMPTY_SCRIPT, entry), hook, { chains: true }), { mode: 0o755 })
      return notes
    },
  }
}

function restoreStep({ hook }: Target, file: string, script: Script): HookStep {
  const kept = keptFile(file)
  const folder = path.dirname(kept)
  const additions = additionsTo(script)
  const hooksName = path.basename(path.dirname(file))
  // A link to a neighbour that has since been deleted leads to our own hook, and is nothing to put back.
  const isKept = isPresent(kept) && !(isLink(kept) && fs.readlinkSync(kept) === `../${hooksName}/${hook}`)
  const additionsFile = isKept ? unusedBackupOf(file) : file
  const neighbourLinks = listFolder(folder).map(name => path.join(folder, name)).filter(link => (
    (link !== kept || !isKept) && isLink(link) && [hook, `../${hooksName}/${path.basename(link)}`].includes(fs.readlinkSync(link))
  ))
  return {
    description: `Take the ${hook} hook out`,
    files: [file, kept, additionsFile, ...neighbourLinks],
    run() {
      if (isKept) fs.renameSync(kept, file)
      else fs.rmSync(file)
      for (const link of neighbourLinks) if (isLink(link)) fs.unlinkSync(link)
      if (fs.existsSync(folder) && listFolder(folder).length === 0) fs.rmdirSync(folder)
      if (additions === undefined) return []
      fs.writeFileSync(additionsFile, additions, { mode: 0o755 })
      return [`The lines that were added to the ${hook} hook are now in ${additionsFile}.`]
    },
  }
}

export function makeExecutableStep(file: string): HookStep {
  return {
    description: `Make ${file} executable`,
    files: [file],
    run() {
      fs.chmodSync(file, fs.statSync(file).mode | 0o111)
      return []
    },
  }
}

export function addToLocalHook(target: Target, dir: string): Partial<Outcome> {
  const { hook, entry, draft } = target
  const file = path.join(dir, hook)
  if (isPresent(file) && !scriptOnDisk(file)) {
    const notes = isExecutable(file) ? [`The existing ${hook} hook still runs, before the check.`] : []
    return { notes, afterInstall: [displaceStep(target, file)] }
  }
  const script = parseScript(draft.read(file), file) ?? EMPTY_SCRIPT
  draft.write(file, renderScript(withEntry(script, entry), hook, { chains: true }), { executable: true })
  if (isPresent(file) && !isExecutable(file)) return { afterInstall: [makeExecutableStep(file)] }
  if (script.entries.some(({ dir: known }) => known === entry.dir)) return {}
  // Hook managers write over the hook from their install scripts, which may run between the draft and the steps.
  const description = `Keep any ${hook} hook that the install adds, and run it from ours`
  return { afterInstall: [{ ...displaceStep(target, file), description }] }
}

export function removeFromLocalHook(target: Target, dir: string): Partial<Outcome> | undefined {
  const { hook, entry, draft } = target
  const file = path.join(dir, hook)
  const script = isLink(file) ? undefined : parseScript(draft.read(file), file)
  if (!hasEntry(script, entry)) return undefined
  const rest = withoutEntry(script, entry)
  if (rest.entries.length === 0) return { afterInstall: [restoreStep(target, file, script)] }
  draft.write(file, renderScript(rest, hook, { chains: true }))
  return {}
}

/** Whether a hook of someone else's runs under this name, by itself or from ours. */
export function hasPersonalHook(dir: string, hook: string): boolean {
  const file = path.join(dir, hook)
  return isExecutable(scriptOnDisk(file) ? keptFile(file) : file)
}
