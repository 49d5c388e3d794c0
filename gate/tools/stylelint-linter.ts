import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { applyFixes, type Fix } from '../fix/differences'
import type { Finding, Linter, Source } from '../lint/linter'
import { memoize } from '../../project/memoize'
import { shareOutFixes } from './stylelint-fixes'
import { ToolHost } from './tool-host'
import { isStyleSheet, mayCover, STYLELINT_PREFIX, type ToolSetUp } from './tools'

interface Warning extends Pick<Finding, 'line' | 'column' | 'endLine' | 'endColumn' | 'fix'> {
  rule?: string
  severity?: string
  text: string
}

interface Config {
  rules?: Record<string, unknown>
  customSyntax?: string | { parse?: unknown }
  [key: string]: unknown
}

/** The parts that the gate reads of what stylelint 16 and 17 give. */
interface Report {
  code?: string
  ruleMetadata?: Record<string, { url?: string, fixable?: boolean } | undefined>
  results: { ignored?: boolean, warnings: Warning[], parseErrors: Warning[], invalidOptionWarnings: { text: string }[] }[]
}

interface Api {
  lint(options: Record<string, unknown>): Promise<Report>
  resolveConfig(file: string, options: { cwd: string }): Promise<Config | undefined>
}

type Run = (options?: { only?: string, fix?: boolean, computeEditInfo?: boolean }) => Promise<Report>

async function load(dir: string): Promise<Api> {
  return (await import(pathToFileURL(path.join(dir, 'lib/index.mjs')).href) as { default: Api }).default
}

function toFinding({ rule = 'parse-error', severity, text, line, column, endLine, endColumn }: Warning): Finding {
  const message = text.endsWith(` (${rule})`) ? text.slice(0, -rule.length - 3) : text
  const place = { line, column, endLine, endColumn }
  if (rule === 'CssSyntaxError') return { ruleId: null, fatal: true, severity: 2, message: `Parsing error: ${message}`, ...place }
  return { ruleId: STYLELINT_PREFIX + rule, severity: severity === 'warning' ? 1 : 2, message, ...place }
}

const parserOf = (config?: Config): unknown => (
  typeof config?.customSyntax === 'object' ? config.customSyntax.parse : config?.customSyntax
)

/** Each rule is run alone: working out an edit changes the tree that later rules would see. */
async function addFixes({ path: file, text }: Source, rule: string, findings: Finding[], run: Run): Promise<void> {
  const warnings = (await run({ only: rule, computeEditInfo: true })).results[0]?.warnings ?? []
  const edits = new Map(warnings.flatMap(({ rule: name, line, column, fix }): [string, Fix][] => (
    name === rule && fix ? [[`${line}:${column}`, fix]] : []
  )))
  if (edits.size === 0 || !isStyleSheet(file)) {
    const { code = text } = await run({ only: rule, fix: true })
    // Some parsers count offsets from the start of a style block, and not of the file.
    if (applyFixes(text, [...edits.values()].sort((a, b) => a.range[0] - b.range[0])) !== code) {
      shareOutFixes(text, code, findings)
      return
    }
  }
  for (const finding of findings) {
    const fix = edits.get(`${finding.line}:${finding.column}`)
    if (fix) finding.fix = fix
  }
}

/** The project's stylelint, with its findings in ESLint's shape. */
export class StylelintLinter implements Linter {
  private readonly host: ToolHost<Api>

  /** Undefined for a file that is ignored, or that the config has no parser for. */
  private readonly configFor = memoize((file: string) => this.host.run(file, async ({ api, absolute, home }) => {
    const [trial] = (await api.lint({ code: '', codeFilename: absolute, cwd: home, quietDeprecationWarnings: true })).results
    if (!trial || trial.ignored) return undefined
    const config = await api.resolveConfig(absolute, { cwd: home })
    if (!isStyleSheet(file)) {
      const parser = parserOf(config)
      const readsMarkup = typeof parser === 'string' && parser.includes('postcss-html')
      if (!parser || (!readsMarkup && parser === parserOf(await api.resolveConfig(`${absolute}.css`, { cwd: home })))) return undefined
    }
    // With `fix` in the config, stylelint would mend its own copy of the text and report nothing.
    const { extends: _extended, overrides: _overridden, ...resolved } = config ?? {}
    return { ...resolved, fix: false, computeEditInfo: false, cache: false } as Config
  }))

  constructor(private readonly setUp: ToolSetUp) {
    this.host = new ToolHost({ name: 'stylelint', title: 'stylelint', oldest: [16, 18], load }, setUp)
  }

  async covers(file: string): Promise<boolean> {
    return mayCover('stylelint', file) && await this.configFor(file) !== undefined
  }

  async rulesFor(file: string): Promise<ReadonlySet<string>> {
    const rules = Object.entries((await this.configFor(file))?.rules ?? {})
    return new Set(rules.filter(([, setting]) => ([setting].flat()[0] ?? null) !== null).map(([rule]) => STYLELINT_PREFIX + rule))
  }

  async lint(sources: Source[]): Promise<Finding[][]> {
    const findings: Finding[][] = []
    for (const source of sources) {
      const config = await this.configFor(source.path) ?? {}
      findings.push(await this.host.run(source.path, ({ api, absolute, home }) => this.lintOne(source, ({ only, ...options } = {}) => api.lint({
        ...options,
        code: source.text,
        codeFilename: absolute,
        cwd: home,
        config: { ...config, ...options, ...only && { rules: { [only]: config.rules?.[only] } } },
        formatter: () => '',
        quietDeprecationWarnings: true,
      }))))
    }
    return findings
  }

  private async lintOne(source: Source, run: Run): Promise<Finding[]> {
    const { results: [result], ruleMetadata = {} } = await run()
    if (!result) throw new Error('it gave no result')
    // stylelint reports these with the problems, where they would pass as old ones.
    const mistake = result.invalidOptionWarnings[0] ?? result.warnings.find(({ text }) => text.startsWith('Unknown rule '))
    if (mistake) throw new Error(mistake.text)
    const findings = [...result.warnings, ...result.parseErrors].map(toFinding)
    const rulesOn = await this.rulesFor(source.path)
    for (const ruleId of new Set(findings.flatMap(finding => finding.ruleId ?? []))) {
      const rule = ruleId.slice(STYLELINT_PREFIX.length)
      const { url, fixable } = ruleMetadata[rule] ?? {}
      this.setUp.rulesMeta[ruleId] = { docs: { url } }
      // A plugin that says nothing of itself may still fix.
      if (!rulesOn.has(ruleId) || (url && !fixable)) continue
      const ofRule = findings.filter(each => each.ruleId === ruleId)
      if (source.fixRules?.includes(ruleId)) await addFixes(source, rule, ofRule, run)
      else for (const finding of ofRule) finding.deferredFix = fixable ? 'offered' : 'unknown'
    }
    return findings.sort((a, b) => a.line - b.line || a.column - b.column)
  }
}
