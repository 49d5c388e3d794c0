import fs from 'node:fs'
import path from 'node:path'
import type { Manifest } from '../../../project/manifest'
import { ConfigDocument } from '../../../project/edit/config-document'
import type { Path } from '../../../project/edit/node'
import { findInstalled } from '../detect-husky'
import type { Configured, HookName, Target } from '../types'

export interface Candidate {
  root: string
  dir: string
  manifest: Manifest & Record<string, unknown>
}

export interface Job extends Target {
  config: Configured
  /** The command that runs our script from the manager's folder, without the hook's arguments. */
  call: string
}

/** What differs between the managers that read a committed config. An edit that is not safe throws a `UserError`. */
export interface Tool {
  name: string
  find(candidate: Candidate): Pick<Configured, 'dir' | 'file' | 'base'> | undefined
  /** Whether it wrote this hook file. */
  wrote(text: string, config: Configured): boolean
  /** Its hook files hold the commands themselves, so they go stale when the config changes. */
  copiesCommands?: boolean
  /** The command lines that write its hook files. The first that can be started is used. */
  installers(config: Configured, hook: HookName): string[][]
  /** The same, for the user to type. */
  installCommand: string
  /** Gives notes. */
  add(job: Job): string[]
  remove(job: Job): void
  /** Gives notes. */
  retireEslint(job: Job): string[]
}

export function firstFile(dir: string, names: string[]): string | undefined {
  return names.map(name => path.join(dir, name)).find(file => fs.existsSync(file) && fs.statSync(file).isFile())
}

export function dependsOn(manifest: Manifest, ...names: string[]): boolean {
  const all = { ...manifest.dependencies, ...manifest.devDependencies, ...manifest.optionalDependencies }
  return names.some(name => name in all)
}

/** A command line for each of `scripts` that the installed package has. */
export function nodeScripts(name: string, dir: string, scripts: string[], ...args: string[]): string[][] {
  const installed = findInstalled(name, dir)
  const script = installed && firstFile(installed, scripts)
  return script ? [[process.execPath, script, ...args]] : []
}

/** Saves the edits only if all of them succeed. */
export function editConfig<T>({ draft }: Target, file: string, edit: (document: ConfigDocument) => T): T {
  const text = draft.read(file) ?? ''
  const document = new ConfigDocument(file, text)
  const result = edit(document)
  if (document.text !== text) draft.write(file, document.text)
  return result
}

/** Removes the value, and the objects that held nothing else. */
export function removeWithParents(document: ConfigDocument, keys: Path): void {
  const parent = keys.slice(0, -1)
  if (parent.length > 0 && document.at(parent)?.members.length === 1) removeWithParents(document, parent)
  else document.remove(keys)
}
