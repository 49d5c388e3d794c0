// An install would resolve the old ranges anew, and an old ESLint may not run on today's releases
// of what it needs. So the lockfile from before is put back, where that undoes nothing of the user's.
import path from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import type { Draft } from '../../project/draft'
import { unlessBroken } from '../../project/errors'
import type { Repository } from '../../project/git'
import { asRecord } from '../../project/json'
import { parseLockfile } from '../../project/lockfile'
import { DEPENDENCY_FIELDS } from '../../project/manifest'
import { OWN_NAME } from '../../project/own-package'
import { AppVersions } from '../apply/app-versions'
import { findLockfile } from '../apply/current-tree'
import type { InstallPart } from '../plan/plan'
import { parseManifest } from './old-edits'
import { PackageLog } from './package-log'

function readRanges(manifest: Buffer | undefined): unknown[] {
  return DEPENDENCY_FIELDS.map(field => asRecord(parseManifest(manifest)[field]))
}

/** The commit before the adoption, if the adoption is the last change of the lockfile. */
function findCommitBefore(file: string, log: PackageLog): string | undefined {
  const committed = log.read('HEAD', file)
  if (!committed) return undefined
  if (!committed.includes(OWN_NAME)) return 'HEAD'
  const parent = `${log.findLastChange(file)}^`
  const isUntouched = log.read(undefined, file)?.equals(committed)
  return isUntouched && log.read(parent, file)?.includes(OWN_NAME) === false ? parent : undefined
}

/** Whether it did. */
export function restoreLockfile(
  rootDir: string,
  part: InstallPart,
  repository: Repository,
  draft: Draft,
): boolean {
  const top = path.join(rootDir, part.lockfileDir)
  const manager = part.packageManager.name
  const file = findLockfile(top, manager)
  const log = new PackageLog(top, repository)
  const commit = file && findCommitBefore(file, log)
  const bytes = commit && log.read(commit, file)
  if (!file || !bytes) return false

  const manifests = part.packageDirs.map(dir => path.join(rootDir, dir, 'package.json'))
  const hasOldRanges = (manifest: string): boolean => (
    isDeepStrictEqual(readRanges(log.read(commit, manifest)), readRanges(draft.readBytes(manifest)))
  )
  if (!manifests.every(hasOldRanges)) return false

  const old = unlessBroken(() => parseLockfile(bytes.toString(), file))
  const current = parseLockfile(draft.read(file), file)
  if (!old || !current) return false
  if (new AppVersions(top, manager, current, part.versions).findMoves(old).length > 0) return false
  draft.write(file, bytes)
  return true
}
