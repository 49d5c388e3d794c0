import path from 'node:path'
import type { ESLint } from 'eslint'

interface ParserOptions {
  parser?: unknown
  project?: unknown
  projectService?: unknown
  EXPERIMENTAL_useProjectService?: unknown
}

/** The parts that the gate reads of a file's config, in either format. */
export interface FileConfig {
  rules?: Record<string, unknown>
  parser?: string | null
  plugins?: unknown
  parserOptions?: ParserOptions
  languageOptions?: { parserOptions?: ParserOptions }
}

export async function readFileConfig(eslint: ESLint, file: string): Promise<FileConfig> {
  return await eslint.calculateConfigForFile(file) as FileConfig | undefined ?? {}
}

/** Takes a severity, alone or with options. */
export function isRuleOn(setting: unknown): boolean {
  const [severity] = [setting].flat()
  return !['0', 'off'].includes(String(severity))
}

export function listEnabledRules({ rules = {} }: FileConfig): Set<string> {
  return new Set(Object.keys(rules).filter(rule => isRuleOn(rules[rule])))
}

export function usesTypes(config: FileConfig): boolean {
  const options = config.languageOptions?.parserOptions ?? config.parserOptions ?? {}
  return Boolean(options.project || options.projectService || options.EXPERIMENTAL_useProjectService)
}

/** Whether a parser or plugin that is set for every file is a well-known one for this extension. */
function canParse({ parser, parserOptions, plugins }: FileConfig, extension: string): boolean {
  const parsers = JSON.stringify([parser?.split('node_modules').at(-1), parserOptions?.parser])
  if (/^\.[cm]?tsx?$/.test(extension)) return parsers.includes('typescript')
  if (extension && parsers.includes(`${extension.slice(1)}-eslint-parser`)) return true
  const hasHtmlPlugin = Array.isArray(plugins) && plugins.includes('html')
  return hasHtmlPlugin && /^\.(?:html?|vue)$/.test(extension)
}

/**
 * An `.eslintrc` leaves the extensions to `--ext`, and lints whatever it is handed. So it covers a
 * file that it can parse, or that one of its overrides is for, as those of a layer are. Every layer
 * gives globals to components, so for one of those the override has to bring a parser.
 */
export async function eslintrcCovers(
  eslint: ESLint,
  file: string,
  isComponent: boolean,
): Promise<boolean> {
  const extension = path.extname(file)
  if (/^\.(?:[cm]?js|jsx)$/.test(extension)) return true
  const config = await readFileConfig(eslint, file)
  if (canParse(config, extension)) return true
  const withoutOverrides = await readFileConfig(eslint, `${file}.no-such-extension`)
  if (isComponent) return config.parser !== withoutOverrides.parser
  return JSON.stringify(config) !== JSON.stringify(withoutOverrides)
}
