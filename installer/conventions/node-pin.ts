import path from 'node:path'
import semver from 'semver'
import { readDraftManifest } from '../../project/draft-manifest'
import { asRecord, asString } from '../../project/json'
import { foldersUpFrom } from '../../project/paths'
import type { Situation } from './convention'

export interface NodePin {
  /** Absolute. */
  file: string
  /** As it is written, which may be a name such as `lts/iron`. */
  version: string
}

const OLD_LTS_NAME = /^lts\/(?:argon|boron|carbon|dubnium|erbium|fermium|gallium|hydrogen)$/i
const FIRST_WORD = /^\s*([^#\s]+)/m
const PIN_FILES = {
  '.nvmrc': FIRST_WORD,
  '.node-version': FIRST_WORD,
  '.tool-versions': /^\s*node(?:js)?\s+([^#\s]+)/m,
  'mise.toml': /^\s*node\s*=\s*["']([^"']+)/m,
  '.mise.toml': /^\s*node\s*=\s*["']([^"']+)/m,
}

/** The nearest pin that a version manager would follow. */
export function findNodePin({ dir, root, draft }: Situation): NodePin | undefined {
  for (const folder of foldersUpFrom(dir, root.hooks.root)) {
    for (const [name, pattern] of Object.entries(PIN_FILES)) {
      const file = path.join(folder, name)
      const version = pattern.exec(draft.read(file) ?? '')?.[1]
      if (version) return { file, version }
    }
    const version = asString(asRecord(readDraftManifest(draft, folder).volta).node)
    if (version) return { file: path.join(folder, 'package.json'), version }
  }
  return undefined
}

/** A pin to a Node on which the check cannot run. */
export function isTooOld({ version }: NodePin): boolean {
  if (OLD_LTS_NAME.test(version)) return true
  return semver.validRange(version) !== null && !semver.intersects(version, '>=20.19')
}
