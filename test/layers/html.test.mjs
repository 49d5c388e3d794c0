import * as prettier from 'prettier'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { styleOverrides } from '../../configs/style-overrides'
import { configFiles, lint, makeProject } from './project.mjs'

const toolchain = (eslint, stylistic) => ({
  devDependencies: {
    eslint,
    '@stylistic/eslint-plugin': stylistic,
    'eslint-plugin-import-x': '^4',
    '@html-eslint/eslint-plugin': '^0.69',
    '@html-eslint/parser': '^0.69',
  },
})
const TOOLCHAINS = [
  ['8.57', ['flat', 'eslintrc'], toolchain('^8.57', '^3.1')],
  ['9', ['flat', 'eslintrc'], undefined],
  ['10', ['flat'], toolchain('^10', '^6')],
]

const PAGE = `<!DOCTYPE html>
<html lang="en">
  <body>
    <p id="a">Price:\u00A05 😀<img src="a.png"></p>
    <script>
      var total = later();
      if (total) {
      \tdebugger;
      }
    </script>
    <p id="a"></p>
    <script>function later() { return document.title + missing }</script>
  </body>
</html>
`
const FOUND = [
  '4:26 require-img-alt',
  '8:8 no-debugger',
  '4:12 no-duplicate-id',
  '11:12 no-duplicate-id',
  '12:56 no-undef',
]

/** The source of each file, then its findings. */
const PAGES = {
  'page.html': [PAGE, ...FOUND],
  'windows.htm': [`\uFEFF${PAGE.replaceAll('\n', '\r\n')}`, ...FOUND],
  'empty.html': [''],
  'modules.html': [`<script>var shared = 1;</script>
<script type="module">import a from "a"; var own = await a(shared);</script>
<script type="module">import a from "b"; var own = a;</script>
<script>own();</script>`, '4:9 no-undef'],
  'data.html': [`<script type="application/ld+json">{ "a": 1, "b": 2 }</script>
<script type="importmap">{ "imports": {} }</script>
<script type="text/x-template"><p>debugger</p></script>
<script src="a.js"></script><script></script><script type="module"> </script>
<!-- <script>debugger</script> -->`],
  'broken.html': ['<p></p>\n<script>\n  let = = 1\n</script>', '3:9 fatal'],
  'cut.html': ['<!DOCTYPE html>\n<html lang', '2:1 fatal'],
  'disabled.html': [`<!-- eslint-disable-next-line @html-eslint/require-img-alt -->
<img src="a.png">
<script>
/* global $ */
$(); // eslint-disable-next-line no-debugger
debugger;
</script>`],
  'template.html': [`---
title: <img>
---
{% if user %}<a id="me" {{ attrs }}>{% elif guest %}<a id="me">{% else %}<a id="me">{% endif %}</a>
{{#if a}}<b id="b"></b>{{else}}<i id="b"></i>{{/if}}
<% if (a) { %><b id="c"></b><% } else { %><i id="c"></i><% } %>
<li id="row-{{ n }}"><img [src]="a" [alt]="b"><img src="<%= a %>" alt="<%= b %>">
<script>var config = {{ config | tojson }};</script>
<script>{{ snippet }}</script>
<script>console.log(config, "{{ name }}");</script>
</div>`],
  'braces.html': [
    '<style>@media print{a{top:0}}</style><p>{{ opens, <% and never closes<img src="a.png"></p>',
    '1:70 require-img-alt',
  ],
}

const placesOf = messages => messages
  .map(
    ({ line, column, ruleId, fatal, message }) => `${line}:${column} ${fatal ? 'fatal' : (ruleId?.split('/').at(-1) ?? message)}`,
  )
  .sort()

describe.concurrent.each(TOOLCHAINS)('ESLint %s', (_name, formats, manifest) => {
  let project
  beforeAll(async () => {
    // A project's habits are set for every file, and must not take a script's place in the page for its indentation.
    const habits = styleOverrides(
      { semicolons: false, quotes: 'single', indent: 'tab' },
      { layers: ['base'], stylistic: true },
    )
    project = (await makeProject({ manifest })).write(
      configFiles({ site: ['base', 'html'] }, [
        ...habits,
        { rules: { '@stylistic/spaced-comment': 'error' } },
      ]),
    )
    for (const [name, [source]] of Object.entries(PAGES)) project.write({ [`site/${name}`]: source })
    project.write({ 'site/pretty.html': await prettier.format(PAGE, { parser: 'html', useTabs: true }) })
  })
  afterAll(() => project?.remove())

  test.each(formats)('%s: finds what is wrong in markup and scripts, at its place', async (format) => {
    const { messages: { 'site/pretty.html': pretty, ...messages }, stderr } = await lint(project, format, 'site')
    expect(Object.fromEntries(Object.entries(messages).map(([file, list]) => [file, placesOf(list)])))
      .toEqual(Object.fromEntries(Object.entries(PAGES).map(([name, [, ...found]]) => [`site/${name}`, found.sort()])))
    expect(pretty).toHaveLength(FOUND.length)
    expect(stderr).toBe('')
  })
})
