import { describe, expect, test } from 'vitest'
import { describeEdit, revertEdit } from '../../installer/undo/edit'
import { selectEdits } from '../../installer/uninstall/old-edits'
import { stripConfig } from '../../installer/uninstall/strip-config'
import { seededRandom } from '../support/seeded-random.mjs'

const toBytes = text => (text === undefined ? undefined : Buffer.from(text))
const print = data => `${JSON.stringify(data, null, 2)}\n`

/** The edit goes through JSON, as it does in the record. */
function undo(file, before, after, current = after) {
  const stored = JSON.stringify(describeEdit({ path: file, before: toBytes(before), after: toBytes(after) }))
  const { bytes, kept } = revertEdit(file, toBytes(current), JSON.parse(stored))
  return { text: bytes?.toString(), kept, stored }
}

describe('undoing an edit', () => {
  test('gives the old bytes back for any two texts', () => {
    const random = seededRandom(14)
    const parts = ['a', 'b', ' ', '}', '\n', '\n', '\r\n', 'é']
    const makeText = () => Array.from({ length: random.below(20) }, () => random.pick(parts)).join('')
    for (let round = 0; round < 1000; round += 1) {
      const [before, after] = [makeText(), makeText()]
      expect(undo('file', before, after).text, JSON.stringify({ before, after })).toBe(before)
    }
  })

  test('follows the line endings of another clone', () => {
    expect(undo('hook', 'a\neslint .\n', 'a\nours\n', 'a\r\nours\r\n').text).toBe('a\r\neslint .\r\n')
  })

  test('stores no line that it did not change', () => {
    const { text, stored } = undo('.env', 'TOKEN=secret', 'TOKEN=secret\nOURS=1\n')
    expect(text).toBe('TOKEN=secret')
    expect(stored).not.toContain('secret')
  })

  test('keeps the lines that the user has added, and brings a retired command back once', () => {
    const [before, after] = ['one\neslint .\ntwo\n', 'ours\none\ntwo\n']
    expect(undo('hook', before, after, 'mine\nours\none\ntwo\nmore\n').text).toBe('mine\none\neslint .\ntwo\nmore\n')
    expect(undo('hook', before, after, `ours\n${before}`).text).toBe(before)
  })

  test('leaves a YAML block that the user has added to, rather than give their lines to another', () => {
    const [before, after] = ['a:\n  x: 1\n', 'a:\n  x: 1\nb:\n  y: 1\n']
    const current = `${after}  z: 1\n`
    expect(undo('ci.yml', before, after, current)).toMatchObject({ text: current, kept: 'lines' })
  })

  test('goes by keys in a package.json that has changed since', () => {
    const before = { devDependencies: { eslint: '^8.0.0' }, list: ['mine'] }
    const after = {
      devDependencies: { eslint: '^9.0.0', plugin: '1.0.0' },
      list: ['ours', 'mine'],
      scripts: { lint: 'eslint .', fix: 'eslint . --fix' },
      overrides: { plugin: { eslint: '$eslint' } },
    }
    const current = {
      ...after,
      devDependencies: { ...after.devDependencies, zod: '4.0.0' },
      list: ['ours', 'mine', 'new'],
      scripts: { ...after.scripts, lint: 'eslint src' },
    }
    const { text, kept } = undo('package.json', print(before), print(after), print(current))
    expect(JSON.parse(text)).toEqual({
      devDependencies: { eslint: '^8.0.0', zod: '4.0.0' },
      list: ['mine', 'new'],
      scripts: { lint: 'eslint src' },
    })
    expect(kept).toEqual([['scripts', 'lint']])
  })

  test('deletes a new file only while it is as it was written, and restores a deleted one', () => {
    expect(undo('.prettierrc.json', undefined, '{}\n').text).toBeUndefined()
    expect(undo('.prettierrc.json', undefined, '{}\n', '{ "semi": true }\n').kept).toBe('all')
    expect(undo('.prettierignore', undefined, 'a\nb\n', 'a\nmine\nb\n').text).toBe('mine\n')
    expect(revertEdit('.eslintrc', undefined, describeEdit({ path: '.eslintrc', before: toBytes('old') })).bytes)
      .toEqual(toBytes('old'))
  })
})

describe('taking the layers out by their shape', () => {
  const IMPORTS = 'import node from \'eslint-config-stratalint/flat/node\'\n'
    + 'import { scope } from \'eslint-config-stratalint/helpers\'\n\n'

  test('keeps the user\'s entries', () => {
    const mine = '{ languageOptions: { globals: globals.node } }'
    const config = `${IMPORTS}export default [...node, ...scope('a', [node]), ${mine}]\n`
    expect(stripConfig('eslint.config.js', config)).toEqual({ text: `export default [${mine}]\n`, isEmpty: false })
  })

  test('takes them out of an eslintrc, with the blocks that held only them', () => {
    const overrides = [{ files: ['a/**'], extends: ['stratalint/node'] }]
    const config = print({ extends: ['stratalint', 'airbnb'], overrides, rules: { eqeqeq: 2 } })
    const { text } = stripConfig('.eslintrc.json', config)
    expect(JSON.parse(text)).toEqual({ extends: ['airbnb'], rules: { eqeqeq: 2 } })
  })

  test('unwraps a config, and keeps an entry that the user has put among the layers', () => {
    const imports = IMPORTS.replace('scope', 'withLayers')
    const wrap = more => `${imports}const ownConfig = make()\n\n`
      + `export default withLayers([...node${more}], ownConfig)\n`
    expect(stripConfig('eslint.config.js', wrap('')).text).toBe('export default make()\n')
    expect(stripConfig('eslint.config.js', wrap(', mine')).text)
      .toContain('export default Promise.resolve(ownConfig).then(blocks => [mine].concat(blocks))')
  })

  test('refuses a config whose own code uses a layer', () => {
    expect(() => stripConfig('eslint.config.js', `${IMPORTS}export default node.map(block => block)\n`))
      .toThrow('code of its own')
  })
})

test('of a commit by release 0.1, only what the installer could have written is undone', () => {
  const undoCommit = (name, before, after) => {
    const change = { path: `/app/${name}`, before: toBytes(before), after: toBytes(after) }
    const edit = selectEdits([change], '/app', ['commitizen'])[name]
    return edit ? revertEdit(change.path, change.after, edit).bytes?.toString() : after
  }
  expect(undoCommit('a.js', '/* eslint-env node */\none()\ntwo()\n', 'one()\nthree() // eslint-disable-line\n'))
    .toBe('/* eslint-env node */\none()\nthree() // eslint-disable-line\n')
  expect(undoCommit('package.json', print({}), print({ scripts: { cm: 'cz', start: 'node .' } })))
    .toBe(print({ scripts: { start: 'node .' } }))
  expect(undoCommit('package.json', undefined, print({ private: true, scripts: { lint: 'eslint .' } }))).toBeUndefined()
  expect(undoCommit('package.json', undefined, print({ name: 'mine' }))).toBe(print({ name: 'mine' }))
  expect(undoCommit('eslint.config.js', undefined, 'export default []\n')).toBe('export default []\n')
})
