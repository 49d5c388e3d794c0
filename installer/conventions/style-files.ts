// What the prettier and stylelint conventions both do with a project's files.
import path from 'node:path'
import type { CodeStyle } from '../../configs/code-style'
import { isPresent } from '../../project/disk'
import { editFile } from '../../project/draft'
import { readDraftManifest } from '../../project/draft-manifest'
import { setJson } from '../../project/edit/json'
import { indentUnit } from '../../project/edit/print-js'
import { foldersUpFrom } from '../../project/paths'
import { detectLineEnding } from '../../project/text'
import type { Situation } from './convention'

export const BUILD_OUTPUT = ['dist/', 'coverage/', '*.min.*']

export interface FoundConfig {
  file: string
  text: string
}

function listConfigNames(tool: string): string[] {
  const data = ['json', 'json5', 'yaml', 'yml', 'toml']
  const scripts = ['js', 'cjs', 'mjs', 'ts', 'cts', 'mts']
  return [
    `.${tool}rc`,
    ...[...data, ...scripts].map(extension => `.${tool}rc.${extension}`),
    ...scripts.map(extension => `${tool}.config.${extension}`),
  ]
}

/** The config that a tool would find from `dir`, looking no higher than the repository. */
export function findToolConfig(tool: string, { dir, draft }: Situation): FoundConfig | undefined {
  const top = foldersUpFrom(dir).find(folder => isPresent(path.join(folder, '.git'))) ?? dir
  for (const folder of foldersUpFrom(dir, top)) {
    const inManifest = readDraftManifest(draft, folder)[tool]
    if (inManifest !== undefined) {
      return { file: path.join(folder, 'package.json'), text: JSON.stringify(inManifest) }
    }
    for (const name of listConfigNames(tool)) {
      const file = path.join(folder, name)
      const text = draft.read(file)
      if (text !== undefined) return { file, text }
    }
  }
  return undefined
}

/** An object of short values, as Prettier lays it out. */
export function printFlatJson(fields: Record<string, unknown>, style: CodeStyle): string {
  const lines = Object.entries(fields)
    .map(([key, value]) => `${indentUnit(style)}"${key}": ${JSON.stringify(value)}`)
  return `{\n${lines.join(',\n')}\n}\n`
}

function trimSlashes(pattern: string): string {
  return pattern.trim().replace(/^(?:\*\*)?\/|\/$/g, '')
}

/** Puts missing patterns first, so that a `!` line of the user's still wins. */
export function addIgnores(name: string, patterns: string[], { dir, draft }: Situation): void {
  editFile(draft, path.join(dir, name), (text) => {
    const present = text.split('\n').map(trimSlashes)
    const missing = [...new Set(patterns)].filter(pattern => !present.includes(trimSlashes(pattern)))
    return [...missing, text].join(detectLineEnding(text))
  })
}

/** Leaves a name that is taken, with a note if its script does not run `tool`. */
export function addToolScript(
  name: string,
  tool: string,
  args: string,
  { dir, draft }: Situation,
): string[] {
  const command = `${tool} ${args}`
  const existing = readDraftManifest(draft, dir).scripts?.[name]
  if (existing === undefined) {
    editFile(draft, path.join(dir, 'package.json'), text => setJson(text, ['scripts', name], command))
    return []
  }
  return existing.includes(tool) ? [] : [`Your ${name} script was kept. Ours would be: ${command}`]
}
