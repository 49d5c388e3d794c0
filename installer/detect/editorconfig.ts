import fs from 'node:fs'
import path from 'node:path'
import picomatch from 'picomatch'
import type { CodeStyle } from '../../configs/code-style'
import { listParents, relativePath } from '../../project/paths'
import { readText } from '../../project/text'

type Properties = Record<string, string>

function isInSection(section: string, file: string): boolean {
  // In .editorconfig `**.js` crosses folders, and `{js}` is commonly meant as `js`.
  const glob = section
    .replace(/\*\*(?=[^/])/g, '**/*')
    .replace(/\{([^,{}]*)\}/g, '$1')
    .replace(/,\s+/g, ',')
  if (glob === '') return false
  const fromFolder = glob.includes('/') ? glob.replace(/^\//, '') : `**/${glob}`
  return picomatch.isMatch(file, fromFolder, { dot: true })
}

/** The properties that one .editorconfig gives a file, with `root` from its preamble. */
function parseProperties(text: string, file: string): Properties {
  const properties: Properties = {}
  let applies = true
  for (const line of text.split(/\r\n|\r|\n/)) {
    const section = /^\s*\[(.*)\]/.exec(line)?.[1]
    const [, key, value] = /^\s*(\w+)\s*[=:]\s*(\w+)/.exec(line.toLowerCase()) ?? []
    if (section !== undefined) applies = isInSection(section, file)
    else if (applies && key && value) properties[key] = value
  }
  return properties
}

function readProperties(file: string): Properties {
  let properties: Properties = {}
  for (const dir of listParents(file)) {
    const text = readText(path.join(dir, '.editorconfig')) ?? ''
    properties = { ...parseProperties(text, relativePath(dir, file)), ...properties }
    // A file outside the repository is not the team's.
    if (properties.root === 'true' || fs.existsSync(path.join(dir, '.git'))) break
  }
  return properties
}

/** What .editorconfig files say of a file, whose path is absolute. */
export function readEditorconfigStyle(file: string): Partial<CodeStyle> {
  const properties = readProperties(file)
  const { indent_size: size, quote_type: quotes } = properties
  const width = Number(size === 'tab' ? properties.tab_width : size)
  const style: Partial<CodeStyle> = {}
  if (properties.indent_style === 'tab') style.indent = 'tab'
  else if (width > 0) style.indent = width
  if (quotes === 'single' || quotes === 'double') style.quotes = quotes
  return style
}
