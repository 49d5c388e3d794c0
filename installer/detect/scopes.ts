import path from 'node:path'
import { type LayerName, sortLayers } from '../../configs/layer-names'
import type { Package } from '../../project/dependencies'
import { unlessBroken } from '../../project/errors'
import { groupBy } from '../../project/group-by'
import { asRecord, readJsonObject } from '../../project/json'
import { basename, dirname, extname, findNearestParent, join, listParents, pathBelow } from '../../project/paths'
import type { Scope } from '../facts'
import { type Dependencies, detectFrameworks, type Finding, type Frameworks, labelOf, SERVERS } from './frameworks'
import { isTest, isToolConfig } from '../../project/file-roles'
import { evidenceOf, type Side, splitSides } from './sides'
import type { Source } from './sources'
import { type Contents, detectTooling, isAdopted, type Tooling } from './tooling'

/** What a package takes from those above it. */
export interface Inheritance {
  dependencies: Dependencies
  tooling?: Tooling
}

/** Paths are relative to `root`, the absolute path of an install root, whose package comes first. */
export interface ScopeInput {
  root: string
  packages: Package[]
  files: string[]
  sources: Source[]
  inheritance: Inheritance
}

const BROWSER_PACKAGES = ['jquery', 'alpinejs', 'webpack-dev-server', 'html-webpack-plugin']

function isMiniProgramConfig(root: string, file: string): boolean {
  if (basename(file) !== 'project.config.json') return false
  const config = unlessBroken(() => readJsonObject(path.join(root, file), { relaxed: true }))
  return ['appid', 'compileType', 'miniprogramRoot', 'projectname', 'libVersion', 'setting'].some(
    key => config && key in config,
  )
}

/** For a package with no framework, whose files show one side at most. */
function soleSide(contents: Contents, shown: Side | undefined): Side | undefined {
  const { dir, manifest, dependencies, files, sources } = contents
  if (shown) return shown
  if (manifest?.bin !== undefined || [...Object.keys(SERVERS), 'wx-server-sdk'].some(name => name in dependencies)) { return 'node' }
  const hasPage = files.some(file => /^((public|src)\/)?[^/]+\.html$/.test(pathBelow(dir, file)))
  if (hasPage || BROWSER_PACKAGES.some(name => name in dependencies)) return 'client'
  const mentionsNode = (asRecord(manifest?.engines).node !== undefined && !isAdopted(contents)) || '@types/node' in dependencies
  const needsGlobals = sources.some(({ file, runtime, usesConsole }) => !isToolConfig(pathBelow(dir, file)) && (usesConsole || runtime !== 'unknown'))
  return mentionsNode || needsGlobals ? 'node' : undefined
}

function sidesOf(contents: Contents, frameworks: Frameworks): Map<string, Side | undefined> {
  const hasFramework = frameworks.layers.length > 0
  if (frameworks.isWhole) return new Map([['.', 'client']])
  const evidence = evidenceOf(contents.dir, contents.sources, hasFramework)
  const shown = new Set(evidence.map(({ side }) => side))
  if (shown.size === 2) return splitSides(evidence, hasFramework)
  if (!hasFramework) return new Map([['.', soleSide(contents, evidence[0]?.side)]])
  const hasServer = evidence.some(({ isServer }) => isServer) || '@nestjs/core' in contents.dependencies
  return new Map([['.', hasServer && !shown.has('client') ? 'both' : 'client']])
}

function findingsOf(folder: string, side: Side | undefined, frameworks: Finding, contents: Contents): Finding[] {
  const { dir, dependencies, sources } = contents
  const holdsServer =
    folder === '.'
    || sources.some(({ file, runtime }) => runtime === 'server' && file.startsWith(`${join(dir, folder)}/`))
  const client: Finding = frameworks.layers.length > 0 ? frameworks : { layers: ['browser'], found: ['Browser code'] }
  const servers = Object.entries(SERVERS).filter(([name]) => holdsServer && name in dependencies)
  const node: Finding = {
    layers: ['node'],
    found: ['Node.js', ...servers.map(([name, label]) => labelOf(label, dependencies[name]))],
  }
  return side ? { client: [client], node: [node], both: [client, node] }[side] : [{ layers: ['base'], found: [] }]
}

function typescriptLayers(layers: LayerName[]): LayerName[] {
  const chosen: LayerName[] = []
  if (layers.includes('react')) chosen.push('typescript-react')
  if (layers.includes('vue') || layers.includes('vue2')) chosen.push('typescript-vue')
  return chosen.length > 0 ? chosen : ['typescript']
}

