import path from 'node:path'
import { isScalar, parseDocument } from 'yaml'
import { UserError } from '../../project/errors'
import { findNested, parseJson } from '../../project/json'
import { DEPENDENCY_FIELDS } from '../../project/manifest'
import { type Draft, editFile } from '../../project/draft'
import { setJson } from '../../project/edit/json'
import { splice } from '../../project/edit/layout'
import type { InstallRoot } from '../facts'
import type { Choice } from '../versions/choice'
import { NATIVE_TYPESCRIPT_ALIAS } from '../../configs/releases'

const CATALOG = 'catalog:'

/** Moves the version in the catalog, so that the `catalog:` range in package.json stays. */
function moveInCatalog(workspaceDir: string, catalog: string, { name, spec }: Choice, draft: Draft): void {
  const places = catalog && catalog !== 'default' ? [['catalogs', catalog, name]] : [['catalog', name], ['catalogs', 'default', name]]
  for (const file of ['pnpm-workspace.yaml', '.yarnrc.yml'].map(base => path.join(workspaceDir, base))) {
    const text = draft.read(file) ?? ''
    const document = parseDocument(text)
    const node = places.map(place => document.getIn(place, true)).find(isScalar)
    if (!node?.range) continue
    const quote = /['"]/.exec(text.charAt(node.range[0]))?.[0] ?? ''
    draft.write(file, splice(text, node.range[0], node.range[1], quote + spec + quote))
    return
  }
  const file = path.join(workspaceDir, 'package.json')
  const manifest = parseJson(draft.read(file) ?? '{}', file)
  const place = [...places, ...places.map(keys => ['workspaces', ...keys])].find(keys => findNested(manifest, keys) !== undefined)
  if (!place) throw new UserError(`No catalog in ${workspaceDir} has an entry for ${name}. Add "${name}": "${spec}" to it.`)
  editFile(draft, file, text => setJson(text, place, spec))
}

/** Writes the chosen versions, each where the project already keeps that package. */
export function planDependencies(rootDir: string, root: InstallRoot, choices: readonly Choice[], draft: Draft): void {
  const file = path.join(rootDir, root.dir, 'package.json')
  for (const choice of choices.filter(({ action }) => action !== 'keep')) {
    if (choice.action === 'remove') {
      for (const field of DEPENDENCY_FIELDS.filter(name => name !== 'peerDependencies')) {
        editFile(draft, file, text => setJson(text, [field, choice.name], undefined))
      }
      continue
    }
    // The compiler must stay in the group that a production build installs.
    const existing = root.dependencies[choice.name] ?? (choice.name === NATIVE_TYPESCRIPT_ALIAS ? root.dependencies.typescript : undefined)
    if (choice.action === 'move' && existing?.spec.startsWith(CATALOG) && !choice.spec.startsWith('npm:')) {
      moveInCatalog(path.join(rootDir, root.lockfileDir), existing.spec.slice(CATALOG.length), choice, draft)
      continue
    }
    // A peer range is a promise to the package's users, and is not ours to narrow.
    const field = existing && existing.field !== 'peerDependencies' ? existing.field : 'devDependencies'
    editFile(draft, file, text => setJson(text, [field, choice.name], choice.spec, { sorted: true }))
  }
}

/** npm alone refuses a plugin whose peer range leaves out the project's ESLint; the others warn. */
export function planPeerOverrides(file: string, names: readonly string[], draft: Draft): void {
  for (const name of names) {
    editFile(draft, file, (text) => {
      const existing = findNested(parseJson(text, file), ['overrides', name])
      if (typeof existing === 'string') return setJson(text, ['overrides', name], { '.': existing, eslint: '$eslint' })
      return setJson(text, ['overrides', name, 'eslint'], '$eslint')
    })
  }
}
