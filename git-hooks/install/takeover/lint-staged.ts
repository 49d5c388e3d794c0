// The check runs from the hook, after lint-staged. As a task of lint-staged it would start once for
// each chunk of files, beside tasks that write the same files, and before their work is staged.
import path from 'node:path'
import { listFolder } from '../../../project/disk'
import type { ConfigDocument } from '../../../project/edit/config-document'
import type { Path, SyntaxNode } from '../../../project/edit/node'
import { UserError } from '../../../project/errors'
import { inRepository, tryGit } from '../../../project/git'
import { foldersUpFrom, isInside, relativePath } from '../../../project/paths'
import { editConfig } from '../edit-config'
import type { Target } from '../types'
import { mentionsEslint } from './eslint-command'
import { isGitAdd, type Retired, retireCommand } from './retire'

const CONFIG_NAMES = [
  /^package\.json$/,
  /^\.lintstagedrc(?:\.(?:json|ya?ml|[cm]?[jt]s))?$/,
  /^lint-staged\.config\.[cm]?[jt]s$/,
]
const SAMPLE_FOLDER = /(?:^|\/)(?:node_modules|_*fixtures_*|templates?)\//

interface TaskEdit extends Retired {
  keys: Path
  isChanged: boolean
}

const isConfig = (file: string): boolean => CONFIG_NAMES.some(name => name.test(path.basename(file)))
const isManifest = (file: string): boolean => path.basename(file) === 'package.json'

/** Lint-staged takes the nearest config of each file, so those above and below the package count. */
export function listLintStagedConfigs({ facts, entry }: Pick<Target, 'facts' | 'entry'>): string[] {
  const { root, git } = facts
  const packageDir = path.join(root, entry.dir)
  const above = foldersUpFrom(packageDir)
    .filter(dir => isInside(root, dir))
    .flatMap(dir => listFolder(dir).filter(isConfig).map(name => path.join(dir, name)))
  const tracked = git ? tryGit(['ls-files', '-z'], inRepository(git)).stdout.split('\0') : []
  const below = tracked
    .filter(name => isConfig(name) && !SAMPLE_FOLDER.test(name))
    .map(name => path.join(root, name))
    .filter(file => isInside(packageDir, file))
  return [...new Set([...above, ...below])]
}

function adviseOnCode(
  target: Target,
  document: ConfigDocument,
  node: SyntaxNode,
  source = node.source,
): string[] {
  const dir = path.dirname(document.file)
  if (!source.split(/['"`\n]/).some(piece => mentionsEslint(target, piece, dir))) return []
  const place = relativePath(target.facts.root, document.placeOf(node))
  return [
    `${place} builds its lint-staged tasks in code, which was left alone. `
    + 'Take the ESLint command out of it (return [] where no other is left), '
    + 'or old problems still block commits.',
  ]
}

/** `globKeys` leads to one pattern of the config, which has a task or a list of them. */
function planTaskEdits(target: Target, document: ConfigDocument, globKeys: Path): TaskEdit[] {
  const node = document.at(globKeys)
  if (!node) return []
  const { file } = document
  const location = { file, dir: path.dirname(file), filePattern: globKeys.at(-1) }
  const planEdit = (keys: Path, task: SyntaxNode): TaskEdit => {
    if (typeof task.literal !== 'string') {
      const notes = adviseOnCode(target, document, task)
      return { keys, isChanged: false, rest: task.source, notes }
    }
    const retired = retireCommand(target, task.literal, location)
    return { keys, isChanged: retired.rest !== task.literal, ...retired }
  }
  if (node.kind !== 'array') return [planEdit(globKeys, node)]
  return node.members.map(({ key, value }) => planEdit([...globKeys, key], value))
}

function removeGlob(document: ConfigDocument, keys: Path): void {
  // Lint-staged refuses an empty config, but takes a pattern with no task.
  if (document.at(keys.slice(0, -1))?.members.length === 1) document.set(keys, [])
  else document.remove(keys)
}

function retireFromGlob(target: Target, document: ConfigDocument, globKeys: Path): string[] {
  const edits = planTaskEdits(target, document, globKeys)
  const changed = edits.filter(({ isChanged }) => isChanged)
  // Before version 10 a fixer needed `git add` after it. With no fixer left, it has nothing to add.
  if (changed.length > 0 && edits.every(({ rest }) => rest === '' || isGitAdd(rest))) {
    removeGlob(document, globKeys)
  } else {
    for (const { keys, rest } of changed.reverse()) {
      if (rest === '') document.remove(keys)
      else document.set(keys, rest)
    }
  }
  return edits.flatMap(({ notes }) => notes)
}

function retireFromConfig(target: Target, document: ConfigDocument): string[] {
  const top = isManifest(document.file) ? ['lint-staged'] : []
  const base = document.at([...top, 'linters'])?.kind === 'object' ? [...top, 'linters'] : top
  const config = document.at(base)
  if (!config) return []
  if (config.kind !== 'object') {
    const source = isManifest(document.file) ? config.source : document.text
    return adviseOnCode(target, document, config, source)
  }

  const before = document.text
  const notes: string[] = []
  // Last first, since the key of a spread is its position.
  for (const { key, isSpread, value } of config.members.toReversed()) {
    if (isSpread) notes.push(...adviseOnCode(target, document, value))
    else notes.push(...retireFromGlob(target, document, [...base, key]))
  }
  notes.reverse()
  const hasNoTask = document.at(base)?.members.every(({ value }) => value.source === '[]')
  if (document.text !== before && hasNoTask) {
    notes.push(`lint-staged has no task left in ${relativePath(target.facts.root, document.file)}. `
      + 'It does no harm, and you may take it out of the hook.')
  }
  return notes
}

/** Takes the tasks that run ESLint out of every config that covers the package. Gives notes. */
export function retireFromLintStaged(target: Target): string[] {
  return listLintStagedConfigs(target).flatMap((file) => {
    try {
      const text = target.draft.read(file)
      if (text === undefined || (isManifest(file) && !text.includes('"lint-staged"'))) return []
      return editConfig(target.draft, file, document => retireFromConfig(target, document))
    } catch (error) {
      if (!(error instanceof UserError)) throw error
      return [
        `${error.message} If lint-staged runs ESLint there, `
        + 'take that task out, or old problems still block commits.',
      ]
    }
  })
}
