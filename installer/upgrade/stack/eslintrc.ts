import path from 'node:path'
import type { LayerName } from '../../../configs/layer-names'
import type { Draft } from '../../../project/draft'
import { type ConfigDocument, type Language, openConfig } from '../../../project/edit/config-document'
import { findLaterAssignment } from '../../../project/edit/javascript'
import { findMember, type Path, walk } from '../../../project/edit/node'
import { Code, printJs, printStatement, Spread } from '../../../project/edit/print-js'
import { printFlow } from '../../../project/edit/yaml'
import {
  buildFilesGlob,
  buildScopeBlock,
  toExtendsName,
  toTeamExtends,
} from '../../config-source/eslintrc'
import { type ConfigScope, listLayers } from '../../config-source/model'
import type { TeamPackage } from '../../versions/team-package'
import { readValueSource } from '../reconcile/own-rules'
import { findLayerLists, findStackingIndex, type LayerList, listNamedLayers, TEAM_ENTRY } from './layer-lists'
import type { Adjustment, Stacker } from './stacker'

/**
 * An override in the user's own file would win over their top-level rules. One in a file that it
 * extends does not.
 */
export const SCOPES_FILE = '.eslintrc.layers.cjs'

export function openScopesFile(config: ConfigDocument, draft: Draft): ConfigDocument | undefined {
  const file = path.join(path.dirname(config.file), SCOPES_FILE)
  const text = config.text.includes(SCOPES_FILE) ? draft.read(file) : undefined
  return text === undefined ? undefined : openConfig(file, text)
}

/** Makes the `extends` at `keys` an array literal, so that it can be added to. */
function ensureExtendsList(document: ConfigDocument, keys: Path): void {
  const parent = document.at(keys.slice(0, -1)) ?? document.root
  if (parent.kind !== 'object') {
    document.refuse(parent, 'exports a value that is not an object literal')
  }
  if (document.language === 'javascript') {
    const start = findLaterAssignment(document.file, document.text, 'extends')
    if (start !== undefined) {
      document.refuse({ start }, 'sets "extends" outside the exported object')
    }
  }
  const member = findMember(parent, 'extends')
  const spread = parent.members.find(({ isSpread, start }) => (
    isSpread && (!member || start > member.start)
  ))
  if (spread) document.refuse(spread, 'spreads an object that may have an "extends" of its own')
  if (!member || member.value.kind === 'array') return

  const { kind, literal } = member.value
  if (kind === 'literal') document.set(keys, literal === null ? [] : [literal])
  else document.set(keys, [new Spread(new Code(`[${readValueSource(document, member)}].flat()`))])
}

/** The position after the last of `lists` that is in an override. Zero where none is. */
function findEndInOverrides(lists: LayerList[]): number {
  const inOverrides = lists.filter(list => list.path[0] === 'overrides')
  return Math.max(-1, ...inOverrides.map(list => Number(list.path[1]))) + 1
}

function printScopesFile(scopes: readonly ConfigScope[], { file, style }: ConfigDocument): string {
  const overrides = scopes.map((scope) => {
    const isOnlyPrettier = scope.layers.every(layer => layer === 'prettier')
    return buildScopeBlock(scope, isOnlyPrettier ? listLayers(scopes) : scope.layers)
  })
  const lead = 'module.exports = '
  const statement = printStatement(lead + printJs({ overrides }, style, '', lead.length), style)
  const reason = `${path.basename(file)} extends this file, so its own settings win.`
  return `// The layers of each folder. ${reason}\n${statement}\n`
}

function addToList(document: ConfigDocument, list: LayerList, layer: LayerName): void {
  const layers = listNamedLayers(list)
  const globPath = [...list.path.slice(0, -1), 'files', 0]
  const isOurGlob = document.at(globPath)?.literal === buildFilesGlob(list.dir, layers)
  if (isOurGlob) document.set(globPath, buildFilesGlob(list.dir, [...layers, layer]))
  ensureExtendsList(document, list.path)
  document.insert(list.path, toExtendsName(layer), { index: findStackingIndex(layer, list) })
}

