import path from 'node:path'
import { listDeclaredRules, withIncludedLayers } from '../../configs/catalog'
import type { LayerName } from '../../configs/layer-names'
import { isOff } from '../../configs/stand-ins'
import { ConfigDocument } from '../../project/edit/config-document'
import { toData } from '../../project/edit/node'
import { UserError } from '../../project/errors'
import { asRecord, isRecord } from '../../project/json'
import { relativePath } from '../../project/paths'
import type { StepOutcome, UpgradeContext } from './context'

const FILE_NAMES = ['tslint.json', 'tslint.yaml', 'tslint.yml']

/** TSLint's rules that ESLint knows by other names, here without the plugin's prefix. */
const EQUIVALENTS: Record<string, string[]> = {
  align: ['indent'],
  'arrow-return-shorthand': ['arrow-body-style'],
  'await-promise': ['await-thenable'],
  'ban-ts-ignore': ['ban-ts-comment'],
  'ban-types': ['no-wrapper-object-types'],
  'ban-comma-operator': ['no-sequences'],
  'binary-expression-operand-order': ['yoda'],
  'callable-types': ['prefer-function-type'],
  'class-name': ['naming-convention'],
  'comment-format': ['spaced-comment'],
  'cyclomatic-complexity': ['complexity'],
  deprecation: ['no-deprecated'],
  eofline: ['eol-last'],
  forin: ['guard-for-in'],
  'function-constructor': ['no-new-func'],
  'import-blacklist': ['no-restricted-imports'],
  'import-spacing': ['keyword-spacing'],
  'interface-over-type-literal': ['consistent-type-definitions'],
  'jsx-self-close': ['self-closing-comp'],
  'jsx-no-string-ref': ['no-string-refs'],
  'label-position': ['no-unused-labels', 'no-labels'],
  'max-file-line-count': ['max-lines'],
  'max-line-length': ['max-len'],
  'member-access': ['explicit-member-accessibility'],
  'no-angle-bracket-type-assertion': ['consistent-type-assertions'],
  'no-any': ['no-explicit-any'],
  'no-arg': ['no-caller'],
  'no-conditional-assignment': ['no-cond-assign'],
  'no-consecutive-blank-lines': ['no-multiple-empty-lines'],
  'no-construct': ['no-new-wrappers'],
  'no-duplicate-imports': ['no-duplicates'],
  'no-duplicate-super': ['constructor-super'],
  'no-duplicate-switch-case': ['no-duplicate-case'],
  'no-duplicate-variable': ['no-redeclare'],
  'no-empty-interface': ['no-empty-object-type'],
  'no-internal-module': ['prefer-namespace-keyword'],
  'no-invalid-template-strings': ['no-template-curly-in-string'],
  'no-parameter-reassignment': ['no-param-reassign'],
  'no-reference': ['triple-slash-reference'],
  'no-shadowed-variable': ['no-shadow'],
  'no-string-literal': ['dot-notation'],
  'no-string-throw': ['no-throw-literal', 'only-throw-error'],
  'no-switch-case-fall-through': ['no-fallthrough'],
  'no-this-assignment': ['no-this-alias'],
  'no-trailing-whitespace': ['no-trailing-spaces'],
  'no-unbound-method': ['unbound-method'],
  'no-unnecessary-class': ['no-extraneous-class'],
  'no-unnecessary-initializer': ['no-undef-init'],
  'no-unused-expression': ['no-unused-expressions'],
  'no-unused-variable': ['no-unused-vars'],
  'no-use-before-declare': ['no-use-before-define'],
  'no-var-keyword': ['no-var'],
  'no-var-requires': ['no-require-imports'],
  'object-literal-key-quotes': ['quote-props'],
  'object-literal-shorthand': ['object-shorthand'],
  'object-literal-sort-keys': ['sort-keys'],
  'one-line': ['brace-style'],
  'one-variable-per-declaration': ['one-var'],
  'only-arrow-functions': ['prefer-arrow-callback'],
  quotemark: ['quotes'],
  semicolon: ['semi'],
  'space-within-parens': ['space-in-parens'],
  'switch-default': ['default-case'],
  'trailing-comma': ['comma-dangle'],
  'triple-equals': ['eqeqeq'],
  'typedef-whitespace': ['type-annotation-spacing'],
  'typeof-compare': ['valid-typeof'],
  'unnecessary-bind': ['no-extra-bind'],
  'unnecessary-constructor': ['no-useless-constructor'],
  'variable-name': ['camelcase', 'naming-convention'],
  whitespace: ['keyword-spacing'],
}

