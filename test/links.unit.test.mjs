import fs from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { readContents } from '../rules-docs/site/manual'
import { flattenTokens, listHeadings, parseMarkdown, resolveLink } from '../rules-docs/site/markdown'
import { ROOT, Sandbox } from './support/sandbox.mjs'

const NOT_OURS = ['.git', 'node_modules', 'dist', 'site']
/** Made-up pages stand in these tests. */
const HAS_SAMPLES = /^test\/(?:links\.unit|rules-docs\/(?:manual\.unit|site-code))\.test\.mjs$/
/** Not the end of a URL or of another folder's name. */
const PAGE_IN_SOURCE = /(?<=(?<![\w/-])|stratalint\/|\}\/|\.\.\/)docs\/[\w-]+\.md(?:#[\w-]+)?/g

const checkout = new Sandbox(ROOT)

function listPaths(dir) {
  return fs.readdirSync(checkout.path(dir), { withFileTypes: true }).flatMap((entry) => {
    const file = path.posix.join(dir, entry.name)
    if (NOT_OURS.includes(file)) return []
    return entry.isDirectory() ? [file, ...listPaths(file)] : [file]
  })
}

// A list tells upper case from lower, as GitHub does and some disks do not.
const paths = listPaths('.')
const pages = new Map(paths
  .filter(file => /^(?:README|CHANGELOG|CONTRIBUTING|docs\/.+|rules-docs\/topics\/.+)\.md$/.test(file))
  .map(file => [file, parseMarkdown(checkout.read(file))]))

function findFault(href, from) {
  const target = resolveLink(href, from)
  if (!target) return /^https:\/\/[\w-]+\.\S+$/.test(href) && URL.canParse(href) ? undefined : 'not an https URL'
  const { file, anchor } = target
  if (!paths.includes(file.replace(/\/$/, ''))) return 'no such file'
  const anchors = listHeadings(pages.get(file) ?? []).map(heading => heading.anchor)
  return anchor && !anchors.includes(anchor) ? 'no such heading' : undefined
}

function listFaults(links, file, from = file) {
  return links.flatMap((href) => {
    const fault = findFault(href, from)
    return fault ? [`${file}: ${href}: ${fault}`] : []
  })
}

function listLinks(tokens) {
  return flattenTokens(tokens).filter(({ type }) => type === 'link' || type === 'image').map(({ href }) => href)
}

test('a broken link of each kind is found', () => {
  const markdown = `[a](../CONTRIBUTING.md#tests) [b](https://eslint.org/docs) [c](../cli/) \`[d](code.md)\`

| [e](../contributing.md) | ![f](images/gone.png) |
| --- | --- |
| [g](../CONTRIBUTING.md#gone) | [h][old] [i](https:///a) |

[old]: http://eslint.org
`
  expect(listFaults(listLinks(parseMarkdown(markdown)), 'docs/a.md')).toEqual([
    'docs/a.md: ../contributing.md: no such file',
    'docs/a.md: images/gone.png: no such file',
    'docs/a.md: ../CONTRIBUTING.md#gone: no such heading',
    'docs/a.md: http://eslint.org: not an https URL',
    'docs/a.md: https:///a: not an https URL',
  ])
  expect('See docs/a.md#b, eslint-config-stratalint/docs/c.md, https://x.org/docs/d.md'.match(PAGE_IN_SOURCE))
    .toEqual(['docs/a.md#b', 'docs/c.md'])
})

test('every link and picture in the docs leads somewhere', () => {
  expect([...pages].flatMap(([file, tokens]) => listFaults(listLinks(tokens), file))).toEqual([])
})

test('every page that the source or the docs name by its path exists', () => {
  const files = paths.filter(file => /\.(?:ts|[cm]?js)$/.test(file) || pages.has(file))
  const faults = files
    .filter(file => !HAS_SAMPLES.test(file))
    .flatMap(file => listFaults(checkout.read(file).match(PAGE_IN_SOURCE) ?? [], file, 'README.md'))
  expect(faults).toEqual([])
})

test('the README lists every page of the manual', () => {
  expect([...readContents(checkout.read('README.md')).keys()].sort())
    .toEqual([...pages.keys()].filter(file => file.startsWith('docs/')).sort())
})
