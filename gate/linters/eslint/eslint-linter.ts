import fs from 'node:fs'
import path from 'node:path'
import type { ESLint } from 'eslint'
import { isFileOfKind } from '../../../configs/extensions'
import { enableCompileCache } from '../../../project/compile-cache'
import { type OpenedEslint, openEslint } from '../../../project/eslint'
import {
  eslintrcCovers,
  listEnabledRules,
  readFileConfig,
  usesTypes,
} from '../../../project/eslint-file-config'
import { createHomeFinder, type EslintHome } from '../../../project/eslint-homes'
import { lintText } from '../../../project/eslint-untyped'
import { decodeText, readBytes, readText } from '../../../project/text'
import { filterInTurn } from '../in-turn'
import type { Linter, LinterSetUp, LintOptions, Message, ProgramState, Source } from '../linter'
import { runStep } from '../run-step'
import { OuterIgnores } from './outer-ignores'
import { createRuleFilter } from './rule-filter'

/** Lints each file with its nearest ESLint and config, which are loaded when first needed. */
export class EslintLinter implements Linter {
  readonly program: ProgramState = {
    includes: file => this.isTyped(file),
    resume: changed => this.resume(changed),
    isReusable: () => !this.hasShownAbsentFiles,
  }

  /** TypeScript does not forget a file that the disk lacks. */
  private hasShownAbsentFiles = false
  private readonly findFolderHome: (dir: string) => EslintHome | undefined
  private readonly opened = new Map<string, OpenedEslint>()
  /**
   * TypeScript goes on using the text that a file was last linted with. Null is an outdated one.
   */
  private readonly lastTyped = new Map<string, string | null>()
  /** Files whose text in TypeScript's program is left over from an earlier check. */
  private leftOver: string[] = []
  private readonly outerIgnores: OuterIgnores
  /** That of the current text. ESLint takes its filter only once, when it is opened. */
  private runsRule = createRuleFilter(undefined)

  constructor(private readonly setUp: LinterSetUp) {
    enableCompileCache()
    this.findFolderHome = createHomeFinder(setUp.root, setUp.cwd)
    this.outerIgnores = new OuterIgnores(setUp.root, setUp.cwd, this.findFolderHome)
    // Otherwise, in CI, typescript-eslint lints the file on disk and not the text that it is given.
    process.env.TSESTREE_SINGLE_RUN = 'false'
  }

  filterCovered(files: string[]): Promise<string[]> {
    return filterInTurn(files, file => this.covers(file))
  }

  async listRules(file: string): Promise<ReadonlySet<string>> {
    return listEnabledRules(await this.withEslint(file, readFileConfig))
  }

  async lint(sources: Source[], { readSurroundings, rules }: LintOptions): Promise<Message[][]> {
    const results: Message[][] = []
    let isSurrounded = false
    for (const source of sources) {
      if (!isSurrounded && await this.isTyped(source.path)) {
        const given = readSurroundings?.() ?? []
        const others = [...this.takeLeftOverTexts(given), ...given]
        await this.addToProgram(others.filter(other => other.path !== source.path))
        isSurrounded = true
      }
      results.push(await this.lintOne(source, source.neededRules ?? rules))
    }
    return results
  }

  private async covers(file: string): Promise<boolean> {
    const home = this.findHome(file)
    const absolute = this.toAbsolute(file)
    if (!home || await this.outerIgnores.has(absolute, home)) return false
    try {
      return await this.withEslint(file, async (eslint) => {
        if (await eslint.isPathIgnored(absolute)) return false
        if (home.format === 'flat') return true
        return eslintrcCovers(eslint, absolute, isFileOfKind(file, 'component'))
      })
    } catch (error) {
      if (await this.outerIgnores.has(absolute, home, { hasFailed: true })) return false
      throw error
    }
  }

  private async isTyped(file: string): Promise<boolean> {
    return usesTypes(await this.withEslint(file, readFileConfig))
  }

