import path from 'node:path'
import { isFile } from '../../../project/disk'
import { isRecord, readJsonObject } from '../../../project/json'
import { foldersUpFrom, isInside } from '../../../project/paths'
import { referencesOf, resolveIn, stringsIn, type Tsconfig } from './tsconfig'

// A project is checked against the declarations of those that it refers to, which may be stale or not built at all, and
// `tsc --build` can only write them into the working tree. A stand-in extends the real config and sends them elsewhere.

/** Beside the real one, since `types`, the default `include` and `${configDir}` all start from a config's folder. */
export function standInFile({ file, dir }: Tsconfig): string {
  return path.join(dir, `.stratalint-${process.pid}.${path.basename(file)}`)
}

const leavesOf = (value: unknown): string[] => (
  typeof value === 'object' && value !== null ? Object.values(value).flatMap(leavesOf) : stringsIn(value)
)

/** Leads the names by which a package is imported to its sources, where package.json leads them to built files. */
function sourcePaths({ dir, outDir, declarationDir, rootDir = dir }: Tsconfig): [string, string[]][] {
  const manifestFile = foldersUpFrom(dir).map(folder => path.join(folder, 'package.json')).find(isFile)
  const { name, exports, types, typings, main } = (manifestFile && readJsonObject(manifestFile)) || {}
  if (!manifestFile || typeof name !== 'string') return []
  const hasSubpaths = isRecord(exports) && Object.keys(exports).some(key => key.startsWith('.'))
  const entries = hasSubpaths ? exports : { '.': exports ?? [types, typings, main] }
  return Object.entries(entries).flatMap(([subpath, targets]): [string, string[]][] => {
    const sources = leavesOf(targets).map(target => path.resolve(path.dirname(manifestFile), target)).flatMap((built) => {
      const out = stringsIn([declarationDir, outDir]).find(folder => isInside(folder, built))
      // The compiler takes `.js` to mean `.ts` or `.tsx`.
      return out ? [path.join(rootDir, path.relative(out, built)).replace(/\.d\.([cm]?)ts$/, '.$1js')] : []
    })
    return sources.length > 0 ? [[name + subpath.slice(1), sources]] : []
  })
}

function pathsOf({ paths, baseUrl, dir }: Tsconfig, upstream: Tsconfig[]): Record<string, string[]> {
  const own = Object.entries(paths?.patterns ?? {})
    .map(([name, targets]) => [name, stringsIn(targets).map(target => resolveIn(baseUrl ?? paths?.from ?? dir, target, dir))])
  return Object.fromEntries([...upstream.flatMap(sourcePaths), ...own])
}

/** `upstream` is all that it refers to, directly or not. With `emits`, it writes declarations for others to `out`. */
export function standInFor(config: Tsconfig, upstream: Tsconfig[], out: string, { emits }: { emits: boolean }): string {
  const built = stringsIn([config.outDir, config.declarationDir])
  const paths = pathsOf(config, upstream)
  const emitting = { composite: true, noEmit: false, noEmitOnError: false, emitDeclarationOnly: true, outDir: out, declarationDir: out }
  return JSON.stringify({
    extends: `./${path.basename(config.file)}`,
    compilerOptions: {
      incremental: true,
      tsBuildInfoFile: `${out}.tsbuildinfo`,
      ...emits ? emitting : { noEmit: true, emitDeclarationOnly: false },
      ...upstream.length > 0 && Object.keys(paths).length > 0 ? { paths } : {},
    },
    // By default the output folders are excluded, and those are now others.
    ...config.exclude || built.length === 0 ? {} : { exclude: built },
    references: referencesOf(config).map(reference => ({ path: standInFile(reference) })),
  })
}
