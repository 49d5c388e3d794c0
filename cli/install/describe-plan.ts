import path from 'node:path'
import { LAYERS } from '../../configs/catalog'
import type { CodeStyle } from '../../configs/code-style'
import { sortLayers } from '../../configs/layer-names'
import type { Facts, Scope } from '../../installer/facts'
import type { Plan } from '../../installer/plan/plan'
import { type Choice, describePackage } from '../../installer/versions/choice'
import { groupBy } from '../../project/group-by'
import { listSome } from '../../project/list-some'
import { plural } from '../../project/plural'
import { redact } from '../redact'
import type { Row } from './layout'

const SCOPE_LINES_AT_MOST = 3
const PAST = { add: 'added', move: 'moved', remove: 'removed' }

export function describeStyle({ semicolons, quotes, indent }: CodeStyle): string {
  return [
    semicolons ? 'semicolons' : 'no semicolons',
    `${quotes} quotes`,
    indent === 'tab' ? 'tabs' : `${indent} spaces`,
  ].join(', ')
}

/** Of several packages, the first speaks for the style. */
export function summarizeProject({ installRoots }: Facts): Row {
  const found = installRoots.flatMap(({ scopes }) => scopes).flatMap(scope => scope.found)
  const parts = [
    listSome(found, 8) || 'plain JavaScript',
    listSome(installRoots.map(({ packageManager }) => packageManager.name)),
    ...installRoots.slice(0, 1).map(({ style }) => describeStyle(style)),
  ]
  return ['Found', [parts.join('; ')]]
}

/** Folders that get the same layers share a line. */
function listLayersByFolder(scopes: readonly Scope[]): string[] {
  const groups = [...groupBy(scopes, ({ layers }) => layers.join(', '))]
  if (scopes.length === 1 && scopes[0]?.dir === '.') return groups.map(([layers]) => layers)
  const lines = groups.slice(0, SCOPE_LINES_AT_MOST)
    .map(([layers, members]) => `${listSome(members.map(({ dir }) => dir), 2)}: ${layers}`)
  const rest = groups.slice(SCOPE_LINES_AT_MOST).flatMap(([, members]) => members)
  return rest.length > 0 ? [...lines, `and ${plural(rest.length, 'more folder')}, which --json lists`] : lines
}

export function summarizeLayers({ packages }: Plan): Row {
  const added = sortLayers(packages.flatMap(part => part.addedLayers))
    .map(layer => `${layer} (${LAYERS[layer].summary})`)
  const news = added.length > 0 ? `new: ${listSome(added, 3)}` : ''
  return ['Layers', [...listLayersByFolder(packages.flatMap(part => part.scopes)), news]]
}

function describeChoice({ name, action, version, spec }: Choice, oldVersion: string | undefined): string {
  if (action === 'remove') return name
  const newVersion = version ?? (spec.startsWith('file:') ? path.basename(spec) : redact(spec))
  const isMove = action === 'move' && oldVersion !== undefined && oldVersion !== newVersion
  return isMove ? `${name} from ${oldVersion} to ${newVersion}` : describePackage(name, newVersion)
}

/** ESLint comes first, so that no shortened list leaves it out. */
export function summarizePackages({ packages }: Plan, { installRoots }: Facts, isDone: boolean): Row {
  const choices = packages.flatMap(({ dir, versions }) => {
    const before = installRoots.find(root => root.dir === dir)?.dependencies ?? {}
    return versions.map((choice) => {
      const old = before[choice.name]
      return { ...choice, text: describeChoice(choice, old?.version ?? old?.range) }
    })
  }).sort((one, other) => Number(other.name === 'eslint') - Number(one.name === 'eslint'))
  const lines = (['move', 'remove', 'add'] as const).map((action) => {
    const texts = choices.filter(choice => choice.action === action).map(({ text }) => text)
    // What the project had matters more than what joins it.
    const list = listSome(texts, action === 'add' ? 2 : 4)
    return list && `${isDone ? PAST[action] : action} ${list}`
  })
  return ['Packages', lines]
}

/** Notes are never shortened: each may ask something of the user. */
export function listNoteRows(notes: readonly string[]): Row[] {
  return notes.map(note => ['Note', [note]])
}
