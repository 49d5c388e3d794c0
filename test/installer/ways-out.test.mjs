// Each case takes the advice from the printed text, follows it, and expects to get through.
import fs from 'node:fs'
import { describe, expect, test } from 'vitest'
import { declaration } from '../../cli/commands/init'
import { parseFlags } from '../../cli/install/flags'
import { UserError } from '../../project/errors'
import { Journal, readJournals } from '../../project/journal'
import { sandbox } from '../support/sandbox.mjs'
import { onlyWide } from '../support/wide.mjs'
import { expectStatus, planOf, repositoryWith } from './support.mjs'

const TS = { 'src/index.ts': 'export const one = 1\n' }
const JSX = { 'src/app.jsx': 'export const App = () => <main />\n' }
const VUE = { 'src/app.vue': '<template><main /></template>\n' }
const ESLINTRC = { 'package.json': { devDependencies: { eslint: '8.57.1' } }, '.eslintrc.json': { root: true } }
const FLOW_PIPELINE = { 'package.json': {}, '.gitlab-ci.yml': '{ test: { script: [make] } }\n' }
const FLAT = '--config-format flat'

const needing = (devDependencies, files) => ({ 'package.json': { devDependencies }, ...files })
const withScript = lint => ({ ...ESLINTRC, 'package.json': { ...ESLINTRC['package.json'], scripts: { lint } } })
const withFiles = files => ({ 'package.json': ESLINTRC['package.json'], ...files })
const withConfig = text => withFiles({ '.eslintrc.js': text })

