import fs from 'node:fs'
import path from 'node:path'
import { isFileOfKind } from '../configs/extensions'
import { unlessBroken } from '../project/errors'
import { type EslintConfigFile, findConfig, findEslint } from '../project/eslint'
import { isFixture } from '../project/file-roles'
import { findRepository } from '../project/git'
import { groupBy } from '../project/group-by'
import { basename, dirname, extname, findNearestParent, join } from '../project/paths'
import { askProbe } from './ask-probe'
import type { ConfigReply, ConfigRequest } from './config-probe'
import type { InstallRoot, LoadedConfigs, LoadedFile } from './types'

/** A file to lint, with its config and the folder to run ESLint in. All are absolute. */
interface Sample {
  file: string
  config: EslintConfigFile
  cwd: string
}

/** One real file for each extension in `dir`; a made-up one where there is none. */
function pickSamples(dir: string, sources: string[], configDirs: Set<string>): string[] {
  const own = sources.filter(file => findNearestParent(file, configDirs) === dir)
  if (own.length === 0) return [join(dir, 'index.js')]
  return [...groupBy(own, extname).values()].flatMap(files => files.slice(0, 1))
}

function listSampleFiles(root: InstallRoot, files: string[], configFiles: string[]): string[] {
  const picked = root.scopes.flatMap(({ dir, samples }) => (
    samples.length > 0 ? samples : [join(dir, 'index.js')]
  ))
  // A scope's samples may all lie under a nested config, so each config gets its own as well.
  const configDirs = new Set([root.dir, ...configFiles.map(dirname)])
  if (configDirs.size > 1) {
    const sources = files.filter(file => isFileOfKind(file, 'script', 'component', 'dialect'))
    for (const dir of configDirs) picked.push(...pickSamples(dir, sources, configDirs))
  }
  return [...new Set(picked)]
}

/** `home` is the package whose ESLint serves the file. Undefined where it has no config to load. */
function locateSample(file: string, home: string, ceiling: string | undefined): Sample | undefined {
  const config = unlessBroken(() => findConfig(path.dirname(file), ceiling))
  if (!config) return undefined
  if (config.format === 'flat') return { file, config, cwd: path.dirname(config.file) }
  // ESLint 10 has no way to load .eslintrc, which is reported as a config that it ignores.
  const major = unlessBroken(() => findEslint(home))?.major ?? 0
  return major >= 10 ? undefined : { file, config, cwd: home }
}

/** Starts one process for each format and folder. */
async function lintSamples(samples: Sample[]): Promise<LoadedFile[]> {
  const loaded: LoadedFile[] = []
  for (const group of groupBy(samples, ({ config, cwd }) => `${config.format} ${cwd}`).values()) {
    const [first] = group
    if (!first) continue
    const request: ConfigRequest = { config: first.config, files: group.map(({ file }) => file) }
    const reply = await askProbe<ConfigReply>('config-probe', first.cwd, request)
    for (const [index, { file, config }] of group.entries()) {
      const report = 'failure' in reply ? { error: reply.failure } : reply.reports[index]
      loaded.push({ file, config, badRules: [], layers: [], ...report })
    }
  }
  return loaded
}

/** A nested .eslintrc inherits the faults of those above it, which are to be fixed there. */
function dropInheritedFaults(loaded: LoadedFile, all: LoadedFile[]): LoadedFile {
  const folder = path.dirname(loaded.config.file)
  const above = all.filter(({ config }) => (
    config.format === 'eslintrc' && folder.startsWith(path.dirname(config.file) + path.sep)
  ))
  const inherited = new Set(above.flatMap(({ badRules }) => badRules.map(({ rule }) => rule)))
  return {
    ...loaded,
    badRules: loaded.badRules.filter(({ rule }) => !inherited.has(rule)),
    layers: above.some(({ layers }) => layers.join() === loaded.layers.join()) ? [] : loaded.layers,
    error: above.some(({ error }) => error === loaded.error) ? undefined : loaded.error,
  }
}

/** Runs the project's ESLint on a file of each scope, extension and nested config. */
export async function loadConfigs(
  top: string,
  root: InstallRoot,
  hasEslint: boolean,
): Promise<LoadedConfigs> {
  const dir = path.join(top, root.dir)
  const ceiling = findRepository(dir)?.root
  const files = root.files.filter(file => !isFixture(file)).map(file => join(root.dir, file))
  const ignoreFiles = files.filter(file => basename(file) === '.eslintignore')
  const configFiles = [...root.eslintConfigFiles, ...ignoreFiles]

  const withOwnEslint = [...root.members, ...root.nested].filter(found => found.dependencies.eslint)
  const homes = new Set(withOwnEslint.map(found => found.dir))
  // A package that installs by itself can be asked only once it has done so.
  const notInstalled = new Set(root.nested
    .map(found => found.dir)
    .filter(home => homes.has(home) && !fs.existsSync(path.join(top, home, 'node_modules/eslint'))))

  const sampleFiles = hasEslint ? listSampleFiles(root, files, configFiles) : []
  const samples = sampleFiles
    .filter(file => findNearestParent(file, notInstalled) === undefined)
    .flatMap((file) => {
      const home = path.join(top, findNearestParent(file, homes) ?? root.dir)
      return locateSample(path.join(top, file), home, ceiling) ?? []
    })
  const loaded = await lintSamples(samples)
  return {
    main: findConfig(dir, ceiling),
    ownFiles: configFiles.filter(file => findNearestParent(file, homes) === undefined),
    files: loaded.map(file => dropInheritedFaults(file, loaded)),
  }
}
