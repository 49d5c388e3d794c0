import path from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import { type LayerName, sortLayers } from '../../configs/layer-names'
import type { Draft } from '../../project/draft'
import { UserError } from '../../project/errors'
import { isRecord, parseJson } from '../../project/json'
import { ownVersion } from '../../project/own-package'
import { ADOPTION_FILE } from '../../project/team-packages'
import type { Scope } from '../facts'

/**
 * The layers that detection has suggested so far, by folder. One that is listed here and is not in
 * the config was turned down or taken out by the user, and an upgrade does not put it back.
 */
export type OfferedLayers = Map<string, string[]>

/** What one run of the installer leaves for the next. */
export interface AdoptionRecord {
  /** The version of this package that ran last. */
  release?: string
  offered: OfferedLayers
  /** The entries of the team's packages, in stacking order. */
  team?: string[]
}

const FORMAT_VERSION = 1

export function readAdoptionRecord(dir: string, draft: Draft): AdoptionRecord {
  const file = path.join(dir, ADOPTION_FILE)
  const text = draft.read(file)
  if (text === undefined) return { offered: new Map() }
  const data = parseJson(text, file)
  if (isRecord(data) && Number(data.version) > FORMAT_VERSION) {
    throw new UserError(
      `${file} was written by a newer stratalint. Run that version, or a later one.`,
    )
  }
  const offered = isRecord(data) ? data.offered : undefined
  if (!isRecord(data) || !isRecord(offered) || !Object.values(offered).every(Array.isArray)) {
    throw new UserError(`${file} is damaged. Restore it with git, or delete it.`)
  }
  return {
    release: String(data.release),
    team: Array.isArray(data.team) ? data.team.map(String) : undefined,
    offered: new Map(Object.entries(offered as Record<string, string[]>)),
  }
}

/** The folders of `scopes` are relative to `dir`. */
export function writeAdoptionRecord(
  dir: string,
  scopes: readonly Pick<Scope, 'dir' | 'layers'>[],
  draft: Draft,
  teamEntries?: string[],
): void {
  const { release, offered, team: recordedTeam = [] } = readAdoptionRecord(dir, draft)
  const team = teamEntries ?? recordedTeam
  const changedScopes = scopes.filter((scope) => {
    const known = offered.get(scope.dir) ?? []
    return scope.layers.some(layer => layer !== 'base' && !known.includes(layer))
  })
  if (changedScopes.length === 0 && release === ownVersion() && isDeepStrictEqual(team, recordedTeam)) return

  for (const scope of changedScopes) {
    const known = (offered.get(scope.dir) ?? []) as LayerName[]
    offered.set(scope.dir, sortLayers([...known, ...scope.layers]))
  }
  const record = {
    version: FORMAT_VERSION,
    release: ownVersion(),
    offered: Object.fromEntries(offered),
    team: team.length > 0 ? team : undefined,
  }
  // As the project's Prettier would print it: indented like package.json, with each list on a line.
  const indent = /^[ \t]+(?=")/m.exec(draft.read(path.join(dir, 'package.json')) ?? '')?.[0]
  const text = JSON.stringify(record, null, indent ?? 2)
    .replace(/\[\n[^\]]*\]/g, list => list.replace(/,\s+/g, ', ').replace(/\n\s*/g, ''))
  draft.write(path.join(dir, ADOPTION_FILE), `${text}\n`)
}
