import fs from 'node:fs'
import path from 'node:path'
import picomatch from 'picomatch'
import type { CodeStyle } from '../../configs/code-style'
import { listParents, relativePath } from '../../project/paths'
import { readText } from '../../project/text'

function sectionCovers(section: string, file: string): boolean {
  // In .editorconfig `**.js` crosses folders, and `{js}` is commonly meant as `js`.
  const glob = section
    .replace(/\*\*(?=[^/])/g, '**/*')
    .replace(/\{([^,{}]*)\}/g, '$1')
    .replace(/,\s+/g, ',')
  return (
    glob !== '' && picomatch.isMatch(file, glob.includes('/') ? glob.replace(/^\//, '') : `**/${glob}`, { dot: true })
  )
}

/** The properties that one .editorconfig gives a file, with `root` from its preamble. */
function propertiesOf(text: string, file: string): Record<string, string> {
  const properties: Record<string, string> = {}
  let applies = true
  for (const line of text.split(/\r\n|\r|\n/)) {
    const section = /^\s*\[(.*)\]/.exec(line)?.[1]
    const [, key, value] = /^\s*(\w+)\s*[=:]\s*(\w+)/.exec(line.toLowerCase()) ?? []
    if (section !== undefined) applies = sectionCovers(section, file)
    else if (applies && key && value) properties[key] = value
  }
  return properties
}

/** What .editorconfig files say of a file, which is absolute. Those outside the repository are not the team's. */
export function editorconfigStyle(file: string): Partial<CodeStyle> {
  let properties: Record<string, string> = {}
  for (const dir of listParents(file)) {
    properties = {
      ...propertiesOf(readText(path.join(dir, '.editorconfig')) ?? '', relativePath(dir, file)),
      ...properties,
    }
    if (properties.root === 'true' || fs.existsSync(path.join(dir, '.git'))) break
  }
  const { indent_style: kind, indent_size: size, tab_width: tabWidth, quote_type: quotes } = properties
  const width = Number(size === 'tab' ? tabWidth : size)
  return {
    ...(width > 0 && { indent: width }),
    ...(kind === 'tab' && { indent: 'tab' }),
    ...((quotes === 'single' || quotes === 'double') && { quotes }),
  }
}
