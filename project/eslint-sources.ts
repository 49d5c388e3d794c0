// The parts that a config is made of. ESLint itself gives only their sum.
import { createRequire } from 'node:module'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import type { Linter } from 'eslint'
import { findEslint } from './eslint'

export interface EslintrcPattern {
  pattern: string
  options: { matchBase?: boolean }
}

/** A file that an .eslintrc extends, or one of its overrides. */
export interface EslintrcElement {
  filePath: string
  /** The chain of `extends` that leads to it. */
  name: string
  rules?: Record<string, unknown>
  criteria: {
    test(file: string): boolean
    /** One for each of the overrides that hold it. */
    patterns: { includes: EslintrcPattern[] | null, excludes: EslintrcPattern[] | null }[]
  } | null
}

export interface EslintrcArray extends Array<EslintrcElement> {
  extractConfig(file: string): { rules: Record<string, unknown> }
}

interface EslintrcFactory {
  getConfigArrayForFile(file: string): EslintrcArray
}

interface Legacy {
  ConfigArray: new (...elements: EslintrcElement[]) => EslintrcArray
  CascadingConfigArrayFactory: new (options: object) => EslintrcFactory
  ConfigArrayFactory: new (options: object) => {
    create(config: object, options: { filePath: string }): Iterable<EslintrcElement>
  }
}

interface Jiti {
  createJiti(from: string): { import(file: string, options: object): Promise<unknown> }
}

function requireBesideEslint<Exports>(cwd: string, name: string): Exports {
  return createRequire(path.join(findEslint(cwd)?.dir ?? cwd, 'package.json'))(name) as Exports
}

function loadLegacy(cwd: string): Legacy {
  return requireBesideEslint<{ Legacy: Legacy }>(cwd, '@eslint/eslintrc').Legacy
}

function createFactoryOptions(cwd: string): object {
  const readPreset = (name: string): object => {
    const js = requireBesideEslint<{ configs: Record<string, Linter.Config> }>(cwd, '@eslint/js')
    return { rules: js.configs[name]?.rules }
  }
  return {
    cwd,
    getEslintRecommendedConfig: () => readPreset('recommended'),
    getEslintAllConfig: () => readPreset('all'),
  }
}

/** With `fillsDefaults`, the options of ESLint's own rules come out as ESLint itself gives them. */
export function openEslintrcFactory(cwd: string, { fillsDefaults = false } = {}): EslintrcFactory {
  const builtInRules = fillsDefaults
    ? requireBesideEslint<{ builtinRules: unknown }>(cwd, 'eslint/use-at-your-own-risk').builtinRules
    : undefined
  const { CascadingConfigArrayFactory } = loadLegacy(cwd)
  return new CascadingConfigArrayFactory({ ...createFactoryOptions(cwd), builtInRules })
}

export function joinElements(cwd: string, elements: EslintrcElement[]): EslintrcArray {
  return new (loadLegacy(cwd).ConfigArray)(...elements)
}

/** What an .eslintrc in `dir` gets by extending the module `entry`. */
export function listExtendedElements(entry: string, dir: string): EslintrcElement[] {
  const filePath = path.join(dir, '.eslintrc')
  const factory = new (loadLegacy(dir).ConfigArrayFactory)(createFactoryOptions(dir))
  return [...factory.create({ extends: createRequire(filePath).resolve(entry) }, { filePath })]
}

export async function importBlocks(cwd: string, file: string): Promise<Linter.Config[]> {
  const exported: unknown = file.endsWith('ts')
    ? await requireBesideEslint<Jiti>(cwd, 'jiti').createJiti(file).import(file, { default: true })
    : (await import(pathToFileURL(file).href) as { default: unknown }).default
  return [await exported].flat(Infinity) as Linter.Config[]
}
