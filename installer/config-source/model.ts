import path from 'node:path'
import { LAYERS } from '../../configs/catalog'
import { type CodeStyle, HOUSE_STYLE } from '../../configs/code-style'
import { escapeGlob } from '../../configs/glob'
import { type LayerName, sortLayers } from '../../configs/layer-names'
import { parseRuleName } from '../../configs/rule-name'
import { type StyleOverride, styleOverrides } from '../../configs/style-overrides'
import { splitAfterLineBreaks } from '../../project/text'
import type { InstallRoot, Scope } from '../facts'
import type { TeamPackage } from '../versions/team-package'

/** Paths here are relative to the folder of the config. */
export interface ConfigScope {
  dir: string
  layers: LayerName[]
  /** The scopes directly below it. */
  except: string[]
}

/** What a new config says, in neither format yet. */
export interface ConfigModel {
  scopes: ConfigScope[]
  team: TeamPackage[]
  /** Layers that follow a team's package, since they have to come last. */
  closingScopes: ConfigScope[]
  styleBlocks: { files?: string[], rules: Record<string, unknown> }[]
  gitignoreFiles: string[]
  ignores: string[]
  /** How the config itself is written. */
  style: CodeStyle
}

/** Users' configs hold this text and it is searched for there, so its earlier words stay in `STYLE_COMMENTS`. */
export const STYLE_COMMENT = 'This project\'s existing style. Delete it to take stratalint\'s own.'

/** Configs that release 0.1 wrote have the second. */
export const STYLE_COMMENTS = [STYLE_COMMENT, 'This project\'s own habits. Delete them to take the house style.']

export function removeStyleComments(text: string): string {
  return splitAfterLineBreaks(text)
    .filter(line => !STYLE_COMMENTS.includes(line.replace(/^\s*(?:\/\/|#)/, '').trim()))
    .join('')
}

function isBelow(dir: string, parent: string): boolean {
  return dir !== parent && (parent === '.' || dir.startsWith(`${parent}/`))
}

function nest(scopes: readonly Pick<Scope, 'dir' | 'layers'>[]): ConfigScope[] {
  return scopes.map(({ dir, layers }) => {
    const below = scopes.map(other => other.dir).filter(other => isBelow(other, dir))
    const except = below.filter(other => !below.some(parent => isBelow(other, parent)))
    return { dir, layers, except }
  })
}

export function listLayers(scopes: readonly Pick<Scope, 'layers'>[]): LayerName[] {
  return sortLayers(scopes.flatMap(({ layers }) => layers))
}

function hasPrettier({ layers }: Pick<Scope, 'layers'>): boolean {
  return layers.includes('prettier')
}

function dropPrettier(layers: readonly LayerName[]): LayerName[] {
  return layers.filter(layer => layer !== 'prettier')
}

/** The style of new files. Where Prettier is in charge, its style wins over `--house-style`. */
export function chooseStyle(root: InstallRoot, houseStyle: boolean): CodeStyle {
  return houseStyle && !root.scopes.every(hasPrettier) ? HOUSE_STYLE : root.style
}

/**
 * The blocks of the project's style are for every file, so these turn a rule off again where it
 * misreads a component. They name folders, since `files` makes ESLint pick up what it matches.
 */
function listStyleExceptions(
  blocks: StyleOverride[],
  scopes: ConfigScope[],
  style: CodeStyle,
): StyleOverride[] {
  const enabled = blocks
    .flatMap(({ rules }) => Object.keys(rules).filter(rule => rules[rule] !== 'off'))
  return listLayers(scopes).flatMap((layer) => {
    const { files = [], listRules } = LAYERS[layer].styleExceptions ?? {}
    const unfit = enabled.filter(rule => listRules?.(style).includes(parseRuleName(rule).shortName))
    if (unfit.length === 0) return []
    const dirs = scopes.filter(({ layers }) => layers.includes(layer)).map(({ dir }) => dir)
    return {
      files: dirs.flatMap(dir => files.map(glob => (dir === '.' ? glob : `${escapeGlob(dir)}/${glob}`))),
      rules: Object.fromEntries(unfit.map(rule => [rule, 'off'])),
    }
  })
}

export interface ModelChoices {
  scopes: readonly Scope[]
  team: TeamPackage[]
  houseStyle: boolean
  stylistic: boolean
}

export function buildConfigModel(root: InstallRoot, choices: ModelChoices): ConfigModel {
  const { scopes, team, houseStyle, stylistic } = choices
  const relative = (file: string): string => path.posix.relative(root.dir, file) || '.'
  const nested = nest(scopes.map(scope => ({ dir: relative(scope.dir), layers: scope.layers })))
  const formatted = nested.filter(hasPrettier)
  const isAllFormatted = formatted.length === nested.length
  const style = chooseStyle(root, houseStyle)
  const layers = dropPrettier(listLayers(nested))
  const loose = houseStyle ? [] : root.looseRules
  const styleBlocks = isAllFormatted ? [] : styleOverrides(style, { layers, stylistic, loose })
  styleBlocks.push(...listStyleExceptions(styleBlocks, nested, style))

  const model: ConfigModel = {
    scopes: nested,
    team,
    closingScopes: [],
    styleBlocks,
    gitignoreFiles: [...new Set([...root.gitignoreFiles.map(relative), '.gitignore'])],
    ignores: root.ignores,
    style,
  }

  // The prettier layer must follow whatever sets a formatting rule, and one copy can serve all.
  const isShared = isAllFormatted && nested.length > 1
  if (team.length > 0 || styleBlocks.length > 0 || isShared) {
    const closing = isAllFormatted ? [{ dir: '.', except: [] }] : formatted
    model.scopes = nested.map(scope => ({ ...scope, layers: dropPrettier(scope.layers) }))
    model.closingScopes = closing.map(scope => ({ ...scope, layers: ['prettier'] }))
  }
  return model
}