export class EslintrcStacker implements Stacker {
  constructor(private readonly document: ConfigDocument, private readonly draft: Draft) {}

  addScopes(scopes: readonly ConfigScope[]): void {
    if (scopes.every(({ dir, except }) => dir === '.' && except.length === 0)) {
      const names = scopes.flatMap(({ layers }) => layers).map(layer => toExtendsName(layer))
      names.forEach((name, index) => this.extend(name, index))
      return
    }
    const file = path.join(path.dirname(this.document.file), SCOPES_FILE)
    this.draft.write(file, printScopesFile(scopes, this.document))
    this.extend(`./${SCOPES_FILE}`, 0)
  }

  addLayer(dir: string, layer: LayerName): void {
    const document = openScopesFile(this.document, this.draft) ?? this.document
    const lists = findLayerLists(document, 'eslintrc')
    const list = lists.find(candidate => candidate.dir === dir)
    if (list) {
      addToList(document, list, layer)
    } else {
      const beneath = lists.filter(({ layers }) => layers.some(other => other !== 'prettier'))
      const block = buildScopeBlock({ dir, layers: [layer], except: [] }, [layer])
      document.insert(['overrides'], block, { index: findEndInOverrides(beneath) })
    }
    if (document !== this.document) this.draft.write(document.file, document.text)
  }

  addTeam(team: TeamPackage): void {
    const { document } = this
    const name = toTeamExtends(team)
    if (typeof name !== 'string' && document.language !== 'javascript') {
      const why = `cannot extend ${team.name}, whose name does not start with eslint-config`
      document.refuse(document.root, `${why}. Run the command again with --config-format flat`)
    }
    // What the top level extends loses to layers that this file has in its overrides.
    const lists = findLayerLists(document, 'eslintrc')
    const beneath = lists.filter(({ layers }) => layers.some(layer => layer && layer !== 'prettier'))
    const index = findEndInOverrides(beneath)
    const [entryPath] = [...walk(document.root)].find(([, { literal }]) => literal === TEAM_ENTRY) ?? []
    if (entryPath) {
      document.insert(entryPath.slice(0, -1), name, { index: Number(entryPath.at(-1)) })
    } else if (index > 0) {
      const files = [buildFilesGlob('.', lists.flatMap(listNamedLayers))]
      document.insert(['overrides'], { files, extends: [name, TEAM_ENTRY] }, { index })
    } else {
      const lastLayer = (document.at(['extends'])?.members ?? [])
        .map(({ value }) => String(value.literal))
        .findLastIndex(entry => entry.includes(SCOPES_FILE) || /stratalint(?!\/prettier)/.test(entry))
      this.extend(name, lastLayer + 1)
      this.extend(TEAM_ENTRY, lastLayer + 2)
    }
  }

  adjust({ files, parser, rules, comment }: Adjustment): void {
    const { document } = this
    const index = findEndInOverrides(findLayerLists(document, 'eslintrc'))
    // Top-level rules lose to layers that this file has in its overrides.
    if (files || index > 0) {
      document.insert(['overrides'], { files: files ?? ['*'], parser, rules }, { comment, index })
      return
    }
    Object.entries(rules).forEach(([rule, setting], position) => {
      document.set(['rules', rule], setting, position === 0 ? { comment } : {})
    })
  }

  private extend(entry: unknown, index: number): void {
    const { document } = this
    ensureExtendsList(document, ['extends'])
    if (document.at(['extends'])) {
      document.insert(['extends'], entry, { index })
      return
    }
    const { members } = document.root
    const firstBlock = members.findIndex(({ key }) => key === 'rules' || key === 'overrides')
    document.set(['extends'], [entry], firstBlock < 0 ? {} : { index: firstBlock })
  }
}

/** One line, so that it can be pasted at any indent. It has no comment, which package.json would refuse. */
export function printExtendsLine(layers: readonly LayerName[], language: Language): string {
  const names = layers.map(layer => toExtendsName(layer))
  if (language === 'yaml') return `extends: ${printFlow(names)}`
  return `"extends": [${names.map(name => JSON.stringify(name)).join(', ')}]`
}
