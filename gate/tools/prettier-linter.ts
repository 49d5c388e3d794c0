import fs from 'node:fs'
import path from 'node:path'
import { stripVTControlCharacters } from 'node:util'
import type * as Prettier from 'prettier'
import { errorMessage } from '../../project/errors'
import { foldersUpFrom } from '../../project/paths'
import { describePosition } from '../../project/text'
import { narrowed } from '../fix/differences'
import type { Finding, Linter, Source } from '../lint/linter'
import { memoize } from '../../project/memoize'
import { type Job, ToolHost } from './tool-host'
import { PRETTIER_RULE, type ToolSetUp } from './tools'

type Api = typeof Prettier

interface Position { line?: number, column?: number }

const META = { type: 'layout', docs: { description: 'Format code with Prettier', url: 'https://prettier.io/docs/' } } as const

function unformatted(text: string, formatted: string): Finding {
  const fix = narrowed(text, { range: [0, text.length], text: formatted })
  const [line = 1, column = 1] = describePosition(text, fix.range[0]).split(':').map(Number)
  return { ruleId: PRETTIER_RULE, severity: 2, message: 'The file is not formatted with Prettier.', line, column, fix }
}

function unparsed(error: unknown): Finding {
  const { loc } = Object(error) as { loc?: Position & { start?: Position } }
  const { line = 1, column = 1 } = loc?.start ?? loc ?? {}
  const cause = stripVTControlCharacters(errorMessage(error)).split('\n')[0]?.replace(/ \(\d+:\d+\)$/, '')
  return { ruleId: PRETTIER_RULE, fatal: true, severity: 2, message: `Prettier cannot parse the file: ${cause}`, line, column }
}

/** The project's Prettier as a linter: a text that it would change has one finding, whose fix formats all of it. */
export class PrettierLinter implements Linter {
  private readonly host: ToolHost<Api>

  /** Undefined for a file that is ignored, or of no type that Prettier knows. */
  private readonly optionsFor = memoize((file: string) => this.host.run(file, async (job) => {
    const { api, absolute } = job
    for (const ignorePath of this.ignoreFilesOf(job)) {
      if ((await api.getFileInfo(absolute, { ignorePath, resolveConfig: false })).ignored) return undefined
    }
    const config = await api.resolveConfig(absolute, { editorconfig: true }) ?? {}
    const info = await api.getFileInfo(absolute, { plugins: config.plugins as string[] | undefined, resolveConfig: false })
    const parser = info.ignored ? undefined : config.parser ?? info.inferredParser
    return parser ? { ...config, parser, filepath: absolute } : undefined
  }))

  constructor(private readonly setUp: ToolSetUp) {
    this.host = new ToolHost({ name: 'prettier', title: 'Prettier', oldest: [2, 0], load: dir => module.require(dir) as Api }, setUp)
  }

  async covers(file: string): Promise<boolean> {
    return await this.optionsFor(file) !== undefined
  }

  rulesFor(): Promise<ReadonlySet<string>> {
    return Promise.resolve(new Set([PRETTIER_RULE]))
  }

  async lint(sources: Source[]): Promise<Finding[][]> {
    this.setUp.rulesMeta[PRETTIER_RULE] = META
    const findings: Finding[][] = []
    // In an unknown encoding, a byte of some letter could be taken for a space.
    for (const source of sources) findings.push(source.encoding === 'latin1' ? [] : await this.lintOne(source))
    return findings
  }

  private async lintOne({ path: file, text }: Source): Promise<Finding[]> {
    const options: Prettier.Options = { ...await this.optionsFor(file) }
    // Git stores LF for a file that it checks out with CRLF.
    if (options.endOfLine === 'crlf' && !text.includes('\r')) options.endOfLine = 'lf'
    return this.host.run(file, async ({ api }) => {
      try {
        const formatted = await api.format(text, options)
        return formatted === text ? [] : [unformatted(text, formatted)]
      } catch (error) {
        // A bad option or a missing parser fails on any text, and must never pass as an old syntax error.
        if (!(error instanceof SyntaxError || 'loc' in Object(error))) await api.format('\n', options)
        return [unparsed(error)]
      }
    })
  }

  /** Those of each folder that the team may run Prettier in. Since version 3 it reads .gitignore too. */
  private ignoreFilesOf({ home, major }: Job<Api>): string[] {
    const names = major >= 3 ? ['.prettierignore', '.gitignore'] : ['.prettierignore']
    return foldersUpFrom(home, this.setUp.root)
      .flatMap(dir => names.map(name => path.join(dir, name)))
      .filter(file => fs.existsSync(file))
  }
}
