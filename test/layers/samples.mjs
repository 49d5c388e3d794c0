/** `app` stacks its layers out of order, so that `base` arrives again last. */
export const SCOPES = {
  plain: ['base'],
  web: ['browser', 'test'],
  server: ['node', 'test'],
  app: ['react', 'typescript-react', 'node'],
  native: ['react-native'],
  vue3: ['vue', 'typescript-vue', 'typescript-checked'],
  vuejs: ['vue'],
  mini: ['vue2', 'miniprogram'],
  desktop: ['electron'],
  nest: ['node', 'typescript', 'typescript-checked', 'test'],
  picky: ['typescript', 'strict'],
}

const TSCONFIG = {
  compilerOptions: {
    strict: true,
    target: 'es2019',
    lib: ['es2019'],
    types: [],
    experimentalDecorators: true,
  },
}

export const SUPPORT_FILES = {
  'server/esm/package.json': { type: 'module' },
  'server/esm/legacy/package.json': {},
  'server/old/package.json': { engines: { node: '>=8' } },
  'vuejs/nuxt/package.json': { devDependencies: { nuxt: '^4' } },
  'vue3/tsconfig.json': { ...TSCONFIG, include: ['src'] },
  'nest/tsconfig.json': { files: [], references: [{ path: './tsconfig.app.json' }] },
  'nest/tsconfig.app.json': { ...TSCONFIG, include: ['src'] },
  // No layer lints any of these.
  'mini/miniprogram_npm/lib/index.js': 'var a = 1;',
  'web/test/stray.test.ts': 'let a: number',
  'web/test/data.json': '{}',
  'web/scripts/notes.md': '# Notes',
}

const FLOATING = 'async function save(): Promise<void> {}\nsave()\n'
const sfc = (script, template, attributes = '') => (
  `<script${attributes}>\n${script}\n</script>\n\n<template>\n  ${template}\n</template>\n`
)

