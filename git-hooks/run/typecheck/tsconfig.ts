import path from 'node:path'
import { isFile } from '../../../project/disk'
import { UserError } from '../../../project/errors'
import { findInstalled } from '../../../project/installed'
import { asRecord, isRecord, readJsonObject } from '../../../project/json'

/** The inherited settings that are needed to choose and order projects. Paths are absolute. */
interface Inherited {
  files?: string[]
  include?: string[]
  exclude?: string[]
  outDir?: string
  declarationDir?: string
  rootDir?: string
  baseUrl?: string
  paths?: { from: string, patterns: Record<string, unknown> }
}

export interface Tsconfig extends Inherited {
  file: string
  dir: string
  /** Itself and all that it extends. */
  chain: string[]
  references: string[]
}

/** The strings among a value, or among a list of values. */
export function pickStrings(value: unknown): string[] {
  return [value].flat().filter(item => typeof item === 'string')
}

/** Undefined for one that is not found, which the compiler reports better. */
function resolveBase(name: string, from: string): string | undefined {
  const [, packageName = '', rest = ''] = /^((?:@[^/]+\/)?[^/]+)(\/.*)?$/.exec(name) ?? []
  const isPath = name.startsWith('.') || path.isAbsolute(name)
  const installed = isPath ? undefined : findInstalled(packageName, from)
  const base = installed ? path.join(installed.dir, rest) : path.resolve(from, name)
  return [base, `${base}.json`, path.join(base, 'tsconfig.json')].find(isFile)
}

export function resolveConfigPath(from: string, value: string, configDir: string): string {
  return path.resolve(from, value.replace(/^\$\{configDir\}/, () => configDir))
}

function inherit(file: string, configDir: string, chain: string[]): Inherited {
  if (chain.includes(file)) return {}
  chain.push(file)
  const from = path.dirname(file)
  const json = readJsonObject(file, { relaxed: true }) ?? {}
  const options = asRecord(json.compilerOptions)
  const resolve = (value: string): string => resolveConfigPath(from, value, configDir)
  const merged: Inherited = {}
  for (const name of pickStrings(json.extends)) {
    const base = resolveBase(name, from)
    if (base) Object.assign(merged, inherit(base, configDir, chain))
  }
  for (const key of ['files', 'include', 'exclude'] as const) {
    if (Array.isArray(json[key])) merged[key] = pickStrings(json[key]).map(resolve)
  }
  for (const key of ['outDir', 'declarationDir', 'rootDir', 'baseUrl'] as const) {
    if (typeof options[key] === 'string') merged[key] = resolve(options[key])
  }
  if (isRecord(options.paths)) merged.paths = { from, patterns: options.paths }
  return merged
}

export function readTsconfig(file: string): Tsconfig {
  const dir = path.dirname(file)
  const chain: string[] = []
  const listed = [readJsonObject(file, { relaxed: true })?.references].flat().filter(isRecord)
  const references = listed.flatMap(reference => pickStrings(reference.path))
    .map(name => path.resolve(dir, name, name.endsWith('.json') ? '' : 'tsconfig.json'))
  return { ...inherit(file, dir, chain), file, dir, chain, references }
}

/** A config with no files of its own only lists others. */
export function isSolution({ files, include }: Tsconfig): boolean {
  return (files ?? include) !== undefined && !files?.length && !include?.length
}

/** The projects with files that `config` refers to, through configs that only list others. */
export function listReferences(config: Tsconfig, seen: string[] = []): Tsconfig[] {
  return config.references.filter(file => !seen.includes(file)).flatMap((file) => {
    if (!isFile(file)) {
      throw new UserError(`${config.file} refers to ${file}, which does not exist. `
        + 'Generate it, or fix the reference.')
    }
    const referenced = readTsconfig(file)
    return isSolution(referenced) ? listReferences(referenced, [...seen, config.file]) : [referenced]
  })
}
