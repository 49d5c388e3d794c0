// Questions that hazards ask about a fix.
// They read text and no syntax tree, so each errs towards "yes, in danger".
import { narrowFix } from '../../../project/edit/narrow-fix'
import type { FixSite } from '../../fix-mark'

export function readReported({ text, reported }: FixSite): string {
  return text.slice(...reported)
}

export function readReplaced({ text, fix }: FixSite): string {
  return text.slice(...fix.range)
}

/** The part of its line that lies before `offset`. */
export function readLineBefore(text: string, offset: number): string {
  return offset === 0 ? '' : text.slice(text.lastIndexOf('\n', offset - 1) + 1, offset)
}

export interface Change {
  start: number
  end: number
  removed: string
  added: string
}

/** What a fix really changes. Rules widen a fix to keep other fixes away. */
export function readChange({ text, fix }: FixSite): Change {
  const { range: [start, end], text: added } = narrowFix(text, fix)
  return { start, end, removed: text.slice(start, end), added }
}

/**
 * The first character from `offset` on that is neither space nor comment.
 * Undefined at the end of the file.
 */
export function findNextCharacter(text: string, offset: number): string | undefined {
  const gap = /(?:\s+|\/\/.*|\/\*[^]*?\*\/)*/y
  gap.lastIndex = offset
  gap.test(text)
  return text[gap.lastIndex]
}

/** Whether the TypeScript compiler reads the file. */
export function isTypeChecked({ path, text }: FixSite): boolean {
  if (/\.(?:[cm]?tsx?|astro)$/.test(path)) return true
  return /<script\b[^>]*\blang=["']?ts|^\s*\/\/\s*@ts-check\b/m.test(text)
}

/**
 * Whether the script stands among markup, as in a component or a page.
 * It goes by the other extensions, so that a new kind of component is covered.
 */
export function isInMarkup({ path }: FixSite): boolean {
  return !/\.(?:[cm]?[jt]sx?|wxs)$/.test(path)
}

const MODULE_SYNTAX
  = /^\s*(?:import\s*[\s{*'"]|export\s*[\s{*]|(?:module\.)?exports\b)|[=(]\s*require\(|^#!/m

/**
 * Whether a page may load the file with a plain script tag,
 * so that its top-level names are global.
 */
export function mayBeClassicScript({ path, text }: FixSite): boolean {
  return /\.[jt]s$/.test(path) && !MODULE_SYNTAX.test(text)
}
