import path from 'node:path'
import { OWN_NAME } from '../../project/own-package'
import { isManaged } from '../../configs/releases'
import { resolveVersions } from '../../installer/versions/resolve'
import { addPackages, command, edit, install, shown } from '../fixes'
import type { LoadedFile } from '../load-configs'
import type { Finding, Fix, Subject } from '../types'

/** The package behind a short name, by ESLint's rule: `@scope/x` stands for `@scope/eslint-plugin-x`. */
function fullName(name: string, prefix: string): string {
  const [, scope = '', rest = ''] = /^(@[^/]+)?\/?([^/]*)/.exec(name) ?? []
  const base = rest.startsWith(prefix) ? rest : [prefix, rest].filter(Boolean).join('-')
  return scope ? `${scope}/${base}` : base
}

function missingPackagesOf(error: string): string[] {
  const ours = /stratalint needs (.+?): run `/.exec(error)?.[1]
  if (ours) return ours.split(' and ')
  const preset = /^Failed to load config "([^".][^"]*)"/.exec(error)?.[1]
  if (preset) return /^(?:plugin:|eslint:|\/|\w:)/.test(preset) ? [] : [fullName(preset, 'eslint-config')]
  if (error.includes('\'jiti\' library is required')) return ['jiti']
  const name = /Cannot find (?:module|package) '([^']+)'/.exec(error)?.[1] ?? /tried to access ([^\s,]+)/.exec(error)?.[1]
  const found = /^(?:@[\w.-]+\/)?\w[\w.-]*(?=\/|$)/.exec(name ?? '')?.[0]
  return found ? [found] : []
}

/** Undefined where they are all installed, so that something inside them is what is missing. */
function supply(subject: Subject, names: string[]): Fix | undefined {
  const { root, installed, nodeVersion, configs } = subject
  const absent = names.filter(name => !installed[root.dir]?.[name])
  if (absent.length === 0) return undefined
  const undeclared = absent.filter(name => !root.dependencies[name])
  if (undeclared.length === 0) return install(subject)
  // The name of this package on a registry may be someone else's.
  if (undeclared.includes(OWN_NAME)) return command(['stratalint', 'init'], root.dir)
  const layers = undeclared.includes('typescript') ? ['typescript' as const] : []
  const { choices } = resolveVersions(root, { layers, nodeVersion, format: configs.main?.format, tools: undeclared.filter(isManaged) })
  return addPackages(subject, undeclared.map((name) => {
    const choice = choices.find(chosen => chosen.name === name)
    return choice ? `${name}@${choice.spec}` : name
  }))
}

function oneLine({ top }: Subject, error: string): string {
  const [cause = ''] = error.split(/\n(?:Require stack:|Referenced from:|\s+at )/)
  return cause.replaceAll(top + path.sep, '').replace(/\s+/g, ' ').trim().replace(/\.?$/, '.')
}

function errorFinding(subject: Subject, config: string, error: string): Finding {
  const missing = missingPackagesOf(error)
  const fix = supply(subject, missing)
  if (fix) {
    const message = `${config} needs ${missing.join(' and ')}, which ${missing.length > 1 ? 'are' : 'is'} not installed.`
    return { kind: 'missing-package', message, ...fix }
  }
  const message = `ESLint fails with ${config}: ${oneLine(subject, error.replace(/\nOccurred while linting .*/, ''))}`
  return { kind: 'broken-config', message, ...edit(`Correct or remove the entry of ${config} that this error names.`) }
}

function ruleFinding(subject: Subject, { file: configFile, format }: LoadedFile['config'], rule: string, cause: string): Finding {
  const config = shown(subject, configFile)
  if (!/^(?:Could not find|Definition for rule|Rule .* was removed)/.test(cause)) {
    const message = `${config} has an invalid setting for ${rule}: ${oneLine(subject, cause)}`
    return { kind: 'broken-config', message, ...edit(`Correct the setting of "${rule}" in ${config}.`) }
  }
  const prefix = rule.slice(0, Math.max(0, rule.lastIndexOf('/')))
  const plugin = fullName(prefix, 'eslint-plugin')
  const mayLackPlugin = format === 'flat' ? cause.startsWith('Could not find plugin') : prefix !== ''
  const get = mayLackPlugin ? supply(subject, [plugin]) : undefined
  const register = mayLackPlugin ? ` To keep it, ${get ? `run ${get.fix} and ` : ''}have ${plugin} under "plugins".` : ''
  const hint = /Did you mean .*|(?:was removed and )?replaced by.*/.exec(cause)?.[0]
  const message = `${config} turns on ${rule}, a rule that ESLint does not know${hint ? ` (${hint})` : ''}.`
  return { kind: 'unknown-rule', message, ...edit(`Delete "${rule}" from ${config}, or set it to "off" there.${register}`) }
}

export function checkConfig(subject: Subject): Finding[] {
  const { root, configs, hasEslint } = subject
  const place = root.dir === '.' ? 'The project' : root.dir
  if (!configs.main && configs.files.length === 0 && root.eslintConfigFiles.length === 0) {
    return [{ kind: 'no-config', message: `${place} has no ESLint config.`, ...command(['stratalint', 'init'], root.dir) }]
  }
  // One that package.json names is reported with the other dependencies.
  const eslintFix = hasEslint || root.dependencies.eslint ? undefined : supply(subject, ['eslint'])
  if (eslintFix) return [{ kind: 'missing-package', message: `${place} has no ESLint installed.`, ...eslintFix }]
  return configs.files.flatMap(({ file, config, error, parseError, badRules }): Finding[] => [
    ...badRules.map(({ rule, cause }) => ruleFinding(subject, config, rule, cause)),
    ...error === undefined || badRules.some(({ cause }) => error.endsWith(cause)) ? [] : [errorFinding(subject, shown(subject, config.file), error)],
    // The file itself may be what is broken.
    ...parseError ? [{ kind: 'broken-config' as const, message: `ESLint cannot read ${shown(subject, file)}. ${oneLine(subject, parseError)}` }] : [],
  ])
}