/** `{ file: [source, ...the rules that it breaks] }` */
export const SAMPLES = {
  'plain/clean.js': [`import { join } from 'node:path'

export async function load(names, { retries = 1, ...rest } = {}) {
  for (const name of names) {
    const response = await fetch(new URL(join(name), import.meta.url), rest)
    if (response?.ok || (retries && name)) return response
  }
  return names.map(name => \`\${name}!\`)
}
`],
  'plain/format.js': ['export const a = {b: "c"};\nif (a){\n    a.b = 1\n}\n',
    'indent', 'object-curly-spacing', 'quotes', 'semi', 'space-before-blocks'],
  'plain/language.mjs': ['var a = 1\nif (a == 2) missing(parseInt(\'x\' + a))\nconst self = this\n',
    'eqeqeq', 'no-restricted-syntax', 'no-undef', 'no-unused-vars', 'no-var', 'prefer-template', 'radix'],
  'plain/inner.js': ['if (Date.now()) {\n  function inner() {}\n  inner()\n}\n', 'no-inner-declarations'],
  'plain/imports.js': ['import { a } from \'./x.js\'\nimport { b } from \'./x.js\'\n\na(b)\n', 'no-duplicates'],
  'plain/tool.cjs': ['if (!process.env.CI) return\nmodule.exports = __dirname\n'],

  'web/page.js': ['document.title = window.location.href\n'],
  'web/leak.js': ['console.log(__dirname, event)\n', 'no-restricted-globals', 'no-undef'],
  'web/webpack.config.js': ['module.exports = { context: __dirname, mode: process.env.MODE }\n'],
  'web/scripts/release.js': ['process.exit(require(\'./x\'))\n'],
  'web/page.test.js': ['describe(\'page\', function () {\n  it(\'loads\', () => expect(jest.fn()).to.be.ok)\n})\n'],
  'web/test/focus.js': ['it.only(\'loads\', () => {})\n', 'no-restricted-properties'],

  'server/index.js': ['const package = require(\'./package.json\')\n\nif (!package) return\nfetch(__dirname)\n'],
  'server/bundled.js': ['export default process.env.PORT\n'],
  'server/bad.js': ['module.exports = new Buffer(window)\n', 'no-deprecated-api', 'no-undef'],
  'server/bad.mjs': ['export default __dirname\n', 'no-undef'],
  'server/esm/index.js': ['export default await process.cwd()\n'],
  'server/esm/bad.js': ['export default __dirname\n', 'no-undef'],
  'server/esm/legacy/index.js': ['module.exports = __dirname\n'],
  'server/old/index.js': ['module.exports = Object.fromEntries([])\n', 'es-builtins'],

  'app/Classic.js': [`import React from 'react'
import { Title } from './title'

export default function Classic({ text }) {
  return <Title>It's {text} at {window.origin} in {process.env.NODE_ENV}</Title>
}
`],
  'app/List.tsx': [`import type { ReactNode } from 'react'
import { useState } from 'react'

interface Props<Item> {
  items: Item[]
  render: (item: Item) => ReactNode
}

export function List<Item>({ items, render }: Props<Item>): JSX.Element {
  const [open] = useState(true)
  return (
    <ul>
      {open && items.map(item => <li key={String(item)}>{render(item)}</li>)}
    </ul>
  )
}
`],
  'app/Bad.jsx': [`import { useState } from 'react'

export function Bad({ items }) {
  if (items) useState(0)
  return items.map(item => <li class="a">{item}</li>)
}
`, 'jsx-key', 'no-unknown-property', 'rules-of-hooks'],
  'app/bad.mts': ['const unused: any = 1;\nexport interface A {\n  b: string;\n}\n',
    'member-delimiter-style', 'no-explicit-any', 'no-unused-vars', 'semi'],
  'app/schema.ts': ['const _shape = { id: 1 }\nexport type Shape = typeof _shape\n'],
  'app/tool.cts': ['export = __dirname as string\n'],
  'app/env.d.ts': [
    'declare var build_id: string\ndeclare namespace NodeJS {\n  interface ProcessEnv {\n    PORT: string\n  }\n}\n',
  ],

  'native/Screen.js': [`import { StyleSheet, View } from 'react-native'

const styles = StyleSheet.create({ used: { flex: 1 }, spare: { flex: 2 } })

export function Screen() {
  return <View style={styles.used}>Hello {__DEV__}</View>
}
`, 'no-raw-text', 'no-unused-styles'],

  'vue3/src/UserCard.vue': [sfc(
    "import UserName from './UserName.vue'\n\nconst props = defineProps<{ userId: number }>()\nconst same = <Item>(item: Item): Item => item",
    '<user-name :user-id="same(props.userId)" />',
    ' setup lang="ts"',
  )],
  'vue3/src/SaveButton.vue': [sfc(FLOATING.trim(), '<p />', ' setup lang="ts"'), 'no-floating-promises'],
  'vue3/LooseButton.vue': [sfc(FLOATING.trim(), '<p />', ' setup lang="ts"')],
  'vuejs/Card.vue': [sfc('export default { props: { user_id: Number } };', '<UserName v-for="a in 3" :b.sync="a.b" />'),
    'multi-word-component-names', 'no-deprecated-v-bind-sync', 'prop-name-casing', 'semi', 'valid-v-for'],
  'vuejs/pages/about.vue': [sfc('import Button from \'./Button.vue\'', '<Button />', ' setup')],
  'vuejs/QuietList.vue': [
    '<template>\n  <!-- eslint-disable-next-line vue/require-v-for-key -->\n  <p v-for="a in 3">{{ a }}</p>\n</template>\n',
  ],
  'vuejs/NotNuxt.vue': [sfc('const count = ref(0)', '<p>{{ count }}</p>', ' setup'), 'no-undef'],
  'vuejs/nuxt/app.vue': [sfc('const count = ref(useOwnCounter())', '<p>{{ count }}</p>', ' setup')],
  'vuejs/nuxt/plugin.js': ['export default defineNuxtPlugin(() => useRoute())\n'],

  'mini/app.js': ['App({ onLaunch: () => wx.login(getApp(), require(\'./x\')) })\n'],
  'mini/format.wxs': [
    "var label = function (count) {\n  return '#' + getDate(count)\n}\nmodule.exports = { label: label }\n",
  ],
  'mini/TwoRoots.vue': [
    sfc('export default { name: \'OtherName\', created: () => wx.login() }', '<my-tag :b.sync="a" />\n  <p />'),
    'match-component-file-name',
    'no-multiple-template-root',
  ],

  'desktop/preload.js': [
    "window.api = require('electron').get(__dirname + '/a')\n",
    'no-path-concat',
    'prefer-template',
  ],

  'nest/src/users.ts': [`import { Body, Controller, Inject, Post } from '@nestjs/common'
import { Store } from './store'

export enum Role {
  Admin,
  Guest,
}

@Controller('users')
export class Users {
  @Inject()
  private readonly backup!: Store

  constructor(private readonly store: Store) {}

  find(id: number): string
  find(id: string): string
  find(id: number | string): string {
    return String(id)
  }

  @Post()
  async create(
    @Body() name: string,
    @Body() role: Role,
  ): Promise<void> {
    await this.store.save(name, role, this.backup)
  }
}
`],
  'nest/src/floating.ts': [FLOATING, 'no-floating-promises'],
  'nest/outside.ts': [`${FLOATING}export async function run(list: string[], key: 'a' | 'b'): Promise<string> {
  await save()
  for (const index in list) delete list[-index]
  switch (key) {
    case 'a': throw new Error(\`\${list}\`)
  }
  debugger
  return key
}
`, 'no-debugger'],

  'picky/loops.ts': ['export default function sum(_list: number[], to: { all: number }): void {\n  for (const x of _list) to.all += x\n}\n',
    'id-length', 'no-param-reassign', 'no-restricted-syntax'],
  'picky/get.js': ['import { get } from \'lodash\'\n\nconst a = get({}, \'b\', 1) // why\nexport default a\n',
    'id-length', 'line-comment-position', 'no-restricted-syntax'],
}
