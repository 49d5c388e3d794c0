import { listLintedExtensions } from '../../configs/extensions'
import type { LayerName } from '../../configs/layer-names'
import { OWN_NAME } from '../../project/own-package'
import type { TeamPackage } from '../versions/team-package'
import { type ConfigModel, type ConfigScope, listLayers, STYLE_COMMENT } from './model'
import { Call, Code, Commented, printJs, printStatement, printString, Spread } from '../../project/edit/print-js'

export const ESLINTRC_FILE = '.eslintrc.cjs'

export function toExtendsName(layer: LayerName): string {
  return layer === 'base' ? 'stratalint' : `stratalint/${layer}`
}

function layerNames({ layers }: ConfigScope): string[] {
  return layers.map(toExtendsName)
}

/** `extends` would put `eslint-config-` before any other name. */
export function toTeamExtends({ name, entry }: TeamPackage): unknown {
  return /^(?:@[^/]+\/)?eslint-config(?:-|$)/.test(name) ? entry : new Call('require.resolve', [entry])
}

function globUnder(dir: string, rest: string): string {
  return dir === '.' ? rest : `${dir.replace(/[\\*?[\]{}()!+@#]/g, '\\$&')}/${rest}`
}

/** A pattern that ends in `*` would keep ESLint 8 from looking for the files of its layers, so it lists the extensions. */
export function buildFilesGlob(dir: string, layers: ConfigScope['layers']): string {
  return globUnder(dir, `**/*.{${listLintedExtensions(layers).join(',')}}`)
}

/** The override for a scope. It takes in the kinds of file that `covering` lints. */
export function buildScopeBlock(scope: ConfigScope, covering: readonly LayerName[]): Record<string, unknown> {
  return {
    files: [buildFilesGlob(scope.dir, [...covering])],
    ...scope.except.length > 0 && { excludedFiles: scope.except.map(dir => globUnder(dir, '**')) },
    extends: layerNames(scope),
  }
}

function scopedBlocks(model: ConfigModel): unknown[] {
  const { scopes, team, styleBlocks, closingScopes } = model
  const everything = buildFilesGlob('.', listLayers(scopes))
  return [
    ...scopes.map(scope => buildScopeBlock(scope, scope.layers)),
    ...team.length > 0 ? [{ files: [everything], extends: team.map(toTeamExtends) }] : [],
    ...styleBlocks.map(({ files = [everything], rules }, index) => (
      index === 0 ? new Commented(STYLE_COMMENT, { files, rules }) : { files, rules }
    )),
    ...closingScopes.map(scope => buildScopeBlock(scope, listLayers(scopes))),
    new Commented('Your own rules go here: top-level rules would lose to the blocks above.', { files: [everything], rules: {} }),
  ]
}

function stack(model: ConfigModel): Record<string, unknown> {
  const { scopes, team, styleBlocks, closingScopes } = model
  if (scopes.length > 1) return { overrides: scopedBlocks(model) }
  const general = styleBlocks.filter(({ files }) => !files)
  const specific = styleBlocks.filter(({ files }) => files)
  return {
    extends: [...scopes.flatMap(layerNames), ...team.map(toTeamExtends), ...closingScopes.flatMap(layerNames)],
    rules: general.length > 0 ? new Commented(STYLE_COMMENT, Object.assign({}, ...general.map(({ rules }) => rules))) : undefined,
    overrides: specific.length > 0 ? specific : undefined,
  }
}

export function printEslintrc(model: ConfigModel): string {
  const { gitignoreFiles, ignores, style } = model
  const gitignored = new Call('gitignorePatterns', [new Code('__filename'), ...gitignoreFiles.length > 1 ? [gitignoreFiles] : []])
  const config = { root: true, ignorePatterns: ignores.length > 0 ? [new Spread(gitignored), ...ignores] : gitignored, ...stack(model) }
  return [
    printStatement(`const { gitignorePatterns } = require(${printString(`${OWN_NAME}/helpers`, style)})`, style),
    '',
    printStatement(`module.exports = ${printJs(config, style, '', 'module.exports = '.length)}`, style),
    '',
  ].join('\n')
}
