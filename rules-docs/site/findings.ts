import { ExampleLinter } from '../example-linter'
import type { RuleDoc } from '../rule-doc'
import type { ExampleMessage } from './code'

export interface LintedRule extends RuleDoc {
  /** What ESLint says of the bad example. */
  findings: ExampleMessage[]
}

async function lintBadExample(doc: RuleDoc, linter: ExampleLinter): Promise<ExampleMessage[]> {
  const { rule, standIn, examples, setting } = doc
  if (!examples || !setting) return []
  const messages = await linter.lint(examples.bad, setting.layer, rule)
  const findings = examples.bad.isWithoutRule
    ? messages
    : messages.filter(({ ruleId }) => ruleId === rule || ruleId === standIn)
  if (findings.length === 0) {
    throw new Error(`The bad example of ${rule} does not trip it. Fix it in rules-docs/topics.`)
  }
  return findings
}

export async function lintExamples(docs: readonly RuleDoc[]): Promise<LintedRule[]> {
  const linter = new ExampleLinter()
  try {
    const linted: LintedRule[] = []
    // One at a time, because examples share file names.
    for (const doc of docs) linted.push({ ...doc, findings: await lintBadExample(doc, linter) })
    return linted
  } finally {
    linter.close()
  }
}
