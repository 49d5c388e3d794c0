// Part of the probe process. An upgrade starts from an old ESLint, so this works with any from 4 on.
import { createRequire } from 'node:module'
import path from 'node:path'
import type { ESLint } from 'eslint'
import { isFileOfKind } from '../../configs/extensions'
import { type ConfigFormat, findEslint, openEslint } from '../../project/eslint'
import { parseSeverity } from '../severity'
import type { EffectiveConfig } from '../upgrade/context'

interface RawConfig {
  rules?: Record<string, unknown>
  parser?: string | null
  parserOptions?: { parser?: unknown }
  languageOptions?: { parser?: { name?: string, meta?: { name?: string } } }
}

interface ConfigReader {
  isPathIgnored(file: string): boolean | Promise<boolean>
  calculateConfigForFile(file: string): unknown
}

/** ESLint before 7. */
interface OldEngine {
  isPathIgnored(file: string): boolean
  getConfigForFile(file: string): unknown
  executeOnFiles(files: string[]): { results: ESLint.LintResult[] }
}

const LAST_PACKAGE_IN_PATH = /^.*node_modules\/((?:@[^/]+\/)?[^/]+)/

/** Undefined from ESLint 7 on. */
export function openOldEngine(dir: string): OldEngine | undefined {
  const installed = findEslint(dir)
  if (!installed || installed.major >= 7) return undefined
  const { CLIEngine } = createRequire(path.join(dir, 'package.json'))('eslint') as {
    CLIEngine: new (options: object) => OldEngine
  }
  return new CLIEngine({ cwd: dir })
}

async function openReader(dir: string, format: ConfigFormat): Promise<ConfigReader> {
  const engine = openOldEngine(dir)
  if (!engine) return (await openEslint(dir, { format })).eslint
  return {
    isPathIgnored: file => engine.isPathIgnored(file),
    calculateConfigForFile: file => engine.getConfigForFile(file),
  }
}

/** A flat config holds the parser itself, and an `.eslintrc` its path. */
function findParserName({ parser, languageOptions }: RawConfig): string | undefined {
  const ownName = languageOptions?.parser?.meta?.name ?? languageOptions?.parser?.name
  if (ownName) return ownName.replace(/^typescript-eslint\//, '@$&')
  if (!parser) return undefined
  return LAST_PACKAGE_IN_PATH.exec(parser.replaceAll('\\', '/'))?.[1] ?? parser
}

/** An `.eslintrc` gives a config for any file, whether or not its parser could read it. */
function canParse(file: string, config: RawConfig): boolean {
  const parsers = JSON.stringify([findParserName(config), config.parserOptions?.parser])
  if (/\.[cm]?tsx?$/.test(file)) return parsers.includes('typescript') || parsers.includes('stratalint')
  // The parser of a component has its extension in its name.
  return !isFileOfKind(file, 'component') || parsers.includes(path.extname(file).slice(1))
}

async function describeConfig(reader: ConfigReader, file: string): Promise<EffectiveConfig> {
  const unlinted = { rules: {}, isLinted: false }
  if (await reader.isPathIgnored(file)) return unlinted
  const config = await reader.calculateConfigForFile(file) as RawConfig | undefined
  if (!config) return unlinted

  const rules: EffectiveConfig['rules'] = {}
  for (const [rule, setting] of Object.entries(config.rules ?? {})) {
    const [severity, ...options] = Array.isArray(setting) ? setting as unknown[] : [setting]
    rules[rule] = [parseSeverity(severity), ...options]
  }
  const parser = findParserName(config)
  return { rules, parser: parser === 'espree' ? undefined : parser, isLinted: canParse(file, config) }
}

export async function describeConfigs(
  dir: string,
  format: ConfigFormat,
  files: string[],
): Promise<EffectiveConfig[]> {
  const reader = await openReader(dir, format)
  const configs: EffectiveConfig[] = []
  for (const file of files) configs.push(await describeConfig(reader, file))
  return configs
}
