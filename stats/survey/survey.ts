import { createHash } from 'node:crypto'
import path from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import { isFileOfKind } from '../../configs/extensions'
import { readText } from '../../project/text'
import { listEnabledRules } from '../../project/eslint-file-config'
import { type EslintHome, createHomeFinder } from '../../project/eslint-homes'
import { listDisabledRules } from '../../project/directives'
import { setOldProblemsMode } from '../../project/old-problems'
import { listTeamPackages } from '../../project/team-packages'
import type { Survey } from '../event'
import { openRuleReader, type RulesOfFile } from './layer-rules'

/** What a `check --all` has linted. */
export interface CheckedCode {
  root: string
  cwd: string
  /** Relative to `root`. */
  files: string[]
  lineCount: number
}

const SEVERITIES: Record<string, number> = { warn: 1, error: 2 }

function normalize(setting: unknown): unknown[] {
  const [severity, ...options] = [setting].flat()
  return [SEVERITIES[String(severity)] ?? severity, ...options]
}

/**
 * The rules that the standard has on and the project does not leave as they are, each with whether
 * it is still on.
 */
function listOverrides({ given, inForce }: RulesOfFile): [rule: string, isOn: boolean][] {
  const on = listEnabledRules({ rules: inForce })
  return [...listEnabledRules({ rules: given })]
    .filter(rule => !isDeepStrictEqual(normalize(given[rule]), normalize(inForce[rule])))
    .map(rule => [rule, on.has(rule)])
}

function groupByHome({ root, cwd, files }: CheckedCode): { home: EslintHome, files: string[] }[] {
  const findHome = createHomeFinder(root, cwd)
  const groups = new Map<string, { home: EslintHome, files: string[] }>()
  for (const file of files.map(each => path.join(root, each))) {
    const home = findHome(path.dirname(file))
    if (!home) continue
    const key = `${home.format} ${home.dir}`
    const group = groups.get(key) ?? { home, files: [] }
    group.files.push(file)
    groups.set(key, group)
  }
  return [...groups.values()]
}

/**
 * How far the files of a `check --all` depart from the standard. A rule that is off for any of
 * them counts as turned off.
 */
export async function surveyCode(code: CheckedCode): Promise<Survey> {
  const turnedOff = new Set<string>()
  const changed = new Set<string>()
  const enabled = new Set<string>()
  const disabled = new Map<string, number>()
  // ESLint gives one object to all the files that match the same blocks.
  const compared = new WeakSet<object>()
  // A rule that a script skips for its old problems is not turned off.
  setOldProblemsMode('show')
  const previous = process.cwd()
  try {
    for (const { home, files } of groupByHome(code)) {
      // Configs read relative paths from the working folder.
      process.chdir(home.dir)
      const readRules = await openRuleReader(home, listTeamPackages(home.dir, code.root))
      for (const file of files) {
        const rules = await readRules(file)
        if (!rules) continue
        const isMarkup = isFileOfKind(file, 'component', 'page')
        for (const rule of listDisabledRules(readText(file) ?? '', file, isMarkup)) {
          disabled.set(rule, (disabled.get(rule) ?? 0) + 1)
        }
        if (compared.has(rules.inForce)) continue
        compared.add(rules.inForce)
        for (const rule of listEnabledRules({ rules: rules.inForce })) enabled.add(rule)
        for (const [rule, isOn] of listOverrides(rules)) {
          if (isOn) changed.add(rule)
          else turnedOff.add(rule)
        }
      }
    }
  } finally {
    process.chdir(previous)
  }
  return {
    lines: code.lineCount,
    turnedOff: [...turnedOff].sort(),
    changed: [...changed].filter(rule => !turnedOff.has(rule)).sort(),
    disabledInline: Object.fromEntries(disabled),
    ruleSet: createHash('sha256').update([...enabled].sort().join()).digest('hex').slice(0, 16),
  }
}
