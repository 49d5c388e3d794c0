import fs from 'node:fs'
import path from 'node:path'
import type { ESLint } from 'eslint'
import { enableCompileCache } from '../../project/compile-cache'
import { errorMessage, UserError } from '../../project/errors'
import { type OpenedEslint, openEslint } from '../../project/eslint'
import { decodeText, readBytes, readText } from '../../project/text'
import { readFileConfig, eslintrcCovers, type FileConfig, listEnabledRules, usesTypes } from '../../project/eslint-file-config'
import { type EslintHome, createHomeFinder } from '../../project/eslint-homes'
import type { Finding, Linter, RulesMeta, Source } from './linter'
import { OuterIgnores } from './outer-ignores'

/** A text that is about to be linted with types, and the folder that ESLint works in. */
export interface TypedLint {
  filePath: string
  text: string
  config: FileConfig
  dir: string
}

export interface LinterOptions {
  /** Where to note what each rule that reports says of itself. */
  rulesMeta?: RulesMeta
  beforeStep?: () => Promise<void>
  /** The worker learns from it which programs TypeScript has built. */
  beforeTypedLint?: (lint: TypedLint) => void
}

/** The nearest ESLint and config of each file, loaded in this process when first needed. One call at a time. */
export class EslintLinter implements Linter {
  /** Of every rule that has reported so far. */
  readonly rulesMeta: RulesMeta
  /** TypeScript does not forget a file that the disk lacks. */
  hasShownAbsentFiles = false
  private readonly homeOfFolder: (dir: string) => EslintHome | undefined
  private readonly opened = new Map<string, OpenedEslint>()
  /** TypeScript goes on using the text that a file was last linted with. Null stands for a text that is out of date. */
  private readonly lastTyped = new Map<string, string | null>()
  /** Files whose text in TypeScript's program is left over from an earlier check. */
  private leftOver: string[] = []
  private readonly outerIgnores: OuterIgnores

  constructor(private readonly root: string, cwd: string, private readonly options: LinterOptions = {}) {
    enableCompileCache()
    this.rulesMeta = options.rulesMeta ?? {}
    this.homeOfFolder = createHomeFinder(root, cwd)
    this.outerIgnores = new OuterIgnores(root, cwd, this.homeOfFolder)
    // Otherwise, in CI, typescript-eslint lints the file on disk and not the text that it is given.
    process.env.TSESTREE_SINGLE_RUN = 'false'
  }

  /** Begins another check. False if a changed file that TypeScript has read cannot be renewed. */
  async resume(changed: string[]): Promise<boolean> {
    for (const file of changed) {
      if (file.startsWith('../') || !await this.covers(file) || !await this.isTyped(file)) return false
      if (!this.lastTyped.has(file)) this.lastTyped.set(file, null)
    }
    this.leftOver = [...this.lastTyped.keys()]
    return true
  }

  async covers(file: string): Promise<boolean> {
    const home = this.homeOf(file)
    if (!home || await this.outerIgnores.has(path.join(this.root, file), home)) return false
    try {
      return await this.withEslint(file, async (eslint, absolute) => (
        !await eslint.isPathIgnored(absolute) && (home.format === 'flat' || eslintrcCovers(eslint, absolute))
      ))
    } catch (error) {
      if (await this.outerIgnores.has(path.join(this.root, file), home, { hasFailed: true })) return false
      throw error
    }
  }

  async rulesFor(file: string): Promise<ReadonlySet<string>> {
    return listEnabledRules(await this.withEslint(file, readFileConfig))
  }

  async isTyped(file: string): Promise<boolean> {
    return usesTypes(await this.withEslint(file, readFileConfig))
  }

  async lint(sources: Source[], surroundings: () => Source[]): Promise<Finding[][]> {
    const findings: Finding[][] = []
    let isSurrounded = false
    for (const source of sources) {
      if (!isSurrounded && await this.isTyped(source.path)) {
        const others = surroundings()
        await this.surroundWith([...this.renewals(others), ...others].filter(other => other.path !== source.path))
        isSurrounded = true
      }
      findings.push(await this.lintOne(source))
    }
    return findings
  }

  private homeOf(file: string): EslintHome | undefined {
    return this.homeOfFolder(path.dirname(path.join(this.root, file)))
  }

  /** The disk's text of each left-over file that `surroundings` does not speak for. */
  private renewals(surroundings: Source[]): Source[] {
    const given = new Set(surroundings.map(source => source.path))
    return this.leftOver.splice(0).filter(file => !given.has(file)).flatMap((file) => {
      const bytes = readBytes(path.join(this.root, file))
      return bytes ? { ...decodeText(bytes), path: file } : []
    })
  }

  /** Linting a text is the one way to put it in typescript-eslint's program. */
  private async surroundWith(sources: Source[]): Promise<void> {
    for (const source of sources.filter(other => fs.existsSync(path.join(this.root, other.path)))) {
      const known = this.lastTyped.has(source.path)
        ? this.lastTyped.get(source.path)
        : readText(path.join(this.root, source.path))
      if (known !== source.text && await this.covers(source.path) && await this.isTyped(source.path)) {
        await this.lintOne(source)
      }
    }
  }

  private async lintOne({ path: file, text, encoding }: Source): Promise<Finding[]> {
    return this.withEslint(file, async (eslint, filePath, home) => {
      const config = await readFileConfig(eslint, filePath)
      if (usesTypes(config)) {
        this.options.beforeTypedLint?.({ filePath, text, config, dir: home.dir })
        this.lastTyped.set(file, text)
        this.hasShownAbsentFiles ||= !fs.existsSync(filePath)
      }
      const [result] = await eslint.lintText(encoding === 'utf8-bom' ? `\uFEFF${text}` : text, { filePath })
      if (!result) throw new Error('it gave no result')
      this.noteRules(eslint, result)
      return result.messages
    })
  }

  /** With an `.eslintrc`, ESLint knows only the plugins of the file that it linted last, so this cannot wait. */
  private noteRules(eslint: ESLint, result: ESLint.LintResult): void {
    for (const message of result.messages) {
      const { ruleId } = message
      if (!ruleId || ruleId in this.rulesMeta) continue
      try {
        const narrowed = { ...result, messages: [message], suppressedMessages: [] }
        this.rulesMeta[ruleId] = eslint.getRulesMetaForResults([narrowed])[ruleId]
      } catch {
        // ESLint 8 throws for a rule that a comment names and no plugin defines.
        this.rulesMeta[ruleId] = undefined
      }
    }
  }

  private async withEslint<Result>(
    file: string,
    use: (eslint: ESLint, absolute: string, home: EslintHome) => Promise<Result>,
  ): Promise<Result> {
    const home = this.homeOf(file)
    if (!home) throw new Error(`${file} has no ESLint config`)
    await this.options.beforeStep?.()
    const previous = process.cwd()
    try {
      // Configs, parsers and resolvers read relative paths from the working folder.
      if (previous !== home.dir) process.chdir(home.dir)
      const key = `${home.format} ${home.dir}`
      const opened = this.opened.get(key) ?? await openEslint(home.dir, { format: home.format })
      this.opened.set(key, opened)
      return await use(opened.eslint, path.join(this.root, file), home)
    } catch (error) {
      if (error instanceof UserError) throw error
      const cause = errorMessage(error).split(/\nRequire stack:|\n\s+at /)[0]?.trim().replace(/\.$/, '')
      throw new UserError(`ESLint failed on ${file}: ${cause}.\n`
        + `Mend ${home.configFile}, or install the packages that it needs, and run the command again.`)
    } finally {
      if (previous !== home.dir) process.chdir(previous)
    }
  }
}
