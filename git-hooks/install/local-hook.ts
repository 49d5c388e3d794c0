// A hook in the git folder. Someone else's is moved aside, not copied: only a rename keeps a link,
// a mode and every byte.
import fs from 'node:fs'
import path from 'node:path'
import { isExecutable, isLink, isPresent, listFolder } from '../../project/disk'
import { relativePath } from '../../project/paths'
import { readText } from '../../project/text'
import {
  EMPTY_SCRIPT,
  extractAdditions,
  hasEntry,
  parseScript,
  renderScript,
  type Script,
  withEntry,
  withoutEntry,
} from './script'
import { KEPT_SUFFIX } from './shell'
import type { HookStep, Outcome, Target } from './types'

/** Where the hook in `file` is kept once ours has displaced it. */
export function locateKeptHook(file: string): string {
  return path.join(path.dirname(file) + KEPT_SUFFIX, path.basename(file))
}

/** Undefined when the file on disk is not a script of ours. */
export function readScript(file: string): Script | undefined {
  return isLink(file) ? undefined : parseScript(readText(file), file)
}

/** Where someone else's hook of this name is now: in `file`, or moved aside for ours. */
export function locatePersonalHook(file: string): string {
  return readScript(file) ? locateKeptHook(file) : file
}

/** Whether a hook of someone else's runs under this name, by itself or from ours. */
export function hasPersonalHook(dir: string, hook: string): boolean {
  return isExecutable(locatePersonalHook(path.join(dir, hook)))
}

/** The lines of others that run with the hook: those around our block, and the displaced hook. */
export function listPersonalCommands({ facts, hook }: Target): string[] {
  if (!facts.git) return []
  const file = path.join(facts.git.active.dir, hook)
  const script = readScript(file)
  const personal = locatePersonalHook(file)
  const personalText = isExecutable(personal) ? fs.readFileSync(personal, 'utf8') : ''
  return [script?.before, script?.after, personalText].join('\n').split('\n')
}

function chooseBackupName(file: string): string {
  let number = 1
  while (isPresent(`${file}.old-${number}`)) number += 1
  return `${file}.old-${number}`
}

function planDisplacement({ facts, hook, entry }: Target, file: string): HookStep {
  const kept = locateKeptHook(file)
  const backup = chooseBackupName(kept)
  const shown = relativePath(facts.root, kept)
  return {
    description: `Keep the existing ${hook} hook as ${shown} and run it from the new one`,
    files: [file, kept, backup],
    run() {
      // The step of another package may have moved it already.
      const script = readScript(file)
      const notes: string[] = []
      if (!script && isPresent(file)) {
        fs.mkdirSync(path.dirname(kept), { recursive: true })
        if (isPresent(kept) && readText(kept) !== readText(file)) {
          fs.renameSync(kept, backup)
          notes.push(`The ${hook} hook had been replaced. `
            + `The one from before no longer runs, and is saved as ${backup}.`)
        }
        fs.renameSync(file, kept)
      }
      const text = renderScript(withEntry(script ?? EMPTY_SCRIPT, entry), hook, { chains: true })
      fs.writeFileSync(file, text, { mode: 0o755 })
      return notes
    },
  }
}

function planRestoration({ hook }: Target, file: string, script: Script): HookStep {
  const kept = locateKeptHook(file)
  const keptFolder = path.dirname(kept)
  const hooksFolderName = path.basename(path.dirname(file))
  const leadsBack = (link: string): boolean => (
    isLink(link) && fs.readlinkSync(link) === `../${hooksFolderName}/${path.basename(link)}`
  )
  const leadsToKept = (link: string): boolean => isLink(link) && fs.readlinkSync(link) === hook
  // A link that was made for a neighbour, since deleted, leads to our own hook: it is not put back.
  const hasKeptHook = isPresent(kept) && !leadsBack(kept)
  const neighbourLinks = listFolder(keptFolder)
    .map(name => path.join(keptFolder, name))
    .filter(link => !(hasKeptHook && link === kept))
    .filter(link => leadsBack(link) || leadsToKept(link))
  const additions = extractAdditions(script)
  const additionsFile = hasKeptHook ? chooseBackupName(file) : file
  return {
    description: `Take the ${hook} hook out`,
    files: [file, kept, additionsFile, ...neighbourLinks],
    run() {
      if (hasKeptHook) fs.renameSync(kept, file)
      else fs.rmSync(file)
      for (const link of neighbourLinks.filter(isLink)) fs.unlinkSync(link)
      if (fs.existsSync(keptFolder) && listFolder(keptFolder).length === 0) fs.rmdirSync(keptFolder)
      if (additions === undefined) return []
      fs.writeFileSync(additionsFile, additions, { mode: 0o755 })
      return [`The lines that were added to the ${hook} hook are now in ${additionsFile}.`]
    },
  }
}

export function planMakeExecutable(file: string): HookStep {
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
  if (isPresent(file) && !readScript(file)) {
    const note = `The existing ${hook} hook still runs, before the check.`
    return { notes: isExecutable(file) ? [note] : [], afterInstall: [planDisplacement(target, file)] }
  }
  const script = parseScript(draft.read(file), file) ?? EMPTY_SCRIPT
  const text = renderScript(withEntry(script, entry), hook, { chains: true })
  draft.write(file, text, { executable: true })
  if (isPresent(file) && !isExecutable(file)) return { afterInstall: [planMakeExecutable(file)] }
  if (hasEntry(script, entry)) return {}
  // The install script of a hook manager may write over the hook, between the draft and the steps.
  const description = `Keep any ${hook} hook that the install adds, and run that too`
  return { afterInstall: [{ ...planDisplacement(target, file), description }] }
}

export function removeFromLocalHook(target: Target, dir: string): Partial<Outcome> | undefined {
  const { hook, entry, draft } = target
  const file = path.join(dir, hook)
  const script = isLink(file) ? undefined : parseScript(draft.read(file), file)
  if (!script || !hasEntry(script, entry)) return undefined
  const rest = withoutEntry(script, entry)
  if (rest.entries.length === 0) return { afterInstall: [planRestoration(target, file, script)] }
  draft.write(file, renderScript(rest, hook, { chains: true }))
  return {}
}
