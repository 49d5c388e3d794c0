import { LAYERS } from '../../../configs/catalog'
import { listTwins } from '../../../configs/compose/twins'
import { TS_EXTENSIONS } from '../../../configs/layer'
import type { LayerName } from '../../../configs/layer-names'
import { TYPESCRIPT_PARSER } from '../../../configs/release'
import { toData, UNKNOWN } from '../../../project/edit/node'
import { type ConfigModel, STYLE_COMMENT } from '../../config-source/model'
import { parseSeverity } from '../../severity'
import type { EffectiveConfig, EffectiveConfigs, RuleMove } from '../context'
import type { Adjustment } from '../stack/stacker'
import { listCoreRulesUnfitForTypes } from './our-rules'
import type { OwnRule } from './own-rules'

/** What the user's config says, apart from our layers. */
export interface UserConfig {
  own: OwnRule[]
  baseline?: EffectiveConfigs
  /** These may have been made in a file that the config extends. */
  moves?: RuleMove[]
}

const SEVERITY_NAMES = ['off', 'warn', 'error']

function listUserRules({ own, baseline = {}, moves = [] }: UserConfig): Set<string> {
  const inherited = Object.values(baseline).flatMap(({ rules }) => Object.keys(rules))
  return new Set([...own.map(({ rule }) => rule), ...inherited, ...moves.flatMap(({ to }) => to)])
}

/** The user's entries as they are written, but for those whose severity is computed. */
function readWrittenConfig(own: OwnRule[]): EffectiveConfig {
  const rules: EffectiveConfig['rules'] = {}
  for (const { rule, node } of own) {
    const [severity, ...options] = [toData(node)].flat()
    if (severity !== UNKNOWN) rules[rule] = [parseSeverity(severity), ...options]
  }
  return { rules, isLinted: false }
}

/** What the user's entries say about a kind of file. Undefined if their ESLint could parse it. */
function findUnparsedConfig(
  extensions: readonly string[],
  user: UserConfig,
): EffectiveConfig | undefined {
  const baseline = user.baseline ?? {}
  const configs = Object.entries(baseline)
    .filter(([file]) => extensions.some(extension => file.endsWith(`.${extension}`)))
    .map(([, config]) => config)
  if (configs.some(({ isLinted }) => isLinted)) return undefined
  return configs.find(({ rules }) => Object.keys(rules).length > 0)
    ?? Object.values(baseline).find(({ isLinted }) => isLinted)
    ?? readWrittenConfig(user.own)
}

/** The parser that these layers give each kind of component, by its extension. */
function listComponentParsers(layers: readonly LayerName[]): Map<string, string> {
  const parsers = new Map<string, string>()
  for (const { lints, parser, extensions = [] } of layers.flatMap(name => LAYERS[name].blocks)) {
    if (lints !== 'component' || !parser || parser.isOwn) continue
    for (const extension of extensions) parsers.set(extension, parser.module)
  }
  return parsers
}

function adjustForComponents(added: readonly LayerName[], user: UserConfig): Adjustment[] {
  return [...listComponentParsers(added)]
    .filter(([extension]) => findUnparsedConfig([extension], user)?.parser)
    .map(([extension, parser]) => ({
      comment: 'Your parser cannot read these files.',
      files: [`**/*.${extension}`],
      parser,
      rules: {},
      isAbove: true,
    }))
}

function adjustForTypeScript(user: UserConfig): Adjustment[] {
  const config = findUnparsedConfig(TS_EXTENSIONS, user)
  const knowsTypeScript = [...listUserRules(user)]
    .some(rule => rule.startsWith('@typescript-eslint/no-unused'))
  if (!config || knowsTypeScript) return []

  const rules: Adjustment['rules'] = {}
  for (const [rule, standIn] of listCoreRulesUnfitForTypes()) {
    const [level = 0, ...options] = config.rules[rule] ?? []
    if (level <= 0) continue
    const severity = SEVERITY_NAMES[level]
    rules[rule] = 'off'
    if (standIn) rules[standIn] = options.length > 0 ? [severity, ...options] : severity
  }
  if (!config.parser && Object.keys(rules).length === 0) return []
  return [{
    comment: 'Your settings, in the form that TypeScript files need.',
    files: [`**/*.{${TS_EXTENSIONS.join(',')}}`],
    parser: config.parser && TYPESCRIPT_PARSER,
    rules,
    isAbove: true,
  }]
}

/** The user's entries were written for JavaScript, and would now win on files they cannot read. */
function adjustForNewKinds(added: readonly LayerName[], user: UserConfig): Adjustment[] {
  const adjustments = adjustForComponents(added, user)
  if (added.includes('typescript')) adjustments.push(...adjustForTypeScript(user))
  return adjustments
}

/** Keeps the `added` layers, whose rules are `ours`, from contradicting or repeating the user. */
export function planAdjustments(
  added: readonly LayerName[],
  ours: Iterable<string>,
  styleBlocks: ConfigModel['styleBlocks'],
  user: UserConfig,
): Adjustment[] {
  const userRules = listUserRules(user)
  const hasUserTwin = (rule: string): boolean => listTwins(rule).some(twin => userRules.has(twin))
  const forNewKinds = adjustForNewKinds(added, user)

  const forStyle = styleBlocks.map(({ files, rules }): Adjustment => {
    const undecided = Object.entries(rules)
      .filter(([rule]) => !userRules.has(rule) && !hasUserTwin(rule))
    return { comment: STYLE_COMMENT, files, rules: Object.fromEntries(undecided) }
  })
  const repeated = [...ours]
    .filter(rule => !userRules.has(rule) && hasUserTwin(rule))
    .filter(rule => !forNewKinds.some(({ rules }) => rule in rules))
  const forRepeated: Adjustment = {
    comment: 'Your own rules or presets already decide these, under other names.',
    rules: Object.fromEntries(repeated.map(rule => [rule, 'off'])),
  }
  const beneath = [...forStyle, forRepeated].filter(({ rules }) => Object.keys(rules).length > 0)
  return [...beneath, ...forNewKinds]
}

/** All that a wrapped config needs, since `withLayers` sees to the rest when it loads. */
export function planStyleAdjustments(styleBlocks: ConfigModel['styleBlocks']): Adjustment[] {
  return styleBlocks
    .filter(({ rules }) => Object.keys(rules).length > 0)
    .map(block => ({ comment: STYLE_COMMENT, ...block }))
}
