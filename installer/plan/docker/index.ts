// Many Dockerfiles copy only the manifests before they install. Those now name files of the project,
// such as the packed copy of this package, which have to be in the image by then.
import path from 'node:path'
import { type Draft, editFile } from '../../../project/draft'
import { readDraftManifest } from '../../../project/draft-manifest'
import { isFixture } from '../../../project/file-roles'
import { OWN_NAME } from '../../../project/own-package'
import { basename, dirname, isInside, relativePath } from '../../../project/paths'
import { listFiles } from '../../detect/files'
import type { Choice } from '../../versions/choice'
import type { RootContext } from '../root-context'
import { listLikelyContexts, listSources, type Repository } from './build-context'
import { revealFile } from './dockerignore'
import { editDockerfile, type Needs } from './edit-dockerfile'

const OWN_FOLDER = '.stratalint'
const DOCKERFILE = /^(?:.+[._-])?(?:docker|container)file(?:[._-].+)?$/i
const OTHER_KIND = /\.(?:dockerignore|[cm]?[jt]sx?|json|md|txt|ya?ml|snap|py|go|rb|rs|sh|svg|png|html|vue)$/

/** Absolute paths of what an install reads because of the plan. */
function listNeededFiles({ dir, draft }: RootContext, choices: readonly Choice[]): string[] {
  const files = choices
    .filter(({ name, action }) => action === 'add' || action === 'move' || name === OWN_NAME)
    .filter(({ spec }) => spec.startsWith('file:'))
    .map(({ spec }) => path.resolve(dir, spec.slice('file:'.length)))
  const yarnPlugin = path.join(dir, OWN_FOLDER, 'yarn-plugin.cjs')
  return draft.readBytes(yarnPlugin) ? [...files, yarnPlugin] : files
}

/** The whole folder is copied, since the name of the packed copy changes with each release. */
function describeNeed(context: string, absolute: string): Needs['files'][number] {
  const file = relativePath(context, absolute)
  if (basename(dirname(file)) === OWN_FOLDER) return { file, source: dirname(file) }
  return { file: /\.t(?:ar|gz|ar\.gz)$/.test(file) ? file : `${file}/package.json`, source: file }
}

function describeNeeds({ state, root, dir, draft }: RootContext, context: string, files: string[]): Needs {
  const lockfile = root.lockfile && path.join(state.root, root.lockfile)
  const manifests = [path.join(dir, 'package.json'), lockfile ?? []].flat()
  return {
    manifests: manifests.filter(file => isInside(context, file)).map(file => relativePath(context, file)),
    files: files.filter(file => isInside(context, file)).map(file => describeNeed(context, file)),
    scripts: readDraftManifest(draft, dir).scripts ?? {},
  }
}

function revealNeeds(draft: Draft, dockerfile: string, context: string, needs: Needs): void {
  const ignoreFile = [`${dockerfile}.dockerignore`, path.join(context, '.dockerignore')]
    .find(file => draft.read(file) !== undefined)
  const podmanFile = path.join(context, '.containerignore')
  for (const ignore of [ignoreFile ?? [], draft.read(podmanFile) === undefined ? [] : podmanFile].flat()) {
    for (const { file, source } of needs.files) editFile(draft, ignore, text => revealFile(text, file, source))
  }
}

/** False where it has to be done by hand. */
function planDockerfile(plan: RootContext, repository: Repository, name: string, files: string[]): boolean {
  const { draft } = plan
  const file = path.join(repository.top, name)
  const text = draft.read(file) ?? ''
  const contexts = listLikelyContexts(repository, name, text).map(dir => path.join(repository.top, dir))
  const outcomes = contexts.map((context) => {
    const needs = describeNeeds(plan, context, files)
    return { context, needs, edited: editDockerfile(text, needs) }
  })
  const ours = outcomes.filter(({ edited }) => edited?.installs !== false)
  const [first] = ours
  if (!first) return !listSources(text).some(source => /\$.*\/package[^/]*$/.test(source)) || text.includes(OWN_FOLDER)

  const { context, needs, edited } = first
  if (!edited || needs.files.length < files.length) return false
  if (edited.text !== text && outcomes.length > 1) return false
  draft.write(file, edited.text)
  revealNeeds(draft, file, context, needs)
  return true
}

/** Gives notes. */
export function planDockerfiles(context: RootContext, choices: readonly Choice[]): string[] {
  const { state, root } = context
  const needed = listNeededFiles(context, choices)
  if (needed.length === 0) return []
  const top = root.hooks.git?.root ?? state.root
  const repository = { top, files: listFiles(top).files.filter(file => !isFixture(file)) }
  const sources = new Set(needed.map(file => describeNeed(state.root, file).source))
  return repository.files
    .filter(file => DOCKERFILE.test(basename(file)) && !OTHER_KIND.test(file))
    .filter(file => !planDockerfile(context, repository, file, needed))
    .map(file => `If ${file} installs this package, make it copy ${[...sources].join(' and ')} `
      + 'along with package.json: the install needs it, and it is not clear how that image is built.')
}
