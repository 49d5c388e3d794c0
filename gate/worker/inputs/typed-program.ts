import path from 'node:path'
import type { TypedLint } from '../../linters/linter'

/** The parts that are read of TypeScript's program, which typescript-eslint gives to every rule. */
interface Program {
  getSourceFiles: () => { fileName: string }[]
  getCompilerOptions: () => { configFilePath?: string }
}

interface Parser {
  parseForESLint?: (text: string, options: object) => { services?: { program?: Program | null } }
}

interface ParserSettings {
  parser?: Parser | string | null
  parserOptions?: object
}

export interface ProgramFiles {
  sources: string[]
  tsconfig?: string
}

/** What ESLint asks of every parser. */
const ESLINT_OPTIONS = { loc: true, range: true, tokens: true, comment: true }

/**
 * The files of the program that a text was linted with. Give it the last text of the file: parsing
 * that again leaves the program as it is. Throws if the text does not parse.
 */
export function listProgramFiles({ filePath, text, config, dir }: TypedLint): ProgramFiles {
  const { parser, parserOptions } = (config.languageOptions ?? config) as ParserSettings
  const loaded = typeof parser === 'string' ? module.require(parser) as Parser : parser
  const options = { sourceType: 'module', ecmaVersion: 'latest', ...parserOptions, ...ESLINT_OPTIONS }
  const previous = process.cwd()
  try {
    process.chdir(dir)
    const program = loaded?.parseForESLint?.(text, { ...options, filePath }).services?.program
    const tsconfig = program?.getCompilerOptions().configFilePath
    return {
      sources: program?.getSourceFiles().map(({ fileName }) => path.resolve(fileName)) ?? [],
      tsconfig: tsconfig && path.resolve(tsconfig),
    }
  } finally {
    process.chdir(previous)
  }
}
