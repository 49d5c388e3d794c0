import fs from 'node:fs'
import path from 'node:path'
import { ROOT } from '../support/sandbox.mjs'

export const NAME = 'eslint-config-acme'
export const BITS = 'export const both = 1 | 2\n'

/** The files of a team's package in the plain form. */
export function teamFiles(version, rules, manifest = {}) {
  return {
    'package.json': { name: NAME, version, exports: { '.': './index.js', './flat': './flat.js' }, ...manifest },
    'index.js': `module.exports = { rules: ${JSON.stringify(rules)} }\n`,
    'flat.js': 'module.exports = [{ rules: require(\'./index.js\').rules }]\n',
  }
}

/** Stands in for an install, with the packages of this checkout. */
export function linkPackages(project, names) {
  for (const name of ['eslint-config-stratalint', ...names]) {
    const link = project.path(`node_modules/${name}`)
    fs.mkdirSync(path.dirname(link), { recursive: true })
    const target = names.includes(name) ? path.join(ROOT, 'node_modules', name) : ROOT
    fs.symlinkSync(fs.realpathSync(target), link, 'junction')
  }
}
