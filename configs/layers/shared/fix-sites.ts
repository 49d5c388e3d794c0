// Questions that hazards ask about a fix. They read text and no syntax tree, so each errs towards "yes, in danger".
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

/** The fix without the text around it that it leaves as it is. Rules widen a fix to keep other fixes away. */
export function narrowFix(site: FixSite): { start: number, end: number, removed: string, added: string } {
  const [before, after] = [readReplaced(site), site.fix.text]
  const shorter = Math.min(before.length, after.length)
  let head = 0
  while (head < shorter && before[head] === after[head]) head++
  let tail = 0
  while (head + tail < shorter && before.at(-1 - tail) === after.at(-1 - tail)) tail++
  return {
    start: site.fix.range[0] + head,
    end: site.fix.range[1] - tail,
    removed: before.slice(head, before.length - tail),
    added: after.slice(head, after.length - tail),
  }
}

/** The first character from `offset` on that is neither space nor comment. Undefined at the end of the file. */
export function findNextCharacter(text: string, offset: number): string | undefined {
  const gap = /(?:\s+|\/\/.*|\/\*[^]*?\*\/)*/y
  gap.lastIndex = offset
  gap.test(text)
  return text[gap.lastIndex]
}

/** Whether the TypeScript compiler reads the file. */
export function isTypeChecked({ path, text }: FixSite): boolean {
  return /\.[cm]?tsx?$/.test(path) || /<script\b[^>]*\blang=["']?ts|^\s*\/\/\s*@ts-check\b/m.test(text)
}

const MODULE_SYNTAX = /^\s*(?:import\s*[\s{*'"]|export\s*[\s{*]|(?:module\.)?exports\b)|[=(]\s*require\(|^#!/m

/** Whether a page may load the file with a plain script tag, so that its top-level names are global. */
export function mayBeClassicScript({ path, text }: FixSite): boolean {
  return /\.[jt]s$/.test(path) && !MODULE_SYNTAX.test(text)
}