  private async isCoveredAndTyped(file: string): Promise<boolean> {
    return await this.covers(file) && this.isTyped(file)
  }

  private async resume(changed: string[]): Promise<boolean> {
    for (const file of changed) {
      if (file.startsWith('../') || !await this.isCoveredAndTyped(file)) return false
      if (!this.lastTyped.has(file)) this.lastTyped.set(file, null)
    }
    this.leftOver = [...this.lastTyped.keys()]
    return true
  }

  private toAbsolute(file: string): string {
    return path.join(this.setUp.root, file)
  }

  private findHome(file: string): EslintHome | undefined {
    return this.findFolderHome(path.dirname(this.toAbsolute(file)))
  }

  /** The disk's text of each left-over file that `surroundings` does not speak for. */
  private takeLeftOverTexts(surroundings: Source[]): Source[] {
    const given = new Set(surroundings.map(source => source.path))
    const files = this.leftOver.splice(0).filter(file => !given.has(file))
    return files.flatMap((file) => {
      const bytes = readBytes(this.toAbsolute(file))
      return bytes ? { ...decodeText(bytes), path: file } : []
    })
  }

  /** Linting a text is the one way to put it in typescript-eslint's program. */
  private async addToProgram(sources: Source[]): Promise<void> {
    for (const source of sources) {
      const file = source.path
      const absolute = this.toAbsolute(file)
      if (!fs.existsSync(absolute)) continue
      const known = this.lastTyped.has(file) ? this.lastTyped.get(file) : readText(absolute)
      if (known !== source.text && await this.isCoveredAndTyped(file)) await this.lintOne(source, [])
    }
  }

  private lintOne({ path: file, text, encoding }: Source, rules?: string[]): Promise<Message[]> {
    this.runsRule = createRuleFilter(rules)
    return this.withEslint(file, async (eslint, filePath, home, opened) => {
      const config = await readFileConfig(eslint, filePath)
      if (usesTypes(config)) {
        this.setUp.beforeTypedLint?.({ filePath, text, config, dir: home.dir })
        this.lastTyped.set(file, text)
        this.hasShownAbsentFiles ||= !fs.existsSync(filePath)
      }
      const mark = encoding === 'utf8-bom' ? '\uFEFF' : ''
      const result = await lintText(opened, home.dir, filePath, mark + text)
      if (!result) throw new Error('it gave no result')
      this.noteRules(eslint, result)
      return result.messages
    })
  }

  /** This cannot wait: with an `.eslintrc`, ESLint knows only the plugins of its last file. */
  private noteRules(eslint: ESLint, result: ESLint.LintResult): void {
    const { rulesMeta } = this.setUp
    for (const message of result.messages) {
      const { ruleId } = message
      if (!ruleId || ruleId in rulesMeta) continue
      try {
        const narrowed = { ...result, messages: [message], suppressedMessages: [] }
        rulesMeta[ruleId] = eslint.getRulesMetaForResults([narrowed])[ruleId]
      } catch {
        // ESLint 8 throws for a rule that a comment names and no plugin defines.
        rulesMeta[ruleId] = undefined
      }
    }
  }

  private async withEslint<Result>(
    file: string,
    use: (eslint: ESLint, absolute: string, home: EslintHome, opened: OpenedEslint) => Promise<Result>,
  ): Promise<Result> {
    const home = this.findHome(file)
    if (!home) throw new Error(`${file} has no ESLint config`)
    await this.setUp.beforeStep?.()
    const { dir, format, configFile } = home
    return runStep({ title: 'ESLint', file, dir, config: { file: configFile, format } }, async () => {
      const key = `${format} ${dir}`
      const opened = this.opened.get(key)
        ?? await openEslint(dir, { format, ruleFilter: ({ ruleId }) => this.runsRule(ruleId) })
      this.opened.set(key, opened)
      return use(opened.eslint, this.toAbsolute(file), home, opened)
    })
  }
}
