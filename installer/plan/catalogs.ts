// pnpm, Yarn and Bun can keep the ranges of a workspace in catalogs, to which package.json refers.
import path from 'node:path'
import semver from 'semver'
import { isScalar, parseDocument } from 'yaml'
import type { Dependency } from '../../project/dependencies'
import { type Draft, editFile } from '../../project/draft'
import { ConfigDocument } from '../../project/edit/config-document'
import { setJson } from '../../project/edit/json'
import { splice } from '../../project/edit/layout'
import { UserError } from '../../project/errors'
import { findNested, parseJson } from '../../project/json'
import type { Choice } from '../versions/choice'

const CATALOG = 'catalog:'
const CATALOG_FILES = ['pnpm-workspace.yaml', '.yarnrc.yml']

/** Empty for the default catalog, and undefined for a spec that refers to none. */
export function readCatalogName(spec: string | undefined): string | undefined {
  return spec?.startsWith(CATALOG) ? spec.slice(CATALOG.length) : undefined
}

/** The catalog for new tools, in a project that keeps every range in one. Its lint may demand that. */
export function chooseCatalog(dependencies: Record<string, Dependency>): string | undefined {
  const installed = Object.values(dependencies).filter(({ field }) => field !== 'peerDependencies')
  if (installed.some(({ spec }) => semver.validRange(spec))) return undefined
  const names = [dependencies.eslint, ...installed].map(dependency => readCatalogName(dependency?.spec))
  return names.find(name => name !== undefined)
}

/** The paths of keys under which a catalog may hold the package. */
function listCatalogPlaces(catalog: string, name: string): string[][] {
  if (catalog && catalog !== 'default') return [['catalogs', catalog, name]]
  return [['catalog', name], ['catalogs', 'default', name]]
}

/** Undefined where the text has none of the places. */
function setInYaml(text: string, places: string[][], spec: string): string | undefined {
  const document = parseDocument(text)
  const node = places.map(place => document.getIn(place, true)).find(isScalar)
  if (!node?.range) return undefined
  const [start, end] = node.range
  const quote = /['"]/.exec(text.charAt(start))?.[0] ?? ''
  return splice(text, start, end, quote + spec + quote)
}

/** Moves the version in the catalog, so that the `catalog:` range in package.json stays. */
export function moveInCatalog(workspaceDir: string, catalog: string, choice: Choice, draft: Draft): void {
  const { name, spec } = choice
  const places = listCatalogPlaces(catalog, name)
  for (const file of CATALOG_FILES.map(base => path.join(workspaceDir, base))) {
    const edited = setInYaml(draft.read(file) ?? '', places, spec)
    if (edited === undefined) continue
    draft.write(file, edited)
    return
  }

  // Bun keeps its catalogs in package.json, at the top or under `workspaces`.
  const file = path.join(workspaceDir, 'package.json')
  const manifest = parseJson(draft.read(file) ?? '{}', file)
  const nestedPlaces = places.map(keys => ['workspaces', ...keys])
  const place = [...places, ...nestedPlaces].find(keys => findNested(manifest, keys) !== undefined)
  if (!place) {
    throw new UserError(`The ${catalog || 'default'} catalog in ${workspaceDir} has no entry for ${name}. `
      + `Add "${name}": "${spec}" to it and run the command again.`)
  }
  editFile(draft, file, text => setJson(text, place, spec))
}

/** Gives the spec for package.json. An entry that is already there is another package's, and stays. */
export function addToCatalog(workspaceDir: string, catalog: string, choice: Choice, draft: Draft): string {
  const { name, spec } = choice
  if (!semver.validRange(spec)) return spec
  for (const file of CATALOG_FILES.map(base => path.join(workspaceDir, base))) {
    const document = new ConfigDocument(file, draft.read(file) ?? '')
    for (const place of listCatalogPlaces(catalog, name)) {
      const entries = document.at(place.slice(0, -1))?.members
      if (!entries || document.at(place)) continue
      document.set(place, spec, { index: entries.filter(({ key }) => String(key) < name).length })
      draft.write(file, document.text)
      return CATALOG + catalog
    }
  }
  return spec
}
