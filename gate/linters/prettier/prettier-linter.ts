import fs from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import { stripVTControlCharacters } from 'node:util'
import type * as Prettier from 'prettier'
import { narrowFix } from '../../../project/edit/narrow-fix'
import { errorMessage } from '../../../project/errors'
import { memoize } from '../../../project/memoize'
import { foldersUpFrom } from '../../../project/paths'
import { describePosition } from '../../../project/text'
import { isAtLeast } from '../../../project/version'
import { filterInTurn, mapInTurn } from '../in-turn'
import type { Linter, LinterSetUp, Message, Source } from '../linter'
import { type Job, LinterPackage, type PackageFacts } from '../linter-package'

type Api = typeof Prettier

interface Position {
  line?: number
  column?: number
}

const RULE = 'prettier'

const RULE_META = {
  type: 'layout',
  docs: { description: 'Format code with Prettier', url: 'https://prettier.io/docs/' },
} as const

const PACKAGE: PackageFacts<Api> = {
  name: 'prettier',
  title: 'Prettier',
  oldest: '2.0',
  load: dir => createRequire(path.join(dir, 'package.json'))(dir) as Api,
}

function reportUnformatted(text: string, formatted: string): Message {
  const fix = narrowFix(text, { range: [0, text.length], text: formatted })
  const [line = 1, column = 1] = describePosition(text, fix.range[0]).split(':').map(Number)
  const message = 'The file is not formatted with Prettier.'
  return { ruleId: RULE, severity: 2, message, line, column, fix }
}

function reportUnparsed(error: unknown): Message {
  const { loc } = Object(error) as { loc?: Position & { start?: Position } }
  const { line = 1, column = 1 } = loc?.start ?? loc ?? {}
  const [firstLine = ''] = stripVTControlCharacters(errorMessage(error)).split('\n')
  const message = `Prettier cannot parse the file: ${firstLine.replace(/ \(\d+:\d+\)$/, '')}`
  return { ruleId: RULE, fatal: true, severity: 2, message, line, column }
}

/**
 * The project's Prettier. A text that it would change has one message, whose fix formats it all.
 */
export class PrettierLinter implements Linter {
  private readonly prettier: LinterPackage<Api>

  /** Undefined for a file that is ignored, or of no type that Prettier knows. */
  private readonly findOptions = memoize((file: string) => (
    this.prettier.run(file, job => this.resolveOptions(job))
  ))

  constructor(private readonly setUp: LinterSetUp) {
    this.prettier = new LinterPackage(PACKAGE, setUp)
  }

  filterCovered(files: string[]): Promise<string[]> {
    return filterInTurn(files, async file => await this.findOptions(file) !== undefined)
  }

  listRules(): Promise<ReadonlySet<string>> {
    return Promise.resolve(new Set([RULE]))
  }

  lint(sources: Source[]): Promise<Message[][]> {
    this.setUp.rulesMeta[RULE] = RULE_META
    return mapInTurn(sources, source => this.lintOne(source))
  }

  private async lintOne({ path: file, text, encoding }: Source): Promise<Message[]> {
    // In an unknown encoding, a byte of some letter could be taken for a space.
    if (encoding === 'latin1') return []
    const options: Prettier.Options = { ...await this.findOptions(file) }
    // Git stores LF for a file that it checks out with CRLF.
    if (options.endOfLine === 'crlf' && !text.includes('\r')) options.endOfLine = 'lf'
    return this.prettier.run(file, async ({ api }) => {
      try {
        const formatted = await api.format(text, options)
        return formatted === text ? [] : [reportUnformatted(text, formatted)]
      } catch (error) {
        const isSyntaxError = error instanceof SyntaxError || 'loc' in Object(error)
        // A bad option or a missing parser fails on any text, and must not pass as an old problem.
        if (!isSyntaxError) await api.format('\n', options)
        return [reportUnparsed(error)]
      }
    })
  }

  private async resolveOptions(job: Job<Api>): Promise<Prettier.Options | undefined> {
    const { api, absolute } = job
    for (const ignorePath of this.listIgnoreFiles(job)) {
      const { ignored } = await api.getFileInfo(absolute, { ignorePath, resolveConfig: false })
      if (ignored) return undefined
    }
    const config = await api.resolveConfig(absolute, { editorconfig: true }) ?? {}
    const plugins = config.plugins as string[] | undefined
    const info = await api.getFileInfo(absolute, { plugins, resolveConfig: false })
    const parser = config.parser ?? info.inferredParser
    return parser && !info.ignored ? { ...config, parser, filepath: absolute } : undefined
  }

  /** Those of each folder that the team may run Prettier in. */
  private listIgnoreFiles({ home, version }: Job<Api>): string[] {
    const names = isAtLeast(version, '3') ? ['.prettierignore', '.gitignore'] : ['.prettierignore']
    return foldersUpFrom(home, this.setUp.root)
      .flatMap(dir => names.map(name => path.join(dir, name)))
      .filter(file => fs.existsSync(file))
  }
}