/** What stops the run; empty where nothing does. */
async function findRefusal(project, flags) {
  try {
    const { options } = parseFlags(declaration, flags.split(' ').filter(Boolean))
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

const BOTH_FORMATS = needing({ eslint: '8.20.0' }, { '.eslintrc.json': {}, 'eslint.config.mjs': 'export default []\n' })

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
  [withConfig('module.exports = { root: true, name: \'mine\' }\n'), FLAT, /"name", .* Take it out.*\.$/,
    rewrite(withConfig('module.exports = { root: true }\n'))],
  [withConfig('module.exports = { root: !!process }\n'), FLAT, /computes root\. Write it out.*\.$/,
    rewrite(withConfig('module.exports = { root: true }\n'))],
  [withConfig('module.exports = Object.assign({}, { root: true })\n'), FLAT, /computes the config.* Write it out.*\.$/,
    rewrite(withConfig('module.exports = { root: true }\n'))],
  [withConfig('module.exports = { root: true, overrides: [{ files: process.argv }] }\n'), FLAT,
    /computes files.* Write it out.*\.$/,
    rewrite(withConfig('module.exports = { root: true, overrides: [{ files: [\'*.js\'] }] }\n'))],
  [{ ...ESLINTRC, 'src/.eslintrc.js': 'module.exports = { ignorePatterns: process.argv }\n' }, FLAT,
    /(\S+):1:\d+ computes ignorePatterns.* Write them out.*\.$/,
    (_, [, file]) => fs.writeFileSync(file, 'module.exports = { ignorePatterns: [\'old\'] }\n')],
  [withFiles({ '.eslintrc.json': { root: true, extends: './a.json' }, 'a.json': { extends: './.eslintrc.json' } }),
    FLAT, /(\S+):\d+:\d+ extends a config that extends this one\. Take it out/,
    (_, [, file]) => fs.writeFileSync(file, '{}')],
  [withFiles({
    '.eslintrc.json': { root: true, rules: { curly: 2 } },
    'src/.eslintrc.js': 'module.exports = { rules: require(\'../.eslintrc.json\').rules }\n',
  }), FLAT, /Move what they share to a file of its own/, rewrite({
    'rules.json': { curly: 2 },
    'src/.eslintrc.js': 'module.exports = { rules: require(\'../rules.json\') }\n',
  })],
  [needing({ eslint: 'catalog:lint' }, {
    'pnpm-workspace.yaml': 'packages: []\n',
    'node_modules/eslint/package.json': { name: 'eslint', version: '7.32.0' },
  }), '', /The (\w+) catalog .* Add (.*) to it/,
  (project, [, name, entry]) => void project.write({ 'pnpm-workspace.yaml': `catalogs:\n  ${name}:\n    ${entry}\n` })],
  [BOTH_FORMATS, FLAT, /(\S+):1:1 is a flat config already\. Remove either it/, (_, [, file]) => fs.rmSync(file)],
  [BOTH_FORMATS, FLAT, /or the eslintrc files and/, project => fs.rmSync(project.path('.eslintrc.json'))],
  [ESLINTRC, '--extends house@github:team/house', /cannot extend house.* again with (.*)\.$/,
    (_, [, flags]) => `--extends house@github:team/house ${flags}`],
  [FLOW_PIPELINE, '--with gitlab', /Write it as one indented YAML mapping/,
    rewrite({ '.gitlab-ci.yml': 'test:\n  script: [make]\n' })],
  [FLOW_PIPELINE, '--with gitlab,editor', /leave (\w+) out of --with/,
    (_, [, name]) => '--with gitlab,editor'.replace(`${name},`, '')],
  [needing({}, { 'package-lock.json': '<<<<<<< ours\n' }), '', /(\S+):1:1 has a merge conflict\. Resolve it/,
    (_, [, file]) => fs.writeFileSync(file, '{ "lockfileVersion": 3, "packages": {} }')],
  [{ 'package.json': { scripts: [] } }, '', /"(\w+)" in .* must be an object of strings/,
    (project, [, key]) => void project.write({ 'package.json': { [key]: {} } })],
  [needing({}, { '.stratalint/undo.record': '[]' }), '', /(\S+) is damaged\. Restore it with git, or delete it/,
    (_, [, file]) => fs.rmSync(file)],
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

test.for([
  'const base = require(\'./base\')\nmodule.exports = { root: true, ...base, HERE }\n',
  'module.exports = Object.assign({}, require(\'./base\'), { root: true, HERE })\n',
  'module.exports = require(\'./wrap\')({ root: true, HERE })\n',
  'module.exports = { root: true, HERE }\nmodule.exports.extends = [module.exports.extends ?? []].flat()\n',
])('a config that cannot be edited is adopted once it has the printed lines: %j', async (text) => {
  const project = await repositoryWith({
    ...withConfig(text.replace('HERE', '')),
    'base.js': 'module.exports = {}\n',
    'wrap.js': 'module.exports = config => config\n',
  })
  const [, file, lines] = /add this to (\S+) by hand.*:\n([^]*)/.exec(await findRefusal(project, ''))
  project.write({ [file]: text.replace('HERE', lines) })
  expect(await findRefusal(project, '')).toBe('')
})

test('a team config is taken once it has a name and is packed', async () => {
  const files = { 'team/package.json': {}, 'team/index.js': '', 'team.tgz': 'text' }
  const project = await repositoryWith(needing({}, files))
  const refuse = file => findRefusal(project, `--extends ${project.path(file)}`)
  expect(await refuse('team')).toContain('no package.json with a name. Give it one.')
  project.write({ 'team/package.json': { name: 'team', version: '1.0.0' } })
  expect(await refuse('team')).toBe('')

  const [, command] = /Make one with "(.*)"/.exec(await refuse('team.tgz'))
  const packed = await project.at('team').must('sh', ['-c', command])
  expect(await refuse(`team/${packed.trim()}`)).toBe('')
})

test('a folder of ours that git ignores is committed by the printed command', async () => {
  const project = await repositoryWith(needing({}, { '.gitignore': 'node_modules\n.*\n' }))
  const output = expectStatus(await project.stratalint('init', '--yes', '--no-install'), 0)
  await project.must('sh', ['-c', /Commit\s+it\s+with\s+"([^"]*)"/.exec(output)[1].replace(/\s+/g, ' ')])
  expect(await project.git('ls-files')).toContain('.stratalint/adoption.json')
})

test('init and uninstall get through once a read-only file is writable and a damaged journal is gone', async () => {
  const project = await repositoryWith(needing({}))
  for (const command of ['init', 'uninstall']) {
    const run = async status => expectStatus(await project.stratalint(command, '--yes', '--no-install'), status)
    fs.chmodSync(project.path('package.json'), 0o444)
    const journal = new Journal(project.dir)
    journal.add({ kind: 'child', path: project.dir, pid: process.pid })
    fs.writeFileSync(readJournals(project.dir)[0].file, 'damaged\n')

    fs.rmSync(/(\S+), the journal .* delete the journal/.exec(await run(2))[1])
    fs.chmodSync(/(\S+) is read-only\. Make it writable/.exec(await run(2))[1], 0o644)
    await run(0)
    journal.close()
  }
  expect(await project.git('status', '--porcelain')).toBe('')
})

test.for(onlyWide('bun.lock'))('without the manager of %s, the flag that is named installs with another', async (file) => {
  const project = await repositoryWith(needing({}, { [file]: '{ "lockfileVersion": 1, "packages": {} }\n' }))
  const refusal = expectStatus(await project.stratalint('init', '--yes'), 2)
  const [, flag] = /not on the PATH.* choose another with (\S+)\./.exec(refusal)
  expect(expectStatus(await project.stratalint('init', '--yes', flag, 'npm'), 0)).toContain('Every commit is checked')
}, 300_000)
