// Runs as a child process, since a config is code that may throw, hang or end the process.
import type { ESLint, Linter } from 'eslint'
import { errorMessage } from '../project/errors'
import { type EslintConfigFile, openEslint } from '../project/eslint'
import { isOutsideProject } from '../project/eslint-untyped'
import { readText } from '../project/text'
import { type LayerReader, openLayerReader } from './layers-in-use'
import { examineOxlint } from './oxlint-rules'
import type { FileReport } from './types'

export interface ConfigRequest {
  config: EslintConfigFile
  /** Absolute. One that does not exist is linted as an empty file. */
  files: string[]
}

export interface ConfigReply {
  reports: FileReport[]
}

const UNKNOWN_RULE = /^(?:Definition for rule .* was not found|Rule .* was removed)/
const BAD_RULE_ENTRY = /^Key "rules": Key "(.+?)":\s*([^]*)/

function isOn(setting: Linter.RuleEntry | undefined): boolean {
  const severity = Array.isArray(setting) ? setting[0] : setting
  return severity !== undefined && severity !== 0 && severity !== 'off'
}

/** Flat config stops at the first bad rule, so each is turned off in turn to bring out the next. */
async function openPastBadRules(first: ESLint, report: FileReport): Promise<ESLint> {
  let eslint = first
  for (;;) {
    try {
      await eslint.calculateConfigForFile(report.file)
      return eslint
    } catch (error) {
      const [, rule, cause = ''] = BAD_RULE_ENTRY.exec(errorMessage(error)) ?? []
      if (rule === undefined) throw error
      if (report.badRules.some(known => known.rule === rule)) throw error
      report.badRules.push({ rule, cause })
      const rules = Object.fromEntries(report.badRules.map(bad => [bad.rule, 'off' as const]))
      const opened = await openEslint(process.cwd(), { format: 'flat', overrideConfig: { rules } })
      eslint = opened.eslint
    }
  }
}

async function lint(eslint: ESLint, report: FileReport): Promise<void> {
  const lintText = async (text: string): Promise<Linter.LintMessage[]> => {
    const [result] = await eslint.lintText(text, { filePath: report.file })
    return result?.messages ?? []
  }
  const real = await lintText(readText(report.file) ?? '')
  const failure = real.find(({ fatal }) => fatal)?.message
  // The commit check lints such a file without types.
  if (failure !== undefined && !isOutsideProject(failure)) report.parseError = failure
  // No rule is looked up for a text that does not parse.
  const messages = failure === undefined ? real : await lintText('')
  const { rules = {} } = await eslint.calculateConfigForFile(report.file) as Linter.Config
  for (const { ruleId, message } of messages) {
    // A comment in the file can name an unknown rule too, which is no fault of the config.
    if (ruleId && isOn(rules[ruleId]) && UNKNOWN_RULE.test(message)) {
      report.badRules.push({ rule: ruleId, cause: message })
    }
  }
}

async function examine({ config, files }: ConfigRequest): Promise<FileReport[]> {
  const cwd = process.cwd()
  const reports = files.map((file): FileReport => ({ file, badRules: [], layers: [] }))
  let opened: ReturnType<typeof openEslint> | undefined
  let readLayers: LayerReader | undefined
  for (const report of reports) {
    try {
      opened ??= openEslint(cwd, { format: config.format })
      const { eslint: plain } = await opened
      const eslint = config.format === 'flat' ? await openPastBadRules(plain, report) : plain
      report.ignored = await eslint.isPathIgnored(report.file)
      if (report.ignored) continue
      readLayers ??= await openLayerReader(cwd, config)
      report.layers = await readLayers(report.file)
      await lint(eslint, report)
      if (report.badRules.length === 0) report.oxlint = await examineOxlint(eslint, config, report.file)
    } catch (error) {
      report.error = errorMessage(error)
    }
  }
  return reports
}

process.once('message', (request: ConfigRequest) => {
  void examine(request).then(reports => process.send?.({ reports } satisfies ConfigReply))
})
