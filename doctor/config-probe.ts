// Runs as a child process in the user's project, since a config is code that may throw, hang or end the process.
import type { ESLint, Linter } from 'eslint'
import type { LayerName } from '../configs/layer-names'
import { errorMessage } from '../project/errors'
import { type EslintConfigFile, openEslint } from '../project/eslint'
import { readText } from '../project/text'
import { eslintrcLayers, flatLayers, type LayerReader } from './layers-in-use'

export interface ConfigRequest {
  config: EslintConfigFile
  /** Absolute. One that does not exist is linted as an empty file. */
  files: string[]
}

export interface FileReport {
  file: string
  ignored?: boolean
  /** Why ESLint stops on it. */
  error?: string
  parseError?: string
  /** Rules that are on and cannot run. */
  badRules: { rule: string, cause: string }[]
  layers: LayerName[]
}

export interface ConfigReply { reports: FileReport[] }

const isOn = (setting: unknown): boolean => ![undefined, 0, 'off'].includes([setting].flat()[0] as string)

/** Flat config stops at the first bad rule, so each is turned off in turn to bring out the next. */
async function openPastBadRules(first: ESLint, report: FileReport): Promise<ESLint> {
  let eslint = first
  for (;;) {
    try {
      await eslint.calculateConfigForFile(report.file)
      return eslint
    } catch (error) {
      const [, rule, cause = ''] = /^Key "rules": Key "(.+?)":\s*([^]*)/.exec(errorMessage(error)) ?? []
      if (rule === undefined) throw error
      if (report.badRules.some(known => known.rule === rule)) throw error
      report.badRules.push({ rule, cause })
      const rules = Object.fromEntries(report.badRules.map(bad => [bad.rule, 'off' as const]))
      eslint = (await openEslint(process.cwd(), { format: 'flat', overrideConfig: { rules } })).eslint
    }
  }
}

async function lint(eslint: ESLint, report: FileReport): Promise<void> {
  const messagesFor = async (text: string): Promise<Linter.LintMessage[]> => (
    (await eslint.lintText(text, { filePath: report.file }))[0]?.messages ?? []
  )
  const real = await messagesFor(readText(report.file) ?? '')
  report.parseError = real.find(({ fatal }) => fatal)?.message
  // No rule is looked up for a text that does not parse.
  const messages = report.parseError === undefined ? real : await messagesFor('')
  const { rules = {} } = await eslint.calculateConfigForFile(report.file) as Linter.Config
  for (const { ruleId, message } of messages) {
    // A comment in the file can name an unknown rule too, which is no fault of the config.
    if (ruleId && isOn(rules[ruleId]) && /^(?:Definition for rule .* was not found|Rule .* was removed)/.test(message)) {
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
      const { eslint: plain } = await (opened ??= openEslint(cwd, { format: config.format }))
      const eslint = config.format === 'flat' ? await openPastBadRules(plain, report) : plain
      report.ignored = await eslint.isPathIgnored(report.file)
      if (report.ignored) continue
      readLayers ??= config.format === 'flat' ? await flatLayers(cwd, config.file) : eslintrcLayers(cwd)
      report.layers = await readLayers(report.file)
      await lint(eslint, report)
    } catch (error) {
      report.error = errorMessage(error)
    }
  }
  return reports
}

process.once('message', (request: ConfigRequest) => {
  void examine(request).then(reports => process.send?.({ reports } satisfies ConfigReply))
})
