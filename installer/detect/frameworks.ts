// Chooses layers by what each declares in `suggestedBy`, `appliesTo` and `replaces`.
import path from 'node:path'
import { LAYERS } from '../../configs/catalog'
import type { FolderFacts, KnownDependency, PackageFacts, Suggestion, Tier } from '../../configs/layer'
import { LAYER_NAMES, type LayerName, listNames } from '../../configs/layer-names'
import { type Dependency, guessVersion } from '../../project/dependencies'
import { basename, dirname } from '../../project/paths'
import type { Contents } from './contents'
import { readHead } from './sources'

export type Dependencies = Record<string, Dependency>

/** Layers, and the words that tell people why. */
export interface Detected {
  layers: LayerName[]
  found: string[]
}

export interface Frameworks extends Detected {
  /** The framework itself mixes code for several runtimes, so its folders are not told apart. */
  isWhole: boolean
}

interface Match {
  layer: LayerName
  suggestion: Suggestion
}

/** The layer for a framework that has none of its own. */
const FALLBACK_LAYER: LayerName = 'browser'

/** Such as `React 18`, or `React Native 0.74`. */
export function describeVersion(label: string, dependency?: Dependency, withMinor = false): string {
  const version = guessVersion(dependency)
  if (!version) return label
  const { major, minor } = version
  return withMinor || major === 0 ? `${label} ${major}.${minor}` : `${label} ${major}`
}

function withMajors(dependencies: Dependencies): Record<string, KnownDependency> {
  const known: Record<string, KnownDependency> = {}
  for (const [name, dependency] of Object.entries(dependencies)) {
    known[name] = {
      range: dependency.range,
      version: dependency.version,
      // Few are asked for, and a monorepo has thousands.
      get major(): number | undefined {
        return guessVersion(dependency)?.major
      },
    }
  }
  return known
}

function gatherFacts(contents: Contents, inherited: Dependencies): PackageFacts {
  const { root, dir, dependencies, files, sources } = contents
  return {
    own: withMajors(dependencies),
    all: withMajors({ ...inherited, ...dependencies }),
    hasJsx: sources.some(source => source.jsx),
    hasFiles: extension => files.some(file => file.endsWith(`.${extension}`)),
    imports: specifier => sources.some(source => source.imports.includes(specifier)),
    readConfigs: name => files
      .filter(file => dirname(file) === dir && name.test(basename(file)))
      .flatMap(file => readHead(path.join(root, file)) ?? []),
  }
}

function applies({ packages, isUsed, isUnused }: Suggestion, facts: PackageFacts): boolean {
  const isSuggested = packages.some(name => name in facts.own) || isUsed?.(facts) === true
  return isSuggested && !isUnused?.(facts)
}

/** A framework is named before the library that it builds on: Next.js, then React. */
function rankMatch({ layer, suggestion }: Match): number {
  if (layer === FALLBACK_LAYER) return 3
  if (suggestion.isWhole) return 0
  return suggestion.alongWith ? 1 : 2
}

function findMatches(tier: Tier, facts: PackageFacts): Match[] {
  const matches: Match[] = []
  for (const layer of LAYER_NAMES.filter(name => LAYERS[name].tier === tier)) {
    for (const suggestion of LAYERS[layer].suggestedBy ?? []) {
      if (applies(suggestion, facts)) matches.push({ layer, suggestion })
    }
  }
  return matches.sort((one, other) => rankMatch(one) - rankMatch(other))
}

/** The layer itself, or the one that takes its place for the package's older major. */
function chooseByMajor(layer: LayerName, own: Dependencies, inherited: Dependencies): LayerName {
  for (const older of LAYER_NAMES) {
    const { replaces } = LAYERS[older]
    if (replaces?.layer.name !== layer) continue
    const major = replaces.findMajor(withMajors(own)) ?? replaces.findMajor(withMajors(inherited))
    if (major !== undefined && major <= replaces.major) return older
  }
  return layer
}

function combineMatches(matches: Match[], own: Dependencies, inherited: Dependencies): Detected {
  const all = { ...inherited, ...own }
  const layers = new Set<LayerName>()
  const found = new Set<string>()
  for (const { layer, suggestion } of matches) {
    const chosen = chooseByMajor(layer, own, inherited)
    layers.add(chosen)
    for (const other of listNames(suggestion.alongWith)) layers.add(chooseByMajor(other, own, inherited))

    const { label, packages, major } = suggestion
    if (major === undefined) {
      found.add(describeVersion(label, packages.map(name => all[name]).find(Boolean)))
    } else {
      found.add(`${label} ${LAYERS[chosen].replaces?.major ?? major}`)
    }
  }
  if (layers.size > 1) layers.delete(FALLBACK_LAYER)
  return { layers: [...layers], found: [...found] }
}

/** `inherited` are the dependencies of the packages above, which this one may use unnamed. */
export function detectFrameworks(contents: Contents, inherited: Dependencies): Frameworks {
  const matches = findMatches('Framework', gatherFacts(contents, inherited))
  const isWhole = matches.some(({ suggestion }) => suggestion.isWhole)
  return { ...combineMatches(matches, contents.dependencies, inherited), isWhole }
}

/** The layers for a tool, which say nothing about where the package's code runs. */
export function detectAdaptations(
  contents: Contents,
  inherited: Dependencies,
  folder: Omit<FolderFacts, keyof PackageFacts>,
): Detected {
  const facts = { ...gatherFacts(contents, inherited), ...folder }
  const matches = findMatches('Adaptation', facts)
  const { layers, found } = combineMatches(matches, contents.dependencies, inherited)
  const applying = LAYER_NAMES.filter(name => LAYERS[name].appliesTo?.(facts))
  return { layers: [...layers, ...applying], found }
}
