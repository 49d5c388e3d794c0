import fs from 'node:fs'
import path from 'node:path'
import { listLintedExtensions } from '../../configs/extensions'
import { makeTempDir, ROOT, Sandbox } from '../support/sandbox.mjs'
import { sharedInstall } from '../support/shared-install.mjs'

function link(target, file) {
  fs.mkdirSync(path.dirname(file), { recursive: true })
  fs.symlinkSync(fs.realpathSync(target), file, 'junction')
}

/**
 * A project that has the built package and a toolchain: an install of `manifest`, or else this checkout's packages,
 * all of them or only those in `packages`.
 */
export async function makeProject({ manifest, packages } = {}) {
  const outer = makeTempDir(manifest && await sharedInstall(manifest))
  const modules = path.join(ROOT, 'node_modules')
  for (const name of packages ?? []) link(path.join(modules, name), path.join(outer, 'node_modules', name))
  if (!manifest && !packages) link(modules, path.join(outer, 'node_modules'))

  const project = new Sandbox(path.join(outer, 'project')).write({ 'package.json': {} })
  const own = project.path('node_modules/eslint-config-stratalint')
  for (const file of ['package.json', 'dist/configs', 'dist/project']) {
    fs.cpSync(path.join(ROOT, file), path.join(own, file), { recursive: true })
  }
  for (const name of ['globals', 'picomatch', 'semver']) {
    link(path.join(modules, name), path.join(own, 'node_modules', name))
  }

  const bin = path.join(manifest ? path.dirname(outer) : ROOT, 'node_modules/eslint/bin/eslint.js')
  project.remove = () => fs.rmSync(outer, { recursive: true, force: true })
  project.eslint = (format, ...args) => project.run(process.execPath, [bin, ...args], {
    env: { ESLINT_USE_FLAT_CONFIG: String(format === 'flat'), CI: 'true' },
  })
  return project
}

/** Both config files for `scopes`, which is `{ folder: layers }`, with `blocks` after the layers. */
export function configFiles(scopes, blocks = []) {
  const flatScopes = Object.entries(scopes).map(([dir, layers]) => (
    `...scope('${dir}', [${layers.map(layer => `require('eslint-config-stratalint/flat/${layer}')`)}]),`
  ))
  const layered = Object.entries(scopes).map(([dir, layers]) => ({
    files: `${dir}/**/*.{${listLintedExtensions(layers)}}`,
    extends: layers.map(layer => `stratalint/${layer}`),
  }))
  const overrides = [...layered, ...blocks.map(block => ({ files: '*', ...block }))]
  return {
    'eslint.config.cjs': `const { scope } = require('eslint-config-stratalint/helpers')
module.exports = [${flatScopes.join('\n')} ...${JSON.stringify(blocks)}]`,
    '.eslintrc.json': { root: true, ignorePatterns: ['/eslint.config.cjs'], overrides },
  }
}

/** Runs ESLint, and gives the messages of each file by its relative path. */
export async function lint(project, format, ...args) {
  const { stdout, stderr, status } = await project.eslint(format, '--format', 'json', ...args)
  if (status > 1) throw new Error(stderr)
  const results = JSON.parse(stdout)
  const nameOf = result => path.relative(project.dir, result.filePath).replaceAll(path.sep, '/')
  return {
    // ESLint 9 announces the end of the .eslintrc format, whatever the config holds.
    stderr: stderr.replace(/^.*(ESLintRCWarning|--trace-warnings).*\n/gm, ''),
    deprecated: [...new Set(results.flatMap(result => result.usedDeprecatedRules.map(rule => rule.ruleId)))],
    messages: Object.fromEntries(results.map(result => [nameOf(result), result.messages])),
  }
}

const SAME_JOB = { 'list-style': 'object-curly-spacing', 'no-duplicate-imports': 'no-duplicates' }

/** The rules that each file breaks, named without the prefix, which differs between toolchains. */
export function brokenRules(messages) {
  const nameOf = ({ ruleId, message }) => {
    const name = ruleId && !message.startsWith('Definition for rule') ? ruleId.split('/').at(-1) : message
    return SAME_JOB[name] ?? name
  }
  return Object.fromEntries(
    Object.entries(messages).map(([file, list]) => [file, [...new Set(list.map(nameOf))].sort()]),
  )
}