function scopeOf(dir: string, findings: Finding[], tooling: Tooling, { manifest }: Contents): Scope {
  const layers = findings.flatMap(finding => finding.layers)
  const found = findings.flatMap(finding => finding.found)
  const add = (added: LayerName[], ...labels: string[]): void => {
    layers.push(...added)
    found.push(...labels)
  }
  if (tooling.typescript) add(typescriptLayers(layers), tooling.typescript)
  if (tooling.testRunners.length > 0) add(['test'], ...tooling.testRunners)
  if (tooling.prettier) add(['prettier'], 'Prettier')
  if (manifest?.type === 'module') found.push('ES modules')
  else if (manifest && layers.includes('node') && !tooling.typescript) found.push('CommonJS')
  return { dir, layers: sortLayers(layers), found, samples: [] }
}

/** The project's own code stands for an extension where it can, then its tests, then the settings of a tool. */
function samplesOf(dir: string, sources: Source[]): string[] {
  const kinds = [isToolConfig, isTest, (file: string): boolean => !/^(src|lib|app)\//.test(file)]
  const rank = (file: string): number => kinds.reduce((sum, isKind) => sum * 2 + Number(isKind(pathBelow(dir, file))), 0)
  // .eslintrc passes over hidden files, and an ESLint config may be gone by the time that a sample is linted.
  const visible = sources.map(({ file }) => file).filter(file => !/(^|\/)(\.|eslint\.config\.)/.test(file))
  return [...groupBy(visible, extname).values()]
    .map(files => files.reduce((best, file) => (rank(file) < rank(best) ? file : best)))
    .sort()
}

/** Every package with its files, each after those that hold it. A mini program is a package even with no package.json. */
function contentsOf({ packages, files, sources }: ScopeInput, miniPrograms: Set<string>): Contents[] {
  const byDir = new Map(packages.map(found => [found.dir, found]))
  for (const dir of miniPrograms) byDir.set(dir, byDir.get(dir) ?? { dir, manifest: undefined, dependencies: {} })
  const filesByDir = groupBy(files, file => findNearestParent(file, byDir))
  const sourcesByDir = groupBy(sources, ({ file }) => findNearestParent(file, byDir))
  return [...byDir.values()]
    .sort((one, other) => listParents(one.dir).length - listParents(other.dir).length)
    .map(found => ({ ...found, files: filesByDir.get(found.dir) ?? [], sources: sourcesByDir.get(found.dir) ?? [] }))
}

function frameworksOf(contents: Contents, inherited: Dependencies, miniPrograms: Set<string>): Frameworks {
  const { dir, dependencies, files, sources } = contents
  const frameworks = detectFrameworks(dependencies, inherited, sources)
  const holdsApp = files.includes(join(dir, 'app.json')) && findNearestParent(dir, miniPrograms) !== undefined
  if (frameworks.layers.includes('miniprogram')) return frameworks
  const isUniApp = files.includes(join(dir, 'pages.json')) && files.includes(join(dir, 'App.vue'))
  if (!miniPrograms.has(dir) && !holdsApp && !isUniApp) return frameworks
  const found = [isUniApp ? 'uni-app' : 'WeChat mini program', ...frameworks.found]
  return { layers: [...frameworks.layers, 'miniprogram'], found, isWhole: true }
}

export function detectScopes(input: ScopeInput): Scope[] {
  const miniPrograms = new Set(input.files.filter(file => isMiniProgramConfig(input.root, file)).map(dirname))
  const inheritances = new Map<string, Inheritance>()
  const scopes = new Map<string, Scope>()
  for (const contents of contentsOf(input, miniPrograms)) {
    const { dir } = contents
    const above = inheritances.get(findNearestParent(dir, inheritances) ?? '') ?? input.inheritance
    const tooling = detectTooling(contents, above.dependencies, above.tooling)
    // A runner is passed down through a package that has no tests itself.
    const testRunners = tooling.testRunners.length > 0 ? tooling.testRunners : (above.tooling?.testRunners ?? [])
    inheritances.set(dir, {
      dependencies: { ...above.dependencies, ...contents.dependencies },
      tooling: { ...tooling, testRunners },
    })

    const frameworks = frameworksOf(contents, above.dependencies, miniPrograms)
    for (const [folder, side] of sidesOf(contents, frameworks)) {
      const scope = scopeOf(join(dir, folder), findingsOf(folder, side, frameworks, contents), tooling, contents)
      const enclosing = scopes.get(findNearestParent(scope.dir, scopes) ?? '')
      // The test layer touches only test files, so having none is no reason to stand apart.
      const isCovered =
        folder === '.'
        && [scope.layers, sortLayers([...scope.layers, 'test'])].some(
          layers => layers.join() === enclosing?.layers.join(),
        )
      if (!isCovered) scopes.set(scope.dir, scope)
    }
  }
  const sourcesByScope = groupBy(input.sources, ({ file }) => findNearestParent(file, scopes))
  return ['.', ...[...scopes.keys()].filter(dir => dir !== '.').sort()]
    .flatMap(dir => scopes.get(dir) ?? [])
    .map(scope => ({ ...scope, samples: samplesOf(scope.dir, sourcesByScope.get(scope.dir) ?? []) }))
}
