import path from 'node:path'
import ignore from 'ignore'
import { escapeGlob } from '../../../configs/glob'
import type { Member } from '../../../project/edit/node'
import { toLineComment } from './comments'
import type { OldConfig } from './old-config'
import { addComments, type Output } from './output'

/**
 * Moves a pattern from its folder to the top. What anchors it differs: eslintrc lets `a/b` in a
 * nested config match at any depth, and git does not.
 */
function rebase(pattern: string, folder: string, isAnchored: (body: string) => boolean): string {
  if (!folder || pattern.startsWith('#') || !pattern.trim()) return pattern
  const sign = pattern.startsWith('!') ? '!' : ''
  const body = pattern.slice(sign.length)
  const inFolder = isAnchored(body) ? body.replace(/^\//, '') : `**/${body}`
  return `${sign}/${escapeGlob(folder)}/${inFolder}`
}

/** All that is ignored, in eslintrc's order and in .gitignore syntax, which `ignores` reads. */
export class Ignores {
  private readonly entries: string[] = []
  private readonly patterns: string[] = []
  private pending: string[] = []
  private readonly defaultCount: number

  /** The new config is ignored too: the project's syntax and presets were not chosen for it. */
  constructor(private readonly out: Output, configName: string) {
    this.add('.*', ['// Flat config would lint dotfiles and this file.'])
    this.add(`/${configName}`)
    this.defaultCount = this.pending.length
  }

  addField(config: OldConfig, field: Member | undefined, folder: string): void {
    for (const item of config.readItems(field)) {
      const { literal, callee, members } = item.value
      const takeComments = (): string[] => [
        ...config.comments.takeAbove(field),
        ...config.comments.takeAbout(item),
      ]
      if (typeof literal === 'string') {
        this.add(rebase(literal, folder, body => body.startsWith('/')), takeComments())
      } else if (callee === 'gitignorePatterns') {
        const files = members[1] ? config.readStrings(members[1]) : ['.gitignore']
        this.addGitignore(files.map(file => path.posix.join(folder, file)), takeComments())
      } else if (folder) {
        const why = 'computes ignorePatterns, which have to be rewritten for the top folder'
        config.refuse(item, why, 'Write them out')
      } else {
        const code = config.spread(item)
        this.pending.push(addComments(takeComments(), code))
      }
    }
  }

  /** The lines of an .eslintignore in `folder`. */
  addLines(lines: readonly string[], folder: string): void {
    let comments: string[] = []
    for (const line of lines.filter(text => text.trim())) {
      if (line.startsWith('#')) {
        comments.push(toLineComment(line))
      } else {
        this.add(rebase(line, folder, body => body.slice(0, -1).includes('/')), comments)
        comments = []
      }
    }
    if (comments.length === 0) return
    const lastPattern = this.pending.pop() ?? this.out.string('')
    this.pending.push(addComments(comments, lastPattern))
  }

  addGitignore(files: readonly string[], comments: string[] = []): void {
    const { out } = this
    const isDefault = files.join() === '.gitignore'
    const args = isDefault ? ['__filename'] : ['__filename', out.strings(files)]
    const entry = out.call(out.requireNamed('gitignore'), args)
    this.flush()
    if (!this.entries.includes(entry)) this.entries.push(addComments(comments, entry))
  }

  /** Takes back, in a folder whose config says `root: true`, what the configs above it ignore. */
  startAfresh(folder: string): void {
    if (this.entries.length === 0 && this.pending.length === this.defaultCount) return
    this.add(`!/${escapeGlob(folder)}/**`, ['// The patterns above do not reach into this folder.'])
    this.add(`/${escapeGlob(folder)}/**/.*`)
  }

  /** By the patterns that are written out. */
  createMatcher(): (file: string) => boolean {
    const matcher = ignore().add(this.patterns)
    return file => matcher.ignores(file)
  }

  print(): string[] {
    this.flush()
    return this.entries
  }

  private add(pattern: string, comments: string[] = []): void {
    this.patterns.push(pattern)
    this.pending.push(addComments(comments, this.out.string(pattern)))
  }

  private flush(): void {
    if (this.pending.length === 0) return
    this.entries.push(`${this.out.requireNamed('ignores')}(${this.out.array(this.pending)})`)
    this.pending = []
  }
}
