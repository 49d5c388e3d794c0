import path from 'node:path'
import { type CodeStyle, HOUSE_STYLE } from '../../configs/code-style'
import { type LayerName, sortLayers } from '../../configs/layer-names'
import { styleOverrides } from '../../configs/style-overrides'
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

export const STYLE_COMMENT = 'This project\'s own habits. Delete them to take the house style.'

function isBelow(dir: string, parent: string): boolean {
  return dir !== parent && (parent === '.' || dir.startsWith(`${parent}/`))
}

function nest(scopes: readonly Pick<Scope, 'dir' | 'layers'>[]): ConfigScope[] {
  return scopes.map(({ dir, layers }) => {
    const below = scopes.map(other => other.dir).filter(other => isBelow(other, dir))
    return { dir, layers, except: below.filter(other => !below.some(parent => isBelow(other, parent))) }
  })
}

export function listLayers(scopes: readonly Pick<Scope, 'layers'>[]): LayerName[] {
  return sortLayers(scopes.flatMap(({ layers }) => layers))
}

/** The style that new files get. Where Prettier is already in charge, its style stands even against `--house-style`. */
export function chooseStyle(root: InstallRoot, houseStyle: boolean): CodeStyle {
  return houseStyle && !root.scopes.every(scope => scope.layers.includes('prettier')) ? HOUSE_STYLE : root.style
}

export interface ModelChoices {
  scopes: readonly Scope[]
  team: TeamPackage[]
  houseStyle: boolean
  stylistic: boolean
}

export function buildConfigModel(root: InstallRoot, { scopes, team, houseStyle, stylistic }: ModelChoices): ConfigModel {
  const relative = (file: string): string => path.posix.relative(root.dir, file) || '.'
  const nested = nest(scopes.map(scope => ({ dir: relative(scope.dir), layers: scope.layers })))
  const formatted = nested.filter(scope => scope.layers.includes('prettier'))
  const isAllFormatted = formatted.length === nested.length
  const style = chooseStyle(root, houseStyle)
  const layers = listLayers(nested).filter(layer => layer !== 'prettier')
  const styleBlocks = isAllFormatted ? [] : styleOverrides(style, { layers, stylistic })

  const setsPrettierApart = team.length > 0 || styleBlocks.length > 0 || (isAllFormatted && nested.length > 1)
  const closing = isAllFormatted ? [{ dir: '.', except: [] }] : formatted
  return {
    scopes: nested.map(scope => (setsPrettierApart ? { ...scope, layers: scope.layers.filter(layer => layer !== 'prettier') } : scope)),
    team,
    closingScopes: setsPrettierApart ? closing.map(scope => ({ ...scope, layers: ['prettier'] })) : [],
    styleBlocks,
    gitignoreFiles: [...new Set([...root.gitignoreFiles.map(relative), '.gitignore'])],
    ignores: root.ignores,
    style,
  }
}
