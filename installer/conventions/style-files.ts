// What the prettier and stylelint conventions both do with a project's files.
import fs from 'node:fs'
import path from 'node:path'
import type { CodeStyle } from '../../configs/code-style'
import { editFile } from '../../project/draft'
import { findNested, parseJson } from '../../project/json'
import { detectLineEnding } from '../../project/text'
import { indentUnit } from '../../project/edit/print-js'
import { setJson } from '../../project/edit/json'
import type { Situation } from './convention'

export const BUILD_OUTPUT = ['dist/', 'coverage/', '*.min.*']

export interface FoundConfig {
  file: string
  text: string
}

/** The config that a tool would find from `dir`, looking no higher than the repository. */
export function findToolConfig(tool: string, { dir, draft }: Pick<Situation, 'dir' | 'draft'>): FoundConfig | undefined {
  const manifest = path.join(dir, 'package.json')
  const inManifest = findNested(parseJson(draft.read(manifest) ?? '{}', manifest), [tool])
  if (inManifest !== undefined) return { file: manifest, text: JSON.stringify(inManifest) }
  const scripts = ['js', 'cjs', 'mjs', 'ts', 'cts', 'mts']
  const names = [
    `.${tool}rc`,
    ...['json', 'json5', 'yaml', 'yml', 'toml', ...scripts].map(extension => `.${tool}rc.${extension}`),
    ...scripts.map(extension => `${tool}.config.${extension}`),
  ]
  const file = names.map(name => path.join(dir, name)).find(candidate => draft.read(candidate) !== undefined)
  if (file) return { file, text: draft.read(file) ?? '' }
  const isInRepository = (folder: string): boolean => (
    fs.existsSync(path.join(folder, '.git')) || (path.dirname(folder) !== folder && isInRepository(path.dirname(folder)))
  )
  const isTop = fs.existsSync(path.join(dir, '.git')) || !isInRepository(dir)
  return isTop ? undefined : findToolConfig(tool, { dir: path.dirname(dir), draft })
}

/** An object of short values, as Prettier lays it out. */
export function flatJson(fields: Record<string, unknown>, style: CodeStyle): string {
  const lines = Object.entries(fields).map(([key, value]) => `${indentUnit(style)}"${key}": ${JSON.stringify(value)}`)
  return `{\n${lines.join(',\n')}\n}\n`
}

/** Puts missing patterns first, so that a `!` line of the user's still wins. */
export function addIgnores(name: string, patterns: string[], { dir, draft }: Situation): void {
  const bare = (pattern: string): string => pattern.trim().replace(/^(?:\*\*)?\/|\/$/g, '')
  editFile(draft, path.join(dir, name), (text) => {
    const present = text.split('\n').map(bare)
    return [...new Set(patterns)].filter(pattern => !present.includes(bare(pattern))).map(pattern => pattern + detectLineEnding(text)).join('') + text
  })
}

/** Leaves a name that is taken, with a note if its script does not run `tool`. */
export function addToolScript(name: string, tool: string, args: string, { dir, draft }: Situation): string[] {
  const file = path.join(dir, 'package.json')
  const existing = findNested(parseJson(draft.read(file) ?? '{}', file), ['scripts', name])
  if (existing === undefined) editFile(draft, file, text => setJson(text, ['scripts', name], `${tool} ${args}`))
  return existing === undefined || String(existing).includes(tool) ? [] : [`Your ${name} script was kept. Ours would be: ${tool} ${args}`]
}
