import fs from 'node:fs'
import path from 'node:path'
import { isFile, isPresent } from '../project/disk'
import { asRecord } from '../project/json'
import { findPackageRoot, type Manifest, peekAtManifest } from '../project/manifest'
import { memoize } from '../project/memoize'
import { readNuxtImports, stampNuxtImports } from '../project/nuxt-imports'
import { foldersUpFrom } from '../project/paths'
import type { PackageTrait } from './layer'

function dependsOn(...names: string[]): (manifest: Manifest) => boolean {
  return ({ dependencies, devDependencies }) => {
    const all = { ...dependencies, ...devDependencies }
    return names.some(name => name in all)
  }
}

/** The packages that use Nuxt, in and below those of the repository that hold `dir`. */
export function listNuxtPackages(dir: string): string[] {
  const repository = foldersUpFrom(dir).find(folder => isPresent(path.join(folder, '.git')))
  const packages = foldersUpFrom(dir, repository ?? findPackageRoot(dir))
    .filter(folder => isFile(path.join(folder, 'package.json')))
    .flatMap(root => listPackages(root).map(each => path.resolve(root, each)))
  return [...new Set(packages)].filter(each => dependsOn('nuxt')(peekAtManifest(each)))
}

interface NuxtImports {
  dir: string
  stamp: string
  names: string[]
}

let nuxtImports: NuxtImports[] | undefined

/** The globals of a layer are fixed once it has loaded, so these are read once too. */
function loadNuxtImports(): NuxtImports[] {
  nuxtImports ??= listNuxtPackages(process.cwd()).flatMap((dir) => {
    const stamp = stampNuxtImports(dir)
    return stamp === undefined ? [] : { dir, stamp, names: readNuxtImports(dir) }
  })
  return nuxtImports
}

export function listNuxtImports(): string[] {
  return loadNuxtImports().flatMap(({ names }) => names)
}

function hasUnknownImports(manifest: Manifest, root: string | undefined): boolean {
  if (dependsOn('unplugin-auto-import')(manifest)) return true
  if (!dependsOn('nuxt')(manifest)) return false
  const loaded = loadNuxtImports().find(({ dir }) => dir === root)
  return !loaded || loaded.stamp !== stampNuxtImports(loaded.dir)
}

const TRAITS: Record<PackageTrait, (manifest: Manifest, root: string | undefined) => boolean> = {
  'auto-imports': hasUnknownImports,
  commonjs: manifest => manifest.type !== 'module',
  engines: manifest => Boolean(asRecord(manifest.engines).node),
  nuxt: dependsOn('nuxt'),
  'own-jsx': dependsOn('solid-js', '@builder.io/qwik', '@qwik.dev/core'),
  preact: dependsOn('preact'),
  pug: dependsOn('pug', 'pug-plain-loader', 'vue-cli-plugin-pug', '@vue/language-plugin-pug'),
  solid: dependsOn('solid-js'),
  'uni-app': dependsOn('@dcloudio/uni-app', '@dcloudio/uni-h5', '@dcloudio/uni-mp-weixin'),
  untyped: manifest => !dependsOn('typescript', 'svelte-check')(manifest),
}

/** Whether the package that holds the folder `dir` has the trait. */
export function hasTrait(dir: string, trait: PackageTrait): boolean {
  // Nothing is cached, since an editor's ESLint outlives edits to package.json.
  const root = findPackageRoot(path.resolve(dir))
  return TRAITS[trait](root ? peekAtManifest(root) : {}, root)
}

function listSubfolders(dir: string): string[] {
  try {
    return fs.readdirSync(dir, { withFileTypes: true })
      .filter(entry => entry.isDirectory())
      .map(entry => entry.name)
      .filter(name => name !== 'node_modules' && !name.startsWith('.'))
  } catch {
    return []
  }
}

/** The folders with a package.json at most `depth` levels under `root`, as relative POSIX paths. */
function listNestedPackages(root: string, depth: number): string[] {
  if (depth === 0) return []
  return listSubfolders(root).flatMap((name) => {
    const dir = path.join(root, name)
    const nested = listNestedPackages(dir, depth - 1).map(inner => `${name}/${inner}`)
    return fs.existsSync(path.join(dir, 'package.json')) ? [name, ...nested] : nested
  })
}

// Deep enough for packages/group/name.
const PACKAGE_DEPTH = 3

/** The packages in `root`, as relative paths that end in a slash, after `root` itself, which is empty. */
export const listPackages = memoize((root: string): string[] => {
  return ['', ...listNestedPackages(root, PACKAGE_DEPTH).map(dir => `${dir}/`)]
})

/** The absolute paths of the package that holds `dir`, and of those in it. */
export function listPackagesAround(dir: string): string[] {
  return listPackages(dir).flatMap(inner => findPackageRoot(path.resolve(dir, inner)) ?? [])
}
