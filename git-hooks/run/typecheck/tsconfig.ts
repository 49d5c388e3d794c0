import fs from 'node:fs'
import path from 'node:path'
import { isFile } from '../../../project/disk'
import { UserError } from '../../../project/errors'
import { isRecord, readJsonObject } from '../../../project/json'
import { findPackage } from '../tools'

/** What a config may inherit, of the little that is needed to choose and order projects. Paths are absolute. */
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

export const stringsIn = (value: unknown): string[] => [value].flat().filter(item => typeof item === 'string')

/** Undefined for one that is not found, which the compiler reports better. */
function resolveBase(name: string, from: string): string | undefined {
  const [, packageName = '', rest = ''] = /^((?:@[^/]+\/)?[^/]+)(.*)$/.exec(name) ?? []
  const folder = name.startsWith('.') || path.isAbsolute(name) ? undefined : findPackage([packageName], from)
  const base = folder ? path.join(fs.realpathSync(folder), rest) : path.resolve(from, name)
  return [base, `${base}.json`, path.join(base, 'tsconfig.json')].find(isFile)
}

export function resolveIn(from: string, value: string, configDir: string): string {
  return path.resolve(from, value.replace(/^\$\{configDir\}/, () => configDir))
}

function inherit(file: string, configDir: string, chain: string[]): Inherited {
  if (chain.includes(file)) return {}
  chain.push(file)
  const from = path.dirname(file)
  const json = readJsonObject(file, { relaxed: true }) ?? {}
  const options = isRecord(json.compilerOptions) ? json.compilerOptions : {}
  const merged = stringsIn(json.extends).flatMap(name => resolveBase(name, from) ?? [])
    .reduce<Inherited>((sum, base) => ({ ...sum, ...inherit(base, configDir, chain) }), {})
  for (const key of ['files', 'include', 'exclude'] as const) {
    if (Array.isArray(json[key])) merged[key] = stringsIn(json[key]).map(value => resolveIn(from, value, configDir))
  }
  for (const key of ['outDir', 'declarationDir', 'rootDir', 'baseUrl'] as const) {
    if (typeof options[key] === 'string') merged[key] = resolveIn(from, options[key], configDir)
  }
  return isRecord(options.paths) ? { ...merged, paths: { from, patterns: options.paths } } : merged
}

export function readTsconfig(file: string): Tsconfig {
  const dir = path.dirname(file)
  const chain: string[] = []
  const listed = [readJsonObject(file, { relaxed: true })?.references].flat().filter(isRecord)
  const references = listed.flatMap(reference => stringsIn(reference.path))
    .map(name => path.resolve(dir, name, name.endsWith('.json') ? '' : 'tsconfig.json'))
  return { ...inherit(file, dir, chain), file, dir, chain, references }
}

/** A config with no files of its own only lists others. */
export function isSolution({ files, include }: Tsconfig): boolean {
  return (files ?? include) !== undefined && !files?.length && !include?.length
}

/** The projects with files that `config` refers to, through any configs that only list others. */
export function referencesOf(config: Tsconfig, seen: string[] = []): Tsconfig[] {
  return config.references.filter(file => !seen.includes(file)).flatMap((file) => {
    if (!isFile(file)) throw new UserError(`${config.file} refers to ${file}, which does not exist. Generate it, or mend the reference.`)
    const referenced = readTsconfig(file)
    return isSolution(referenced) ? referencesOf(referenced, [...seen, config.file]) : [referenced]
  })
}
