import fs from 'node:fs'
import path from 'node:path'
import type { Tokens } from 'marked'
import { flattenTokens, listHeadings, parseMarkdown, resolveLink, toPlainText } from './markdown'

export interface ManualPage {
  /** From the root of the repository, with forward slashes. */
  file: string
  title: string
  markdown: string
}

export interface Manual {
  /** In reading order. */
  pages: ManualPage[]
  changelog: ManualPage
  /** A `data:` URL for each picture, by its path from the root. */
  images: Map<string, string>
}

const IMAGE_TYPES: Record<string, string> = { '.png': 'image/png', '.svg': 'image/svg+xml' }

/** The title of each page that the README links to under "Manual", by its file and in that order. */
export function readContents(readme: string): Map<string, string> {
  const section = readme.split(/^## /m).find(text => /^Manual\s*\n/.test(text)) ?? ''
  const links = flattenTokens(parseMarkdown(section)).filter(({ type }) => type === 'link')
  const titles = new Map<string, string>()
  for (const { href, tokens } of links as Tokens.Link[]) {
    const { file = '', anchor } = resolveLink(href, 'README.md') ?? {}
    const isPage = /^docs\/[^/]+\.md$/.test(file) && !anchor
    if (isPage && !titles.has(file)) titles.set(file, toPlainText(tokens))
  }
  return titles
}

function readPage(root: string, file: string, title?: string): ManualPage {
  const markdown = fs.readFileSync(path.join(root, file), 'utf8')
  return { file, markdown, title: title ?? listHeadings(parseMarkdown(markdown))[0]?.text ?? file }
}

function readImages(root: string, files: string[]): Map<string, string> {
  const images = new Map<string, string>()
  for (const file of files) {
    const type = IMAGE_TYPES[path.extname(file)]
    if (type) images.set(file, `data:${type};base64,${fs.readFileSync(path.join(root, file), 'base64')}`)
  }
  return images
}

export function readManual(root: string): Manual {
  const files = fs.readdirSync(path.join(root, 'docs'), { recursive: true, encoding: 'utf8' })
    .map(name => `docs/${name.replaceAll(path.sep, '/')}`)
    .sort()
  const readme = readPage(root, 'README.md', 'About stratalint')
  const titles = readContents(readme.markdown)
  const ordered = [...new Set([...titles.keys(), ...files])]
  const pages = ordered
    .filter(file => file.endsWith('.md') && files.includes(file))
    .map(file => readPage(root, file, titles.get(file)))
  return {
    pages: [...pages, readme, readPage(root, 'CONTRIBUTING.md')],
    changelog: readPage(root, 'CHANGELOG.md'),
    images: readImages(root, files),
  }
}
