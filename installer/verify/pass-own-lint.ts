// The project's rules apply to the lines that we write too, and must not refuse the adoption's commit.
import { diffLines } from 'diff'
import type { Linter, Rule } from 'eslint'
import { splice } from '../../project/edit/layout'
import { detectLineEnding } from '../../project/text'

type Message = Linter.LintMessage
type Lint = (text: string) => Promise<Message[]>

const MOST_PASSES = 10
const OUR_MODULES = /eslint-config-stratalint[^'"`]*/g
const DIRECTIVE = /^\/\* eslint-disable (.*) -- stratalint wrote lines here \*\/\r?\n/m

function countRule(messages: Message[], rule: string | null): number {
  return messages.filter(({ ruleId }) => ruleId === rule).length
}

/** The problems of the rules that report more now than they did. */
function selectGrown(messages: Message[], old: Message[]): Message[] {
  return messages.filter(({ ruleId }) => ruleId && countRule(messages, ruleId) > countRule(old, ruleId))
}

/** The first line is number 1. */
function listAddedLines(before: string, after: string): Set<number> {
  const isAdded = diffLines(before, after)
    .filter(({ removed }) => !removed)
    .flatMap(({ added, count }) => new Array<boolean>(count).fill(added))
  return new Set(isAdded.flatMap((added, index) => (added ? index + 1 : [])))
}

function applyFix(text: string, { range: [start, end], text: replacement }: Rule.Fix): string {
  return splice(text, start, end, replacement)
}

/** A rule that adds an extension to an import would break ours. */
function keepsImports(text: string, fix: Rule.Fix): boolean {
  const listModules = (code: string): string => [...code.match(OUR_MODULES) ?? []].sort().join()
  return listModules(applyFix(text, fix)) === listModules(text)
}

/** From the end, so that each range still holds. One that overlaps waits for the next pass. */
function applyFixes(text: string, fixes: Rule.Fix[]): string {
  let result = text
  let limit = Infinity
  for (const fix of fixes.toSorted((one, other) => other.range[0] - one.range[0])) {
    if (fix.range[1] >= limit) continue
    result = applyFix(result, fix)
    limit = fix.range[0]
  }
  return result
}

/** In one comment for the file, since a rule on the order of lines may report any of them. */
function disableRules(text: string, rules: string[]): string {
  const [existing = '', listed] = DIRECTIVE.exec(text) ?? []
  const all = [...new Set([...listed?.split(', ') ?? [], ...rules])]
  const comment = `/* eslint-disable ${all.join(', ')} -- stratalint wrote lines here */`
  const at = existing ? text.indexOf(existing) : /^#!.*\r?\n/.exec(text)?.[0].length ?? 0
  return splice(text, at, at + existing.length, comment + detectLineEnding(text))
}

/**
 * `after`, with no problem that `before` lacks. A problem of our lines is fixed where its rule can
 * do that. Otherwise the rule is turned off for the file.
 */
export async function passOwnLint(before: string, after: string, lint: Lint): Promise<string> {
  let messages = await lint(after)
  if (messages.length === 0) return after
  const old = before ? await lint(before) : []

  let text = after
  for (let pass = 0; pass < MOST_PASSES; pass += 1) {
    const ourLines = listAddedLines(before, text)
    const current = text
    const fixes = selectGrown(messages, old)
      .filter(({ ruleId, line }) => ourLines.has(line) || countRule(old, ruleId) === 0)
      .flatMap(({ fix }) => (fix && keepsImports(current, fix) ? fix : []))
    if (fixes.length === 0) break
    const fixed = applyFixes(text, fixes)
    const remaining = await lint(fixed)
    if (remaining.some(({ fatal }) => fatal)) break
    text = fixed
    messages = remaining
  }

  // The comment itself may break a rule.
  for (let pass = 0; pass < MOST_PASSES; pass += 1) {
    // A warning fails a script that has `--max-warnings 0`.
    const rules = selectGrown(messages, old).map(({ ruleId }) => String(ruleId))
    const disabled = rules.length > 0 ? disableRules(text, rules) : text
    if (disabled === text) break
    text = disabled
    messages = await lint(text)
  }
  return text
}
