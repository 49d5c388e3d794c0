import semver from 'semver'
import { isManaged, isOptionalPlugin, RELEASES } from '../../../configs/releases'
import type { UpgradeContext } from '../context'
import { camelCase, type Output } from './output'

/** The package that eslintrc loads for a plugin's name. */
export function toPluginPackage(name: string): string {
  const [, scope = '', rest = ''] = /^(@[^/]+(?:\/|$))?(.*)$/.exec(name) ?? []
  const prefixed = rest ? `eslint-plugin-${rest}` : 'eslint-plugin'
  const fullName = /^eslint-plugin(?:-|$)/.test(rest) ? rest : prefixed
  return scope ? `${scope.replace(/\/$/, '')}/${fullName}` : fullName
}

export function toPluginPrefix(name: string): string {
  return toPluginPackage(name).replace(/\/eslint-plugin$|eslint-plugin-/, '')
}

export function requirePlugin(name: string, out: Output): string {
  return out.require(`${camelCase(toPluginPrefix(name))}Plugin`, toPluginPackage(name))
}

/** Whether a plugin or preset may call what the ESLint of the plan has removed. */
export function predatesEslint(name: string, { after, before, facts }: UpgradeContext): boolean {
  const eslint = after.eslint ?? ''
  if (!semver.satisfies(eslint, '>=9')) return false
  const releases = isManaged(name) ? RELEASES[name] : []
  const isTested = releases.some(({ keeps }) => semver.satisfies(after[name] ?? '', keeps))
  if (isOptionalPlugin(name) ? isTested : isManaged(name)) {
    return releases.some(({ shimmedOn }) => shimmedOn && semver.satisfies(eslint, shimmedOn))
  }
  const range = after[name] === before[name] ? facts.dependencies[name]?.peers?.eslint : undefined
  // A range with no end says nothing of an ESLint that came later.
  return !range || !semver.satisfies(eslint, range) || semver.satisfies('999.0.0', range)
}
