import fs from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import { ROOT, sandbox } from '../support/sandbox.mjs'

const require = createRequire(import.meta.url)
const { ESLint } = require('eslint')
const { LegacyESLint } = require('eslint/use-at-your-own-risk')
const { Draft } = require('../../dist/project/draft.js')
const { planMigration } = require('../../dist/installer/upgrade/migrate/index.js')

/** A project that finds this checkout, and the packages that it has, as its own dependencies. */
export function project(files) {
  const box = sandbox({ 'package.json': {}, ...files })
  fs.mkdirSync(box.path('node_modules'), { recursive: true })
  const link = (target, name) => fs.symlinkSync(target, box.path(`node_modules/${name}`), 'junction')
  link(ROOT, 'eslint-config-stratalint')
  for (const name of fs.readdirSync(path.join(ROOT, 'node_modules'))) {
    if (/eslint|stylistic|^globals$/.test(name) && !box.has(`node_modules/${name}`)) {
      link(path.join(ROOT, 'node_modules', name), name)
    }
  }
  box.configFiles = Object.keys(files)
    .filter(file => /(?:^|\/)\.eslintrc(?:\.\w+)?$/.test(file) || files[file].eslintConfig)
    .map(file => box.path(file))
  return box
}

/** Plans the move and saves it. */
export function migrate(box, { eslint = '9.39.5', members = [] } = {}) {
  const draft = new Draft()
  const style = { semicolons: false, quotes: 'single', indent: 2 }
  const facts = {
    dir: '.',
    style,
    dependencies: {},
    members: members.map(dir => ({ dir })),
    scopes: [{ dir: '.', layers: ['base'] }],
  }
  const outcome = planMigration({
    dir: box.dir,
    facts,
    draft,
    configFiles: box.configFiles,
    before: {},
    after: { eslint },
  })
  for (const { path: file, after } of draft.changes()) {
    if (after) fs.writeFileSync(file, after)
    else fs.rmSync(file)
  }
  return { ...outcome, text: box.read('eslint.config.cjs') }
}

export const oldEslint = (box, options) => new LegacyESLint({ cwd: box.dir, ...options })

export function newEslint(box, { layers = [] } = {}) {
  const ours = layers.flatMap(layer => require(`../../dist/configs/flat/${layer}.js`))
  return new ESLint({
    cwd: box.dir,
    overrideConfigFile: true,
    overrideConfig: [...ours, ...require(box.path('eslint.config.cjs'))],
  })
}

/** For each file, `ignored` or the severity of each rule and the settings. */
export async function effects(eslint, files) {
  const severity = setting => ({ off: 0, warn: 1, error: 2 })[setting[0]] ?? setting[0]
  return Object.fromEntries(await Promise.all(files.map(async (file) => {
    if (await eslint.isPathIgnored(file)) return [file, 'ignored']
    const { rules = {}, settings = {} } = await eslint.calculateConfigForFile(file)
    return [
      file,
      {
        settings,
        rules: Object.fromEntries(Object.entries(rules).map(([rule, setting]) => [rule, severity(setting)])),
      },
    ]
  })))
}

/** What `eslint .` finds, apart from in the old configs. */
export async function findings(eslint, box) {
  const results = await eslint.lintFiles(['.'])
  return Object.fromEntries(
    results
      .map(({ filePath, messages }) => [
        path.relative(box.dir, filePath).replaceAll('\\', '/'),
        messages.map(({ message, severity }) => `${severity} ${message}`),
      ])
      .filter(([file]) => !file.includes('.eslintrc')),
  )
}
