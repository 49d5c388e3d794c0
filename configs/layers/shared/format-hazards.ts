// Where a fix of the layout reaches into what the code means.
import type { FixSite, Hazard } from '../../fix-mark'
import {
  findNextCharacter,
  isInMarkup,
  isTypeChecked,
  mayBeClassicScript,
  readChange,
  readLineBefore,
  readReplaced,
  readReported,
} from './fix-sites'

function countAddedLines(site: FixSite): number {
  return site.fix.text.split('\n').length - readReplaced(site).split('\n').length
}

export const JOINS_COMMENT: Hazard = {
  reason: 'Joining a line to one that ends in a `//` comment turns its '
    + 'code into part of the comment.',
  appliesTo: (site) => {
    const { start, removed, added } = readChange(site)
    const [restOfLine] = removed.split('\n')
    const joinsLines = removed.includes('\n') && !added.includes('\n')
    return joinsLines && /(?<!:)\/\//.test(readLineBefore(site.text, start) + restOfLine)
  },
}

export const SPLITS_EXCUSED_LINE: Hazard = {
  reason: 'A comment such as `@ts-expect-error` covers one line, so moving code onto that line '
    + 'or off it changes what compiles.',
  appliesTo: (site) => {
    if (countAddedLines(site) === 0) return false
    // The lines that the fix touches, and the one above.
    const { start, end } = readChange(site)
    const lineStart = start - readLineBefore(site.text, start).length
    const lineAbove = lineStart > 0 ? readLineBefore(site.text, lineStart - 1) : ''
    return /@ts-(?:ignore|expect-error)|\$Flow[A-Z]/.test(lineAbove + site.text.slice(lineStart, end))
  },
}

export const HIDES_MISSING_SEMICOLON: Hazard = {
  reason: 'A bracket at the start of a line often means that a semicolon is '
    + 'missing, and joining the lines hides that.',
  appliesTo: site => countAddedLines(site) < 0,
}

export const JOINS_STATEMENTS: Hazard = {
  reason: 'Without the separator, a next line that starts with `<` or `(` continues this one.',
  appliesTo: (site) => {
    const { end, added } = readChange(site)
    return added === '' && /[<(]/.test(findNextCharacter(site.text, end) ?? '')
  },
}

export const ENDS_WRAPPED_SCRIPT: Hazard = {
  reason: 'A script that is wrapped in a function needs its last semicolon when '
    + 'a build appends another script to it.',
  appliesTo: (site) => {
    const { start, end, removed } = readChange(site)
    if (removed !== ';' || findNextCharacter(site.text, end) !== undefined) return false
    return /^\}\)?\(.*\)$/.test(readLineBefore(site.text, start)) && mayBeClassicScript(site)
  },
}

export const NUMERIC_KEY: Hazard = {
  reason: 'To TypeScript\'s `keyof`, the key `\'200\'` is a string and the key `200` is a number.',
  appliesTo: site => /^['"]?\d/.test(site.fix.text) && isTypeChecked(site),
}

export const TYPE_PARAMETER_COMMA: Hazard = {
  reason: 'In `.tsx`, `.mts` and `.cts` files, only the comma tells the '
    + 'type parameter `<T,>` from a tag.',
  appliesTo: (site) => {
    const { end, removed } = readChange(site)
    return removed === ',' && findNextCharacter(site.text, end) === '>'
  },
}

export const TOOL_COMMENT: Hazard = {
  reason: 'Build tools read comments that start with a sign, such as `//#if` and `//<debug>`, '
    + 'and may not allow a space.',
  appliesTo: site => /^\/[/*](?:[#:<%?]|=(?!=)|@(?:\s|__|cc_on|if\b|end))/.test(readReported(site)),
}

export const VISIBLE_SPACE: Hazard = {
  reason: 'In markup, a no-break space or another special space is part of the text.',
  appliesTo: (site) => {
    const mayHoldMarkup = /\.(?:[jt]sx|js)$/.test(site.path) || isInMarkup(site)
    return mayHoldMarkup && /[^\S \t\r\n]/.test(readReplaced(site))
  },
}

export const ATTRIBUTE_TEXT: Hazard = {
  reason: 'Spaces and blank lines are part of a JSX attribute whose '
    + 'string runs over several lines.',
  appliesTo: ({ text, fix }) => ['"', '\''].some((quote) => {
    const last = text.lastIndexOf(quote, fix.range[0] - 1)
    return last > 1 && /^\w=$/.test(text.slice(last - 2, last))
  }),
}

export const TEMPLATE_TYPE: Hazard = {
  reason: 'The rule does not know that blank lines are part of a template literal type.',
  appliesTo: site => /\btype\s[^=`]*=\s*`[^`]*$/.test(site.text.slice(0, site.fix.range[0])),
}
