import type { Settings } from '../project/settings'
import type { FixPolicy } from './fix/fix-policy'
import type { Finding } from './linters/linter'
import { findRuleOwner } from './linters/list'
import type { CheckResult } from './result'

export interface CheckOptions extends Pick<CheckResult, 'mode' | 'rules' | 'names'> {
  /** Compare with the merge base with `ref`. Without a `ref` the base is found. */
  since?: { ref?: string }
  fix: CheckResult['fixing']
  /** False rules the worker out; otherwise the settings and the environment decide. */
  worker: boolean
  /** Told how many files `all` has done, at its start and after each batch. */
  onProgress?: (done: number, total: number) => void
}

export function toFixPolicy({ fix, rules }: CheckOptions, settings: Settings): FixPolicy {
  return { includesUnsafe: fix === 'all', overrides: settings.fixes, rules }
}

/** A fix is taken back when it causes an error of any rule, so a check that fixes runs them all. */
export function listRulesToRun({ fix, rules }: CheckOptions): string[] | undefined {
  return fix === 'none' ? rules : undefined
}

/** Keeps the findings of the named rules, and a syntax error that stops those from running. */
export function createFindingFilter(
  { rules }: CheckOptions,
  settings: Settings,
): (finding: Finding) => boolean {
  if (!rules) return () => true
  const owners = rules.map(rule => findRuleOwner(rule, settings))
  return ({ ruleId, fatal, linter }) => (fatal ? owners.includes(linter) : rules.includes(ruleId ?? ''))
}
