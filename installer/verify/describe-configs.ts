// Part of the probe process. It reads configs with any ESLint from 4 on, since an upgrade starts from an old one.
import { createRequire } from 'node:module'
import path from 'node:path'
import { type ConfigFormat, findEslint, openEslint } from '../../project/eslint'
import { parseSeverity } from '../severity'
import type { EffectiveConfig } from '../upgrade/context'

interface RawConfig {
  rules?: Record<string, unknown>
  parser?: string | null
  parserOptions?: { parser?: unknown }
  languageOptions?: { parser?: { name?: string, meta?: { name?: string } } }
}

interface Reader {
  isPathIgnored(file: string): boolean | Promise<boolean>
  calculateConfigForFile(file: string): unknown
}

interface CliEngine {
  isPathIgnored(file: string): boolean
  getConfigForFile(file: string): unknown
}

async function openReader(dir: string, format: ConfigFormat): Promise<Reader> {
  if ((findEslint(dir)?.major ?? Infinity) >= 7) return (await openEslint(dir, { format })).eslint
  const { CLIEngine } = createRequire(path.join(dir, 'package.json'))('eslint') as { CLIEngine: new (options: object) => CliEngine }
  const engine = new CLIEngine({ cwd: dir })
  return { isPathIgnored: file => engine.isPathIgnored(file), calculateConfigForFile: file => engine.getConfigForFile(file) }
}

function parserOf({ parser, languageOptions }: RawConfig): string | undefined {
  const flatName = languageOptions?.parser?.meta?.name ?? languageOptions?.parser?.name
  const inPackage = /^.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(parser?.replaceAll('\\', '/') ?? '')?.[1]
  const name = flatName?.replace(/^typescript-eslint\//, '@$&') ?? inPackage ?? parser ?? undefined
  return name === 'espree' ? undefined : name
}

/** An `.eslintrc` gives a config for any file, whether or not its parser could read it. */
function canParse(file: string, config: RawConfig): boolean {
  const parsers = JSON.stringify([parserOf(config), config.parserOptions?.parser])
  if (/\.[cm]?tsx?$/.test(file)) return parsers.includes('typescript') || parsers.includes('stratalint')
  return !file.endsWith('.vue') || parsers.includes('vue')
}

export async function describeConfigs(dir: string, format: ConfigFormat, files: string[]): Promise<EffectiveConfig[]> {
  const reader = await openReader(dir, format)
  const described: EffectiveConfig[] = []
  for (const file of files) {
    const config = await reader.isPathIgnored(file) ? undefined : await reader.calculateConfigForFile(file) as RawConfig | undefined
    const rules = Object.entries(config?.rules ?? {}).map(([rule, setting]) => {
      const [severity, ...options] = Array.isArray(setting) ? setting as unknown[] : [setting]
      return [rule, [parseSeverity(severity), ...options]]
    })
    const isLinted = config !== undefined && canParse(file, config)
    described.push({ rules: Object.fromEntries(rules), parser: config && parserOf(config), isLinted })
  }
  return described
}
