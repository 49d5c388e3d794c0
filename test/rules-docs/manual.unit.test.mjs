import { expect, test } from 'vitest'
import { renderArticle } from '../../rules-docs/site/article'
import { readManual } from '../../rules-docs/site/manual'
import { listHeadings, parseMarkdown } from '../../rules-docs/site/markdown'
import { sandbox } from '../support/sandbox.mjs'

const TARGETS = {
  files: new Set(['docs/a.md', 'docs/b.md', 'README.md', 'CHANGELOG.md']),
  images: new Map([['docs/images/a.png', 'data:image/png;base64,AA']]),
  rules: new Set(['no-var', 'vue/no-v-html', 'strict']),
}

test('a heading has the anchor that GitHub gives it', () => {
  const anchors = [
    ['What `check --all` adds', 'what-check---all-adds'],
    ['A team\'s *own* [layer](a.md)?', 'a-teams-own-layer'],
    ['`NO_COLOR` & 0.2', 'no_color--02'],
    ['Größe', 'größe'],
    ['Limits', 'limits'],
    ['Limits', 'limits-1'],
    ['Limits 1', 'limits-1-1'],
  ]
  const markdown = `${anchors.map(([text]) => `## ${text}\n`).join('')}\n\`\`\`sh\n# a comment\n\`\`\`\n`
  expect(listHeadings(parseMarkdown(markdown)).map(({ anchor }) => anchor))
    .toEqual(anchors.map(([, anchor]) => anchor))
})

test.each([
  ['[x](b.md#two)', '<a href="#docs/b/two">x</a>'],
  ['[x](#gr%C3%B6%C3%9Fe)', '<a href="#docs/a/größe">x</a>'],
  ['[x](../README.md) [y](../CHANGELOG.md#010)', '<a href="#readme">x</a> <a href="#changelog/010">y</a>'],
  ['[x](../configs/releases.ts)', 'x'],
  ['[x](https://example.com/?a&b)', '<a href="https://example.com/?a&#38;b" rel="noreferrer">x</a>'],
  ['![x](images/a.png)', '<img src="data:image/png;base64,AA" alt="x">'],
  ['`vue/no-v-html` `strict`', '<a href="#vue/no-v-html"><code>vue/no-v-html</code></a> <code>strict</code>'],
  ['[`no-var`](b.md)', '<a href="#docs/b"><code>no-var</code></a>'],
  ['a <!-- generated --><b>', 'a &#60;b&#62;'],
])('renders %s', (markdown, expected) => {
  expect(renderArticle({ file: 'docs/a.md', markdown }, TARGETS).markup)
    .toBe(`<article class="prose"><p>${expected}</p>\n</article>`)
})

test('the README orders and names the pages, and a page that it leaves out comes last', () => {
  const table = '| page |\n| - |\n| [First](docs/z.md) |\n| [Gone](docs/gone.md) |\n| [Second](docs/b.md) |'
  const { dir } = sandbox({
    'README.md': `# Name\n\n[Early](docs/b.md)\n\n## Manual\n\n${table}\n\n## More\n\n[Late](docs/a.md)\n`,
    'CHANGELOG.md': '# Changelog\n',
    'CONTRIBUTING.md': '# Contributing\n',
    'docs/a.md': '# Page `a`\n',
    'docs/b.md': '# B\n',
    'docs/z.md': '# Z\n',
  })
  expect(readManual(dir).pages.map(({ title }) => title))
    .toEqual(['First', 'Second', 'Page a', 'About stratalint', 'Contributing'])
})
