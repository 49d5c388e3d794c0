import { TS_EXTENSIONS } from '../../../configs/layer'
import type { LayerName } from '../../../configs/layer-names'
import { type ConfigModel, STYLE_COMMENT } from '../../config-source/model'
import { toData, UNKNOWN } from '../../../project/edit/node'
import { parseSeverity } from '../../severity'
import type { EffectiveConfig, EffectiveConfigs, RuleMove } from '../context'
import type { Adjustment } from '../stack/stacker'
import { listCoreRulesUnfitForTypes, listTwins } from './our-rules'
import type { OwnRule } from './own-rules'

/** What the user's config says, apart from our layers. */
export interface UserConfig {
  own: OwnRule[]
  baseline?: EffectiveConfigs
  /** These may have been made in a file that the config extends. */
  moves?: RuleMove[]
}

const TYPESCRIPT_FILE = /\.[cm]?tsx?$/
const SEVERITY_NAMES = ['off', 'warn', 'error']

function listUserRules({ own, baseline = {}, moves = [] }: UserConfig): Set<string> {
  const inherited = Object.values(baseline).flatMap(({ rules }) => Object.keys(rules))
  return new Set([...own.map(({ rule }) => rule), ...inherited, ...moves.flatMap(({ to }) => to)])
}

/** The config that the user's entries give a kind of file that their ESLint could not parse, or undefined if it could. */
function unparsed(kind: RegExp, { own, baseline }: UserConfig): EffectiveConfig | undefined {
  const configs = Object.entries(baseline ?? {}).filter(([file]) => kind.test(file)).map(([, config]) => config)
  if (configs.some(({ isLinted }) => isLinted)) return undefined
  const plain = Object.values(baseline ?? {}).find(({ isLinted }) => isLinted)
  const written = own.flatMap(({ rule, node }) => {
    const [severity, ...options] = [toData(node)].flat()
    return severity === UNKNOWN ? [] : [[rule, [parseSeverity(severity), ...options]]]
  })
  return configs.find(({ rules }) => Object.keys(rules).length > 0) ?? plain ?? { rules: Object.fromEntries(written), isLinted: false }
}

/** The user's entries were written for JavaScript, and would now win on files that they cannot read. */
function forNewKinds(added: readonly LayerName[], user: UserConfig): Adjustment[] {
  const adjustments: Adjustment[] = []
  const vue = added.some(layer => layer.includes('vue')) ? unparsed(/\.vue$/, user) : undefined
  if (vue?.parser) {
    adjustments.push({ comment: 'Your parser cannot read these files.', files: ['**/*.vue'], parser: 'vue-eslint-parser', rules: {}, isAbove: true })
  }
  const typescript = added.includes('typescript') ? unparsed(TYPESCRIPT_FILE, user) : undefined
  if (!typescript || [...listUserRules(user)].some(rule => rule.startsWith('@typescript-eslint/no-unused'))) return adjustments
  const rules = Object.fromEntries([...listCoreRulesUnfitForTypes()].flatMap(([rule, standIn]) => {
    const [severity = 0, ...options] = typescript.rules[rule] ?? []
    const setting = options.length > 0 ? [SEVERITY_NAMES[severity], ...options] : SEVERITY_NAMES[severity]
    return severity > 0 ? [[rule, 'off'], ...standIn ? [[standIn, setting]] : []] : []
  }))
  const parser = typescript.parser && '@typescript-eslint/parser'
  if (parser ?? Object.keys(rules).length > 0) {
    const files = [`**/*.{${TS_EXTENSIONS.join(',')}}`]
    adjustments.push({ comment: 'Your settings, in the form that TypeScript files need.', files, parser, rules, isAbove: true })
  }
  return adjustments
}

/** What keeps the layers in `added`, whose rules are `ours`, from contradicting or repeating the user's own. */
export function planAdjustments(added: readonly LayerName[], ours: Iterable<string>, styleBlocks: ConfigModel['styleBlocks'], user: UserConfig): Adjustment[] {
  const names = listUserRules(user)
  const newKinds = forNewKinds(added, user)
  const isCarried = (rule: string): boolean => newKinds.some(({ rules }) => rule in rules)
  const isTheirJob = (rule: string): boolean => listTwins(rule).some(twin => names.has(twin))
  const repeated = [...ours].filter(rule => !names.has(rule) && !isCarried(rule) && isTheirJob(rule))
  const habits = styleBlocks.map(({ files, rules }): Adjustment => ({
    comment: STYLE_COMMENT,
    files,
    rules: Object.fromEntries(Object.entries(rules).filter(([rule]) => !names.has(rule) && !isTheirJob(rule))),
  }))
  const yielded = { comment: 'Your own rules or presets already decide these, under other names.', rules: Object.fromEntries(repeated.map(rule => [rule, 'off'])) }
  return [...[...habits, yielded].filter(({ rules }) => Object.keys(rules).length > 0), ...newKinds]
}
