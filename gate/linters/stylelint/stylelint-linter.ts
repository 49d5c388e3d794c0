import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { memoize } from '../../../project/memoize'
import { applyFixes, type Fix } from '../../text/differences'
import { filterInTurn, mapInTurn } from '../in-turn'
import {
  byPosition,
  type Linter,
  type LinterSetUp,
  type LintOptions,
  type Message,
  type Source,
} from '../linter'
import { type Job, LinterPackage } from '../linter-package'
import { splitFixes } from './split-fixes'

interface Warning extends Pick<Message, 'line' | 'column' | 'endLine' | 'endColumn' | 'fix'> {
  rule?: string
  severity?: string
  text: string
}

interface Config {
  rules?: Record<string, unknown>
  customSyntax?: string | { parse?: unknown }
  [key: string]: unknown
}

interface FileReport {
  ignored?: boolean
  warnings: Warning[]
  parseErrors: Warning[]
  invalidOptionWarnings: { text: string }[]
}

/** The parts that the gate reads of what stylelint 16 and 17 give. */
interface Report {
  code?: string
  ruleMetadata?: Record<string, { url?: string, fixable?: boolean } | undefined>
  results: FileReport[]
}

interface Api {
  lint(options: Record<string, unknown>): Promise<Report>
  resolveConfig(file: string, options: { cwd: string }): Promise<Config | undefined>
}

/** Lints one text, with all its rules or `only` one. */
type Run = (options?: { only?: string, fix?: boolean, computeEditInfo?: boolean }) => Promise<Report>

const RULE_PREFIX = 'stylelint/'
const STYLE_SHEET = /\.(?:p?css|postcss|scss|less)$/i
/** These are linted only where the config has a parser for them. */
const OTHER_SYNTAX = /\.(?:vue|svelte|astro|html?|sass|sss|styl)$/i

export function mayHoldStyles(file: string): boolean {
  return STYLE_SHEET.test(file) || OTHER_SYNTAX.test(file)
}

async function load(dir: string): Promise<Api> {
  const entry = pathToFileURL(path.join(dir, 'lib/index.mjs'))
  const loaded = await import(entry.href) as { default: Api }
  return loaded.default
}

function toMessage(warning: Warning): Message {
  const { rule = 'parse-error', severity, text, line, column, endLine, endColumn } = warning
  const suffix = ` (${rule})`
  const message = text.endsWith(suffix) ? text.slice(0, -suffix.length) : text
  const place = { line, column, endLine, endColumn }
  if (rule === 'CssSyntaxError') {
    return { ruleId: null, fatal: true, severity: 2, message: `Parsing error: ${message}`, ...place }
  }
  return { ruleId: RULE_PREFIX + rule, severity: severity === 'warning' ? 1 : 2, message, ...place }
}

function getParser({ customSyntax }: Config = {}): unknown {
  return typeof customSyntax === 'object' ? customSyntax?.parse : customSyntax
}

/** A parser that a plain style sheet gets too says nothing of this kind of file. */
async function hasOwnParser({ api, absolute, home }: Job<Api>, config: Config): Promise<boolean> {
  const parser = getParser(config)
  if (!parser) return false
  if (typeof parser === 'string' && parser.includes('postcss-html')) return true
  return parser !== getParser(await api.resolveConfig(`${absolute}.css`, { cwd: home }))
}

/** Undefined for a file that is ignored, or that the config has no parser for. */
async function resolveConfig(job: Job<Api>): Promise<Config | undefined> {
  const { api, absolute, home } = job
  const emptyFile = { code: '', codeFilename: absolute, cwd: home, quietDeprecationWarnings: true }
  const { results: [trial] } = await api.lint(emptyFile)
  if (!trial || trial.ignored) return undefined
  const config = await api.resolveConfig(absolute, { cwd: home }) ?? {}
  if (!STYLE_SHEET.test(absolute) && !await hasOwnParser(job, config)) return undefined
  const { extends: _extended, overrides: _overridden, ...resolved } = config
  // With `fix` in the config, stylelint would fix its own copy of the text and report nothing.
  return { ...resolved, fix: false, computeEditInfo: false, cache: false }
}

