import fs from 'node:fs'
import path from 'node:path'
import semver from 'semver'
import { listFolder } from '../../project/disk'
import type { Draft } from '../../project/draft'
import { OWN_NAME, ownVersion } from '../../project/own-package'
import type { InstallRoot } from '../facts'
import { type Choice, keep } from '../versions/choice'
import { formatFileSpec, parseSpec } from '../versions/npm-spec'
import { packSelf } from './pack-self'

const FOLDER = '.stratalint'

const FOLDER_FILES = {
  '.gitignore': '# Most projects ignore tarballs; this one has to be committed.\n!*.tgz\n',
  '.gitattributes': '*.tgz binary -filter\n',
  '.npmignore': '*\n',
}

/** What package.json says for the value of `--from`. */
function convertToSpec(from: string, dir: string): string {
  if (semver.validRange(from)) return from
  const parsed = parseSpec(from, '--from')
  if (parsed.kind === 'local') return formatFileSpec(dir, parsed.file)
  // `owner/repository` is npm's short form for GitHub.
  if (parsed.kind === 'other' || parsed.subpath) return from
  const range = parsed.range ?? `^${ownVersion()}`
  return parsed.name === OWN_NAME ? range : `npm:${parsed.name}@${range}`
}

/**
 * The version of the packed copy that `spec` names, if it exists and is later than the
 * running one.
 */
function findNewerPackedVersion(dir: string, spec: string): string | undefined {
  const name = path.posix.basename(spec)
  const version = semver.valid(name.slice(OWN_NAME.length + 1).replace(/(?:-[\da-f]{10})?\.tgz$/, ''))
  if (!version || !semver.gt(version, ownVersion())) return undefined
  return fs.existsSync(path.join(dir, FOLDER, name)) ? version : undefined
}

/** Gives the spec of the copy. */
function writePackedCopy(dir: string, draft: Draft): string {
  const tarball = packSelf()
  const tarballFile = path.join(dir, FOLDER, tarball.name)
  // Another Node may compress the same content to other bytes, and the lockfile holds a hash of those.
  if (!draft.readBytes(tarballFile)) draft.write(tarballFile, tarball.bytes)
  for (const [name, text] of Object.entries(FOLDER_FILES)) {
    const file = path.join(dir, FOLDER, name)
    if (draft.read(file) === undefined) draft.write(file, text)
  }
  return formatFileSpec(dir, tarballFile)
}

function removeUnusedCopies(dir: string, spec: string, draft: Draft): void {
  const folder = path.join(dir, FOLDER)
  for (const name of listFolder(folder)) {
    const isOwnTarball = name.startsWith(`${OWN_NAME}-`) && name.endsWith('.tgz')
    if (isOwnTarball && !spec.endsWith(name)) draft.remove(path.join(folder, name))
  }
}

/**
 * The dependency on this package: what `--from` says, else the source it has, else a
 * packed copy.
 */
export function planOwnDependency(
  dir: string,
  root: Pick<InstallRoot, 'dependencies'>,
  from: string | undefined,
  draft: Draft,
): Choice {
  const existing = root.dependencies[OWN_NAME]
  if (existing && from === undefined) {
    if (!existing.spec.includes(`${FOLDER}/`)) return keep(OWN_NAME, existing, existing.version)
    const newer = findNewerPackedVersion(dir, existing.spec)
    if (newer) {
      const reason = `newer than the running ${ownVersion()}, so it stays; --from replaces it`
      return { ...keep(OWN_NAME, existing, newer), reason }
    }
  }

  const isPacked = from === undefined
  const spec = isPacked ? writePackedCopy(dir, draft) : convertToSpec(from, dir)
  removeUnusedCopies(dir, spec, draft)
  const version = isPacked ? ownVersion() : undefined
  if (existing?.spec === spec) return keep(OWN_NAME, existing, version)
  const reason = isPacked ? `a packed copy in ${FOLDER}/, to be committed` : 'asked for with --from'
  return { name: OWN_NAME, spec, action: existing ? 'move' : 'add', version, reason }
}
