import path from 'node:path'
import type { CodeStyle } from '../code-style'
import { UserError } from '../errors'
import { parseJson } from '../json'
import { describePosition, detectLineEnding } from '../text'
import { parseExpression, parseModule } from './javascript'
import { detectIndentUnit, readIndent, splice } from './layout'
import { insertMember, isOneLine, removeMember } from './list'
import { findMember, type Member, type Path, type SyntaxNode } from './node'
import { printJs, printKey } from './print-js'
import { printJson } from './print-json'
import { insertBlockMember, parseYamlTree, printFlow, removeBlockMember } from './yaml'

export type Language = 'javascript' | 'json' | 'yaml'

/** For JSON, where by default a short array takes one line and other values are expanded. */
type Layout = 'one-line' | 'expanded'

const SHORT_ARRAY_WIDTH = 60

export interface DocumentOptions {
  /** Where the config sits in the file, such as `['eslintConfig']` in a package.json. */
  base?: Path
  /** By default, that of the file's extension. */
  language?: Language
}

export interface AddOptions {
  /** Before the member at this index; by default last. */
  index?: number
  /** One line, where the language has comments and the list is laid out in lines. */
  comment?: string
  layout?: Layout
}

export function detectLanguage(file: string, text: string): Language {
  if (/\.[cm]?[jt]s$/.test(file)) return 'javascript'
  if (/\.ya?ml$/.test(file)) return 'yaml'
  if (file.endsWith('.json')) return 'json'
  // ESLint strips the comments of a file with no extension and reads it as YAML, so it may be either.
  return /^\s*(?:\/[/*]|\{)/.test(text) && !/^\s*#/m.test(text) ? 'json' : 'yaml'
}

function detectStyle(text: string): CodeStyle {
  const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0
  const unit = detectIndentUnit(text)
  return {
    semicolons: count(/;[ \t]*$/gm) > 0,
    quotes: count(/"/g) > count(/'/g) ? 'double' : 'single',
    indent: unit.startsWith('\t') ? 'tab' : unit.length,
  }
}

function isNull(node: SyntaxNode): boolean {
  return node.kind === 'literal' && node.literal === null
}

/**
 * A config in JavaScript, TypeScript, JSON or YAML, edited in place: every byte outside an edit
 * stays. It is parsed again after each edit, so hold on to paths and not to nodes. What cannot be
 * parsed or edited throws a `UserError` that names the place. `file` is never read or written.
 */
export class ConfigDocument {
  readonly language: Language
  /** The existing style of this file, for what is added to it. */
  readonly style: CodeStyle
  private readonly base: Path
  private tree: SyntaxNode

  constructor(readonly file: string, private source: string, options: DocumentOptions = {}) {
    this.base = options.base ?? []
    this.language = options.language ?? detectLanguage(file, source)
    this.style = detectStyle(source)
    this.tree = this.parse(source)
  }

  get text(): string {
    return this.source
  }

  get root(): SyntaxNode {
    return this.at([]) ?? this.refuse(this.tree, `has no ${this.base.join('.')}`)
  }

  at(keys: Path): SyntaxNode | undefined {
    let node: SyntaxNode | undefined = this.tree
    for (const key of [...this.base, ...keys]) node = findMember(node, key)?.value
    return node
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

  /** Replaces or adds a value, with the objects on the way. In JavaScript it may hold `Code`. */
  set(keys: Path, value: unknown, options: AddOptions = {}): void {
    const key = keys.at(-1) ?? ''
    const parentKeys = keys.slice(0, -1)
    const isTop = parentKeys.length === 0
    const parent = isTop ? this.root : this.at(parentKeys)
    if (!parent || (isNull(parent) && !isTop)) {
      this.set(parentKeys, { [key]: value }, options)
      return
    }
    const member = findMember(parent, key)
    if (member) this.replace(parent, member, value, options.layout)
    else if (parent.kind === 'object') this.add(parent, String(key), value, options)
    else this.refuse(parent, 'is not an object literal')
  }

  /** Adds to the array or call at `keys`. A missing array is made. */
  insert(keys: Path, value: unknown, options: AddOptions = {}): void {
    const list = this.at(keys)
    if (!list || isNull(list)) this.set(keys, [value], { comment: options.comment })
    else if (list.kind === 'array' || list.kind === 'call') this.add(list, undefined, value, options)
    else this.refuse(list, 'is not an array literal')
  }

  rename(keys: Path, name: string): void {
    const member = findMember(this.at(keys.slice(0, -1)), keys.at(-1) ?? '')
    if (!member?.keySpan) return
    const { start, end } = member.keySpan
    const key = this.printKey(name, this.source.charAt(start))
    // In `{ semi }` the key is the value too.
    const isShorthand = this.language === 'javascript' && end === member.end
    this.replaceSpan(start, end, isShorthand ? `${key}: ${this.source.slice(start, end)}` : key)
  }

  remove(keys: Path): void {
    const parent = this.at(keys.slice(0, -1))
    const member = findMember(parent, keys.at(-1) ?? '')
    if (!parent || !member) return
    if (parent.kind === 'expression') this.refuse(member, 'is part of an expression')
    const remove = parent.isBlock ? removeBlockMember : removeMember
    this.replaceText(remove(this.source, parent, parent.members.indexOf(member)))
  }

  private parse(text: string): SyntaxNode {
    if (this.language === 'javascript') return parseModule(this.file, text)
    if (this.language === 'yaml') return parseYamlTree(this.file, text)
    // It throws on what is JavaScript but not JSON.
    if (this.file.endsWith('.json')) parseJson(text, this.file, { relaxed: true })
    return parseExpression(this.file, text)
  }

  private replaceSpan(start: number, end: number, replacement: string): void {
    this.replaceText(splice(this.source, start, end, replacement))
  }

  /** On one line where there is no `indent`. `lead` is the width already used on the line. */
  private print(value: unknown, indent: string | undefined, lead: number, layout?: Layout): string {
    if (this.language === 'yaml') return printFlow(value)
    if (this.language === 'javascript') {
      const printed = printJs(value, this.style, indent ?? '', indent === undefined ? -Infinity : lead)
      return printed.replace(/\r?\n/g, detectLineEnding(this.source))
    }
    const oneLine = printJson(this.source, value, undefined)
    const isShortArray = Array.isArray(value) && oneLine.length < SHORT_ARRAY_WIDTH
    const takesOneLine = layout ? layout === 'one-line' : isShortArray
    return takesOneLine ? oneLine : printJson(this.source, value, indent)
  }

  private printKey(name: string, quote = ''): string {
    if (this.language === 'json' || quote === '"') return JSON.stringify(name)
    return this.language === 'yaml' ? printFlow(name) : printKey(name, this.style)
  }

  private replace(parent: SyntaxNode, member: Member, value: unknown, layout?: Layout): void {
    const { keySpan, start, end, value: old } = member
    const indent = isOneLine(this.source, parent) ? undefined : readIndent(this.source, start)
    const lead = keySpan ? keySpan.end - start + ': '.length : 0
    const printed = this.print(value, indent, lead, layout)
    // The old value may be written elsewhere, as a constant or an anchor is, or be left out.
    const isInPlace = old.start >= (keySpan?.end ?? start) && old.end <= end && old.start < old.end
    if (isInPlace && !old.isBlock && old.kind !== 'call') this.replaceSpan(old.start, old.end, printed)
    else if (keySpan) this.replaceSpan(keySpan.end, end, `: ${printed}`)
    else this.replaceSpan(start, end, parent.isBlock ? `- ${printed}` : printed)
  }

  private takesComment(parent: SyntaxNode): boolean {
    // JSON that has no comment may have readers that take none.
    const isCommentedJson = this.language === 'json' && /^\s*\/[/*]/m.test(this.source)
    if (this.language !== 'javascript' && !isCommentedJson) return false
    return parent.members.every(({ start }) => /(?:^|\n)[ \t]*$/.test(this.source.slice(0, start)))
  }

  /** Adds a property, or an item where there is no `key`. */
  private add(parent: SyntaxNode, key: string | undefined, value: unknown, options: AddOptions): void {
    const { index = parent.members.length, comment, layout } = options
    const entry = key === undefined ? [value] : { [key]: value }
    if (parent.isBlock) {
      this.replaceText(insertBlockMember(this.source, parent, index, entry, comment))
      return
    }
    if (this.language === 'yaml' && parent.members.length === 0) {
      this.replaceSpan(parent.start, parent.end, printFlow(entry))
      return
    }
    const prefix = key === undefined ? '' : `${this.printKey(key)}: `
    const printMember = (indent: string | undefined): string => {
      const member = prefix + this.print(value, indent, prefix.length, layout)
      if (!comment || indent === undefined || !this.takesComment(parent)) return member
      return `// ${comment}${detectLineEnding(this.source)}${indent}${member}`
    }
    this.replaceText(insertMember(this.source, parent, index, printMember))
  }
}

/** An ESLint config; that of a package.json is its `eslintConfig`. */
export function openConfig(file: string, text: string): ConfigDocument {
  const base = path.basename(file) === 'package.json' ? ['eslintConfig'] : []
  return new ConfigDocument(file, text, { base })
}
