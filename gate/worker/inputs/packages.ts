import fs from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import { peekAtManifest } from '../../../project/manifest'
import { foldersUpFrom } from '../../../project/paths'
import { listFolder, stat } from './stamps'

/** Packages for linters are taken to read settings files, and the files that they are told of. */
const LINT_PACKAGE = /lint|prettier|postcss|^neostandard$|(?:^|-)globals$/
/** These compute from their arguments. */
const PURE_MODULES = new Set([
  'assert', 'module', 'path', 'process', 'url', 'util',
  'espree', 'lodash', 'micromatch', 'minimatch', 'picomatch', 'semver', 'typescript',
])

export function splitSpecifier(specifier: string): { name: string, subpath: string } {
  const parts = specifier.replace(/^node:/, '').split('/')
  const name = parts.splice(0, specifier.startsWith('@') ? 2 : 1).join('/')
  return { name, subpath: parts.join('/') }
}

/** False for `fs`, `glob`, `execa` and whatever else may tell a config about the world. */
export function isPredictable(name: string): boolean {
  return PURE_MODULES.has(name) || LINT_PACKAGE.test(name)
}

/** The packages that a string in a config may stand for, by the short forms of an .eslintrc too. */
export function expandPackageName(text: string): string[] {
  if (!/^@?\w[\w./-]*$/.test(text)) return []
  const [scope, ...rest] = text.split('/')
  const suffix = rest.length > 0 ? `-${rest.join('/')}` : ''
  const long = text.startsWith('@') ? `${scope}/eslint-config${suffix}` : `eslint-config-${text}`
  return /lint|prettier|postcss|config/.test(splitSpecifier(text).name) ? [text, long] : [long]
}

/** The node_modules folders that code in `dir` finds packages in, nearest first. */
export function findModuleFolders(dir: string): string[] {
  return foldersUpFrom(dir).map(folder => path.join(folder, 'node_modules')).filter(stat)
}

export function resolveRealPath(file: string): string | undefined {
  return stat(file) && fs.realpathSync(file)
}

/** Follows what no search of folders does: Plug'n'Play, `#imports`, a package's own name. */
export function resolveAsRequire(specifier: string, from: string): string | undefined {
  try {
    const resolved = createRequire(from).resolve(specifier)
    return path.isAbsolute(resolved) ? resolved : undefined
  } catch {
    return undefined
  }
}

function collectStrings(value: unknown): string[] {
  if (typeof value === 'string') return [value]
  return typeof value === 'object' && value ? Object.values(value).flatMap(collectStrings) : []
}

/** The files that `subpath` of a package may stand for, under any of its export conditions. */
export function findEntries(dir: string, subpath: string): string[] {
  const { exports, main = 'index' } = peekAtManifest(dir)
  if (!exports) return [path.join(dir, subpath || String(main))]
  const isMap = Object.keys(exports).some(key => key.startsWith('.'))
  const wanted = subpath ? `./${subpath}` : '.'
  return Object.entries(isMap ? exports : { '.': exports }).flatMap(([key, targets]) => {
    const [head = '', tail] = key.split('*')
    const matches = tail === undefined
      ? key === wanted
      : wanted.startsWith(head) && wanted.endsWith(tail)
    const star = wanted.slice(head.length, wanted.length - (tail?.length ?? 0))
    if (!matches) return []
    return collectStrings(targets).map(file => path.join(dir, file.replaceAll('*', star)))
  })
}

/** Node lists the CommonJS modules that it has loaded, but not the ES modules. */
export function listEsModules(packageDir: string): string[] {
  const isModule = peekAtManifest(packageDir).type === 'module'
  const pattern = isModule ? /\.m?js$/ : /\.mjs$/
  const list = (folder: string): string[] => listFolder(folder).flatMap((entry) => {
    const file = path.join(folder, entry.name)
    if (entry.isDirectory()) return entry.name === 'node_modules' ? [] : list(file)
    return pattern.test(entry.name) ? [file] : []
  })
  return list(packageDir)
}
