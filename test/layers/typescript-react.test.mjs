import path from 'node:path'
import { ESLint } from 'eslint'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { findFixMark } from '../../configs/fix-marks'
import { configFiles, makeProject } from './project.mjs'

const SCOPES = {
  app: ['react', 'typescript-react'],
  native: ['react-native'],
  server: ['node', 'typescript', 'test'],
  typed: ['typescript-checked'],
}

const FIXTURE = `import { test as base } from '@playwright/test'

export const test = base.extend({
  home: async ({ page }, use) => {
    await use(page)
  },
})`

/** Code as the manuals teach it. */
const CORRECT = {
  'app/index-signature.ts': 'export const readPage = (query: Record<string, string>) => query[\'page\']',
  'app/generic.tsx': 'export const first = <T,>(items: T[]) => items[0]',
  'app/generic.mts': 'export const first = <T,>(items: T[]) => items[0]',
  'app/using.ts': 'export function save(lock: () => Disposable) {\n  using guard = lock()\n}',
  'app/reducer.ts': 'export const count = (state = 0, action: { by: number }) => state + action.by',
  'app/columns.ts': `import '@tanstack/react-table'

declare module '@tanstack/react-table' {
  interface ColumnMeta<TData, TValue> {
    className: string
  }
}`,
  'app/exhaustive.ts': `export const label = (kinds: ('a' | 'b')[]) => kinds.map((kind) => {
  switch (kind) {
    case 'a': return 'A'
    case 'b': return 'B'
  }
})

export function refuse(kind: never, error: unknown) {
  kind satisfies never
  throw error as Error
}`,
  'app/e2e/pages.ts': FIXTURE,
  'app/tests/base.ts': FIXTURE,
  'app/auth.fixture.js': FIXTURE,
  'app/Toggle.stories.tsx': `import { useState } from 'react'

export const Controlled = {
  render: () => {
    const [isOn] = useState(false)
    return <input checked={isOn} />
  },
}`,
  'app/icons.test.tsx': 'export const cases = [<i />, <b />]',
  'app/Field.tsx': 'export const Name = ({ form }) => <form.Field children={field => field.value} />',
  'app/Scene.jsx': 'export const Box = () => <mesh position={[0, 1, 0]} castShadow />',
  'app/Partner.jsx': 'export const Partner = ({ url }) => <a href={url} target="_blank" rel="sponsored">Shop</a>',
  'native/Badge.js': `import { StyleSheet, View } from 'react-native'

const styles = StyleSheet.create({ small: { flex: 1 }, large: { flex: 2 } })

export function Badge({ size, extra }) {
  return <View style={styles[size]}><View style={[...extra]} /></View>
}`,
  'server/strategy.ts': `import { Base, Config, Injectable, Mixin } from './base'

@Injectable()
export class Strategy extends Base {
  constructor(config: Config) {
    super(config)
  }
}

export class Mixed extends (Base as Mixin) {
  constructor() {
    super(1)
  }
}`,
  'server/merging.ts': `import { Jumps } from './jumps'

export class Sprite {}
export interface Sprite extends Jumps {}
export namespace Sprite {
  export interface Options { size: number }
  function create() { return new Sprite() }
  export const blank = create()
}
export const sealed = (target: Function) => Object.seal(target)`,
  'server/global.ts': 'declare global {\n  var cache: Map<string, string>\n}\nexport {}',
  'server/legacy.d.ts': 'declare var major: number, minor: number\ndeclare function inspect(value: Object): void',
  'server/mocks.test.ts': `import * as clock from './clock'

clock.now = jest.fn()
fetch = jest.fn()
// @ts-expect-error
clock.sum([1, , new Number(2)])`,
  'server/shape.test-d.ts': 'const size: number = 1',
  'typed/loader.ts': `interface Redirect { to: string }
declare function redirect(to: string): Redirect

export const route: { onEnter: () => void } = {
  onEnter: async () => {
    throw redirect('/login')
  },
}
export const readPage = (query: Record<string, string>) => query['page']`,
  'typed/runner.ts': 'import { describe, it, test } from \'node:test\'\n\ntest(\'a\')\nit(\'b\')\ndescribe(\'c\')',
}

/** Beside each exception, the mistake that must still be an error. */
const WRONG = {
  'app/Hint.tsx': [
    'import { useId } from \'react\'\n\nexport const Hint = ({ text }) => text && useId()',
    'react-hooks/rules-of-hooks',
  ],
  'app/Icons.tsx': ['export const icons = [<i />]', 'react/jsx-key'],
  'app/unused.ts': ['import { Table } from \'./table\'', '@typescript-eslint/no-unused-vars'],
  'server/silenced.ts': ['// @ts-ignore\nexport const size: number = \'\'', '@typescript-eslint/ban-ts-comment'],
  'typed/brackets.ts': ['export const read = (user: { id: 1 }) => user[\'id\']', '@typescript-eslint/dot-notation'],
  'typed/floating.ts': ['async function test() {}\ntest()\nexport {}', '@typescript-eslint/no-floating-promises'],
  'typed/thrown.ts': ['throw { to: \'/login\' }', '@typescript-eslint/only-throw-error'],
}

let project
let eslint

beforeAll(async () => {
  const wrong = Object.entries(WRONG).map(([file, [code]]) => [file, code])
  const sources = [...Object.entries(CORRECT), ...wrong].map(([file, code]) => [file, `${code}\n`])
  project = (await makeProject()).write({
    ...Object.fromEntries(sources),
    ...configFiles(SCOPES),
    'typed/tsconfig.json': { compilerOptions: { strict: true, lib: ['es2019'], module: 'node16', types: ['node'] } },
  })
  eslint = new ESLint({ cwd: project.dir })
})
afterAll(() => project.remove())

async function lintText(file, text = project.read(file)) {
  const [{ messages }] = await eslint.lintText(text, { filePath: path.join(project.dir, file) })
  return messages
}

test.each(Object.keys(CORRECT))('%s has no error, and nothing that an editor would fix', async (file) => {
  const messages = await lintText(file)
  expect(messages.filter(({ severity, fix }) => severity === 2 || fix)).toEqual([])
})

test.each(Object.entries(WRONG))('%s is an error', async (file, [, rule]) => {
  const errors = (await lintText(file)).filter(({ severity }) => severity === 2)
  expect(errors.map(({ ruleId }) => ruleId)).toEqual([rule])
})

test.each([
  ['user!!.name', false],
  ['user!?.name', true],
  ['(user!)?.name', true],
])('removing a `!` from %s changes its type: %s', async (code, changesType) => {
  const rule = '@typescript-eslint/no-extra-non-null-assertion'
  const text = `export const read = (user?: { name: string }) => ${code}\n`
  const { column, endColumn, fix, message } = (await lintText('app/read.ts', text)).find(found => found.ruleId === rule)
  const site = { path: 'app/read.ts', text, reported: [column - 1, endColumn - 1], fix, message }
  expect(findFixMark(rule).hazards.some(hazard => hazard.appliesTo(site))).toBe(changesType)
})
