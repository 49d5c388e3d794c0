import fs from 'node:fs'
import path from 'node:path'
import { unlessBroken } from '../project/errors'
import { type EslintConfigFile, findConfig, findEslint } from '../project/eslint'
import { findRepository } from '../project/git'
import { listFiles } from '../installer/detect/files'
import { isFixture } from '../project/file-roles'
import { isSource } from '../installer/detect/sources'
import { groupBy } from '../project/group-by'
import { basename, dirname, extname, findNearestParent, join } from '../project/paths'
import type { InstallRoot } from '../installer/facts'
import { askChild } from './child'
import type { ConfigReply, FileReport } from './config-probe'

export interface LoadedFile extends FileReport {
  /** The nearest config that governs it. */
  config: EslintConfigFile
}

export interface LoadedConfigs {
  /** The config of the install root itself. */
  main: EslintConfigFile | undefined
  /** Config and ignore files that are meant for the root's ESLint, relative to the examined folder. */
  ownFiles: string[]
  files: LoadedFile[]
}

/** One real file for each extension in `dir`; a made-up one where there is none. */
function samplesIn(dir: string, sources: string[], configDirs: Set<string>): string[] {
  const own = sources.filter(file => findNearestParent(file, configDirs) === dir)
  return own.length > 0 ? [...groupBy(own, extname).values()].flatMap(files => files.slice(0, 1)) : [join(dir, 'index.js')]
}

/** A nested .eslintrc inherits the faults of those above it, which are to be mended there. */
function withoutInherited(loaded: LoadedFile, all: LoadedFile[]): LoadedFile {
  const folder = path.dirname(loaded.config.file)
  const above = all.filter(({ config }) => config.format === 'eslintrc' && folder.startsWith(path.dirname(config.file) + path.sep))
  const inherited = new Set(above.flatMap(({ badRules }) => badRules.map(({ rule }) => rule)))
  return {
    ...loaded,
    badRules: loaded.badRules.filter(({ rule }) => !inherited.has(rule)),
    layers: above.some(({ layers }) => layers.join() === loaded.layers.join()) ? [] : loaded.layers,
    error: above.some(({ error }) => error === loaded.error) ? undefined : loaded.error,
  }
}

/** Runs the project's ESLint on a file of each scope, extension and nested config. */
export async function loadConfigs(top: string, root: InstallRoot, hasEslint: boolean): Promise<LoadedConfigs> {
  const dir = path.join(top, root.dir)
  const ceiling = findRepository(dir)?.root
  const listed = listFiles(dir).files.filter(file => !isFixture(file)).map(file => join(root.dir, file))
  const selfContained = [...root.members, ...root.nested].filter(({ dependencies }) => dependencies.eslint).map(found => found.dir)
  const homes = new Set(selfContained)
  // A package that installs by itself can be asked only once it has done so.
  const unready = new Set(root.nested.map(found => found.dir)
    .filter(folder => homes.has(folder) && !fs.existsSync(path.join(top, folder, 'node_modules/eslint'))))

  const configFiles = [...root.eslintConfigFiles, ...listed.filter(file => basename(file) === '.eslintignore')]
  const configDirs = new Set([root.dir, ...configFiles.map(dirname)])
  const sources = listed.filter(isSource)
  const samples = new Set([
    ...root.scopes.flatMap(scope => (scope.samples.length > 0 ? scope.samples : [join(scope.dir, 'index.js')])),
    // A scope's samples may all lie under a nested config, so the root's config gets its own as well.
    ...[...configDirs.size > 1 ? configDirs : []].flatMap(folder => samplesIn(folder, sources, configDirs)),
  ])
  const targets = [...hasEslint ? samples : []].filter(file => findNearestParent(file, unready) === undefined).flatMap((sample) => {
    const file = path.join(top, sample)
    const config = unlessBroken(() => findConfig(path.dirname(file), ceiling))
    if (!config) return []
    const cwd = config.format === 'flat' ? path.dirname(config.file) : path.join(top, findNearestParent(sample, homes) ?? root.dir)
    // ESLint 10 has no way to load .eslintrc, which is reported as a config that it ignores.
    const isUnreadable = config.format === 'eslintrc' && (unlessBroken(() => findEslint(cwd))?.major ?? 0) >= 10
    return isUnreadable ? [] : [{ file, config, cwd }]
  })

  const files: LoadedFile[] = []
  for (const group of groupBy(targets, ({ config, cwd }) => `${config.format} ${cwd}`).values()) {
    const [first] = group
    if (!first) continue
    const reply = await askChild<ConfigReply>('config-probe', first.cwd, { config: first.config, files: group.map(({ file }) => file) })
    files.push(...group.map(({ file, config }, index): LoadedFile => (
      { file, config, badRules: [], layers: [], ...'failure' in reply ? { error: reply.failure } : reply.reports[index] }
    )))
  }
  return {
    main: findConfig(dir, ceiling),
    ownFiles: configFiles.filter(file => findNearestParent(file, homes) === undefined),
    files: files.map(loaded => withoutInherited(loaded, files)),
  }
}
