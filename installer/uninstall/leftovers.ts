// Words what an uninstall cannot undo.
import path from 'node:path'
import { isManaged } from '../../configs/releases'
import type { Draft } from '../../project/draft'
import { readDraftManifest } from '../../project/draft-manifest'
import { inRepository, type Repository, tryGit } from '../../project/git'
import { findNested } from '../../project/json'
import { LOCKFILE_NAMES } from '../../project/lockfile-names'
import { relativePath } from '../../project/paths'
import type { ChangedFile } from './undo-runs'

const MOST_NAMED = 10

function describeKept(
  file: string,
  name: string,
  { isCreated, kept }: ChangedFile,
  draft: Draft,
): string[] {
  if (kept.length === 0 || draft.read(file) === undefined) return []
  // A changed key of package.json still goes if it is plainly ours.
  const manifest = path.basename(file) === 'package.json' && readDraftManifest(draft, path.dirname(file))
  const paths = kept
    .flatMap(part => (typeof part === 'string' ? [] : part))
    .filter(keys => !manifest || findNested(manifest, keys) !== undefined)
  if (paths.length > 0) {
    return paths.map(keys => `"${keys.join('.')}" in ${name} stays, because you have changed it.`)
  }
  if (kept.every(part => typeof part !== 'string')) return []
  if (isCreated) {
    return [`${name} stays, because you have changed it. Delete it if you do not need it.`]
  }
  return [`${name} could not be put back as it was, because you have changed it. Look it over.`]
}

export function describeChangedFiles(
  root: string,
  changed: Map<string, ChangedFile>,
  draft: Draft,
): string[] {
  return [...changed].flatMap(([file, state]) => describeKept(file, relativePath(root, file), state, draft))
}

/** For a package of which neither a record nor git tells what it was like before. */
export function describeUnknownPast(dir: string, draft: Draft): string {
  const names = Object.keys(readDraftManifest(draft, dir).devDependencies ?? {}).filter(isManaged)
  const packages = names.length > 0 ? ` These packages may have come with it: ${names.join(', ')}.` : ''
  return 'Neither a record nor git\'s history says what stratalint first changed here, '
    + 'so only what names it is taken out. '
    + `Check the lint scripts, and put back any hook command or version that it replaced.${packages}`
}

/** Names the tracked files under `root` in which our name is left. */
export function describeMentions(
  root: string,
  repository: Repository | undefined,
  draft: Draft,
): string[] {
  if (!repository) return []
  const args = ['--literal-pathspecs', 'grep', '-lIz', '--no-color', 'stratalint', '--', root]
  const files = tryGit(args, inRepository(repository)).stdout.split('\0').filter(Boolean)
    .map(file => path.join(repository.root, file))
    .filter(file => !LOCKFILE_NAMES.includes(path.basename(file)))
    .filter(file => !path.basename(file).startsWith('.pnp.'))
    .filter(file => draft.read(file)?.includes('stratalint'))
    .map(file => relativePath(root, file))
  if (files.length === 0) return []
  const more = files.length > MOST_NAMED ? ` and ${files.length - MOST_NAMED} more` : ''
  const named = files.slice(0, MOST_NAMED).join(', ')
  return [`These files still name stratalint, and need your own edit: ${named}${more}.`]
}
