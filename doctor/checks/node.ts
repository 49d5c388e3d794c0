import path from 'node:path'
import semver from 'semver'
import { asRecord, asString } from '../../project/json'
import { join } from '../../project/paths'
import { readText } from '../../project/text'
import { satisfies } from '../../installer/versions/constraints'
import { edit } from '../fixes'
import type { Finding, Subject } from '../types'

function pinsOf({ top, root }: Subject): { place: string, version: string }[] {
  const files = [...new Set([root.dir, root.lockfileDir, '.'])].flatMap(dir => [join(dir, '.nvmrc'), join(dir, '.node-version')])
  return [
    ...files.map(file => ({ place: file, version: /^\s*([^#\s]+)/m.exec(readText(path.join(top, file)) ?? '')?.[1] ?? '' })),
    { place: `"volta" in ${join(root.dir, 'package.json')}`, version: asString(asRecord(root.manifest?.volta).node) ?? '' },
  // A name such as lts/iron or node means something only to the version manager.
  ].filter(({ version }) => version !== '' && semver.validRange(version) !== null)
}

export function checkNode(subject: Subject): Finding[] {
  const { root, nodeVersion } = subject
  const pins = pinsOf(subject).filter(({ version }) => !satisfies(nodeVersion, version))
  const problems = [root, ...root.members].flatMap(({ dir, manifest }): Finding[] => {
    const range = asString(asRecord(manifest?.engines).node)
    if (!range || !semver.validRange(range) || satisfies(nodeVersion, range)) return []
    const file = join(dir, 'package.json')
    const widen = `add "|| ^${semver.major(nodeVersion)}" to engines.node in ${file}`
    const fix = semver.intersects(range, '>=20.19')
      ? `Switch to a Node in the range ${range}, or ${widen}.`
      : `stratalint needs Node 20.19 or later, so ${widen} once the project runs on it.`
    return [{ kind: 'node', message: `This is Node ${nodeVersion}, but ${file} asks for ${range}.`, ...edit(fix) }]
  })
  return [...problems, ...pins.map(({ place, version }): Finding => {
    const warning = semver.intersects(version, '>=20.19') ? '' : ' The hook needs 20.19 or later, and will not run on that one.'
    return { kind: 'node', message: `This is Node ${nodeVersion}, while ${place} pins ${version}.${warning}` }
  })]
}
