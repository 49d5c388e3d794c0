import path from 'node:path'
import semver from 'semver'
import type { Package } from '../../project/dependencies'
import { asRecord, asString } from '../../project/json'
import { join } from '../../project/paths'
import { readText } from '../../project/text'
import { satisfies } from '../../project/version-range'
import { suggestEdit } from '../fixes'
import type { Observation, Problem, Remark, Subject } from '../types'

const OLDEST_NODE = '20.19'

interface Pin {
  place: string
  version: string
}

const allowsOurNode = (range: string): boolean => semver.intersects(range, `>=${OLDEST_NODE}`)

function listPins({ top, root }: Subject): Pin[] {
  const folders = [...new Set([root.dir, root.lockfileDir, '.'])]
  const files = folders.flatMap(dir => [join(dir, '.nvmrc'), join(dir, '.node-version')])
  const pins = files.map((file): Pin => {
    const text = readText(path.join(top, file)) ?? ''
    return { place: file, version: /^\s*([^#\s]+)/m.exec(text)?.[1] ?? '' }
  })
  pins.push({
    place: `"volta" in ${join(root.dir, 'package.json')}`,
    version: asString(asRecord(root.manifest?.volta).node) ?? '',
  })
  // A name such as lts/iron or node means something only to the version manager.
  return pins.filter(({ version }) => version !== '' && semver.validRange(version) !== null)
}

function checkEngines({ dir, manifest }: Package, nodeVersion: string): Problem[] {
  const range = asString(asRecord(manifest?.engines).node)
  if (!range || !semver.validRange(range) || satisfies(nodeVersion, range)) return []
  const file = join(dir, 'package.json')
  const widen = `add "|| ^${semver.major(nodeVersion)}" to engines.node in ${file}`
  const advice = allowsOurNode(range)
    ? `Switch to a Node in the range ${range}, or ${widen}.`
    : `stratalint needs Node ${OLDEST_NODE} or later, so ${widen} once the project runs on it.`
  const message = `This is Node ${nodeVersion}, but ${file} asks for ${range}.`
  return [{ kind: 'node', message, ...suggestEdit(advice) }]
}

function checkPin({ place, version }: Pin, nodeVersion: string): Remark[] {
  if (satisfies(nodeVersion, version)) return []
  let message = `This is Node ${nodeVersion}, while ${place} pins ${version}.`
  if (!allowsOurNode(version)) {
    message += ` The hook needs ${OLDEST_NODE} or later, and will not run on that one.`
  }
  return [{ kind: 'node', message }]
}

export function checkNode(subject: Subject): Observation[] {
  const { root, nodeVersion } = subject
  const problems = [root, ...root.members].flatMap(owner => checkEngines(owner, nodeVersion))
  const remarks = listPins(subject).flatMap(pin => checkPin(pin, nodeVersion))
  return [...problems, ...remarks]
}
