import path from 'node:path'
import semver from 'semver'
import type { Package } from '../../project/dependencies'
import { type Draft, editFile } from '../../project/draft'
import { readDraftManifest } from '../../project/draft-manifest'
import { setJson } from '../../project/edit/json'
import { DEPENDENCY_FIELDS, type DependencyField, type Manifest } from '../../project/manifest'
import { OWN_NAME } from '../../project/own-package'
import { relativePath } from '../../project/paths'
import { readCatalogName } from '../plan/catalogs'
import type { Choice } from '../versions/choice'

function listDependencies(
  manifest: Manifest,
): Map<string, { field: DependencyField, spec: string }> {
  return new Map(DEPENDENCY_FIELDS.toReversed().flatMap(field => (
    Object.entries(manifest[field] ?? {}).map(([name, spec]) => [name, { field, spec }] as const)
  )))
}

/** The tool that reads a file, as `prettier` does `.prettierrc.json`. */
function nameTool(file: string): string | undefined {
  return /^\.?(eslint|oxlint|prettier|stylelint|commitlint|lint-?staged)/.exec(path.basename(file))?.[1]
}

function isUsedBy(name: string, file: string, draft: Draft): boolean {
  if (path.basename(file) === 'package.json') {
    const scripts = Object.values(readDraftManifest(draft, path.dirname(file)).scripts ?? {})
    return scripts.some(script => script.split(/[\s;&|()]+/).includes(name))
  }
  const text = draft.read(file)
  if (text === undefined) return false
  // A hook of the user's own in husky's folder.
  if (name === 'husky') return path.basename(path.dirname(file)) === '.husky'
  const tool = nameTool(file)
  if (tool === undefined) return false
  if ([name.replace('-', ''), name.replace(/^@|\/cli$/g, '')].includes(tool)) return true
  return [`'${name}'`, `"${name}"`, `'${name}/`, `"${name}/`].some(quoted => text.includes(quoted))
}

/**
 * Puts back the packages that came with us and that the user's own `files` now need. Gives
 * notes.
 */
export function keepUsedPackages(
  dir: string,
  old: Package,
  files: readonly string[],
  draft: Draft,
): string[] {
  const manifestFile = path.join(dir, 'package.json')
  if (draft.read(manifestFile) === undefined) return []
  const remaining = listDependencies(readDraftManifest(draft, dir))
  const notes: string[] = []
  for (const [name, { field, spec }] of listDependencies(old.manifest ?? {})) {
    if (name === OWN_NAME || remaining.has(name)) continue
    const user = files.find(file => isUsedBy(name, file, draft))
    if (user === undefined) continue
    // Its entry in the catalog has gone with our other edits.
    const kept = readCatalogName(spec) === undefined ? spec : old.dependencies[name]?.range ?? spec
    editFile(draft, manifestFile, text => setJson(text, [field, name], kept, { sorted: true }))
    notes.push(`${name} stays, because ${relativePath(dir, user)} uses it.`)
  }
  return notes
}

/** What the install has to do to get from one package.json to the other. */
export function comparePackages(old: Manifest, now: Manifest): Choice[] {
  const [before, after] = [listDependencies(old), listDependencies(now)]
  const removed = [...before].filter(([name]) => !after.has(name))
  const restored = [...after].filter(([name, { spec }]) => before.get(name)?.spec !== spec)
  return [
    ...removed.map(([name, { spec }]): Choice => ({
      name,
      spec,
      action: 'remove',
      reason: 'came with stratalint',
    })),
    ...restored.map(([name, { spec }]): Choice => ({
      name,
      spec,
      action: before.has(name) ? 'move' : 'add',
      version: semver.validRange(spec) ? semver.minVersion(spec)?.version : undefined,
      reason: 'as it was before',
    })),
  ]
}
