import path from 'node:path'
import { isFile } from '../../../project/disk'
import { foldersUpFrom, isInside } from '../../../project/paths'
import { readText } from '../../../project/text'
import { isSolution, readTsconfig, referencesOf, type Tsconfig } from './tsconfig'

const TYPED = /\.(?:[cm]?ts|tsx|vue)$/
/** These bear on types only where the package is written in TypeScript. */
const UNTYPED = /\.(?:[cm]?js|jsx|json)$/
const CONFIG_NAMES = ['tsconfig.json', ...['app', 'lib', 'spec'].map(part => `tsconfig.${part}.json`)]

export const bearsOnTypes = (file: string): boolean => TYPED.test(file) || UNTYPED.test(file)

const configsIn = (dir: string): string[] => CONFIG_NAMES.map(name => path.join(dir, name)).filter(isFile)
const manifestOf = (dir: string): string | undefined => readText(path.join(dir, 'package.json'))

function isWorkspaceRoot(dir: string): boolean {
  return /"workspaces"\s*:/.test(manifestOf(dir) ?? '') || /^packages:/m.test(readText(path.join(dir, 'pnpm-workspace.yaml')) ?? '')
}

/** The nearest folder with a tsconfig. The config of a workspace root is often only a base, so it takes a typed file. */
function homeOf(file: string, top: string): string | undefined {
  const folders = foldersUpFrom(path.dirname(file), top)
  const index = folders.findIndex(folder => configsIn(folder).length > 0)
  const home = folders[index]
  if (home === undefined || TYPED.test(file)) return home
  return isWorkspaceRoot(home) || folders.slice(0, index).some(folder => manifestOf(folder) !== undefined) ? undefined : home
}

/** A reference to another folder is another package, unless its files are here, as with Nuxt's generated configs. */
function projectsOf(home: string): Tsconfig[] {
  const isOfHome = ({ dir, files = [], include = [] }: Tsconfig): boolean => (
    dir === home || (isInside(home, dir) && manifestOf(dir) === undefined && [...files, ...include].some(file => !isInside(dir, file)))
  )
  return configsIn(home).map(readTsconfig)
    .flatMap(config => [...isSolution(config) ? [] : [config], ...referencesOf(config).filter(isOfHome)])
}

/** The projects that hold a touched file, or that extend a touched config. All paths are absolute, and below `top`. */
export function chooseProjects(touched: string[], tracked: string[], top: string): Tsconfig[] {
  const homes = new Set(touched.flatMap(file => homeOf(file, top) ?? []))
  const bases = touched.filter(file => /^tsconfig.*\.json$/.test(path.basename(file)))
  const heirs = bases.length === 0
    ? []
    : tracked.filter(file => CONFIG_NAMES.includes(path.basename(file)) && !/[\\/](?:_*fixtures_*|templates?)[\\/]/.test(file.slice(top.length)))
      .filter(file => readText(file)?.includes('"extends"'))
      .map(readTsconfig)
      .filter(config => !isSolution(config) && config.chain.some(file => bases.includes(file)))
  return [...new Map([...[...homes].flatMap(projectsOf), ...heirs].map(config => [config.file, config])).values()]
}
