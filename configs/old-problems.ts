// What the layers leave out when a package script, a build or CI runs ESLint.
import path from 'node:path'
import { findConfig } from '../project/eslint'
import {
  findSkips,
  parseSkips,
  type Skips,
  skipsOldProblems,
  UNUSED_DIRECTIVES,
} from '../project/old-problems'
import { basename, dirname, relativePath } from '../project/paths'
import type { FlatConfig, RuleSettings } from './config-types'
import { isOff, toEslintrcName } from './stand-ins'

interface Message {
  ruleId: string | null
  message: string
}

/** `ignore` has only the patterns for the config in use, without their folder. */
export function readActiveSkips(): Skips {
  const found = skipsOldProblems() ? findSkips() : undefined
  if (!found) return parseSkips()
  const { dir, skips } = found
  const config = skips.ignore.length > 0 ? findConfig(process.cwd(), dir) : undefined
  const folder = config ? relativePath(dir, path.dirname(config.file)) : '.'
  const ignore = skips.ignore.filter(entry => dirname(entry) === folder).map(entry => basename(entry))
  return { ...skips, ignore }
}

/** A rule stays listed when its file is renamed to TypeScript, or the config changes its format. */
function toCommonName(rule: string): string {
  return toEslintrcName(rule).replace('@typescript-eslint/', '')
}

function isListed(rule: string, skips: Skips): boolean {
  return [...skips.rule, ...skips.override].map(toCommonName).includes(toCommonName(rule))
}

/** By severity alone, so that a later setting of the user's gets the options that it always gets. */
export function turnOffListed(settings: RuleSettings[], skips: Skips): RuleSettings {
  const listed = settings
    .flatMap(rules => Object.entries(rules))
    .filter(([rule, setting]) => !isOff(setting) && isListed(rule, skips))
  return Object.fromEntries(listed.map(([rule]) => [rule, 'off']))
}

/** A comment that disables a skipped rule looks unused, and `eslint --fix` would delete it. */
export function canReportUnusedDirectives(skips: Skips, { isFiltered = false } = {}): boolean {
  if (skips.rule.includes(UNUSED_DIRECTIVES)) return false
  return isFiltered || skips.rule.length + skips.override.length === 0
}

function mayBeInUse({ ruleId, message }: Message, skips: Skips): boolean {
  if (ruleId !== null || !message.startsWith('Unused eslint-')) return false
  if (skips.rule.includes(UNUSED_DIRECTIVES)) return true
  const named = [...message.matchAll(/'([^']+)'/g)].map(([, rule = '']) => rule)
  return named.length === 0 || named.some(rule => isListed(rule, skips))
}

/**
 * A processor that drops the reports of such comments. Unlike a setting, it leaves the other reports,
 * and holds against `--report-unused-disable-directives`.
 */
export function createDirectiveFilter(skips: Skips): object | undefined {
  if (skips.rule.length + skips.override.length === 0) return undefined
  return {
    meta: { name: 'stratalint/old-problems' },
    supportsAutofix: true,
    preprocess: (text: string): string[] => [text],
    postprocess: (lists: Message[][]): Message[] => lists.flat().filter(each => !mayBeInUse(each, skips)),
  }
}

/** The last block of a config. It turns off the listed rules that are set above the layers. */
export function oldProblems(): FlatConfig {
  const rules = Object.fromEntries(readActiveSkips().override.map(rule => [rule, 'off']))
  return { rules }
}
