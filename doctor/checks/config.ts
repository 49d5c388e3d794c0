import path from 'node:path'
import { explainEslintFailure } from '../../configs/explain-failure'
import { isManaged } from '../../configs/releases'
import type { ConfigFormat, EslintConfigFile } from '../../project/eslint'
import { OWN_NAME } from '../../project/own-package'
import { showPath, suggestAdding, suggestCommand, suggestEdit, suggestInstall } from '../fixes'
import type { Fix, LoadedFile, Observation, Problem, Subject } from '../types'
import { describeFileFault } from './files'

const UNKNOWN_RULE = /^(?:Could not find|Definition for rule|Rule .* was removed)/

/** By ESLint's rule, `@scope/x` stands for `@scope/eslint-plugin-x`. */
function expandName(name: string, prefix: string): string {
  const [, scope = '', rest = ''] = /^(@[^/]+)?\/?([^/]*)/.exec(name) ?? []
  const base = rest.startsWith(prefix) ? rest : [prefix, rest].filter(Boolean).join('-')
  return scope ? `${scope}/${base}` : base
}

function parseMissingPackages(error: string): string[] {
  const ours = /stratalint needs (.+?): run `/.exec(error)?.[1]
  if (ours) return ours.split(' and ')
  const preset = /^Failed to load config "([^".][^"]*)"/.exec(error)?.[1]
  if (preset) {
    const isPackage = !/^(?:plugin:|eslint:|\/|\w:)/.test(preset)
    return isPackage ? [expandName(preset, 'eslint-config')] : []
  }
  if (error.includes('\'jiti\' library is required')) return ['jiti']
  const request = /Cannot find (?:module|package) '([^']+)'/.exec(error)?.[1]
    ?? /tried to access ([^\s,]+)/.exec(error)?.[1]
  const name = /^(?:@[\w.-]+\/)?\w[\w.-]*(?=\/|$)/.exec(request ?? '')?.[0]
  return name ? [name] : []
}

function suggestInit({ root }: Subject): Fix {
  return suggestCommand(['stratalint', 'init'], root.dir)
}

/** Undefined where they are all installed, so that something inside them is what is missing. */
function suggestSupplying(subject: Subject, names: string[]): Fix | undefined {
  const { root, installed, configs } = subject
  const absent = names.filter(name => !installed[root.dir]?.[name])
  if (absent.length === 0) return undefined
  const undeclared = absent.filter(name => !root.dependencies[name])
  if (undeclared.length === 0) return suggestInstall(subject)
  // The name of this package on a registry may be someone else's.
  if (undeclared.includes(OWN_NAME)) return suggestInit(subject)
  const { choices } = root.chooseVersions({
    layers: undeclared.includes('typescript') ? ['typescript'] : [],
    format: configs.main?.format,
    tools: undeclared.filter(isManaged),
  })
  const specs = undeclared.map((name) => {
    const choice = choices.find(chosen => chosen.name === name)
    return choice ? `${name}@${choice.spec}` : name
  })
  return suggestAdding(subject, specs)
}

/** One sentence, without the stack. */
function summarizeError({ top }: Subject, error: string): string {
  const [cause = ''] = error.split(/\n(?:Require stack:|Referenced from:|\s+at )/)
  // A schema with several choices repeats its complaint.
  const lines = new Set(cause.split('\n'))
  return [...lines].join(' ').replaceAll(top + path.sep, '').replace(/\s+/g, ' ').trim().replace(/\.?$/, '.')
}

function describeError(subject: Subject, configFile: EslintConfigFile, error: string): Problem {
  const fault = explainEslintFailure(configFile, error)
  if (fault) return { ...describeFileFault(subject.top, fault), kind: 'broken-config' }
  const config = showPath(subject, configFile.file)
  const missing = parseMissingPackages(error)
  const fix = suggestSupplying(subject, missing)
  if (fix) {
    const verb = missing.length > 1 ? 'are' : 'is'
    const message = `${config} needs ${missing.join(' and ')}, which ${verb} not installed.`
    return { kind: 'missing-package', message, ...fix }
  }
  const cause = summarizeError(subject, error.replace(/\nOccurred while linting .*/, ''))
  return {
    kind: 'broken-config',
    message: `ESLint fails with ${config}: ${cause}`,
    ...suggestEdit(`Correct or remove the entry of ${config} that this error names.`),
  }
}

/** Empty where the rule's plugin is not what is missing. */
function adviseOnPlugin(subject: Subject, format: ConfigFormat, rule: string, cause: string): string {
  const prefix = rule.slice(0, Math.max(0, rule.lastIndexOf('/')))
  const mayLackPlugin = format === 'flat' ? cause.startsWith('Could not find plugin') : prefix !== ''
  if (!mayLackPlugin) return ''
  const plugin = expandName(prefix, 'eslint-plugin')
  const supply = suggestSupplying(subject, [plugin])
  const firstStep = supply ? `run ${supply.fix} and ` : ''
  return ` To keep it, ${firstStep}have ${plugin} under "plugins".`
}

function describeBadRule(subject: Subject, loaded: LoadedFile, rule: string, cause: string): Problem {
  const config = showPath(subject, loaded.config.file)
  if (!UNKNOWN_RULE.test(cause)) {
    return {
      kind: 'broken-config',
      message: `${config} has an invalid setting for ${rule}: ${summarizeError(subject, cause)}`,
      ...suggestEdit(`Correct the setting of "${rule}" in ${config}.`),
    }
  }
  const hint = /Did you mean .*|(?:was removed and )?replaced by.*/.exec(cause)?.[0]
  const aside = hint ? ` (${hint})` : ''
  const advice = adviseOnPlugin(subject, loaded.config.format, rule, cause)
  return {
    kind: 'unknown-rule',
    message: `${config} turns on ${rule}, a rule that ESLint does not know${aside}.`,
    ...suggestEdit(`Delete "${rule}" from ${config}, or set it to "off" there.${advice}`),
  }
}

function checkFile(subject: Subject, loaded: LoadedFile): Observation[] {
  const { file, config, error, parseError, badRules } = loaded
  const observations: Observation[] = badRules
    .map(({ rule, cause }) => describeBadRule(subject, loaded, rule, cause))
  if (error !== undefined && !badRules.some(({ cause }) => error.endsWith(cause))) {
    observations.push(describeError(subject, config, error))
  }
  // Only a remark, since the file itself may be what is broken.
  if (parseError) {
    const cause = summarizeError(subject, parseError)
    const message = `ESLint cannot read ${showPath(subject, file)}. ${cause}`
    observations.push({ kind: 'broken-config', message })
  }
  return observations
}

export function checkConfig(subject: Subject): Observation[] {
  const { root, configs, hasEslint } = subject
  const place = root.dir === '.' ? 'The project' : root.dir
  if (!configs.main && configs.files.length === 0 && root.eslintConfigFiles.length === 0) {
    return [{ kind: 'no-config', message: `${place} has no ESLint config.`, ...suggestInit(subject) }]
  }
  // One that package.json names is reported with the other dependencies.
  const lacksEslint = !hasEslint && !root.dependencies.eslint
  const fix = lacksEslint ? suggestSupplying(subject, ['eslint']) : undefined
  if (fix) return [{ kind: 'missing-package', message: `${place} has no ESLint installed.`, ...fix }]
  return configs.files.flatMap(loaded => checkFile(subject, loaded))
}
