import fs from 'node:fs'
import path from 'node:path'
import type TypeScript from 'typescript'
import { foldersUpFrom } from '../../project/paths'
import { COMPONENT_EXTENSIONS } from '../extensions'
import { loadPeer } from '../render/peers'

interface Project {
  files: Set<string>
  references: string[]
}

export interface Owner {
  tsconfig: string
  /** The folder of the tsconfig.json that led to it. */
  rootDir: string
}

const ts = loadPeer<typeof TypeScript>('typescript')
const projects = new Map<string, Project>()

const EXTRA_EXTENSIONS = COMPONENT_EXTENSIONS.map(extension => ({
  extension: `.${extension}`,
  isMixedContent: false,
  scriptKind: ts.ScriptKind.Deferred,
}))

function normalizePath(file: string): string {
  const absolute = path.resolve(file)
  return ts.sys.useCaseSensitiveFileNames ? absolute : absolute.toLowerCase()
}

function readProject(tsconfig: string): Project {
  const json: unknown = ts.readConfigFile(tsconfig, ts.sys.readFile).config ?? {}
  const dir = path.dirname(tsconfig)
  const { fileNames, projectReferences = [] }
    = ts.parseJsonConfigFileContent(json, ts.sys, dir, {}, tsconfig, [], EXTRA_EXTENSIONS)
  const references = projectReferences
    .map(reference => path.resolve(ts.resolveProjectReferencePath(reference)))
    .filter(fs.existsSync)
  const project = { files: new Set(fileNames.map(normalizePath)), references }
  projects.set(tsconfig, project)
  return project
}

function recallProject(tsconfig: string): Project {
  return projects.get(tsconfig) ?? readProject(tsconfig)
}

function search(file: string, getProject: (tsconfig: string) => Project): Owner | undefined {
  for (const rootDir of foldersUpFrom(path.dirname(file))) {
    // A Set is iterated as it grows, and ends a cycle of references.
    const tsconfigs = new Set([path.join(rootDir, 'tsconfig.json')].filter(fs.existsSync))
    for (const tsconfig of tsconfigs) {
      const { files, references } = getProject(tsconfig)
      if (files.has(normalizePath(file))) return { tsconfig, rootDir }
      for (const reference of references) tsconfigs.add(reference)
    }
  }
  return undefined
}

/** The nearest tsconfig that includes the file, following project references. */
export function findOwner(file: string): Owner | undefined {
  // A miss reads the projects again: the file may be newer than what an editor's ESLint remembers.
  return search(file, recallProject) ?? search(file, readProject)
}
