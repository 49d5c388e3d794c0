import { createRequire } from 'node:module'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { errorCode, UserError } from '../../project/errors'
import type { ConfigFormat } from '../../project/eslint'
import { findInstalled } from '../../project/installed'
import { asRecord, asString, isRecord } from '../../project/json'
import { toPackageName } from '../../project/team-packages'
import type { FlatConfig } from '../config-types'
import { findDeclaredLayer } from './declaration'

const SHARED_KEYS = ['files', 'plugins', 'processor', 'settings', 'rules', 'extends']
const KEYS: Record<ConfigFormat, string[]> = {
  flat: [...SHARED_KEYS, 'name', 'basePath', 'ignores', 'language', 'languageOptions', 'linterOptions'],
  eslintrc: [
    ...SHARED_KEYS, '$schema', 'root', 'env', 'globals', 'overrides', 'parser', 'parserOptions',
    'ignorePatterns', 'noInlineConfig', 'reportUnusedDisableDirectives', 'ecmaFeatures',
  ],
}
const SEVERITY = /^(?:off|warn|error|[012])$/i
const FORMAT_NAMES: Record<ConfigFormat, string> = {
  flat: 'a flat config',
  eslintrc: 'an .eslintrc config',
}

/** Undefined for what ESLint would take as a block. */
function describeFault(block: unknown, format: ConfigFormat): string | undefined {
  if (Array.isArray(block)) return 'it exports a list'
  if (block === undefined || block === null) return 'it exports nothing'
  if (!isRecord(block)) return `it exports a ${typeof block}`
  const unknown = Object.keys(block).find(key => !KEYS[format].includes(key))
  if (unknown) return `it has the key "${unknown}"`
  // ESLint reads only enumerable keys. A defined layer hides its plugin's `rules` behind that.
  const { rules } = { ...block }
  const [rule] = Object.entries(asRecord(rules))
    .find(([, setting]) => !SEVERITY.test(String([setting].flat()[0]))) ?? []
  return rule && `its "${rule}" is not set to off, warn or error`
}

/** Throws unless the package `name` exports a config of that format. */
export function assertConfig(name: string, exported: unknown, format: ConfigFormat): void {
  const blocks = format === 'flat' ? [exported].flat(Infinity) : [exported]
  const isEmpty = isRecord(exported) && Object.keys(exported).length === 0
  const faults = blocks
    // ESLint 8 takes such a name for a block.
    .filter(block => block !== 'eslint:recommended')
    .map(block => describeFault(block, format))
  const fault = isEmpty ? 'it exports nothing' : faults.find(Boolean)
  if (!fault) return
  throw new UserError(`The team's package ${name} is not ${FORMAT_NAMES[format]}: `
    + `${fault}. Fix the package, or use another version of it.`)
}

/** A team's package may export one block or a list of them. */
export function readFlatBlocks(name: string, exported: unknown): FlatConfig[] {
  const config = findDeclaredLayer(exported)?.flat ?? exported
  assertConfig(name, config, 'flat')
  return [config].flat(Infinity) as FlatConfig[]
}

function resolveEntry(entry: string, dir: string): string {
  try {
    return createRequire(path.join(dir, 'package.json')).resolve(entry)
  } catch (error) {
    // `require` does not find what a package exports to `import` alone.
    const name = toPackageName(entry)
    const installed = findInstalled(name, dir)
    const exports = asRecord(installed?.manifest.exports)
    const target = asRecord(exports[`.${entry.slice(name.length)}`] ?? exports).import
    const file = asString(target) ?? asString(asRecord(target).default)
    if (errorCode(error) !== 'ERR_PACKAGE_PATH_NOT_EXPORTED' || !installed || !file) throw error
    return path.join(installed.dir, file)
  }
}

/** The default export of `entry`, as a config in `dir` would get it. */
export async function importEntry(entry: string, dir: string): Promise<unknown> {
  const file = resolveEntry(entry, dir)
  if (file.endsWith('.json')) return require(file)
  return (await import(pathToFileURL(file).href) as { default?: unknown }).default
}
