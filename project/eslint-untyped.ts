// A config may ask for types in every file, and typescript-eslint refuses one that no tsconfig includes.
import type { ESLint, Linter } from 'eslint'
import { errorMessage } from './errors'
import { type OpenedEslint, openEslint } from './eslint'
import { listEnabledRules, readFileConfig } from './eslint-file-config'
import { asRecord, asString } from './json'
import { disableOnlyWarn } from './only-warn'

/** How the versions of the parser say that a file is in no project. */
const OUTSIDE_PROJECT = [
  'not found by the project service',
  'not found in any of the provided project',
  'does not include this file',
  'does not match your project config',
  'none of those TSConfigs',
  'couldn\'t find any tsconfig.json',
  'is non-standard',
]
const NO_TYPES = { project: false, projectService: false, EXPERIMENTAL_useProjectService: false }
const NEEDS_TYPES = /requires (?:type information|parserServices)/

const untypedEslints = new WeakMap<OpenedEslint, Map<string, ESLint>>()

export function isOutsideProject(message: string): boolean {
  return OUTSIDE_PROJECT.some(phrase => message.includes(phrase))
}

/** ESLint tells what a rule needs only for the rules that a result names. */
async function listTypedRules(eslint: ESLint, filePath: string): Promise<string[]> {
  const enabled = [...listEnabledRules(await readFileConfig(eslint, filePath))]
  const result = { filePath, messages: enabled.map(ruleId => ({ ruleId })), suppressedMessages: [] }
  const meta = eslint.getRulesMetaForResults([result as unknown as ESLint.LintResult])
  return enabled.filter(rule => asRecord(meta[rule]?.docs).requiresTypeChecking)
}

async function openUntyped(opened: OpenedEslint, dir: string, rulesOff: string[]): Promise<ESLint> {
  const byRules = untypedEslints.get(opened) ?? new Map<string, ESLint>()
  untypedEslints.set(opened, byRules)
  const known = byRules.get(rulesOff.join())
  if (known) return known

  const { format } = opened
  const rules = Object.fromEntries(rulesOff.map(rule => [rule, 'off' as const]))
  const language = { parserOptions: NO_TYPES }
  const overrideConfig = format === 'flat' ? { languageOptions: language, rules } : { ...language, rules }
  const { eslint } = await openEslint(dir, { format, overrideConfig })
  byRules.set(rulesOff.join(), eslint)
  return eslint
}

/** For a rule that needs types and does not declare it. */
function findRuleThatNeedsTypes(error: unknown): string | undefined {
  const message = errorMessage(error)
  if (!NEEDS_TYPES.test(message)) return undefined
  return asString(asRecord(error).ruleId) ?? /while loading rule '(.+?)'/.exec(message)?.[1]
}

/** A comment that disables a typed rule is in use wherever that rule can run. */
function isAboutRulesOff({ ruleId, message }: Linter.LintMessage, rulesOff: string[]): boolean {
  return ruleId === null && rulesOff.some(rule => message.includes(`'${rule}'`))
}

async function lintWithoutTypes(
  opened: OpenedEslint,
  dir: string,
  filePath: string,
  text: string,
): Promise<ESLint.LintResult | undefined> {
  const rulesOff = await listTypedRules(opened.eslint, filePath)
  for (;;) {
    try {
      const eslint = await openUntyped(opened, dir, rulesOff)
      const [result] = await eslint.lintText(text, { filePath })
      const messages = result?.messages.filter(message => !isAboutRulesOff(message, rulesOff)) ?? []
      return result && { ...result, messages }
    } catch (error) {
      const rule = findRuleThatNeedsTypes(error)
      if (!rule || rulesOff.includes(rule)) throw error
      rulesOff.push(rule)
    }
  }
}

/**
 * Lints a text with the ESLint that is open in `dir`. A file that has no types, since no tsconfig
 * includes it or the config names none for it, is linted without the rules that need them.
 * The file's config must have been loaded, as asking whether the file is ignored does.
 */
export async function lintText(
  opened: OpenedEslint,
  dir: string,
  filePath: string,
  text: string,
): Promise<ESLint.LintResult | undefined> {
  disableOnlyWarn()
  try {
    const [result] = await opened.eslint.lintText(text, { filePath })
    const lacksTypes = result?.messages.some(({ fatal, message }) => fatal && isOutsideProject(message))
    if (!lacksTypes) return result
  } catch (error) {
    if (!findRuleThatNeedsTypes(error)) throw error
  }
  return lintWithoutTypes(opened, dir, filePath, text)
}
