// In a flat config the layers load and run less of their plugins. The findings must be those of the whole plugins.
import react from 'eslint-plugin-react'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { brokenRules, lint, makeProject } from './project.mjs'

const LAYERS = ['react', 'typescript-react'].map(name => `...require('eslint-config-stratalint/flat/${name}')`).join(', ')
const WHOLE = 'require(\'eslint-plugin-react\'); require(\'@typescript-eslint/eslint-plugin\')'

let app
beforeAll(async () => {
  app = await makeProject()
})
afterAll(() => app?.remove())

async function expectSameAsWhole(block, files) {
  const lintAfter = first => lint(
    app.write({ ...files, 'eslint.config.cjs': `${first}\nmodule.exports = [${LAYERS}, ${JSON.stringify(block)}]` }),
    'flat',
    ...Object.keys(files),
  )
  const lean = await lintAfter('')
  expect(lean).toEqual(await lintAfter(WHOLE))
  return lean.messages
}

test('every React rule finds the same with built-in functions as with their polyfills', async () => {
  const names = Object.keys(react.rules)
  const rules = {
    ...Object.fromEntries(names.map(name => [`react/${name}`, 'error'])),
    'react/jsx-no-literals': ['error', { allowedStrings: [' fine '], elementOverrides: { Text: { allowElement: true } } }],
  }
  const messages = await expectSameAsWhole({ rules, settings: { linkComponents: ['Link'], propWrapperFunctions: ['exact'] } }, {
    'Card.jsx': `import React from 'react'
import PropTypes from 'prop-types'

export class Card extends React.Component {
  static propTypes = exact({ unused: PropTypes.any })
  render() {
    this.state.seen = true
    return <Link href={this.props.url} target="_blank"
          onClick={() => 1}>
        {this.props.count && <b dangerouslySetInnerHTML={{ __html: 'x' }} class="a" />}
      {this.props.items.map((item, index) => <li key={index}>text</li>)}
      <a rel="nonsense  other" href="javascript:run()">fine</a> </Link>
  }
}
export default () => <p>{[1].map(item => <i>{item}</i>)}</p>
`,
  })
  expect(brokenRules(messages)['Card.jsx']).toEqual(expect.arrayContaining([
    'display-name', 'jsx-closing-tag-location', 'jsx-indent-props', 'jsx-key', 'jsx-no-leaked-render', 'jsx-no-literals',
    'jsx-no-script-url', 'jsx-no-target-blank', 'no-danger', 'no-invalid-html-attribute', 'no-unknown-property', 'prop-types',
  ]))
})

test('what ReactDOM.render returns is reported, however the call is laid out', async () => {
  const messages = await expectSameAsWhole({}, {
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
    app.write({ 'node_modules/react/package.json': { name: 'react', version }, 'node_modules/react/index.js': `exports.version = '${version}'` })
    return brokenRules(await expectSameAsWhole({ settings: { react: { version: 'detect' } } }, files))
  }
  expect(await findingsWith('17.0.2')).toEqual({ 'Field.jsx': ['no-string-refs'], 'Form.jsx': ['no-string-refs'] })
  expect(await findingsWith('18.3.1')).toEqual({ 'Field.jsx': ['no-string-refs'], 'Form.jsx': [] })
})

test('unused variables are found in the global scope too, and other rules still see every global', async () => {
  const script = { files: ['script.ts'], languageOptions: { sourceType: 'script' }, rules: { 'no-restricted-globals': ['error', 'name'] } }
  const messages = await expectSameAsWhole(script, {
    'script.ts': '/* global declared, history, used */\nconst idle = used\nfunction open() {}\nwindow = name\n',
    'module.ts': 'import { unread } from \'a\'\n\nconst location = document.title\n',
  })
  const subjects = file => messages[file].map(({ message }) => /'(\w+)'/.exec(message)[1])
  expect(subjects('script.ts')).toEqual(['declared', 'history', 'idle', 'open', 'window', 'name'])
  expect(subjects('module.ts')).toEqual(['unread', 'location'])
})
