import { stringify } from 'yaml'
import { expect, test } from 'vitest'
import { openConfig } from '../../project/edit/config-document'
import { toData, walk } from '../../project/edit/node'
import { seededRandom } from '../support/seeded-random.mjs'

const CONFIG = {
  extends: ['a', 'b'],
  rules: { semi: ['error', 'never'], 'x/y': 0, quotes: ['warn', 'single', { avoidEscape: true }] },
  overrides: [{ files: ['*.ts'], rules: { semi: 1 } }],
}

const commented = (text, mark, random) => text
  .split('\n')
  .map((line, index) => (line && random.chance(0.3) ? `${line} ${mark} c${index}` : line))
  .join('\n')
const WRITERS = {
  '.eslintrc.json': random => commented(JSON.stringify(CONFIG, null, random.pick([2, '\t', 0])), '//', random),
  '.eslintrc.js': random => `module.exports = ${commented(JSON.stringify(CONFIG, null, random.pick([4, 0])), '//', random)}\n`,
  'eslint.config.ts': () => `const rules: object = ${JSON.stringify(CONFIG.rules, null, 2)}
export default { extends: ['a', 'b',], rules, overrides: ${JSON.stringify(CONFIG.overrides)} } satisfies object`,
  '.eslintrc.yml': random => commented(
    stringify(CONFIG, {
      collectionStyle: random.pick(['any', 'any', 'flow']),
      indentSeq: random.chance(0.5),
    }),
    '#',
    random,
  ),
  '.eslintrc': random => (random.chance(0.5) ? stringify(CONFIG) : `// c0\n${JSON.stringify(CONFIG, null, 2)}`),
  'package.json': () => JSON.stringify({ name: 'app', eslintConfig: CONFIG }, null, 2),
}

test.for(Object.keys(WRITERS))('edits to %s do to the data what they say, and keep its comments and line endings', (file) => {
  for (let seed = 0; seed < 60; seed++) {
    const random = seededRandom(seed)
    const eol = random.pick(['\n', '\r\n'])
    const document = openConfig(file, WRITERS[file](random).replaceAll('\n', eol))
    const model = structuredClone(CONFIG)
    for (let step = 0; step < 6; step++) {
      const before = document.text
      const [path, node] = random.pick([...walk(document.root)].filter(([, { kind }]) => kind !== 'literal'))
      const target = path.reduce((value, key) => value[key], model)
      const member = random.pick(node.members)
      const value = random.pick(['off', '@a/b: #c', 2, ['error', { list: ['*'] }], { files: ['**/*'] }])
      const action = member ? random.pick(['add', 'add', 'set', 'remove', 'rename']) : 'add'
      const name = `@new/rule-${step}`

      if (action === 'set') {
        document.set([...path, member.key], value)
        target[member.key] = value
      } else if (action === 'remove') {
        document.remove([...path, member.key])
        if (Array.isArray(target)) target.splice(member.key, 1)
        else delete target[member.key]
      } else if (Array.isArray(target)) {
        const index = random.below(target.length + 1)
        document.insert(path, value, { index, comment: 'why' })
        target.splice(index, 0, value)
      } else if (action === 'rename') {
        document.rename([...path, member.key], name)
        target[name] = target[member.key]
        delete target[member.key]
      } else {
        document.set([...path, name], value, { index: random.below(node.members.length + 1), comment: 'why' })
        target[name] = value
      }

      const story = `seed ${seed}, ${action} at ${path} (${member?.key}):\n${before}\nbecame\n${document.text}`
      expect(toData(document.root), story).toEqual(model)
      if (action === 'add' || action === 'rename') {
        expect(document.text.match(/ c\d+/g), story).toEqual(before.match(/ c\d+/g))
      }
      if (before.includes('\r\n')) expect(document.text, story).not.toMatch(/[^\r]\n/)
    }
  }
})

test('an expression survives the renaming of its rule', () => {
  const document = openConfig(
    '.eslintrc.js',
    'const semi = 2\nmodule.exports = { rules: { semi, a: process.env.CI ? 2 : 0 } }',
  )
  document.rename(['rules', 'semi'], '@stylistic/semi')
  document.rename(['rules', 'a'], 'b')
  expect(document.text).toBe(
    "const semi = 2\nmodule.exports = { rules: { '@stylistic/semi': semi, b: process.env.CI ? 2 : 0 } }",
  )
})

test.for([
  ['.eslintrc.js', 'module.exports = {\n  rules: {,\n}', '.eslintrc.js:2:11'],
  ['.eslintrc.json', '{\n  "rules": }', '.eslintrc.json:2:12'],
  ['.eslintrc.yml', 'rules:\n  a: 1\n b: 2\n', '.eslintrc.yml:3:1'],
  ['.eslintrc.cjs', 'if (a) module.exports = {}\nelse module.exports = {}', '.eslintrc.cjs:2:23'],
])('%s that cannot be read is named with its place', ([file, text, place]) => {
  expect(() => openConfig(file, text)).toThrow(place)
})
