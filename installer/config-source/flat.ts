import semver from 'semver'
import type { LayerName } from '../../configs/layer-names'
import { OWN_NAME } from '../../project/own-package'
import { type ConfigModel, type ConfigScope, listLayers, STYLE_COMMENT } from './model'
import { Call, Code, Commented, printJs, printStatement, printString, Spread } from '../../project/edit/print-js'

export const FLAT_CONFIG_FILE = 'eslint.config.mjs'

const FIRST_WITH_DEFINE_CONFIG = '9.22.0'

/** `test` would read as the runner's global. */
export function toVariableName(layer: LayerName): string {
  return layer === 'test' ? 'tests' : layer.replace(/-(\w)/g, (_match, letter: string) => letter.toUpperCase())
}

/** Expressions that each give an array of blocks. */
function scopeLists({ dir, layers, except }: ConfigScope): unknown[] {
  const variables = layers.map(layer => new Code(toVariableName(layer)))
  if (variables.length === 0 || (dir === '.' && except.length === 0)) return variables
  return [new Call('scope', [dir, variables, ...except.length > 0 ? [{ except }] : []])]
}

export function printFlatConfig(model: ConfigModel, eslintVersion: string): string {
  const { scopes, closingScopes, team, styleBlocks, gitignoreFiles, ignores, style } = model
  const hasDefineConfig = semver.gte(eslintVersion, FIRST_WITH_DEFINE_CONFIG)
  const asEntry = (list: unknown): unknown => (hasDefineConfig ? list : new Spread(list))
  const teamVariables = team.map((_package, index) => (index === 0 ? 'team' : `team${index + 1}`))
  const onlyOwnGitignore = gitignoreFiles.length === 1

  const entries = [
    new Call('gitignore', [new Code('import.meta.url'), ...onlyOwnGitignore ? [] : [gitignoreFiles]]),
    ...ignores.length > 0 ? [new Call('ignores', [ignores])] : [],
    ...scopes.flatMap(scopeLists).map(asEntry),
    // A team's package may export one block or a list of them.
    ...teamVariables.map(name => asEntry(new Code(hasDefineConfig ? name : `[${name}].flat()`))),
    ...styleBlocks.map((block, index) => (index === 0 ? new Commented(STYLE_COMMENT, block) : block)),
    ...closingScopes.flatMap(scopeLists).map(asEntry),
  ]

  const helpers = ['gitignore', ...ignores.length > 0 ? ['ignores'] : [], ...scopes.length > 1 ? ['scope'] : []]
  const imports = [
    ...hasDefineConfig ? [['{ defineConfig }', 'eslint/config']] : [],
    ...listLayers([...scopes, ...closingScopes]).map(layer => [toVariableName(layer), `${OWN_NAME}/flat/${layer}`]),
    [`{ ${helpers.join(', ')} }`, `${OWN_NAME}/helpers`],
    ...team.map(({ flatEntry }, index) => [teamVariables[index], flatEntry]),
  ].map(([names, from = '']) => printStatement(`import ${names} from ${printString(from, style)}`, style))

  const config = printJs(hasDefineConfig ? new Call('defineConfig', entries) : entries, style, '', 'export default '.length)
  return `${imports.join('\n')}\n\n${printStatement(`export default ${config}`, style)}\n`
}
