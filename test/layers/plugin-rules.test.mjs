import { afterAll, beforeAll, expect, test } from 'vitest'
import { brokenRules, lint, makeProject } from './project.mjs'

const LAYERS = ['react', 'typescript-react']
  .map(name => `...require('eslint-config-stratalint/flat/${name}')`)
  .join(', ')

let app
beforeAll(async () => {
  app = await makeProject()
})
afterAll(() => app?.remove())

async function lintWith(block, files) {
  app.write({ ...files, 'eslint.config.cjs': `module.exports = [${LAYERS}, ${JSON.stringify(block)}]` })
  return (await lint(app, 'flat', ...Object.keys(files))).messages
}

test('what ReactDOM.render returns is reported, however the call is laid out', async () => {
  const messages = await lintWith({}, {
    'mount.js': 'export const mount = (ReactDOM, node) => ReactDOM\n  .render(null, node)\n',
    'plain.js': 'export const mount = (ReactDOM, node) => ReactDOM.createRoot(node)\n',
  })
  expect(brokenRules(messages)['mount.js']).toContain('no-render-return-value')
  expect(messages['plain.js']).toEqual([])
})

test('string refs are found, by the version of React that is installed', async () => {
  const files = {
    'Field.jsx': 'export const Field = () => <input ref="field" />\n',
    'Form.jsx': `import { Component } from 'react'

export class Form extends Component {
  focus() {
    this.refs.field.focus()
  }
}
`,
  }
  const findingsWith = async (version) => {
    app.write({
      'node_modules/react/package.json': { name: 'react', version },
      'node_modules/react/index.js': `exports.version = '${version}'`,
    })
    return brokenRules(await lintWith({ settings: { react: { version: 'detect' } } }, files))
  }
  expect(await findingsWith('17.0.2')).toEqual({ 'Field.jsx': ['no-string-refs'], 'Form.jsx': ['no-string-refs'] })
  expect(await findingsWith('18.3.1')).toEqual({ 'Field.jsx': ['no-string-refs'], 'Form.jsx': [] })
})

test('unused variables are found in the global scope too, and other rules still see every global', async () => {
  const script = {
    files: ['script.ts'],
    languageOptions: { sourceType: 'script' },
    rules: { 'no-restricted-globals': ['error', 'name'] },
  }
  const messages = await lintWith(script, {
    'script.ts': '/* global declared, history, used */\nconst idle = used\nfunction open() {}\nwindow = name\n',
    'module.ts': 'import { unread } from \'a\'\n\nconst location = document.title\n',
  })
  const subjects = file => messages[file].map(({ message }) => /'(\w+)'/.exec(message)[1])
  expect(subjects('script.ts')).toEqual(['declared', 'history', 'idle', 'open', 'window', 'name'])
  expect(subjects('module.ts')).toEqual(['unread', 'location'])
})
