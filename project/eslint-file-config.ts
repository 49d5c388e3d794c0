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

export function listEnabledRules({ rules = {} }: FileConfig): Set<string> {
  return new Set(Object.keys(rules).filter(rule => !['0', 'off'].includes(String([rules[rule]].flat()[0]))))
}

export function usesTypes(config: FileConfig): boolean {
  const options = config.languageOptions?.parserOptions ?? config.parserOptions ?? {}
  return [options.project, options.projectService, options.EXPERIMENTAL_useProjectService].some(Boolean)
}

/** An `.eslintrc` leaves the extensions to `--ext`, and lints whatever it is handed. So go by what it can read. */
export async function eslintrcCovers(eslint: ESLint, file: string): Promise<boolean> {
  const extension = path.extname(file)
  if (/^\.(?:[cm]?js|jsx)$/.test(extension)) return true
  const config = await readFileConfig(eslint, file)
  const parsers = JSON.stringify([config.parser?.split('node_modules').at(-1), config.parserOptions?.parser])
  if (/^\.[cm]?tsx?$/.test(extension) && parsers.includes('typescript')) return true
  if (extension === '.vue' && parsers.includes('vue')) return true
  const readsHtml = Array.isArray(config.plugins) && config.plugins.includes('html')
  if (/^\.(?:html?|vue)$/.test(extension) && readsHtml) return true
  const withoutOverrides = await readFileConfig(eslint, `${file}.no-such-extension`)
  return JSON.stringify(config) !== JSON.stringify(withoutOverrides)
}
