import { structuredPatch } from 'diff'
import type { CodeStyle } from '../../configs/code-style'
import type { Applied } from '../../installer/apply/apply-plan'
import type { ProjectState } from '../../installer/plan/project-state'
import type { FileChange } from '../../project/file-change'
import { describeAction, type PackagePlan, type Plan, relativeTo } from '../../installer/plan/plan'
import { plural } from '../../project/plural'
import { decodeText } from '../../project/text'
import type { Paint } from '../colors'

export function section(title: string, lines: readonly string[], paint: Paint): string {
  return lines.length > 0 ? `${paint('bold', title)}\n${lines.map(line => `  ${line}\n`).join('')}\n` : ''
}

export function columns(rows: readonly (readonly string[])[]): string[] {
  const widthOf = (column: number): number => Math.max(...rows.map(row => row[column]?.length ?? 0))
  return rows.map(row => row.map((cell, column) => cell.padEnd(widthOf(column))).join('  ').trimEnd())
}

export function describeStyle({ semicolons, quotes, indent }: CodeStyle): string {
  return `${semicolons ? '' : 'no '}semicolons, ${quotes} quotes, ${indent === 'tab' ? 'tabs' : `${indent} spaces`}`
}

export function describeSurvey({ installRoots }: ProjectState, paint: Paint): string {
  return installRoots.map(({ dir, scopes, packageManager, style }) => section(dir === '.' ? 'Found' : `Found in ${dir}`, columns([
    ...scopes.map(scope => [scope.dir === dir ? 'project' : `${scope.dir}/`, scope.found.join(', ') || 'plain JavaScript']),
    ['installs with', `${packageManager.name} (${packageManager.evidence})`],
    ['style', describeStyle(style)],
  ]), paint)).join('')
}

function describeVersions({ dir, versions, packageManager }: PackagePlan, paint: Paint): string {
  const rows = versions.map(({ name, spec, version, action, reason }) => (
    [name, action === 'remove' ? 'removed' : (action === 'keep' || spec.startsWith('file:') ? version : undefined) ?? spec, paint('dim', reason)]
  ))
  return section(`Versions${dir === '.' ? '' : ` in ${dir}`} (${packageManager.name})`, columns(rows), paint)
}

export function describePlan(plan: Plan, paint: Paint): string {
  const scopes = plan.packages.flatMap(part => part.scopes).map(({ dir, layers }) => [dir, layers.join(', ')])
  return section('Layers', columns(scopes), paint)
    + plan.packages.map(part => describeVersions(part, paint)).join('')
    + section('Files', columns(plan.changes.map(change => [describeAction(change), relativeTo(plan, change.path)])), paint)
}

function diffOf(plan: Plan, { path, before, after }: FileChange, paint: Paint): string {
  const title = paint('bold', `--- ${relativeTo(plan, path)}`)
  const [oldText = '', newText = ''] = [before, after].map(bytes => bytes && decodeText(bytes).text)
  if (oldText.includes('\0') || newText.includes('\0')) return `${title}\n(binary, ${plural((after ?? before)?.length ?? 0, 'byte')})\n`
  const colored = (line: string): string => (/^[+-]/.test(line) ? paint(line.startsWith('+') ? 'green' : 'red', line) : line)
  const hunks = structuredPatch('', '', oldText, newText, '', '', { context: 2 }).hunks.flatMap(hunk => [
    paint('cyan', `@@ -${hunk.oldStart},${hunk.oldLines} +${hunk.newStart},${hunk.newLines} @@`),
    ...hunk.lines.map(line => colored(line.replace(/\r$/, ''))),
  ])
  return `${[title, ...hunks].join('\n')}\n`
}

export function describeDiffs(plan: Plan, paint: Paint): string {
  return plan.changes.map(change => `${diffOf(plan, change, paint)}\n`).join('')
    + section('Then', plan.hookSteps.map(({ description }) => description), paint)
}

function describeProblems({ problems }: Applied, { packages: [first] }: Plan): string {
  const total = (key: 'errors' | 'warnings' | 'filesLinted' | 'filesLeft'): number => problems.reduce((sum, count) => sum + count[key], 0)
  const [found, linted, left] = [total('errors') + total('warnings'), total('filesLinted'), total('filesLeft')]
  const where = left > 0 ? `the first ${plural(linted, 'file')} (${plural(left, 'more file')} not counted, to save time)` : plural(linted, 'file')
  if (found === 0) return `No old problems in ${where}.`
  return `${plural(found, 'old problem')} in ${where}: ${plural(total('errors'), 'error')}, ${plural(total('warnings'), 'warning')}.\n`
    + `Old problems block nobody: only what a change introduces is refused. "${first?.packageManager.name} run ${first?.lintScript}" lists them.`
}

/** The closing lines of a run that went through. */
export function describeOutcome(plan: Plan, applied: Applied): string {
  const isChecked = plan.packages.every(({ hook }) => hook.active)
  const lines = [
    applied.problems.length > 0
      ? describeProblems(applied, plan)
      : `Nothing was installed or verified. Run "${plan.packages[0]?.packageManager.name} install" before the next commit.`,
    isChecked ? 'Every commit is checked.' : 'No hook checks commits; "stratalint check" checks what is staged.',
    plan.changes.length > 0 ? 'Commit these changes, and your teammates get the same set-up with their next install.' : 'Nothing had to change.',
  ]
  return `${lines.join('\n')}\n`
}
