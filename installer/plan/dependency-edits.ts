import path from 'node:path'
import { isScalar, parseDocument } from 'yaml'
import { NATIVE_TYPESCRIPT_ALIAS } from '../../configs/releases'
import type { Dependency } from '../../project/dependencies'
import { type Draft, editFile } from '../../project/draft'
import { setJson } from '../../project/edit/json'
import { splice } from '../../project/edit/layout'
import { UserError } from '../../project/errors'
import { findNested, parseJson } from '../../project/json'
import { DEPENDENCY_FIELDS } from '../../project/manifest'
import type { InstallRoot } from '../facts'
import type { Choice } from '../versions/choice'

const CATALOG = 'catalog:'
const CATALOG_FILES = ['pnpm-workspace.yaml', '.yarnrc.yml']

/** A peer range is a promise to the package's users, and is not ours to change. */
const EDITABLE_FIELDS = DEPENDENCY_FIELDS.filter(field => field !== 'peerDependencies')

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
function moveInCatalog(workspaceDir: string, catalog: string, choice: Choice, draft: Draft): void {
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

function findExisting({ dependencies }: InstallRoot, name: string): Dependency | undefined {
  // The compiler must stay in the group that a production build installs.
  if (name === NATIVE_TYPESCRIPT_ALIAS) return dependencies[name] ?? dependencies.typescript
  return dependencies[name]
}

/** Writes the chosen versions, each where the project already keeps that package. */
export function planDependencies(
  rootDir: string,
  root: InstallRoot,
  choices: readonly Choice[],
  draft: Draft,
): void {
  const file = path.join(rootDir, root.dir, 'package.json')
  for (const choice of choices) {
    const { name, spec, action } = choice
    if (action === 'keep') continue
    const existing = findExisting(root, name)
    if (action === 'remove') {
      for (const field of EDITABLE_FIELDS) {
        editFile(draft, file, text => setJson(text, [field, name], undefined))
      }
    } else if (action === 'move' && existing?.spec.startsWith(CATALOG) && !spec.startsWith('npm:')) {
      const catalog = existing.spec.slice(CATALOG.length)
      moveInCatalog(path.join(rootDir, root.lockfileDir), catalog, choice, draft)
    } else {
      const field = EDITABLE_FIELDS.find(other => other === existing?.field) ?? 'devDependencies'
      editFile(draft, file, text => setJson(text, [field, name], spec, { sorted: true }))
    }
  }
}

/** npm alone refuses a plugin whose peer range leaves out the project's ESLint; the others warn. */
export function planPeerOverrides(file: string, names: readonly string[], draft: Draft): void {
  for (const name of names) {
    const keys = ['overrides', name]
    editFile(draft, file, (text) => {
      const existing = findNested(parseJson(text, file), keys)
      if (typeof existing !== 'string') return setJson(text, [...keys, 'eslint'], '$eslint')
      return setJson(text, keys, { '.': existing, eslint: '$eslint' })
    })
  }
}