function createRun({ api, absolute, home }: Job<Api>, code: string, config: Config): Run {
  return ({ only, ...options } = {}) => {
    const narrowed: Config = { ...config, ...options }
    if (only) narrowed.rules = { [only]: config.rules?.[only] }
    return api.lint({
      ...options,
      code,
      codeFilename: absolute,
      cwd: home,
      config: narrowed,
      formatter: () => '',
      quietDeprecationWarnings: true,
    })
  }
}

/** Each rule is run alone: working out an edit changes the tree that later rules would see. */
async function addFixes(source: Source, rule: string, messages: Message[], run: Run): Promise<void> {
  const { results } = await run({ only: rule, computeEditInfo: true })
  const edits = new Map<string, Fix>()
  for (const { rule: name, line, column, fix } of results[0]?.warnings ?? []) {
    if (name === rule && fix) edits.set(`${line}:${column}`, fix)
  }
  if (edits.size === 0 || !STYLE_SHEET.test(source.path)) {
    const { code = source.text } = await run({ only: rule, fix: true })
    const inOrder = [...edits.values()].sort((one, other) => one.range[0] - other.range[0])
    // Some parsers count offsets from the start of a style block, and not of the file.
    if (applyFixes(source.text, inOrder) !== code) {
      splitFixes(source.text, code, messages)
      return
    }
  }
  for (const message of messages) {
    const fix = edits.get(`${message.line}:${message.column}`)
    if (fix) message.fix = fix
  }
}

/**
 * stylelint reports a mistake in the config with the problems, where it would pass as an old one.
 */
function readMessages(report: FileReport | undefined): Message[] {
  if (!report) throw new Error('it gave no result')
  const { invalidOptionWarnings: [badOption], warnings, parseErrors } = report
  const mistake = badOption ?? warnings.find(({ text }) => text.startsWith('Unknown rule '))
  if (mistake) throw new Error(mistake.text)
  return [...warnings, ...parseErrors].map(toMessage)
}

/** The project's stylelint, with its messages in ESLint's shape. */
export class StylelintLinter implements Linter {
  private readonly stylelint: LinterPackage<Api>
  private readonly findConfig = memoize((file: string) => this.stylelint.run(file, resolveConfig))

  constructor(private readonly setUp: LinterSetUp) {
    const facts = { name: 'stylelint', title: 'stylelint', oldest: '16.18', load }
    this.stylelint = new LinterPackage(facts, setUp)
  }

  filterCovered(files: string[]): Promise<string[]> {
    const candidates = files.filter(mayHoldStyles)
    return filterInTurn(candidates, async file => await this.findConfig(file) !== undefined)
  }

  async listRules(file: string): Promise<ReadonlySet<string>> {
    const config = await this.findConfig(file)
    const enabled = new Set<string>()
    for (const [rule, setting] of Object.entries(config?.rules ?? {})) {
      const [primaryOption = null] = [setting].flat()
      if (primaryOption !== null) enabled.add(RULE_PREFIX + rule)
    }
    return enabled
  }

  lint(sources: Source[], { fixRules = [] }: LintOptions): Promise<Message[][]> {
    return mapInTurn(sources, async (source) => {
      const config = await this.findConfig(source.path) ?? {}
      return this.stylelint.run(source.path, job => (
        this.lintOne(source, fixRules, createRun(job, source.text, config))
      ))
    })
  }

  private async lintOne(source: Source, fixRules: string[], run: Run): Promise<Message[]> {
    const { results, ruleMetadata = {} } = await run()
    const messages = readMessages(results[0])
    const enabled = await this.listRules(source.path)
    for (const ruleId of new Set(messages.flatMap(message => message.ruleId ?? []))) {
      const rule = ruleId.slice(RULE_PREFIX.length)
      const { url, fixable } = ruleMetadata[rule] ?? {}
      this.setUp.rulesMeta[ruleId] = { docs: { url } }
      // A plugin that says nothing of itself may still fix.
      const mayFix = Boolean(fixable) || !url
      if (!enabled.has(ruleId) || !mayFix) continue
      const ofRule = messages.filter(message => message.ruleId === ruleId)
      if (fixRules.includes(ruleId)) {
        await addFixes(source, rule, ofRule, run)
      } else {
        for (const message of ofRule) message.deferredFix = fixable ? 'offered' : 'unknown'
      }
    }
    return messages.sort(byPosition)
  }
}
