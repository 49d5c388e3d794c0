import { structuredPatch } from 'diff'
import { LAYERS } from '../../configs/catalog'
import type { CodeStyle } from '../../configs/code-style'
import { sortLayers } from '../../configs/layer-names'
import { describePlace } from '../../installer/apply/progress'
import type { InstallRoot } from '../../installer/facts'
import { describeAction, type PackagePlan, type Plan, type Work } from '../../installer/plan/plan'
import type { ProjectState } from '../../installer/plan/project-state'
import { UNDO_FILE } from '../../installer/undo/record'
import type { Choice } from '../../installer/versions/choice'
import type { FileChange } from '../../project/file-change'
import { relativePath } from '../../project/paths'
import { plural } from '../../project/plural'
import { decodeText } from '../../project/text'
import type { Paint } from '../colors'
import { alignColumns, formatSection } from './layout'

export function describeStyle({ semicolons, quotes, indent }: CodeStyle): string {
  return [
    semicolons ? 'semicolons' : 'no semicolons',
    `${quotes} quotes`,
    indent === 'tab' ? 'tabs' : `${indent} spaces`,
  ].join(', ')
}

function describeRoot({ dir, scopes, packageManager, style }: InstallRoot, paint: Paint): string {
  const rows = scopes.map(scope => [
    scope.dir === dir ? 'project' : `${scope.dir}/`,
    scope.found.join(', ') || 'plain JavaScript',
  ])
  rows.push(['installs with', `${packageManager.name} (${packageManager.evidence})`])
  rows.push(['style', describeStyle(style)])
  return formatSection(`Found${describePlace(dir)}`, alignColumns(rows), paint)
}

export function describeProject({ installRoots }: ProjectState, paint: Paint): string {
  return installRoots.map(root => describeRoot(root, paint)).join('')
}

function describeVersion({ spec, version, action }: Choice): string {
  if (action === 'remove') return 'removed'
  if (action === 'keep' || spec.startsWith('file:')) return version ?? spec
  return spec
}

function describeVersions({ dir, versions, packageManager }: PackagePlan, paint: Paint): string {
  const title = `Versions${describePlace(dir)} (${packageManager.name})`
  const rows = versions.map(choice => [choice.name, describeVersion(choice), paint('dim', choice.reason)])
  return formatSection(title, alignColumns(rows), paint)
}

export function describePlan({ root, packages, changes }: Plan, paint: Paint): string {
  const scopes = packages.flatMap(part => part.scopes)
  const layerRows = scopes.map(({ dir, layers }) => [dir, layers.join(', ')])
  const fileRows = changes.map(change => [describeAction(change), relativePath(root, change.path)])
  const addedRows = sortLayers(packages.flatMap(part => part.addedLayers))
    .map(layer => [layer, LAYERS[layer].summary])
  return formatSection('Layers', alignColumns(layerRows), paint)
    + formatSection('New layers', alignColumns(addedRows), paint)
    + packages.map(part => describeVersions(part, paint)).join('')
    + formatSection('Files', alignColumns(fileRows), paint)
}

function paintDiffLine(line: string, paint: Paint): string {
  if (line.startsWith('+')) return paint('green', line)
  if (line.startsWith('-')) return paint('red', line)
  return line
}

function listDiffLines({ before, after }: FileChange, paint: Paint): string[] {
  const oldText = before ? decodeText(before).text : ''
  const newText = after ? decodeText(after).text : ''
  if (oldText.includes('\0') || newText.includes('\0')) {
    return [`(binary, ${plural((after ?? before)?.length ?? 0, 'byte')})`]
  }
  const { hunks } = structuredPatch('', '', oldText, newText, '', '', { context: 2 })
  return hunks.flatMap(hunk => [
    paint('cyan', `@@ -${hunk.oldStart},${hunk.oldLines} +${hunk.newStart},${hunk.newLines} @@`),
    ...hunk.lines.map(line => paintDiffLine(line.replace(/\r$/, ''), paint)),
  ])
}

export function describeDiffs({ root, changes, hookSteps }: Work, paint: Paint): string {
  // The record repeats the other diffs.
  const shown = changes.filter(({ path }) => !relativePath(root, path).endsWith(UNDO_FILE))
  const diffs = shown.map((change) => {
    const title = paint('bold', `--- ${relativePath(root, change.path)}`)
    return `${[title, ...listDiffLines(change, paint)].join('\n')}\n\n`
  })
  const steps = hookSteps.map(({ description }) => description)
  return diffs.join('') + formatSection('Then', steps, paint)
}
