// Parses a page into one tree that holds its markup and its inline scripts, each at its place in
// the file. A processor could split the two, but an .eslintrc takes processors only from plugins.
import { loadPeer } from '../render/peers'
import { loadFromEslint } from './eslint-modules'
import { type InlineScript, type Markup, type Node, parseInlineScripts, type Program } from './inline-scripts'

type VisitorKeys = Record<string, readonly string[]>

interface ScopeManager {
  globalScope: { through: { identifier: { name: string } }[] }
}

interface ScopeAnalyzer {
  analyze: (ast: object, options: object) => ScopeManager
}

interface Parsed {
  ast: Program
  visitorKeys: VisitorKeys
  scopeManager?: ScopeManager
}

interface MarkupParser {
  parseForESLint: (code: string, options: object) => Parsed
}

const espree = loadFromEslint<{ VisitorKeys: VisitorKeys }>('espree')
const eslintScope = loadFromEslint<ScopeAnalyzer>('eslint-scope')
const markupParser = loadPeer<MarkupParser>('@html-eslint/parser')

const DIRECTIVE = /^\s*(?:eslint(?:-(?:dis|en)able|\s+\S+:)|globals?\s)/
const WORD = /[\p{ID_Continue}$]+/gu

// `window.dataLayer = []` declares a global.
const WINDOW_ASSIGNMENT = /(?<=\b(?:window|self|globalThis)\.)[\w$]+(?=\s*(?:\|\||\?\?)?=(?!=))/g

const MODULE = 'ModuleScript'
const SCRIPT_KEYS: VisitorKeys = { ...espree.VisitorKeys, [MODULE]: ['body'] }

// Told where a condition starts and ends, the rules allow the same id in each of its branches.
const TEMPLATE_SYNTAX = [
  {
    open: '{{',
    close: '}}',
    branch: {
      start: /^[\s{~-]*#?(?:if|unless)\b/,
      continue: /^[\s{~-]*else\b/,
      end: /^[\s{~-]*(?:\/if|\/unless|end)\b/,
    },
  },
  {
    open: '{%',
    close: '%}',
    branch: {
      start: /^[\s-]*(?:if|unless)\b/,
      continue: /^[\s-]*(?:else|elseif|els?if)\b/,
      end: /^[\s-]*end(?:if|unless)\b/,
    },
  },
  {
    open: '<%',
    close: '%>',
    branch: {
      start: /^[\s_-]*if\b/,
      continue: /^[\s_}-]*(?:else|elsif)\b/,
      end: /^[\s_-]*(?:end\b|\}[\s_-]*$)/,
    },
  },
  { open: '<?', close: '?>' },
]

function parseMarkup(code: string, options: object): Parsed {
  try {
    const defaults = { templateEngineSyntax: TEMPLATE_SYNTAX, frontmatter: true }
    return markupParser.parseForESLint(code, { ...defaults, ...options })
  } catch {
    // What looked like the start of a template tag was plain text.
    return markupParser.parseForESLint(code, { frontmatter: true })
  }
}

/** The markup parser lets a file end inside a tag, and its rules then crash. */
function assertTagsEnd(nodes: Markup[]): void {
  for (const { type, openEnd, loc, children = [] } of nodes) {
    if (type === 'Tag' && !openEnd) {
      const place = { lineNumber: loc.start.line, column: loc.start.column + 1 }
      throw Object.assign(new SyntaxError('This tag has no closing ">"'), place)
    }
    assertTagsEnd(children)
  }
}

/**
 * Rules about comments know only those of JavaScript.
 * So a directive is presented as one, with its dashes for the delimiters.
 */
function listDirectives({ comments }: Program): Node[] {
  return comments.filter(({ value = '' }) => DIRECTIVE.test(value)).map((comment) => {
    const [start, end] = comment.range
    return { ...comment, type: 'Block', range: [start - 2, end + 2] }
  })
}

/** Classic scripts share the page's scope. A module sees that scope, and has one of its own. */
function listStatements({ program, isModule, content }: InlineScript): Node[] {
  if (!program) return []
  if (!isModule) return program.body
  return [{ type: MODULE, body: program.body, range: content.range, loc: content.loc }]
}

/** The globals that a script may declare without a declaration that we can see. */
function listHiddenGlobals({ program, content }: InlineScript): string[] {
  // A script that could not be read may declare any name that it mentions.
  return content.value?.match(program ? WINDOW_ASSIGNMENT : WORD) ?? []
}

function analyzeScopes(ast: Program, scripts: InlineScript[]): ScopeManager {
  const modules = ast.body.filter(({ type }) => type === MODULE)
  // Of the nodes that eslint-scope knows, this one keeps its variables and is no function.
  for (const node of modules) node.type = 'StaticBlock'
  const scopeManager = eslintScope.analyze(ast, {
    ecmaVersion: 2022,
    sourceType: 'module',
    childVisitorKeys: SCRIPT_KEYS,
    fallback: 'iteration',
  })
  for (const node of modules) node.type = MODULE

  const hidden = new Set(scripts.flatMap(listHiddenGlobals))
  const { globalScope } = scopeManager
  globalScope.through = globalScope.through.filter(({ identifier }) => !hidden.has(identifier.name))
  return scopeManager
}

export const meta = { name: 'stratalint/html', version: '1' }

export function parseForESLint(code: string, options: object = {}): Parsed {
  // The rules of the angular layer need its tree, whichever of the two layers comes last.
  if ('isAngularTemplate' in options) {
    return (require('./angular-template') as MarkupParser).parseForESLint(code, options)
  }
  const { ast: page, visitorKeys } = parseMarkup(code, options)
  assertTagsEnd(page.body)
  const scripts = parseInlineScripts(code, page.body)
  const programs = scripts.flatMap(({ program }) => program ?? [])
  const comments = [...listDirectives(page), ...programs.flatMap(program => program.comments)]
  const ast = {
    ...page,
    sourceType: 'module',
    markup: page.body,
    body: scripts.flatMap(listStatements),
    tokens: programs.flatMap(({ tokens }) => tokens),
    comments: comments.sort((one, other) => one.range[0] - other.range[0]),
  }
  return {
    ast,
    visitorKeys: { ...visitorKeys, ...SCRIPT_KEYS, Program: ['markup', 'body'] },
    scopeManager: analyzeScopes(ast, scripts),
  }
}
