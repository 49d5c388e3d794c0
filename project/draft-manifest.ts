import path from 'node:path'
import type { Draft } from './draft'
import { asRecord, parseJson } from './json'
import type { Manifest } from './manifest'

/** The package.json in `dir` as it will be once the draft is saved. Empty where there is none. */
export function readDraftManifest(draft: Draft, dir: string): Manifest {
  const file = path.join(dir, 'package.json')
  return asRecord(parseJson(draft.read(file) ?? '{}', file))
}
