// Calls @typescript-eslint/parser with the tsconfig that includes each file.
// A file that none includes is parsed without types, where that parser alone would refuse it.
import path from 'node:path'
import type TypeScript from 'typescript'
import { errorMessage } from '../../project/errors'
import { isOutsideProject } from '../../project/eslint-untyped'
import { isFileOfKind } from '../extensions'
import { TYPESCRIPT_PARSER } from '../release'
import { loadPeer, readPeerMajor } from '../render/peers'
import { findOwner, type Owner } from './tsconfig-lookup'

interface Options {
  filePath?: string
  project?: unknown
  projectService?: unknown
  ecmaFeatures?: { jsx?: boolean }
}

interface Parsed {
  services: object
}

interface TypeScriptParser {
  parseForESLint: (code: string, options: object) => Parsed
  version?: string
}

const parser = loadPeer<TypeScriptParser>(TYPESCRIPT_PARSER)
const ts = loadPeer<typeof TypeScript>('typescript')
const hasProjectService = readPeerMajor(TYPESCRIPT_PARSER) >= 8

function selectProject({ tsconfig, rootDir }: Owner): object {
  if (hasProjectService) return { projectService: true, tsconfigRootDir: rootDir }
  return { project: [`./${path.basename(tsconfig)}`], tsconfigRootDir: path.dirname(tsconfig) }
}

/** A program of this file alone, with no imports and no standard library. */
function createBareProgram(file: string, code: string, options: Options): TypeScript.Program {
  const isJsxComponent = options.ecmaFeatures?.jsx && isFileOfKind(file, 'component')
  const kind = file.endsWith('.tsx') || isJsxComponent ? ts.ScriptKind.TSX : ts.ScriptKind.TS
  const source = ts.createSourceFile(file, code, ts.ScriptTarget.Latest, true, kind)
  const bare = { allowNonTsExtensions: true, noLib: true, noResolve: true, strict: true, types: [] }
  const host = { ...ts.createCompilerHost(bare), getSourceFile: (): typeof source => source }
  return ts.createProgram([file], bare, host)
}

/** Typed rules throw when there is no program. Told that every value is `any`, they are silent. */
function parseWithoutTypes(file: string, code: string, options: Options): Parsed {
  const program = createBareProgram(file, code, options)
  const parsed = parser.parseForESLint(code, { ...options, programs: [program] })
  const getTypeAtLocation = (): TypeScript.Type => program.getTypeChecker().getAnyType()
  const services = { ...parsed.services, getTypeAtLocation }
  if (hasProjectService) return { ...parsed, services }
  // Older rules ask the program, and not the services.
  const getTypeChecker = (): object => ({ ...program.getTypeChecker(), getTypeAtLocation })
  return { ...parsed, services: { ...services, program: { ...program, getTypeChecker } } }
}

export const meta = { name: 'stratalint/typed', version: parser.version }

export function parseForESLint(code: string, options: Options): Parsed {
  const { filePath, project, projectService } = options
  const plain = {
    ...options,
    project: undefined,
    projectService: undefined,
    // The single-run mode, which CI=true turns on, reads the disk in place of the text it is given.
    disallowAutomaticSingleRunInference: true,
  }
  // The user's own choice of projects wins.
  if (project && project !== true) return parser.parseForESLint(code, { ...plain, project })
  if (projectService && projectService !== true) {
    return parser.parseForESLint(code, { ...plain, projectService })
  }
  // vue-eslint-parser asks for no types in the expressions of a template.
  if (!filePath || !(project || projectService)) return parser.parseForESLint(code, plain)

  const file = path.resolve(filePath)
  const owner = findOwner(file)
  if (!owner) return parseWithoutTypes(file, code, plain)
  try {
    return parser.parseForESLint(code, { ...plain, ...selectProject(owner) })
  } catch (error) {
    if (!isOutsideProject(errorMessage(error))) throw error
    return parseWithoutTypes(file, code, plain)
  }
}
