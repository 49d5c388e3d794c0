import path from 'node:path'
import { listFolder } from '../../../project/disk'
import { UserError } from '../../../project/errors'
import { inRepository, tryGit } from '../../../project/git'
import type { ConfigDocument } from '../../../project/edit/config-document'
import type { Path, SyntaxNode } from '../../../project/edit/node'
import { foldersUpFrom, isInside, relativePath } from '../../../project/paths'
import { editConfig } from '../configured/tool'
import type { Target } from '../types'
import { mentionsEslint } from './eslint-command'
import { isGitAdd, retireCommand } from './retire'

// The check does not become a task of lint-staged. There it would start once for each chunk of files, beside tasks that
// write the same files, and before a formatter's work is staged. It runs from the hook, after lint-staged.

const CONFIG = /^(?:package\.json|\.lintstagedrc(?:\.(?:json|ya?ml|[cm]?[jt]s))?|lint-staged\.config\.[cm]?[jt]s)$/

/** Lint-staged takes the nearest config of each file, so those above and below the package count. */
export function listLintStagedConfigs({ facts, entry }: Pick<Target, 'facts' | 'entry'>): string[] {
  const packageDir = path.join(facts.root, entry.dir)
  const above = foldersUpFrom(packageDir).filter(dir => isInside(facts.root, dir))
    .flatMap(dir => listFolder(dir).map(name => path.join(dir, name)))
  const tracked = facts.git ? tryGit(['ls-files', '-z'], inRepository(facts.git)).stdout.split('\0') : []
  const below = tracked.filter(name => CONFIG.test(path.basename(name)) && !/(?:^|\/)(?:node_modules|_*fixtures_*|templates?)\//.test(name))
    .map(name => path.join(facts.root, name)).filter(file => isInside(packageDir, file))
  return [...new Set([...above.filter(file => CONFIG.test(path.basename(file))), ...below])]
}

function adviseOnCode(target: Target, document: ConfigDocument, node: SyntaxNode, source = node.source): string[] {
  const dir = path.dirname(document.file)
  if (!source.split(/['"`\n]/).some(piece => mentionsEslint(target, piece, dir))) return []
  const place = relativePath(target.facts.root, document.placeOf(node))
  return [`${place} builds its lint-staged tasks in code, which was left alone. Take the ESLint command out of it `
    + '(return [] where no other is left), or old problems still block commits.']
}

/** Gives notes. */
function retireFromGlob(target: Target, document: ConfigDocument, keys: Path): string[] {
  const node = document.at(keys)
  if (!node) return []
  const place = { file: document.file, dir: path.dirname(document.file), only: keys.at(-1) }
  const tasks = node.kind === 'array' ? node.members.map(({ key, value }) => ({ at: [...keys, key], value })) : [{ at: keys, value: node }]
  const results = tasks.map(({ at, value }) => (typeof value.literal === 'string'
    ? { at, before: value.literal, ...retireCommand(target, value.literal, place) }
    : { at, before: value.source, rest: value.source, notes: adviseOnCode(target, document, value) }))
  const changed = results.filter(({ before, rest }) => before !== rest)
  // Before version 10 a fixer needed `git add` after it. With no fixer left, it has nothing to add.
  if (changed.length > 0 && results.every(({ rest }) => rest === '' || isGitAdd(rest))) {
    // Lint-staged refuses an empty config, but takes a pattern with no task.
    if (document.at(keys.slice(0, -1))?.members.length === 1) document.set(keys, [])
    else document.remove(keys)
  } else {
    for (const { at, rest } of changed.reverse()) {
      if (rest === '') document.remove(at)
      else document.set(at, rest)
    }
  }
  return results.flatMap(({ notes }) => notes)
}

function retireFromConfig(target: Target, document: ConfigDocument): string[] {
  const top = path.basename(document.file) === 'package.json' ? ['lint-staged'] : []
  const base = document.at([...top, 'linters'])?.kind === 'object' ? [...top, 'linters'] : top
  const config = document.at(base)
  if (!config) return []
  if (config.kind !== 'object') return adviseOnCode(target, document, config, top.length > 0 ? config.source : document.text)
  const before = document.text
  // Last first, since the key of a spread is its position.
  const notes = config.members.toReversed().flatMap(({ key, isSpread, value }) => (
    isSpread ? adviseOnCode(target, document, value) : retireFromGlob(target, document, [...base, key])
  )).reverse()
  const isIdle = document.text !== before && document.at(base)?.members.every(({ value }) => value.source === '[]')
  const file = relativePath(target.facts.root, document.file)
  return isIdle ? [...notes, `lint-staged has no task left in ${file}. It does no harm, and you may take it out of the hook.`] : notes
}

/** Takes the tasks that run ESLint out of every lint-staged config that covers the package. Gives notes. */
export function retireFromLintStaged(target: Target): string[] {
  return listLintStagedConfigs(target).flatMap((file) => {
    try {
      const text = target.draft.read(file)
      if (text === undefined || (path.basename(file) === 'package.json' && !text.includes('"lint-staged"'))) return []
      return editConfig(target, file, document => retireFromConfig(target, document))
    } catch (error) {
      if (!(error instanceof UserError)) throw error
      return [`${error.message} If lint-staged runs ESLint there, take that task out, or old problems still block commits.`]
    }
  })
}
