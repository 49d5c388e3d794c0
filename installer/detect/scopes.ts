import { LAYERS } from '../../configs/catalog'
import { LAYER_NAMES, type LayerName, listNames, sortLayers } from '../../configs/layer-names'
import type { Package } from '../../project/dependencies'
import { groupBy } from '../../project/group-by'
import { findNearestParent, join } from '../../project/paths'
import type { Scope } from '../facts'
import { type Contents, listContents } from './contents'
import {
  type Dependencies,
  describeVersion,
  detectAdaptations,
  type Detected,
  detectFrameworks,
} from './frameworks'
import { findMiniProgramDirs, withMiniProgram } from './mini-programs'
import { chooseSamples } from './samples'
import { detectSides, SERVERS, type Side } from './sides'
import type { Source } from './sources'
import { detectTooling, type Tooling } from './tooling'

/** What a package takes from those above it. */
export interface Inheritance {
  dependencies: Dependencies
  tooling?: Tooling
}

/** Paths are relative to `root`, the absolute path of an install root, whose package is first. */
export interface ScopeInput {
  root: string
  packages: Package[]
  files: string[]
  sources: Source[]
  inheritance: Inheritance
}

function merge(...parts: Detected[]): Detected {
  return { layers: parts.flatMap(part => part.layers), found: parts.flatMap(part => part.found) }
}

function detectNode(folder: string, { dir, dependencies, sources }: Contents): Detected {
  const prefix = `${join(dir, folder)}/`
  const holdsServer = folder === '.'
    || sources.some(({ file, runtime }) => runtime === 'server' && file.startsWith(prefix))
  const servers = Object.entries(SERVERS)
    .filter(([name]) => holdsServer && name in dependencies)
    .map(([name, label]) => describeVersion(label, dependencies[name]))
  return { layers: ['node'], found: ['Node.js', ...servers] }
}

function detectPlatform(
  folder: string,
  side: Side | undefined,
  frameworks: Detected,
  contents: Contents,
): Detected {
  if (side === undefined) return { layers: ['base'], found: [] }
  if (side === 'node') return detectNode(folder, contents)
  const browser: Detected = { layers: ['browser'], found: ['Browser code'] }
  const client = frameworks.layers.length > 0 ? frameworks : browser
  return side === 'client' ? client : merge(client, detectNode(folder, contents))
}

function chooseTypeScriptLayers(layers: LayerName[]): LayerName[] {
  const chosen = LAYER_NAMES.filter((name) => {
    const partners = listNames(LAYERS[name].goesWith)
    return partners.some(partner => layers.includes(partner))
  })
  return chosen.length > 0 ? chosen : ['typescript']
}

function buildScope(dir: string, detected: Detected, tooling: Tooling, contents: Contents): Scope {
  const layers = [...detected.layers]
  const found = [...detected.found]
  if (tooling.typescript) {
    layers.push(...chooseTypeScriptLayers(layers))
    found.push(tooling.typescript)
  }
  found.push(...tooling.testRunners)
  if (tooling.formatter) found.push(tooling.formatter)
  const { manifest } = contents
  if (manifest?.type === 'module') found.push('ES modules')
  else if (manifest && layers.includes('node') && !tooling.typescript) found.push('CommonJS')
  return { dir, layers: sortLayers(layers), found, samples: [] }
}

function isOnlyForTests(layer: LayerName): boolean {
  return LAYERS[layer].blocks.every(block => block.only)
}

function isCoveredBy(scope: Scope, enclosing: Scope | undefined): boolean {
  if (!enclosing) return false
  // Having no tests is no reason to stand apart.
  const withoutTests = enclosing.layers.filter(layer => !isOnlyForTests(layer))
  return [enclosing.layers, withoutTests].some(layers => layers.join() === scope.layers.join())
}

function passDown(above: Inheritance, contents: Contents, tooling: Tooling): Inheritance {
  // A runner is passed down through a package that has no tests itself.
  const runnersAbove = above.tooling?.testRunners ?? []
  const testRunners = tooling.testRunners.length > 0 ? tooling.testRunners : runnersAbove
  return {
    dependencies: { ...above.dependencies, ...contents.dependencies },
    tooling: { ...tooling, testRunners },
  }
}

/** A mini program is a package even with no package.json. */
function listPackages(packages: Package[], miniProgramDirs: Set<string>): Package[] {
  const bare = [...miniProgramDirs].filter(dir => !packages.some(found => found.dir === dir))
  return [...packages, ...bare.map(dir => ({ dir, manifest: undefined, dependencies: {} }))]
}

export function detectScopes(input: ScopeInput): Scope[] {
  const miniProgramDirs = findMiniProgramDirs(input.root, input.files)
  const packages = listPackages(input.packages, miniProgramDirs)
  const inheritances = new Map<string, Inheritance>()
  const scopes = new Map<string, Scope>()

  for (const contents of listContents(input.root, packages, input.files, input.sources)) {
    const { dir } = contents
    const above = inheritances.get(findNearestParent(dir, inheritances) ?? '') ?? input.inheritance
    const tooling = detectTooling(contents, above.dependencies, above.tooling)
    inheritances.set(dir, passDown(above, contents, tooling))

    const declared = detectFrameworks(contents, above.dependencies)
    const frameworks = withMiniProgram(declared, contents, miniProgramDirs)
    for (const [folder, side] of detectSides(contents, frameworks)) {
      const platform = detectPlatform(folder, side, frameworks, contents)
      const adaptations = detectAdaptations(contents, above.dependencies, {
        layers: platform.layers,
        testRunners: tooling.testRunners,
        usesPrettier: tooling.formatter !== undefined,
      })
      const scope = buildScope(join(dir, folder), merge(platform, adaptations), tooling, contents)
      const enclosing = scopes.get(findNearestParent(scope.dir, scopes) ?? '')
      if (folder !== '.' || !isCoveredBy(scope, enclosing)) scopes.set(scope.dir, scope)
    }
  }

  const sourcesByScope = groupBy(input.sources, ({ file }) => findNearestParent(file, scopes))
  for (const [dir, scope] of scopes) scope.samples = chooseSamples(dir, sourcesByScope.get(dir) ?? [])
  const subfolders = [...scopes.keys()].filter(dir => dir !== '.').sort()
  return ['.', ...subfolders].flatMap(dir => scopes.get(dir) ?? [])
}
