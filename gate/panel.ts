import type { Judge, Verdict } from './judge'
import type { Finding, Source } from './lint/linter'
import { type Tool, toolOf } from './tools/tools'

export interface Member {
  tool: Tool
  judge: Pick<Judge, 'judge' | 'lint'>
  /** The files that its tool covers. */
  paths: ReadonlySet<string>
}

/** The findings of several tools in one file. A syntax error is told once. */
export function mergeFindings(lists: Finding[][]): Finding[] {
  if (lists.length === 1) return lists.flat()
  const isTold = lists.flat().some(finding => finding.fatal && toolOf(finding) !== 'prettier')
  return lists.flat()
    .filter(finding => !(isTold && finding.fatal && toolOf(finding) === 'prettier'))
    .sort((a, b) => a.line - b.line || a.column - b.column)
}

/** A judge for each tool, so that what one cannot parse hides nothing that another finds. */
export class Panel {
  private readonly sources = new Map<string, Source>()
  private readonly verdicts = new Map<Member, Map<string, Verdict>>()

  constructor(private readonly members: Member[]) {}

  /** Gives the verdict on every text so far. A text takes the place of an earlier one with its path. */
  async judge(sources: Source[]): Promise<Verdict[]> {
    for (const source of sources) this.sources.set(source.path, source)
    for (const member of this.members) {
      const own = sources.filter(({ path }) => member.paths.has(path))
      if (own.length === 0) continue
      this.verdicts.set(member, new Map((await member.judge.judge(own)).map(verdict => [verdict.source.path, verdict])))
    }
    return [...this.sources.values()].map((source) => {
      const parts = [...this.verdicts.values()].flatMap(byPath => byPath.get(source.path) ?? [])
      return {
        source,
        introduced: mergeFindings(parts.map(part => part.introduced)),
        old: parts.flatMap(part => part.old),
        worsened: parts.flatMap(part => part.worsened),
      }
    })
  }

  /** All that `tools` find in a text, old or not. */
  async lint(source: Source, tools: Tool[]): Promise<Finding[]> {
    const lists: Finding[][] = []
    for (const { tool, judge, paths } of this.members) {
      if (tools.includes(tool) && paths.has(source.path)) lists.push(...await judge.lint([source]))
    }
    return lists.flat()
  }
}
