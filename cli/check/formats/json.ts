import path from 'node:path'
import type { ESLint, Linter } from 'eslint'
import { offersFix } from '../../../gate/fix/fix-policy'
import type { Finding } from '../../../gate/linters/linter'
import type { CheckResult } from '../../../gate/result'
import { countFileDebt } from '../debt'

function toEslintMessage(finding: Finding): Linter.LintMessage {
  const { deferredFix: _fix, relatedLines: _lines, linter: _linter, ...message } = finding
  return message
}

/** The results that ESLint would give if the reported problems were the only ones. */
export function toEslintResults({ root, files }: CheckResult): ESLint.LintResult[] {
  return files.map(({ path: file, findings, text }) => {
    const errors = findings.filter(({ severity }) => severity === 2)
    const warnings = findings.filter(({ severity }) => severity !== 2)
    return {
      filePath: path.join(root, file),
      messages: findings.map(toEslintMessage),
      suppressedMessages: [],
      errorCount: errors.length,
      fatalErrorCount: errors.filter(({ fatal }) => fatal).length,
      warningCount: warnings.length,
      fixableErrorCount: errors.filter(offersFix).length,
      fixableWarningCount: warnings.filter(offersFix).length,
      ...text !== undefined && { source: text },
      usedDeprecatedRules: [],
    }
  })
}

export function format(result: CheckResult): string {
  const debts = result.mode === 'all' ? result.files.map(file => countFileDebt(file, result)) : []
  const results = toEslintResults(result).map((each, index) => ({ ...each, rules: debts[index] }))
  return `${JSON.stringify(results)}\n`
}
