import semver from 'semver'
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
import { type ConfigModel, type ConfigScope, listLayers, STYLE_COMMENT } from './model'

export const FLAT_CONFIG_FILE = 'eslint.config.mjs'

const FIRST_WITH_DEFINE_CONFIG = '9.22.0'

/** `test` would read as the runner's global. */
export function toVariableName(layer: LayerName): string {
  if (layer === 'test') return 'tests'
  return layer.replace(/-(\w)/g, (_match, letter: string) => letter.toUpperCase())
}

/** Expressions that each give an array of blocks. */
function listScopeExpressions({ dir, layers, except }: ConfigScope): unknown[] {
  const variables = layers.map(layer => new Code(toVariableName(layer)))
  if (variables.length === 0 || (dir === '.' && except.length === 0)) return variables
  const args: unknown[] = [dir, variables]
  if (except.length > 0) args.push({ except })
  return [new Call('scope', args)]
}

function nameTeamVariable(index: number): string {
  return index === 0 ? 'team' : `team${index + 1}`
}

function listEntries(model: ConfigModel, hasDefineConfig: boolean): unknown[] {
  const { scopes, closingScopes, team, styleBlocks, gitignoreFiles, ignores } = model
  const toEntry = (list: unknown): unknown => (hasDefineConfig ? list : new Spread(list))
  const gitignoreArgs: unknown[] = [new Code('import.meta.url')]
  if (gitignoreFiles.length > 1) gitignoreArgs.push(gitignoreFiles)

  const entries: unknown[] = [new Call('gitignore', gitignoreArgs)]
  if (ignores.length > 0) entries.push(new Call('ignores', [ignores]))
  entries.push(...scopes.flatMap(listScopeExpressions).map(toEntry))
  for (const index of team.keys()) {
    const name = nameTeamVariable(index)
    // A team's package may export one block or a list of them.
    entries.push(toEntry(new Code(hasDefineConfig ? name : `[${name}].flat()`)))
  }
  for (const [index, block] of styleBlocks.entries()) {
    entries.push(index === 0 ? new Commented(STYLE_COMMENT, block) : block)
  }
  entries.push(...closingScopes.flatMap(listScopeExpressions).map(toEntry))
  return entries
}

/** The order that Biome asks for: packages before paths, and `a/b` before `a-b`. */
function compareModules(one: string, other: string): number {
  const toKey = (from: string): string => from.replace(/^\./, '~').replaceAll('/', ' ')
  return toKey(one) < toKey(other) ? -1 : 1
}

function printImports(model: ConfigModel, hasDefineConfig: boolean): string {
  const { scopes, closingScopes, team, ignores, style } = model
  const imports: { names: string, from: string }[] = []
  const add = (names: string, from: string): void => {
    imports.push({ names, from })
  }
  const helpers = ['gitignore']
  if (ignores.length > 0) helpers.push('ignores')
  if (scopes.length > 1) helpers.push('scope')

  if (hasDefineConfig) add('{ defineConfig }', 'eslint/config')
  for (const layer of listLayers([...scopes, ...closingScopes])) {
    add(toVariableName(layer), `${OWN_NAME}/flat/${layer}`)
  }
  add(`{ ${helpers.join(', ')} }`, `${OWN_NAME}/helpers`)
  for (const [index, { flatEntry }] of team.entries()) add(nameTeamVariable(index), flatEntry)
  return imports
    .sort((one, other) => compareModules(one.from, other.from))
    .map(({ names, from }) => printStatement(`import ${names} from ${printString(from, style)}`, style))
    .join('\n')
}

export function printFlatConfig(model: ConfigModel, eslintVersion: string): string {
  const { style } = model
  const hasDefineConfig = semver.gte(eslintVersion, FIRST_WITH_DEFINE_CONFIG)
  const entries = listEntries(model, hasDefineConfig)
  const config = hasDefineConfig ? new Call('defineConfig', entries) : entries
  const lead = 'export default '
  const exported = printStatement(lead + printJs(config, style, '', lead.length), style)
  return `${printImports(model, hasDefineConfig)}\n\n${exported}\n`
}
