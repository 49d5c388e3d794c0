// A project is checked against the declarations of those that it refers to. They may be stale or
// not built at all, and `tsc --build` can only write them into the working tree. A stand-in extends
// the real config and sends them elsewhere.
import path from 'node:path'
import { isRecord } from '../../../project/json'
import { findPackageRoot, type Manifest, peekAtManifest } from '../../../project/manifest'
import { isInside } from '../../../project/paths'
import { listReferences, pickStrings, resolveConfigPath, type Tsconfig } from './tsconfig'

type Paths = Record<string, string[]>

export const STAND_IN_PREFIX = `.stratalint-${process.pid}.`

/** Beside the real one, since `types`, the default `include` and `${configDir}` start there. */
export function locateStandIn({ file, dir }: Tsconfig): string {
  return path.join(dir, STAND_IN_PREFIX + path.basename(file))
}

function listLeaves(value: unknown): string[] {
  if (typeof value !== 'object' || value === null) return pickStrings(value)
  return Object.values(value).flatMap(listLeaves)
}

/** What each subpath of the package leads to. */
function readExports({ exports, types, typings, main }: Manifest): Record<string, unknown> {
  if (isRecord(exports) && Object.keys(exports).some(key => key.startsWith('.'))) return exports
  return { '.': exports ?? [types, typings, main] }
}

/** Undefined for a file that the project does not build. */
function findSource(config: Tsconfig, built: string): string | undefined {
  const { dir, outDir, declarationDir, rootDir = dir } = config
  const out = pickStrings([declarationDir, outDir]).find(folder => isInside(folder, built))
  // The compiler takes `.js` to mean `.ts` or `.tsx`.
  return out && path.join(rootDir, path.relative(out, built)).replace(/\.d\.([cm]?)ts$/, '.$1js')
}

/** Leads the names by which a package is imported to its sources instead of its built files. */
function mapToSources(config: Tsconfig): Paths {
  const packageDir = findPackageRoot(config.dir)
  if (!packageDir) return {}
  const manifest = peekAtManifest(packageDir)
  if (typeof manifest.name !== 'string') return {}
  const paths: Paths = {}
  for (const [subpath, targets] of Object.entries(readExports(manifest))) {
    const sources = listLeaves(targets)
      .flatMap(target => findSource(config, path.resolve(packageDir, target)) ?? [])
    if (sources.length > 0) paths[manifest.name + subpath.slice(1)] = sources
  }
  return paths
}

function mergePaths({ paths, baseUrl, dir }: Tsconfig, upstream: Tsconfig[]): Paths {
  const merged: Paths = {}
  for (const config of upstream) Object.assign(merged, mapToSources(config))
  const from = baseUrl ?? paths?.from ?? dir
  for (const [name, targets] of Object.entries(paths?.patterns ?? {})) {
    merged[name] = pickStrings(targets).map(target => resolveConfigPath(from, target, dir))
  }
  return merged
}

function chooseOutputOptions(out: string, emits: boolean): Record<string, unknown> {
  const state = { incremental: true, tsBuildInfoFile: `${out}.tsbuildinfo` }
  if (!emits) return { ...state, noEmit: true, emitDeclarationOnly: false }
  return {
    ...state,
    composite: true,
    noEmit: false,
    noEmitOnError: false,
    emitDeclarationOnly: true,
    outDir: out,
    declarationDir: out,
  }
}

/** `upstream` is all that it refers to, directly or not. With `emits`, declarations go to `out`. */
export function renderStandIn(
  config: Tsconfig,
  upstream: Tsconfig[],
  out: string,
  { emits }: { emits: boolean },
): string {
  const compilerOptions = chooseOutputOptions(out, emits)
  const paths = mergePaths(config, upstream)
  if (upstream.length > 0 && Object.keys(paths).length > 0) compilerOptions.paths = paths
  // By default the output folders are excluded, and those are now others.
  const built = pickStrings([config.outDir, config.declarationDir])
  return JSON.stringify({
    extends: `./${path.basename(config.file)}`,
    compilerOptions,
    exclude: !config.exclude && built.length > 0 ? built : undefined,
    references: listReferences(config).map(reference => ({ path: locateStandIn(reference) })),
  })
}
