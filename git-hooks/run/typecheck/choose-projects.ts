import path from 'node:path'
import { isFile } from '../../../project/disk'
import { peekAtManifest } from '../../../project/manifest'
import { foldersUpFrom, isInside } from '../../../project/paths'
import { readText } from '../../../project/text'
import { isSolution, listReferences, readTsconfig, type Tsconfig } from './tsconfig'

const TYPESCRIPT = /\.(?:[cm]?ts|tsx)$/
/** These affect types only where the package is written in TypeScript. */
const UNTYPED = /\.(?:[cm]?js|jsx|json)$/
const CONFIG_NAMES = ['tsconfig.json', 'tsconfig.app.json', 'tsconfig.lib.json', 'tsconfig.spec.json']
const SAMPLE_FOLDER = /[\\/](?:_*fixtures_*|templates?)[\\/]/

export const isReadByTsc = (file: string): boolean => TYPESCRIPT.test(file) || UNTYPED.test(file)

const isPackage = (dir: string): boolean => isFile(path.join(dir, 'package.json'))

function listConfigs(dir: string): string[] {
  return CONFIG_NAMES.map(name => path.join(dir, name)).filter(isFile)
}

function isWorkspaceRoot(dir: string): boolean {
  if (peekAtManifest(dir).workspaces !== undefined) return true
  return /^packages:/m.test(readText(path.join(dir, 'pnpm-workspace.yaml')) ?? '')
}

/** The nearest folder with a tsconfig. */
function findHome(file: string, top: string): string | undefined {
  const folders = foldersUpFrom(path.dirname(file), top)
  const index = folders.findIndex(folder => listConfigs(folder).length > 0)
  const home = folders[index]
  if (home === undefined || !UNTYPED.test(file)) return home
  // The config of a workspace root is often only a base, so only a typed file counts for it.
  const isInOtherPackage = folders.slice(0, index).some(isPackage)
  return isInOtherPackage || isWorkspaceRoot(home) ? undefined : home
}

/** A config in another folder is another package's, unless its files are here, as with Nuxt's. */
function belongsTo(home: string, { dir, files = [], include = [] }: Tsconfig): boolean {
  if (dir === home) return true
  const reachesOut = [...files, ...include].some(file => !isInside(dir, file))
  return isInside(home, dir) && !isPackage(dir) && reachesOut
}

function listProjects(home: string): Tsconfig[] {
  return listConfigs(home).map(readTsconfig).flatMap((config) => {
    const referenced = listReferences(config).filter(reference => belongsTo(home, reference))
    return isSolution(config) ? referenced : [config, ...referenced]
  })
}

/** The projects that extend a touched config. */
function listHeirs(touched: string[], tracked: string[], top: string): Tsconfig[] {
  const bases = touched.filter(file => /^tsconfig.*\.json$/.test(path.basename(file)))
  if (bases.length === 0) return []
  return tracked
    .filter(file => CONFIG_NAMES.includes(path.basename(file)))
    .filter(file => !SAMPLE_FOLDER.test(file.slice(top.length)))
    .filter(file => readText(file)?.includes('"extends"'))
    .map(readTsconfig)
    .filter(config => !isSolution(config) && config.chain.some(file => bases.includes(file)))
}

/** The projects that hold or extend a touched file. All paths are absolute, and below `top`. */
export function chooseProjects(touched: string[], tracked: string[], top: string): Tsconfig[] {
  const homes = new Set(touched.flatMap(file => findHome(file, top) ?? []))
  const projects = [...[...homes].flatMap(listProjects), ...listHeirs(touched, tracked, top)]
  const byFile = new Map(projects.map(config => [config.file, config]))
  return [...byFile.values()]
}
