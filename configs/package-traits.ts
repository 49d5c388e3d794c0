import fs from 'node:fs'
import path from 'node:path'
import { asRecord } from '../project/json'
import { findPackageRoot, type Manifest, peekAtManifest } from '../project/manifest'
import { memoize } from '../project/memoize'
import type { PackageTrait } from './layer'

function dependsOn(...names: string[]): (manifest: Manifest) => boolean {
  return ({ dependencies, devDependencies }) => {
    const all = { ...dependencies, ...devDependencies }
    return names.some(name => name in all)
  }
}

const TRAITS: Record<PackageTrait, (manifest: Manifest) => boolean> = {
  'auto-imports': dependsOn('nuxt', 'unplugin-auto-import'),
  commonjs: manifest => manifest.type !== 'module',
  engines: manifest => Boolean(asRecord(manifest.engines).node),
  nuxt: dependsOn('nuxt'),
  pug: dependsOn('pug', 'pug-plain-loader', 'vue-cli-plugin-pug', '@vue/language-plugin-pug'),
  solid: dependsOn('solid-js'),
  'uni-app': dependsOn('@dcloudio/uni-app', '@dcloudio/uni-h5', '@dcloudio/uni-mp-weixin'),
  untyped: manifest => !dependsOn('typescript', 'svelte-check')(manifest),
}

/** Whether the package that holds the folder `dir` has the trait. */
export function hasTrait(dir: string, trait: PackageTrait): boolean {
  // Nothing is cached, since an editor's ESLint outlives edits to package.json.
  const root = findPackageRoot(dir)
  return TRAITS[trait](root ? peekAtManifest(root) : {})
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
