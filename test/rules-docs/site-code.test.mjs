import { pathToFileURL } from 'node:url'
import { expect, test } from 'vitest'
import { LAYER_NAMES } from '../../configs/layer-names'
import { renderCode } from '../../rules-docs/site/code'
import { lintExamples } from '../../rules-docs/site/findings'
import { renderSite } from '../../rules-docs/site/page'
import { describeInBrowser, openPage } from '../support/browser.mjs'
import { sandbox } from '../support/sandbox.mjs'

const HOSTILE =
  '"\'></code></pre></script><!-- &amp; <img class="planted" src="x" onerror="alert(1)"><script>alert(2)</script>'
const SETTING = { layer: 'base', severity: 'error', options: [] }

/** The lines with each mark in «», and each message after a `!`. */
function sketch(code, ...spans) {
  const findings = spans.map(([line, column, endLine, endColumn]) => ({
    line,
    column,
    endLine,
    endColumn,
    message: 'No.',
    severity: 2,
  }))
  return renderCode({ file: 'a.js', code }, findings).markup
    .replace(/<mark[^>]*>/g, '«').replaceAll('</mark>', '»').replace(/<samp[^>]*>/g, '!')
    .split('<span class="line">').slice(1).map(line => line.replace(/<[^>]*>/g, ''))
}

test.each([
  ['across tokens', 'let a = 1\n', [[1, 2, 1, 6]], ['l«et a» = 1!No.']],
  ['across lines', 'if (a) {\n  b()\n}\n', [[1, 8, 3, 2]], ['if (a) «{»!No.', '«  b()»', '«}»']],
  ['with no end', 'a+b\n', [[1, 2]], ['a«»+b!No.']],
  ['over a line ending alone', 'a\r\nb\n', [[1, 2, 2, 1]], ['a«»!No.', 'b']],
  ['after the last line', 'a\n', [[2, 1]], ['a', '«»!No.']],
  ['that overlaps another', 'abcd', [[1, 1, 1, 4], [1, 3, 1, 5]], ['«ab»«c»«d»!No.']],
  ['after a byte order mark and an emoji', '\uFEFF/*😀*/a', [[1, 7, 1, 8]], ['/*😀*/«a»!No.']],
])('marks a span %s', (_name, code, spans, expected) => {
  expect(sketch(code, ...spans)).toEqual(expected)
})

test('an example that does not trip its rule stops the build', async () => {
  const examples = { bad: { file: 'src/a.js', code: 'export const a = 1\n' } }
  await expect(lintExamples([{ rule: 'no-var', setting: SETTING, examples }]))
    .rejects.toThrow('no-var does not trip it')
})

describeInBrowser('hostile text', () => {
  test('stays text wherever it stands', async () => {
    const rule = {
      id: 'hostile',
      rule: HOSTILE,
      topic: HOSTILE,
      reason: `${HOSTILE} \`${HOSTILE}\``,
      fix: { kind: 'unsafe', caveats: [`\`${HOSTILE}\``] },
      setting: SETTING,
      settings: [{ ...SETTING, options: [HOSTILE] }],
      url: ['javascript', 'alert(3)'].join(':'),
      examples: { bad: { file: `${HOSTILE}.vue`, code: HOSTILE }, good: { file: 'a.jsx', code: HOSTILE } },
      findings: [{ line: 1, column: 5, endLine: 1, endColumn: 40, severity: 2, message: HOSTILE }],
    }
    const markdown = [
      `# ${HOSTILE}`,
      `## \`${HOSTILE}\``,
      `- ${HOSTILE}`,
      HOSTILE,
      '- <pre> <img class=planted src=x//',
      'Press <kbd> <img class=planted src=x//',
      `| a |\n| - |\n| ${HOSTILE} |`,
      ...['js', HOSTILE].map(language => `\`\`\`${language}\n${HOSTILE}\n\`\`\``),
      `[a](${rule.url}) [b](#"class="planted) ![${HOSTILE}](https://example.com/a.png)`,
    ].join('\n\n')
    const [guide, changelog] = ['docs/a.md', 'CHANGELOG.md'].map(file => ({ file, title: HOSTILE, markdown }))
    const site = sandbox({
      'index.html': renderSite({
        rules: [rule],
        layers: Object.fromEntries(LAYER_NAMES.map(layer => [layer, { packages: [HOSTILE], clashes: [] }])),
        versions: { [HOSTILE]: [{ tested: HOSTILE, keeps: HOSTILE, needs: { eslint: HOSTILE } }] },
        manual: { pages: [guide], changelog, images: new Map() },
        script: `document.title = ${JSON.stringify(HOSTILE)}`,
      }),
    })
    const page = await openPage(pathToFileURL(site.path('index.html')).href)
    expect(await page.locator('.planted, img, main script, [href^="javascript"]').count()).toBe(0)
    expect(await page.locator('.rule :is(h3, .reason code, .line, .message)').allTextContents())
      .toEqual(Array(6).fill(HOSTILE))
    expect([await page.getAttribute('mark', 'title'), await page.title()]).toEqual([HOSTILE, HOSTILE])
  })
})
