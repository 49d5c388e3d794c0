import path from 'node:path'
import type { ConfigDocument } from '../../../project/edit/config-document'
import { type Path, toData } from '../../../project/edit/node'
import { ConfigManager, type ConfigTarget } from '../config-manager'
import { editConfig, removeWithParents } from '../edit-config'
import type { Candidate, ConfigLocation } from '../hook-manager'
import { dependsOn, findNodeCommand } from '../manager-files'
import { retireCommand } from '../takeover/retire'
import type { ManagerConfig } from '../types'

const PACKAGES = ['pre-commit', '@fastify/pre-commit']
const OUR_SCRIPT = 'stratalint:pre-commit'
const NO_TEST = 'echo "Error: no test specified" && exit 1'
const SEPARATOR = /[, ]+/

function locateScriptList(document: ConfigDocument): Path {
  const key = !document.at(['pre-commit']) && document.at(['precommit']) ? 'precommit' : 'pre-commit'
  return document.at([key])?.kind === 'object' ? [key, 'run'] : [key]
}

/** With no list it runs the tests, and a list of our script alone would end that. */
function listDefaultScripts(document: ConfigDocument): string[] {
  const test = document.at(['scripts', 'test'])?.literal
  return test && test !== NO_TEST ? ['test'] : []
}

/** Gives `change` the names of the scripts that run, and writes its answer in the same form. */
function editScriptList(document: ConfigDocument, change: (names: string[]) => string[]): void {
  const keys = locateScriptList(document)
  const value = toData(document.at(keys))
  const defaults = listDefaultScripts(document)
  const listed = typeof value === 'string' ? value.split(SEPARATOR) : value
  const names = Array.isArray(listed) ? listed.map(String) : defaults
  const wanted = change(names)
  if (wanted.join() === names.join()) return

  if (wanted.length === 0 && defaults.length === 0) {
    removeWithParents(document, keys)
  } else if (Array.isArray(value)) {
    for (const [index, name] of [...names.entries()].reverse()) {
      if (!wanted.includes(name)) document.remove([...keys, index])
    }
    for (const name of wanted) {
      if (!names.includes(name)) document.insert(keys, name)
    }
  } else if (typeof value === 'string' && wanted.length > 0) {
    document.set(keys, wanted.join(SEPARATOR.exec(value)?.[0] ?? ', '))
  } else {
    document.set(keys, wanted)
  }
}

/** The pre-commit package of npm, which runs a list of package.json scripts. */
export class NpmPreCommit extends ConfigManager {
  readonly id = 'npm-pre-commit'
  readonly name = 'pre-commit'
  readonly onlyHooks = ['pre-commit'] as const

  findConfig({ root, dir, manifest }: Candidate): ConfigLocation | undefined {
    // It reads only the package.json at the top.
    if (dir !== root || !PACKAGES.some(name => dependsOn(manifest, name))) return undefined
    return { dir, file: path.join(dir, 'package.json'), base: [] }
  }

  protected recognizes(text: string): boolean {
    return /node_modules[\\/](?:@fastify[\\/])?pre-commit[\\/]hook/.test(text)
      || /require\.resolve\('(?:@fastify\/)?pre-commit'\)/.test(text)
  }

  protected listInstallers({ dir }: ManagerConfig): string[][] {
    return PACKAGES.flatMap(name => findNodeCommand(name, dir, ['install.js']))
  }

  protected override readCommands(target: ConfigTarget): string[] {
    return super.readCommands(target).map(script => `npm run ${script}`)
  }

  protected addCall({ draft, config, call }: ConfigTarget): string[] {
    editConfig(draft, config.file, (document) => {
      if (!document.at(['scripts', OUR_SCRIPT])) document.set(['scripts', OUR_SCRIPT], call)
      editScriptList(document, names => (names.includes(OUR_SCRIPT) ? names : [...names, OUR_SCRIPT]))
    })
    return []
  }

  protected removeCall({ draft, config }: ConfigTarget): void {
    editConfig(draft, config.file, (document) => {
      if (document.at(['scripts', OUR_SCRIPT])) removeWithParents(document, ['scripts', OUR_SCRIPT])
      editScriptList(document, names => names.filter(name => name !== OUR_SCRIPT))
    })
  }

  protected removeEslint(target: ConfigTarget): string[] {
    const notes: string[] = []
    const staysListed = (name: string): boolean => {
      const retired = retireCommand(target, `npm run ${name}`, target.config)
      notes.push(...retired.notes)
      return retired.rest !== ''
    }
    editConfig(target.draft, target.config.file, (document) => {
      editScriptList(document, names => names.filter(staysListed))
    })
    return notes
  }
}
