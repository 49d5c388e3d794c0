import path from 'node:path'
import { nodeOfMajor } from '../../test/support/other-node.mjs'
import { CERTIFICATES, Sandbox } from '../../test/support/sandbox.mjs'
import { sharedInstall } from '../../test/support/shared-install.mjs'
import { readCases, score } from '../bug-set.mjs'
import { findBin } from '../contenders.mjs'
import { ANTFU_PACKAGES } from '../installs.mjs'

const PACKAGES = {
  '@types/node': '^24',
  '@types/react': '^19',
  react: '^19',
  typescript: '~6.0',
  vitest: '^4',
  vue: '^3',
}

const TSCONFIG = {
  compilerOptions: {
    strict: true,
    target: 'esnext',
    module: 'preserve',
    jsx: 'react-jsx',
    types: ['node'],
    noEmit: true,
    skipLibCheck: true,
  },
  include: ['src'],
}

const lintWithEslint = install => [findBin(install, 'eslint'), '--format', 'json-with-metadata', 'src']

const ANTFU = {
  name: '@antfu/eslint-config',
  packages: { ...ANTFU_PACKAGES, '@antfu/eslint-config': '10.0.0' },
  command: lintWithEslint,
  files: {
    'eslint.config.js': `import antfu from '@antfu/eslint-config'

export default antfu({ react: true, vue: true, typescript: true, stylistic: false, isInEditor: false })
`,
  },
}

// React and Vue are set up as xo's readme says, with a parser added for TypeScript in components.
const XO = {
  name: 'xo',
  packages: {
    '@eslint/compat': '^2',
    '@typescript-eslint/parser': '^8',
    'eslint-config-xo-react': '0.31.0',
    'eslint-plugin-vue': '^10',
    'vue-eslint-parser': '^10',
    xo: '5.0.1',
  },
  command: () => ['report.js'],
  files: {
    // xo's command crashes with the formatter that gives the rules' types, so its API is asked.
    'report.js': `import Xo from 'xo'

const { results, rulesMeta } = await new Xo({ cwd: process.cwd(), ts: true }).lintFiles('src/*/*')
console.log(JSON.stringify({ results, metadata: { rulesMeta } }))
`,
    'xo.config.js': `import { fixupConfigRules } from '@eslint/compat'
import parser from '@typescript-eslint/parser'
import react from 'eslint-config-xo-react'
import vue from 'eslint-plugin-vue'

export default [
  { space: true, semicolon: false },
  ...fixupConfigRules(react({ space: true })),
  ...vue.configs['flat/recommended'],
  { files: ['**/*.vue'], languageOptions: { parserOptions: { parser } } },
]
`,
  },
}

const readVersion = (install, name) => new Sandbox(install).json(`node_modules/${name}/package.json`).version

function writeSide(folder, cases, side) {
  return folder.write(Object.fromEntries(cases.map(item => [`src/${side}/${item.file}`, item[side]])))
}

async function makeProject(folder, cases) {
  await writeSide(folder, cases, 'fixed').initGit()
  return folder.commitHistory({
    '.gitignore': 'node_modules\n',
    'package.json': { name: 'app', private: true, type: 'module', engines: { node: '>=24' }, dependencies: PACKAGES },
    'tsconfig.json': TSCONFIG,
  })
}

/** Lints both sides of every case with `command`, which prints ESLint's JSON with metadata. */
async function lintCases(folder, cases, [node, ...command]) {
  const run = await writeSide(folder, cases, 'buggy').run(node, command)
  if (!run.stdout.startsWith('{')) throw new Error(`${command[0]} gave no report:\n${run.output}`)
  const { results, metadata } = JSON.parse(run.stdout)
  const isFormatting = rule => rule.startsWith('@stylistic/') || metadata.rulesMeta[rule]?.type === 'layout'
  function listRules(side, file) {
    const messages = results.find(result => result.filePath === folder.path(`src/${side}/${file}`))?.messages
    // A file that is skipped or cannot be parsed would pass for a missed bug.
    if (!messages?.every(({ ruleId }) => ruleId)) {
      throw new Error(`${command[0]} did not lint ${side}/${file}: ${JSON.stringify(messages)}`)
    }
    return messages.map(({ ruleId }) => ruleId).filter(rule => !isFormatting(rule))
  }
  return score(cases.map(({ file }) => ({ buggy: listRules('buggy', file), fixed: listRules('fixed', file) })))
}

async function scorePeer(bench, node, cases, { name, packages, files, command }) {
  const install = await sharedInstall({ dependencies: { ...PACKAGES, ...packages } })
  const folder = (await makeProject(bench.folder(install), cases)).write(files)
  return {
    name: `${name} ${readVersion(install, name)}`,
    ...await lintCases(folder, cases, [node, ...command(install)]),
  }
}

/** Scores what a real `init` writes and installs, and then the same with `typescript-checked`. */
async function scoreOurs(bench, node, cases) {
  const folder = await makeProject(bench.folder(bench.outside), cases)
  const env = {
    ...CERTIFICATES,
    PATH: [path.dirname(node), folder.env.PATH].join(path.delimiter),
    npm_config_prefer_offline: 'true',
  }
  const init = (...flags) => folder.must(node, [bench.stratalint[1], 'init', '--yes', ...flags], { env })
  const lint = () => lintCases(folder, cases, [node, ...lintWithEslint(folder.dir)])
  const layers = JSON.parse(await init('--dry-run', '--json')).scopes.flatMap(scope => scope.layers)
  await init()
  console.log(`\ninit chose ${layers.join(', ')}, on ESLint ${readVersion(folder.dir, 'eslint')}.`)
  const byDefault = { name: 'our default layers', ...await lint() }
  await folder.git('reset', '--hard')
  await folder.git('clean', '-fd')
  await init('--layers', [...layers, 'typescript-checked'].join(','))
  return [byDefault, { name: 'ours with typescript-checked', ...await lint() }]
}

function printRows(title, head, rows) {
  console.log(`\n## ${title}\n`)
  for (const cells of [head, head.map(() => '---'), ...rows]) console.log(`| ${cells.join(' | ')} |`)
}

function countByRule(rules) {
  return [...new Set(rules)]
    .map(rule => [rule, rules.filter(other => other === rule).length])
    .sort((a, b) => b[1] - a[1])
    .map(([rule, count]) => `${rule} ${count}`)
    .join(', ')
}

export async function bugs(bench) {
  const cases = readCases()
  const node = await nodeOfMajor(24)
  const [byDefault, withTypes] = await scoreOurs(bench, node, cases)
  const antfu = await scorePeer(bench, node, cases, ANTFU)
  const scores = [byDefault, antfu, await scorePeer(bench, node, cases, XO), withTypes]
  const nameRules = rules => rules.map(({ rule, isStrict }) => (isStrict ? rule : `(${rule})`)).join(', ')
  printRows(
    'The rules that found each bug; one in brackets also reports a fixed file',
    ['case', 'kind', ...scores.map(({ name }) => name)],
    cases
      .map(({ file, kind }, index) => [file, kind, ...scores.map(({ finders }) => nameRules(finders[index]))])
      .filter(cells => cells.slice(2).some(Boolean)),
  )
  printRows(
    'Findings on the fixed files',
    ['config', 'rules'],
    scores.map(({ name, onFixed }) => [name, countByRule(onFixed)]),
  )
  printRows(
    `${cases.length} small bugs`,
    ['config', 'found', 'found strictly', 'findings on fixed files', 'fixed files with a finding'],
    scores.map(row => [row.name, row.found, row.foundStrictly, row.onFixed.length, row.fixedFiles]),
  )
}
