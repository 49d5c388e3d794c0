// Each case takes the advice from the printed text, follows it, and expects to get through.
import fs from 'node:fs'
import { describe, expect, test } from 'vitest'
import { parseFlags } from '../../cli/install/flags'
import { UserError } from '../../project/errors'
import { sandbox } from '../support/sandbox.mjs'
import { planOf, repositoryWith } from './support.mjs'

const TS = { 'src/index.ts': 'export const one = 1\n' }
const JSX = { 'src/app.jsx': 'export const App = () => <main />\n' }
const VUE = { 'src/app.vue': '<template><main /></template>\n' }
const ESLINTRC = { 'package.json': { devDependencies: { eslint: '8.57.1' } }, '.eslintrc.json': { root: true } }
const FLAT = '--config-format flat'

const needing = (devDependencies, files) => ({ 'package.json': { devDependencies }, ...files })
const withScript = lint => ({ ...ESLINTRC, 'package.json': { ...ESLINTRC['package.json'], scripts: { lint } } })
const withConfig = text => ({ 'package.json': ESLINTRC['package.json'], '.eslintrc.js': text })

/** What stops the run; empty where nothing does. */
async function findRefusal(project, flags) {
  try {
    const { options } = parseFlags('init', flags.split(' ').filter(Boolean))
    return (await planOf(project, options)).blockers.join('\n')
  } catch (error) {
    if (!(error instanceof UserError)) throw error
    return error.message
  }
}

function setDependency(project, name, spec) {
  const manifest = project.json('package.json')
  project.write({ 'package.json': { ...manifest, devDependencies: { ...manifest.devDependencies, [name]: spec } } })
}

const remove = (project, [, name]) => setDependency(project, name, undefined)
const rewrite = files => project => void project.write(files)

describe('every flag that a conflict of versions names gets past it', () => {
  test.for([
    ['too old a compiler', needing({ typescript: '3.2.4' }, TS), '', ['--layers']],
    ['a compiler behind ESLint', needing({ typescript: '4.0.8' }, TS), '--eslint 10', ['--eslint', '--layers']],
    ['.eslintrc on ESLint 10', ESLINTRC, '--eslint 10', ['--eslint', '--config-format']],
    ['react-scripts on ESLint 9', needing({ 'react-scripts': '5.0.1' }, JSX), '--eslint 9', ['--eslint']],
    ['react-scripts, new compiler', needing({ 'react-scripts': '5.0.1', typescript: '5.9.3' }, TS), '', ['--layers']],
    ['Vue CLI on ESLint 9', needing({ '@vue/cli-plugin-eslint': '5.0.8' }, VUE), '--eslint 9', ['--eslint']],
    ['a package that holds ESLint back', needing({ tool: '1.0.0' }, {
      'node_modules/tool/package.json': { name: 'tool', version: '1.0.0', peerDependencies: { eslint: '7' } },
    }), '', ['--force']],
  ])('%s', async ([, files, flags, names]) => {
    const project = sandbox(files)
    const advice = /again with (.*)\.$/.exec(await findRefusal(project, flags))[1].split(', or with ')
    expect(advice.map(words => words.split(' ')[0])).toEqual(names)
    for (const words of advice) expect(await findRefusal(project, `${flags} ${words}`), words).toBe('')
  })
})

