import { listLintedExtensions } from '../../configs/extensions'
import type { LayerName } from '../../configs/layer-names'
import {
  Call,
  Code,
  Commented,
  printJs,
  printStatement,
  printString,
  Spread,
} from '../../project/edit/print-js'
import { OWN_NAME } from '../../project/own-package'
import type { TeamPackage } from '../versions/team-package'
import { type ConfigModel, type ConfigScope, listLayers, STYLE_COMMENT } from './model'

export const ESLINTRC_FILE = '.eslintrc.cjs'

export function toExtendsName(layer: LayerName): string {
  return layer === 'base' ? 'stratalint' : `stratalint/${layer}`
}

function listExtends({ layers }: ConfigScope): string[] {
  return layers.map(toExtendsName)
}

/** `extends` would put `eslint-config-` before any other name. */
export function toTeamExtends({ name, entry }: TeamPackage): unknown {
  const hasPrefix = /^(?:@[^/]+\/)?eslint-config(?:-|$)/.test(name)
  return hasPrefix ? entry : new Call('require.resolve', [entry])
}

function globUnder(dir: string, rest: string): string {
  return dir === '.' ? rest : `${dir.replace(/[\\*?[\]{}()!+@#]/g, '\\$&')}/${rest}`
}

/** It lists the extensions, since ESLint 8 looks for no files under a pattern that ends in `*`. */
export function buildFilesGlob(dir: string, layers: ConfigScope['layers']): string {
  return globUnder(dir, `**/*.{${listLintedExtensions(layers).join(',')}}`)
}

/** The override for a scope. It takes in the kinds of file that `covering` lints. */
export function buildScopeBlock(
  scope: ConfigScope,
  covering: readonly LayerName[],
): Record<string, unknown> {
  const block: Record<string, unknown> = { files: [buildFilesGlob(scope.dir, [...covering])] }
  if (scope.except.length > 0) block.excludedFiles = scope.except.map(dir => globUnder(dir, '**'))
  block.extends = listExtends(scope)
  return block
}

function buildForManyScopes({ scopes, team, styleBlocks, closingScopes }: ConfigModel): object {
  const layers = listLayers(scopes)
  const allFiles = [buildFilesGlob('.', layers)]
  const overrides: unknown[] = scopes.map(scope => buildScopeBlock(scope, scope.layers))
  if (team.length > 0) overrides.push({ files: allFiles, extends: team.map(toTeamExtends) })
  for (const [index, { files = allFiles, rules }] of styleBlocks.entries()) {
    const block = { files, rules }
    overrides.push(index === 0 ? new Commented(STYLE_COMMENT, block) : block)
  }
  overrides.push(...closingScopes.map(scope => buildScopeBlock(scope, layers)))
  const invitation = 'Your own rules go here: top-level rules would lose to the blocks above.'
  overrides.push(new Commented(invitation, { files: allFiles, rules: {} }))
  return { overrides }
}

function buildForOneScope({ scopes, team, styleBlocks, closingScopes }: ConfigModel): object {
  const general = styleBlocks.filter(({ files }) => !files).map(({ rules }) => rules)
  const specific = styleBlocks.filter(({ files }) => files)
  const rules: unknown = Object.assign({}, ...general)
  return {
    extends: [
      ...scopes.flatMap(listExtends),
      ...team.map(toTeamExtends),
      ...closingScopes.flatMap(listExtends),
    ],
    rules: general.length > 0 ? new Commented(STYLE_COMMENT, rules) : undefined,
    overrides: specific.length > 0 ? specific : undefined,
  }
}

function buildIgnorePatterns({ gitignoreFiles, ignores }: ConfigModel): unknown {
  const args: unknown[] = [new Code('__filename')]
  if (gitignoreFiles.length > 1) args.push(gitignoreFiles)
  const gitignored = new Call('gitignorePatterns', args)
  return ignores.length > 0 ? [new Spread(gitignored), ...ignores] : gitignored
}

export function printEslintrc(model: ConfigModel): string {
  const { scopes, style } = model
  const layers = scopes.length > 1 ? buildForManyScopes(model) : buildForOneScope(model)
  const config = { root: true, ignorePatterns: buildIgnorePatterns(model), ...layers }
  const helpers = printString(`${OWN_NAME}/helpers`, style)
  const lead = 'module.exports = '
  return [
    printStatement(`const { gitignorePatterns } = require(${helpers})`, style),
    '',
    printStatement(lead + printJs(config, style, '', lead.length), style),
    '',
  ].join('\n')
}