/** TSLint takes `true`, `[true, ...options]` and `{ severity, options }`. */
function isEnabled(setting: unknown, defaultSeverity: unknown): boolean {
  const { severity = 'default' } = asRecord(setting)
  const inForce = severity === 'default' ? defaultSeverity : severity
  if (['off', 'none'].includes(String(inForce).toLowerCase())) return false
  return isRecord(setting) || (Array.isArray(setting) ? setting[0] : setting) === true
}

/** The rules that the layers turn on, without their plugins' prefixes. */
function listLayerRules(layers: LayerName[]): Set<string> {
  const stacked = withIncludedLayers(layers)
  // Prettier does the work of the rules that its layer turns off, so what is on anywhere counts.
  const names = listDeclaredRules()
    .filter(({ layer, setting }) => stacked.includes(layer) && !isOff(setting))
    .map(({ rule }) => rule.slice(rule.lastIndexOf('/') + 1))
  return new Set(names)
}

function isCovered(rule: string, layerRules: Set<string>): boolean {
  const equivalents = Object.hasOwn(EQUIVALENTS, rule) ? EQUIVALENTS[rule] ?? [] : []
  return [rule, ...equivalents].some(name => layerRules.has(name))
}

function describeConfig(label: string, text: string, layerRules: Set<string>): string[] {
  const config = asRecord(toData(new ConfigDocument(label, text).root))
  const enabled = [config.rules, config.jsRules]
    .flatMap(rules => Object.entries(asRecord(rules)))
    .filter(([, setting]) => isEnabled(setting, config.defaultSeverity))
    .map(([rule]) => rule)
  const lost = [...new Set(enabled)].filter(rule => !isCovered(rule, layerRules)).sort()
  const presets = [config.extends].flat().filter(name => typeof name === 'string')

  let summary = `${label} is left as it is, and ESLint does not read it or the tslint:disable comments.`
  if (enabled.some(rule => isCovered(rule, layerRules))) {
    summary += ' Its rules that the layers have too take the options of the layers.'
  }
  const notes = [summary]
  if (lost.length > 0) {
    notes.push(`These rules of ${label} were not carried over: ${lost.join(', ')}.`)
  }
  if (presets.length > 0) {
    notes.push(`The presets that ${label} extends were not carried over: ${presets.join(', ')}.`)
  }
  return notes
}

/** Says what a TSLint project does not get from these layers. It changes no file. */
export function planTslint(
  { dir, facts, draft }: Pick<UpgradeContext, 'dir' | 'facts' | 'draft'>,
  layers: LayerName[],
): StepOutcome {
  const subfolders = [...facts.members, ...facts.scopes]
    .map(each => path.resolve(dir, path.posix.relative(facts.dir, each.dir)))
  const files = [...new Set([dir, ...subfolders])]
    .flatMap(folder => FILE_NAMES.map(name => path.join(folder, name)))

  const notes = files.flatMap((file) => {
    const text = draft.read(file)
    if (text === undefined) return []
    const label = relativePath(dir, file)
    try {
      return describeConfig(label, text, listLayerRules(layers))
    } catch (error) {
      if (!(error instanceof UserError)) throw error
      return [`The rules of ${label} were not carried over, and cannot be listed: ${error.message}`]
    }
  })
  return { notes, blockers: [] }
}