// A step gets the project and the match of the advice. It gives the next flags, where they change.
test.for([
  [needing({ 'react-scripts': '4.0.3' }, JSX), '', /Move to (react-scripts) (\d)\.$/,
    (project, [, name, major]) => setDependency(project, name, `^${major}`)],
  [needing({ 'react-scripts': '5.0.1', typescript: '5.9.3' }, TS), '', /Stay on .* TypeScript (\d)/,
    (project, [, major]) => setDependency(project, 'typescript', `^${major}`)],
  [needing({ '@vue/cli-plugin-eslint': '4.5.0' }, VUE), '', /Remove (\S+)/, remove],
  [needing({ '@vue/cli-plugin-eslint': '4.5.0' }, VUE), '', /move to Vue CLI (\d)/,
    (project, [, major]) => setDependency(project, '@vue/cli-plugin-eslint', `^${major}`)],
  [needing({ '@vue/cli-plugin-eslint': '4.5.0' }, VUE), '', /set (.*) in (\S+) and run again with (--force)/,
    (project, [, setting, file, flag]) => project.write({ [file]: `module.exports = { ${setting} }\n` }) && flag],
  [needing({ '@vue/cli-plugin-eslint': '5.0.8' }, VUE), '--eslint 9', /Remove (\S+),/, remove],
  [needing({ 'eslint-loader': 'file:loader' }, {
    'node_modules/eslint-loader/package.json': { name: 'eslint-loader', version: '4.0.2' },
  }), '', /Replace (\S+) .* or take it out/, remove],
  [needing({ tool: '1.0.0' }, {
    'node_modules/tool/package.json': { name: 'tool', version: '1.0.0', peerDependencies: { eslint: '7' } },
  }), '', /Update or remove (\w+)/, remove],
  [needing({}, { 'eslint.config.mjs': 'export default []\n' }), '--config-format eslintrc',
    /Leave out --config-format eslintrc/, () => ''],
  [needing({}, { 'lefthook.yml': 'pre-commit:\n  commands: {}\n' }), '--hooks git', /Use (--hooks \w+)/, (_, [, flags]) => flags],
  [needing({}, { 'lefthook.yml': 'pre-commit:\n  commands: {}\n' }), '--hooks husky', /Use (--hooks \w+)/, (_, [, flags]) => flags],
  [needing({}), '--layers vue,vue2', /The layers (\w+) and .* Choose one/, (_, [, layer]) => `--layers ${layer}`],
  [needing({}), '--eslint 7', /The valid ones are (\d+)/, (_, [, major]) => `--eslint ${major}`],
  [needing({}), '--extends github:team/config', /Write it as NAME(\S+)\.$/, (_, [, spec]) => `--extends team${spec}`],
  [needing({}, { '.stratalint/adoption.json': '[]' }), '', /(\S+) is damaged.* delete it/, (_, [, file]) => fs.rmSync(file)],
  [{ 'package.json': Buffer.from('\uFEFF{}', 'utf16le') }, '', /Save it as UTF-8/, rewrite({ 'package.json': '{}' })],
  [withScript('eslint -f junit .'), `--eslint 9 ${FLAT}`, /Install (\S+) and/,
    (project, [, name]) => setDependency(project, name, 'file:formatter')],
  [withScript('eslint --ext $EXT .'), FLAT, /Write it out and run the command again\.$/, rewrite(withScript('eslint --ext .js .'))],
  [withScript('eslint --rulesdir rules .'), FLAT, /Make those rules a plugin.* again\.$/, rewrite(withScript('eslint .'))],
  [{ ...withScript('eslint -c strict.json .'), 'strict.json': {} }, FLAT, /names (\S+), .*Add it to "(\w+)".* take -c out.*\.$/,
    (project, [, file, key]) => void project.write({
      ...withScript('eslint .'),
      '.eslintrc.json': { root: true, [key]: `./${file}` },
    })],
  [withConfig('module.exports = { root: true, env: { nope: true } }\n'), FLAT, /"nope"\. Take it out.*\.$/,
    rewrite(withConfig('module.exports = { root: true, env: {} }\n'))],
  [withConfig('module.exports = { root: true, overrides: [{ rules: {} }] }\n'), FLAT, /Name its files.*\.$/,
    rewrite(withConfig('module.exports = { root: true, overrides: [{ files: \'*.js\', rules: {} }] }\n'))],
  [withConfig('module.exports = { root: true }\nmodule.exports.rules = {}\n'), FLAT, /Put the change into the object.*\.$/,
    rewrite(withConfig('module.exports = { root: true, rules: {} }\n'))],
].map(row => [row[2].source, ...row]))('the advice "%s" works', async ([, files, flags, advice, follow]) => {
  const project = await repositoryWith(files)
  const refusal = await findRefusal(project, flags)
  expect(refusal).toMatch(advice)
  expect(await findRefusal(project, follow(project, advice.exec(refusal)) ?? flags)).toBe('')
})

test('a config that inherits from a parent folder can be moved once it names that file', async () => {
  const repository = await repositoryWith({ '.eslintrc.json': { root: true, rules: { curly: 'error' } } })
  const project = repository.at('app').write({ ...ESLINTRC, '.eslintrc.json': {} })
  const [, file, flag, list] = /inherits from (\S+), .*Set "(\w+)" to true, name that file in "(\w+)"/
    .exec(await findRefusal(project, FLAT))
  project.write({ '.eslintrc.json': { [flag]: true, [list]: file.replace(repository.dir, '..') } })
  expect(await findRefusal(project, FLAT)).toBe('')
})
