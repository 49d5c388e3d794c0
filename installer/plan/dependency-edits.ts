import path from 'node:path'
import { NATIVE_TYPESCRIPT_ALIAS } from '../../configs/releases'
import type { Dependency } from '../../project/dependencies'
import { type Draft, editFile } from '../../project/draft'
import { setJson } from '../../project/edit/json'
import { findNested, parseJson } from '../../project/json'
import { DEPENDENCY_FIELDS } from '../../project/manifest'
import type { InstallRoot } from '../facts'
import type { Choice } from '../versions/choice'
import { addToCatalog, chooseCatalog, moveInCatalog, readCatalogName } from './catalogs'

/** A peer range is a promise to the package's users, and is not ours to change. */
const EDITABLE_FIELDS = DEPENDENCY_FIELDS.filter(field => field !== 'peerDependencies')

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
  const workspaceDir = path.join(rootDir, root.lockfileDir)
  const toolCatalog = chooseCatalog(root.dependencies)
  for (const choice of choices) {
    const { name, spec, action } = choice
    if (action === 'keep') continue
    const existing = findExisting(root, name)
    const catalog = readCatalogName(existing?.spec)
    if (action === 'remove') {
      for (const field of EDITABLE_FIELDS) {
        editFile(draft, file, text => setJson(text, [field, name], undefined))
      }
    } else if (action === 'move' && catalog !== undefined && !spec.startsWith('npm:')) {
      moveInCatalog(workspaceDir, catalog, choice, draft)
    } else {
      const field = EDITABLE_FIELDS.find(other => other === existing?.field) ?? 'devDependencies'
      const written = toolCatalog === undefined ? spec : addToCatalog(workspaceDir, toolCatalog, choice, draft)
      editFile(draft, file, text => setJson(text, [field, name], written, { sorted: true }))
    }
  }
}

/** npm alone refuses a package whose peer range leaves out what the project has; the others warn. */
export function planPeerOverrides(
  file: string,
  names: readonly string[],
  [peer, spec]: [string, string],
  draft: Draft,
): void {
  for (const name of names) {
    const keys = ['overrides', name]
    editFile(draft, file, (text) => {
      const existing = findNested(parseJson(text, file), keys)
      if (typeof existing !== 'string') return setJson(text, [...keys, peer], spec)
      return setJson(text, keys, { '.': existing, [peer]: spec })
    })
  }
}
