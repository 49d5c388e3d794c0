import path from 'node:path'
import { type LayerName, sortLayers } from '../../configs/layer-names'
import { UserError } from '../../project/errors'
import { isRecord, parseJson } from '../../project/json'
import { ownVersion } from '../../project/own-package'
import type { Draft } from '../../project/draft'
import type { Scope } from '../facts'

/**
 * The layers that detection has suggested so far, by folder. One that is listed here and is not in the config was
 * turned down or taken out by the user, and an upgrade does not put it back.
 */
export type OfferedLayers = Map<string, string[]>

/** What one run of the installer leaves for the next. */
export interface AdoptionRecord {
  /** The version of this package that ran last. */
  release?: string
  offered: OfferedLayers
}

const FILE = '.stratalint/adoption.json'
const FORMAT_VERSION = 1

export function readAdoptionRecord(dir: string, draft: Draft): AdoptionRecord {
  const file = path.join(dir, FILE)
  const text = draft.read(file)
  if (text === undefined) return { offered: new Map() }
  const data = parseJson(text, file)
  if (isRecord(data) && Number(data.version) > FORMAT_VERSION) {
    throw new UserError(`${file} was written by a newer stratalint. Run that version, or a later one.`)
  }
  if (!isRecord(data) || !isRecord(data.offered) || !Object.values(data.offered).every(Array.isArray)) {
    throw new UserError(`${file} is damaged. Restore it with git, or delete it.`)
  }
  return { release: String(data.release), offered: new Map(Object.entries(data.offered as Record<string, string[]>)) }
}

/** The folders of `scopes` are relative to `dir`. */
export function writeAdoptionRecord(dir: string, scopes: readonly Pick<Scope, 'dir' | 'layers'>[], draft: Draft): void {
  const { release, offered } = readAdoptionRecord(dir, draft)
  const news = scopes.filter(scope => scope.layers.some(layer => layer !== 'base' && !offered.get(scope.dir)?.includes(layer)))
  if (news.length === 0 && release === ownVersion()) return
  for (const scope of news) offered.set(scope.dir, sortLayers([...offered.get(scope.dir) ?? [], ...scope.layers] as LayerName[]))
  const record = { version: FORMAT_VERSION, release: ownVersion(), offered: Object.fromEntries(offered) }
  draft.write(path.join(dir, FILE), `${JSON.stringify(record, null, 2)}\n`)
}
