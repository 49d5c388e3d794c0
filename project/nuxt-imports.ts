// The names that Nuxt imports by itself, which it declares as globals for TypeScript.
import fs from 'node:fs'
import path from 'node:path'
import { isFile, listFolder } from './disk'
import { readText } from './text'

const TYPES_FOLDER = '.nuxt/types'
/** Those of the app and those of the server. With one missing, the list is not whole. */
const MAIN_FILES = ['imports.d.ts', 'nitro-imports.d.ts']
const SCANNED_FOLDERS = [
  'composables', 'utils', 'stores', 'app/composables', 'app/utils', 'app/stores',
  'shared/utils', 'server/utils',
]

const GLOBAL_BLOCK = /^declare global \{[^]+?^\}/gm
const DECLARED_NAME = /^\s+(?:const|let|var|function) ([\w$]+)/gm
const OWN_MODULE = /(?<=import\(['"])\.\.\/\.\.\/(?![^'"]*node_modules)[^'"]+/g
const EXPORTED_NAME = /^export (?:async )?(?:const|let|var|class|enum|function ?\*?)\s*([\w$]+)/gm
const EXPORTED_LIST = /^export (?:const )?\{([^}]*)/gm

function listCaptures(text: string, pattern: RegExp): string[] {
  return [...text.matchAll(pattern)].flatMap(match => match[1] ?? [])
}

function listScripts(folder: string): string[] {
  return listFolder(folder)
    .filter(name => /\.[cm]?[jt]sx?$/.test(name))
    .map(name => path.join(folder, name))
    .filter(isFile)
}

/** Nuxt names a default export after its file, in camel case. */
function listExports(file: string): string[] {
  const text = readText(file) ?? ''
  const names = [
    ...listCaptures(text, EXPORTED_NAME),
    ...listCaptures(text, EXPORTED_LIST).flatMap(list => list.match(/[\w$]+(?=\s*(?:,|$))/g) ?? []),
  ]
  if (!/^export default\b/m.test(text)) return names
  const stem = path.parse(file).name
  return [...names, stem.replace(/[-_.](\w)/g, (_match, letter: string) => letter.toUpperCase())]
}

/** Changes whenever Nuxt writes its declarations. Undefined where it has not yet. */
export function stampNuxtImports(packageDir: string): string | undefined {
  const files = MAIN_FILES.map(name => path.join(packageDir, TYPES_FOLDER, name))
  return files.every(isFile) ? files.map(file => fs.statSync(file).mtimeMs).join() : undefined
}

export function readNuxtImports(packageDir: string): string[] {
  const typesDir = path.join(packageDir, TYPES_FOLDER)
  const declarations = listScripts(typesDir)
    .flatMap(file => readText(file)?.match(GLOBAL_BLOCK) ?? [])
    .join('\n')
  // A composable may be newer than the last run of Nuxt, so the folders that it scans are read too.
  const folders = new Set([
    ...SCANNED_FOLDERS.map(folder => path.join(packageDir, folder)),
    ...(declarations.match(OWN_MODULE) ?? []).map(module => path.join(typesDir, module, '..')),
  ])
  const exported = [...folders].flatMap(listScripts).flatMap(listExports)
  return [...new Set([...listCaptures(declarations, DECLARED_NAME), ...exported])]
}
