import path from 'node:path'
import type { LayerName } from '../../../configs/layer-names'
import { toExtendsName, buildFilesGlob, buildScopeBlock, toTeamExtends } from '../../config-source/eslintrc'
import { type ConfigScope, listLayers } from '../../config-source/model'
import { Code, printJs, printStatement, Spread } from '../../../project/edit/print-js'
import type { Draft } from '../../../project/draft'
import type { TeamPackage } from '../../versions/team-package'
import { type ConfigDocument, openConfig } from '../../../project/edit/config-document'
import { findLaterAssignment } from '../../../project/edit/javascript'
import { findMember, type Path } from '../../../project/edit/node'
import { findStackingIndex, findLayerLists } from './layer-lists'
import type { Adjustment, Stacker } from './stacker'

/** An override in the user's own file would win over their top-level rules; one in a file that it extends does not. */
export const SCOPES_FILE = '.eslintrc.layers.cjs'

export function openScopesFile(config: ConfigDocument, draft: Draft): ConfigDocument | undefined {
  const file = path.join(path.dirname(config.file), SCOPES_FILE)
  const text = config.text.includes(SCOPES_FILE) ? draft.read(file) : undefined
  return text === undefined ? undefined : openConfig(file, text)
}

/** Makes the `extends` at `keys` an array literal, so that it can be added to. */
function requireList(document: ConfigDocument, keys: Path): void {
  const parent = document.at(keys.slice(0, -1)) ?? document.root
  if (parent.kind !== 'object') document.refuse(parent, 'exports a value that is not an object literal')
  const assignment = document.language === 'javascript' ? findLaterAssignment(document.file, document.text, 'extends') : undefined
  if (assignment !== undefined) document.refuse({ start: assignment }, 'sets "extends" outside the exported object')
  const member = findMember(parent, 'extends')
  const spread = parent.members.find(({ isSpread, start }) => isSpread && (!member || start > member.start))
  if (spread) document.refuse(spread, 'spreads an object that may have an "extends" of its own')
  if (!member || member.value.kind === 'array') return
  const { kind, literal } = member.value
  const source = document.text.slice(member.keySpan?.end, member.end).replace(/^\s*:\s*/, '') || 'extends'
  if (kind === 'literal') document.set(keys, literal === null ? [] : [literal])
  else document.set(keys, [new Spread(new Code(`[${source}].flat()`))])
}

export class EslintrcStacker implements Stacker {
  constructor(private readonly document: ConfigDocument, private readonly draft: Draft) {}

  addScopes(scopes: readonly ConfigScope[]): void {
    if (scopes.every(({ dir, except }) => dir === '.' && except.length === 0)) {
      scopes.flatMap(({ layers }) => layers).forEach((layer, index) => this.extend(toExtendsName(layer), index))
      return
    }
    const { style, file } = this.document
    const coveredBy = ({ layers }: ConfigScope): LayerName[] => (layers.every(layer => layer === 'prettier') ? listLayers(scopes) : layers)
    const config = printJs({ overrides: scopes.map(scope => buildScopeBlock(scope, coveredBy(scope))) }, style, '', 'module.exports = '.length)
    const heading = `// The layers of each folder. ${path.basename(file)} extends this file, so its own settings win.`
    this.draft.write(path.join(path.dirname(file), SCOPES_FILE), `${heading}\n${printStatement(`module.exports = ${config}`, style)}\n`)
    this.extend(`./${SCOPES_FILE}`, 0)
  }

  addLayer(dir: string, layer: LayerName): void {
    const document = openScopesFile(this.document, this.draft) ?? this.document
    const lists = findLayerLists(document, 'eslintrc')
    const list = lists.find(candidate => candidate.dir === dir)
    if (list) {
      const layers = list.layers.filter(other => other !== undefined)
      const files = [...list.path.slice(0, -1), 'files', 0]
      if (document.at(files)?.literal === buildFilesGlob(dir, layers)) document.set(files, buildFilesGlob(dir, [...layers, layer]))
      requireList(document, list.path)
      document.insert(list.path, toExtendsName(layer), { index: findStackingIndex(layer, list) })
    } else {
      const beneath = lists.filter(({ path: keys, layers }) => keys[0] === 'overrides' && layers.some(other => other !== 'prettier'))
      const index = Math.max(-1, ...beneath.map(({ path: keys }) => Number(keys[1]))) + 1
      document.insert(['overrides'], buildScopeBlock({ dir, layers: [layer], except: [] }, [layer]), { index })
    }
    if (document !== this.document) this.draft.write(document.file, document.text)
  }

  addTeam(team: TeamPackage): void {
    const name = toTeamExtends(team)
    if (typeof name !== 'string' && this.document.language !== 'javascript') {
      this.document.refuse(this.document.root, `cannot extend ${team.name}, whose name does not start with eslint-config`)
    }
    const entries = this.document.at(['extends'])?.members.map(({ value }) => String(value.literal)) ?? []
    this.extend(name, entries.findLastIndex(entry => entry.includes(SCOPES_FILE) || /stratalint(?!\/prettier)/.test(entry)) + 1)
  }

  adjust({ files, parser, rules, comment }: Adjustment): void {
    const { document } = this
    // Top-level rules lose to layers that this file has in its overrides.
    const ours = findLayerLists(document, 'eslintrc').flatMap(({ path: keys }) => (keys[0] === 'overrides' ? Number(keys[1]) : []))
    if (files ?? ours.length > 0) {
      document.insert(['overrides'], { files: files ?? ['*'], parser, rules }, { comment, index: Math.max(-1, ...ours) + 1 })
      return
    }
    Object.entries(rules).forEach(([rule, setting], index) => document.set(['rules', rule], setting, index === 0 ? { comment } : {}))
  }

  private extend(entry: unknown, index: number): void {
    const { document } = this
    requireList(document, ['extends'])
    const firstBlock = document.root.members.findIndex(({ key }) => key === 'rules' || key === 'overrides')
    if (document.at(['extends'])) document.insert(['extends'], entry, { index })
    else document.set(['extends'], [entry], firstBlock < 0 ? {} : { index: firstBlock })
  }
}

export function printEslintrcLines(layers: readonly LayerName[]): string[] {
  return [`"extends": [${layers.map(layer => `"${toExtendsName(layer)}"`).join(', ')}, /* then what it extends now */]`]
}
