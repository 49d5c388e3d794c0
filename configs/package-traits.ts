import fs from 'node:fs'
import path from 'node:path'
import type { PackageTrait } from './layer'

interface Manifest {
  type?: string
  engines?: { node?: string }
  dependencies?: Record<string, string>
  devDependencies?: Record<string, string>
}

function dependsOn(...names: string[]): (manifest: Manifest) => boolean {
  return ({ dependencies, devDependencies }) => names.some(name => name in { ...dependencies, ...devDependencies })
}

const TRAITS: Record<PackageTrait, (manifest: Manifest) => boolean> = {
  'auto-imports': dependsOn('nuxt', 'unplugin-auto-import'),
  commonjs: manifest => manifest.type !== 'module',
  engines: manifest => Boolean(manifest.engines?.node),
  nuxt: dependsOn('nuxt'),
  pug: dependsOn('pug', 'pug-plain-loader', 'vue-cli-plugin-pug', '@vue/language-plugin-pug'),
  'uni-app': dependsOn('@dcloudio/uni-app', '@dcloudio/uni-h5', '@dcloudio/uni-mp-weixin'),
}

function readManifest(dir: string): Manifest | undefined {
  const file = path.join(dir, 'package.json')
  if (!fs.existsSync(file)) return undefined
  try {
    return (JSON.parse(fs.readFileSync(file, 'utf8').replace(/^\uFEFF/, '')) ?? {}) as Manifest
  } catch {
    // A broken package.json, such as a test fixture, must not stop the files beside it from being linted.
    return {}
  }
}

// Nothing is cached, since an editor's ESLint outlives edits to package.json.
function nearestManifest(dir: string): Manifest {
  const parent = path.dirname(dir)
  return readManifest(dir) ?? (parent === dir ? {} : nearestManifest(parent))
}

/** Whether the package that holds the folder `dir` has the trait. */
export function hasTrait(dir: string, trait: PackageTrait): boolean {
  return TRAITS[trait](nearestManifest(dir))
}

function subfolders(dir: string): string[] {
  try {
    return fs.readdirSync(dir, { withFileTypes: true })
      .filter(entry => entry.isDirectory() && entry.name !== 'node_modules' && !entry.name.startsWith('.'))
      .map(entry => entry.name)
  } catch {
    return []
  }
}

/** The folders with a package.json, at most `depth` levels under `root`, relative to it and with forward slashes. */
export function nestedPackages(root: string, depth: number): string[] {
  if (depth === 0) return []
  return subfolders(root).flatMap(name => [
    ...(fs.existsSync(path.join(root, name, 'package.json')) ? [name] : []),
    ...nestedPackages(path.join(root, name), depth - 1).map(nested => `${name}/${nested}`),
  ])
}
