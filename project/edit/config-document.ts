import path from 'node:path'
import type { CodeStyle } from '../../configs/code-style'
import { UserError } from '../errors'
import { parseJson } from '../json'
import { detectLineEnding, describePosition } from '../text'
import { printJs, printKey } from './print-js'
import { printJson } from './json'
import { readIndent, detectIndentUnit, splice } from './layout'
import { insertMember, isOneLine, removeMember } from './list'
import { parseExpression, parseModule } from './javascript'
import { type Key, type Member, findMember, type Path, type SyntaxNode } from './node'
import { insertBlockMember, parseYaml, printFlow, removeBlockMember } from './yaml'

export type Language = 'javascript' | 'json' | 'yaml'

export interface AddOptions {
  /** Before the member at this index; by default last. */
  index?: number
  /** One line, where the language has comments and the list is laid out in lines. */
  comment?: string
}

function languageOf(file: string, text: string): Language {
  if (/\.[cm]?[jt]s$/.test(file)) return 'javascript'
  if (/\.ya?ml$/.test(file)) return 'yaml'
  if (file.endsWith('.json')) return 'json'
  // ESLint reads a file with no extension as YAML once its comments are stripped, so it may be either.
  return /^\s*(?:\/[/*]|\{)/.test(text) && !/^\s*#/m.test(text) ? 'json' : 'yaml'
}

function styleOf(text: string): CodeStyle {
  const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0
  const unit = detectIndentUnit(text)
  return {
    semicolons: count(/;[ \t]*$/gm) > 0,
    quotes: count(/"/g) > count(/'/g) ? 'double' : 'single',
    indent: unit.startsWith('\t') ? 'tab' : unit.length,
  }
}

/**
 * A config in JavaScript, TypeScript, JSON or YAML, edited in place: every byte outside an edit stays. It is parsed
 * again after each edit, so hold on to paths and not to nodes. What cannot be parsed or edited throws a `UserError`
 * that names the place.
 */
export class ConfigDocument {
  readonly language: Language
  /** The habits of this file, for what is added to it. */
  readonly style: CodeStyle
  private tree: SyntaxNode

  /** `base` is where the config sits in the file, such as `['eslintConfig']` in a package.json. */
  constructor(readonly file: string, private source: string, private readonly base: Path = []) {
    this.language = languageOf(file, source)
    this.style = styleOf(source)
    this.tree = this.parse(source)
  }

  get text(): string {
    return this.source
  }

  get root(): SyntaxNode {
    return this.at([]) ?? this.refuse(this.tree, `has no ${this.base.join('.')}`)
  }

  at(keys: Path): SyntaxNode | undefined {
    return [...this.base, ...keys].reduce<SyntaxNode | undefined>((node, key) => findMember(node, key)?.value, this.tree)
  }

  placeOf({ start }: { start: number }): string {
    return `${this.file}:${describePosition(this.source, start)}`
  }

  refuse(where: { start: number }, why: string): never {
    throw new UserError(`${this.placeOf(where)} ${why}.`)
  }

  /** For edits outside the exported value, such as imports. */
  replaceText(text: string): void {
    this.tree = this.parse(text)
    this.source = text
  }

  /** Replaces the value at `keys`, or adds it, with the objects on the way. In JavaScript it may hold `Code`. */
  set(keys: Path, value: unknown, options: AddOptions = {}): void {
    const [parentKeys, key] = [keys.slice(0, -1), keys.at(-1) ?? '']
    const parent = this.at(parentKeys)
    const member = findMember(parent, key)
    if (!parent || (parent.kind === 'literal' && parent.literal === null)) this.set(parentKeys, { [key]: value }, options)
    else if (member) this.replace(parent, member, value)
    else if (parent.kind === 'object') this.add(parent, String(key), value, options)
    else this.refuse(parent, 'is not an object literal')
  }

  /** Adds to the array or call at `keys`. A missing array is made. */
  insert(keys: Path, value: unknown, options: AddOptions = {}): void {
    const list = this.at(keys)
    if (!list || (list.kind === 'literal' && list.literal === null)) this.set(keys, [value], { comment: options.comment })
    else if (list.kind === 'array' || list.kind === 'call') this.add(list, undefined, value, options)
    else this.refuse(list, 'is not an array literal')
  }

  rename(keys: Path, name: string): void {
    const member = findMember(this.at(keys.slice(0, -1)), keys.at(-1) ?? '')
    if (!member?.keySpan) return
    const { start, end } = member.keySpan
    // In `{ semi }` the key is the value too.
    const value = end === member.end && this.language === 'javascript' ? `: ${this.source.slice(start, end)}` : ''
    this.replaceText(splice(this.source, start, end, this.printKey(name, this.source.charAt(start)) + value))
  }

  remove(keys: Path): void {
    const parent = this.at(keys.slice(0, -1))
    const member = findMember(parent, keys.at(-1) ?? '')
    if (!parent || !member) return
    if (parent.kind === 'expression') this.refuse(member, 'is part of an expression')
    this.replaceText((parent.isBlock ? removeBlockMember : removeMember)(this.source, parent, parent.members.indexOf(member)))
  }

  private parse(text: string): SyntaxNode {
    if (this.language === 'javascript') return parseModule(this.file, text)
    if (this.language === 'yaml') return parseYaml(this.file, text)
    if (this.file.endsWith('.json')) parseJson(text, this.file, { relaxed: true })
    return parseExpression(this.file, text)
  }

  private print(value: unknown, indent: string | undefined, lead = 0): string {
    if (this.language === 'yaml') return printFlow(value)
    if (this.language === 'javascript') {
      return printJs(value, this.style, indent ?? '', indent === undefined ? -Infinity : lead).replace(/\r?\n/g, detectLineEnding(this.source))
    }
    const oneLine = printJson(this.source, value, undefined)
    return Array.isArray(value) && oneLine.length < 60 ? oneLine : printJson(this.source, value, indent)
  }

  private printKey(name: string, quote = ''): string {
    if (this.language === 'json' || quote === '"') return JSON.stringify(name)
    return this.language === 'yaml' ? printFlow(name) : printKey(name, this.style)
  }

  private replace(parent: SyntaxNode, member: Member, value: unknown): void {
    const { keySpan, start, end } = member
    const isInPlace = member.value.start >= (keySpan?.end ?? start) && member.value.end <= end && member.value.start < member.value.end
    const indent = isOneLine(this.source, parent) ? undefined : readIndent(this.source, start)
    const printed = this.print(value, indent, keySpan ? keySpan.end - start + 2 : 0)
    if (isInPlace && !member.value.isBlock && member.value.kind !== 'call') {
      this.replaceText(splice(this.source, member.value.start, member.value.end, printed))
    } else if (keySpan) {
      this.replaceText(splice(this.source, keySpan.end, end, `: ${printed}`))
    } else {
      this.replaceText(splice(this.source, start, end, parent.isBlock ? `- ${printed}` : printed))
    }
  }

  private add(parent: SyntaxNode, key: Key | undefined, value: unknown, { index = parent.members.length, comment }: AddOptions): void {
    if (parent.isBlock) {
      this.replaceText(insertBlockMember(this.source, parent, index, key === undefined ? [value] : { [key]: value }, comment))
      return
    }
    const prefix = key === undefined ? '' : `${this.printKey(String(key))}: `
    if (this.language === 'yaml' && parent.members.length === 0) {
      this.replaceText(splice(this.source, parent.start, parent.end, printFlow(key === undefined ? [value] : { [key]: value })))
      return
    }
    // JSON that has no comment may have readers that take none.
    const takesComments = this.language === 'javascript' || (this.language === 'json' && /^\s*\/[/*]/m.test(this.source))
    const isInLines = parent.members.every(({ start }) => /(?:^|\n)[ \t]*$/.test(this.source.slice(0, start)))
    this.replaceText(insertMember(this.source, parent, index, (indent) => {
      const above = comment && takesComments && isInLines && indent !== undefined ? `// ${comment}${detectLineEnding(this.source)}${indent}` : ''
      return above + prefix + this.print(value, indent, prefix.length)
    }))
  }
}

/** An ESLint config; that of a package.json is its `eslintConfig`. */
export function openConfig(file: string, text: string): ConfigDocument {
  return new ConfigDocument(file, text, path.basename(file) === 'package.json' ? ['eslintConfig'] : [])
}
