// Where a text departs from the formatting rules, as far as its tokens tell.
import type { CodeStyle } from '../../configs/code-style'
import { isFileOfKind } from '../../configs/extensions'
import { type LooseRule, MARKUP_INDENT } from '../../configs/style-overrides'
import { collectStyleVotes, type Line, readLines, type StyleVotes } from './style-votes'

interface Sample {
  file: string
  text: string
  lines: Line[]
  /** The tokens, with a space between them and each line on a line. A string is `""`. */
  code: string
  votes: StyleVotes
  style: CodeStyle
}

const BEFORE_OBJECT = /^([([,=?]|return|import|export|default|const|let|\|\||\?\?)$/
const CALLEE = /^(?!(if|while|for|switch|return|await|import|default)$)([\w$]+|[)>])$/
const TYPE_ALIAS = /^(export )?type /
/** Prettier moves a tag's `>` to the next line, where a line break would show as a space. */
const HUGGING_TAG = /<\/[\w.-]+\r?\n\s*>|^\s*>[^\s<]/m

function printLine({ tokens }: Line): string {
  return tokens
    .map(({ type, value }) => {
      if (/String|JSXText|Regular|Template/.test(type)) return '""'
      return type === 'JSXPunctuator' ? '#' : value
    })
    .join(' ')
}

/** Whether a bracket opens a list, as against a block, a type or a mere grouping. */
function opensList(bracket: string, before: string, line: string, isInList: boolean): boolean {
  if (bracket === '[') return true
  if (bracket === '(') return CALLEE.test(before)
  return before === ':' ? isInList : BEFORE_OBJECT.test(before) && !TYPE_ALIAS.test(line)
}

function lacksTrailingComma({ code }: Sample): boolean {
  const isList: boolean[] = []
  let before = ''
  let lineAbove = ''
  for (const line of code.split('\n')) {
    const closesList = /^[)\]}]/.test(line) && isList.at(-1)
    // A rest element takes no comma.
    if (closesList && !/[,;([{]$|^\.{3}/.test(lineAbove)) return true
    for (const token of line.split(' ')) {
      if (/^[([{]$/.test(token)) isList.push(opensList(token, before, line, isList.at(-1) ?? false))
      if (/^[)\]}]$/.test(token)) isList.pop()
      before = token
    }
    lineAbove = line
  }
  return false
}

function quotesPlainKey({ lines }: Sample): boolean {
  const values = lines.flatMap(({ tokens }) => tokens.map(({ value }) => value))
  return values.some((value, index) => (
    /^['"][A-Za-z_$][\w$]*['"]$/.test(value)
    && /^[{,]$/.test(values[index - 1] ?? '')
    && values[index + 1] === ':'
  ))
}

/** A template that a plain string could replace. */
function hasPlainTemplate({ lines }: Sample): boolean {
  return lines.some(({ tokens }) => tokens.some(({ type, value }, index) => (
    type === 'NoSubstitutionTemplate'
    && !value.includes('\n')
    && !CALLEE.test(tokens[index - 1]?.value ?? '')
  )))
}

/** The tokens are those of the scripts alone, and the rules also read expressions in markup. */
function isInComponent(pattern: RegExp, { file, text }: Sample): boolean {
  return isFileOfKind(file, 'component') && pattern.test(text)
}

function dissents({ votes, style }: Sample, aspect: keyof CodeStyle): boolean {
  return votes[aspect].some(vote => vote !== style[aspect])
}

function breaksAfterArrow({ code }: Sample): boolean {
  return /=>\n[^{]/.test(code)
}

const DEPARTS: Record<LooseRule, (sample: Sample) => boolean> = {
  semi: sample => dissents(sample, 'semicolons'),
  // Formatters write `{ a: A; b: B }` even where they leave out other semicolons.
  'member-delimiter-style': sample => (
    dissents(sample, 'semicolons')
    || (!sample.style.semicolons && /: [^\n;()]+ ; \w+ \??\s?:/.test(sample.code))
  ),
  quotes: sample => (
    dissents(sample, 'quotes')
    || hasPlainTemplate(sample)
    || isInComponent(/(?:=\{|[?:] )`[^`$\n]*`\}/, sample)
  ),
  // Formatters indent what a branch of a ternary opens further than the rule does.
  indent: sample => dissents(sample, 'indent') || /^[?:] .*[([{]$/m.test(sample.code),
  [MARKUP_INDENT]: sample => (
    dissents(sample, 'indent')
    || isInComponent(HUGGING_TAG, sample)
  ),
  'comma-dangle': lacksTrailingComma,
  'quote-props': quotesPlainKey,
  'brace-style': ({ code }) => /[\w)]\n\{$|\}\n(?:else|catch|finally) /m.test(code),
  'arrow-parens': sample => (
    /\( [\w$]+ \) =>\s[^{]|(?:[(,=#]|async) [\w$]+ => \{/.test(sample.code)
    || isInComponent(/(?:=\{|\.map\()\([\w$]+\) => [^{]/, sample)
  ),
  'implicit-arrow-linebreak': breaksAfterArrow,
  'no-confusing-arrow': breaksAfterArrow,
  'object-curly-spacing': ({ text }) => /^\s*(?:import|export|const) \{\w/m.test(text),
  'space-before-function-paren': ({ text }) => /\bfunction(?: [\w$]+ )?\(/.test(text),
  'eol-last': ({ text }) => /[^\n]$/.test(text),
  'no-trailing-spaces': ({ file, text }) => isFileOfKind(file, 'script') && /[ \t]\r?\n/.test(text),
  'no-multiple-empty-lines': ({ file, text }) => (
    isFileOfKind(file, 'script') && /^\r?\n|(?:\r?\n){4}|\n\r?\n$/.test(text)
  ),
}

/** The formatting rules that a file would break in a project of this style. */
export function listDepartures(text: string, file: string, style: CodeStyle): LooseRule[] {
  const lines = readLines(text, file)
  const code = lines.map(printLine).join('\n')
  const sample = { file, text, lines, code, votes: collectStyleVotes(lines), style }
  return (Object.keys(DEPARTS) as LooseRule[]).filter(rule => DEPARTS[rule](sample))
}
