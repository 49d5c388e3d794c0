import fs from 'node:fs'
import path from 'node:path'
import semver from 'semver'
import { OWN_NAME, ownVersion } from '../../project/own-package'
import type { Draft } from '../../project/draft'
import type { InstallRoot } from '../facts'
import { type Choice, kept } from '../versions/choice'
import { fileSpec, parseSpec } from '../versions/npm-spec'
import { packSelf } from './pack-self'

const FOLDER = '.stratalint'
const isOwnTarball = (name: string): boolean => name.startsWith(`${OWN_NAME}-`) && name.endsWith('.tgz')

const FOLDER_FILES = {
  '.gitignore': '# Most projects ignore tarballs; this one has to be committed.\n!*.tgz\n',
  '.gitattributes': '*.tgz binary -filter\n',
  '.npmignore': '*\n',
}

function specFrom(from: string, dir: string): string {
  if (semver.validRange(from)) return from
  const parsed = parseSpec(from, '--from')
  if (parsed.kind === 'local') return fileSpec(dir, parsed.file)
  // `owner/repository` is npm's short form for GitHub.
  if (parsed.kind === 'other' || parsed.subpath) return from
  const range = parsed.range ?? `^${ownVersion()}`
  return parsed.name === OWN_NAME ? range : `npm:${parsed.name}@${range}`
}

/** The version of the packed copy that `spec` names, where that copy exists and is later than the running one. */
function newerPackedVersion(dir: string, spec: string): string | undefined {
  const name = path.posix.basename(spec)
  const version = semver.valid(name.slice(OWN_NAME.length + 1).replace(/(?:-[\da-f]{10})?\.tgz$/, ''))
  return version && semver.gt(version, ownVersion()) && fs.existsSync(path.join(dir, FOLDER, name)) ? version : undefined
}

/** The project's dependency on this package: what `--from` says, else the source that it has, else a packed copy. */
export function planOwnDependency(dir: string, root: InstallRoot, from: string | undefined, draft: Draft): Choice {
  const folder = path.join(dir, FOLDER)
  const existing = root.dependencies[OWN_NAME]
  if (existing && from === undefined && !existing.spec.includes(`${FOLDER}/`)) return kept(OWN_NAME, existing, existing.version)
  const packed = existing && from === undefined ? newerPackedVersion(dir, existing.spec) : undefined
  if (existing && packed) {
    return { ...kept(OWN_NAME, existing, packed), reason: `newer than the running ${ownVersion()}, so it stays; --from replaces it` }
  }

  let spec = from === undefined ? undefined : specFrom(from, dir)
  if (spec === undefined) {
    const tarball = packSelf()
    const file = path.join(folder, tarball.name)
    // Another Node may compress the same content to other bytes, and the lockfile holds a hash of those.
    if (!draft.readBytes(file)) draft.write(file, tarball.bytes)
    for (const [name, text] of Object.entries(FOLDER_FILES)) {
      if (draft.read(path.join(folder, name)) === undefined) draft.write(path.join(folder, name), text)
    }
    spec = fileSpec(dir, file)
  }
  for (const name of fs.existsSync(folder) ? fs.readdirSync(folder).filter(isOwnTarball) : []) {
    if (!spec.endsWith(name)) draft.remove(path.join(folder, name))
  }

  const version = from === undefined ? ownVersion() : undefined
  if (existing?.spec === spec) return kept(OWN_NAME, existing, version)
  const reason = from === undefined ? `a packed copy in ${FOLDER}/, to be committed` : 'asked for with --from'
  return { name: OWN_NAME, spec, action: existing ? 'move' : 'add', version, reason }
}
