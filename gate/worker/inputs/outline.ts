// What the text of a config, or of a module that it loads, shows of the things that it depends on.
import jsTokens from 'js-tokens'

export interface Outline {
  /** The specifiers that it imports or requires. */
  imports: string[]
  /** Its other strings. Any of them may name a file or a package for a tool to load. */
  strings: string[]
  /** Its identifiers. */
  names: string[]
  /** Whether it depends on something that its text does not name. */
  isOpenEnded: boolean
}

// These patterns read code that has single spaces between its tokens, and "N" for its Nth string.
const STRING = /"(\d+)"/g
const IMPORT = /(?:\bfrom|\bimport|\b(?:import|require) \() "(\d+)"/g
const TYPE_IMPORT = /\b(?:import|export) type (?:\{[^}]*\}|\w+) from "\d+"/g
/** These say what to lint, and load nothing. */
const FILE_LIST = new RegExp(
  String.raw`\b(?:(?:files|excludedFiles|ignore\w*|allowDefaultProject) :|(?:globalI|i)gnores \()`
  + String.raw` \[(?: "\d+"| ,)* \]`,
  'g',
)
const OPEN_ENDED = [
  // A module whose name is computed.
  /\b(?:import|require(?: \. resolve)?|import \. meta \. resolve) \( (?!"\d+" [),])/,
  // A `require` that goes by another name, or is passed around.
  /(?<!\brequire = (?:\w+ \. )?)\bcreateRequire \(|\bcreateRequire as\b|[=(] require [^(.]/,
  /\b(?:Date|fetch|eval|getBuiltinModule|loadEnvFile|Math \. random)\b(?! :)/,
]

export function outlineCode(text: string): Outline {
  const [strings, names, parts]: [string[], string[], string[]] = [[], [], []]
  for (const { type, value } of jsTokens(text)) {
    if (type === 'StringLiteral' || type === 'NoSubstitutionTemplate') {
      parts.push(`"${strings.length}"`)
      strings.push(value.slice(1, -1))
    } else if (type === 'TemplateTail') {
      // As in `${folder}/rules.json`.
      parts.push(`\` "${strings.length}"`)
      strings.push(value.slice(1, -1).replace(/^\//, './'))
    } else if (/^(?:Template|RegularExpression)/.test(type)) {
      parts.push('`')
    } else if (!/Comment|WhiteSpace|LineTerminator/.test(type)) {
      parts.push(value)
      if (type === 'IdentifierName') names.push(value)
    }
  }
  const code = parts.join(' ').replace(TYPE_IMPORT, '')
  const findStrings = (pattern: RegExp, within: string): string[] => (
    [...within.matchAll(pattern)].flatMap(([, index]) => strings[Number(index)] ?? [])
  )
  return {
    imports: findStrings(IMPORT, code),
    strings: findStrings(STRING, code.replace(IMPORT, '').replace(FILE_LIST, '')),
    names,
    isOpenEnded: OPEN_ENDED.some(pattern => pattern.test(code)),
  }
}

/** The strings of JSON or YAML, keys and the words of comments among them. */
export function findDataStrings(text: string): string[] {
  const fileList = /"(?:files|excludedFiles|ignore\w*)"\s*:\s*\[[^\]]*\]/g
  const words = text.replace(fileList, '').matchAll(/"([^"\n]*)"|'([^'\n]*)'|[^\s"',[\]{}]+/g)
  return Array.from(words, ([word, double, single]) => double ?? single ?? word)
}
