// Parses a page into one tree that holds its markup and its inline scripts, each at its place in the file. A processor
// could split the two instead, but an .eslintrc takes processors only from plugins.
import { createRequire } from 'node:module'
import { loadPeer, peerFile } from '../render/peers'
import { type InlineScript, inlineScripts, type Markup, type Node, type Program } from './inline-scripts'

type VisitorKeys = Record<string, readonly string[]>

interface Parsed {
  ast: Program
  visitorKeys: VisitorKeys
  scopeManager?: { globalScope: { through: { identifier: { name: string } }[] } }
}

const fromEslint = createRequire(peerFile('eslint'))
const espree = fromEslint('espree') as { VisitorKeys: VisitorKeys }
const eslintScope = fromEslint('eslint-scope') as { analyze: (ast: object, options: object) => Required<Parsed>['scopeManager'] }
const markupParser = loadPeer<{ parseForESLint: (code: string, options: object) => Parsed }>('@html-eslint/parser')

// `window.dataLayer = []` declares a global.
const WINDOW_ASSIGNMENT = /(?<=\b(?:window|self|globalThis)\.)[\w$]+(?=\s*(?:\|\||\?\?)?=(?!=))/g

const MODULE = 'ModuleScript'
const SCRIPT_KEYS: VisitorKeys = { ...espree.VisitorKeys, [MODULE]: ['body'] }

// Told where a condition starts and ends, the rules take one id in each of its branches for no duplicate.
const TEMPLATE_SYNTAX = [
  { open: '{{', close: '}}', branch: { start: /^[\s{~-]*#?(?:if|unless)\b/, continue: /^[\s{~-]*else\b/, end: /^[\s{~-]*(?:\/if|\/unless|end)\b/ } },
  { open: '{%', close: '%}', branch: { start: /^[\s-]*(?:if|unless)\b/, continue: /^[\s-]*(?:else|elseif|els?if)\b/, end: /^[\s-]*end(?:if|unless)\b/ } },
  { open: '<%', close: '%>', branch: { start: /^[\s_-]*if\b/, continue: /^[\s_}-]*(?:else|elsif)\b/, end: /^[\s_-]*(?:end\b|\}[\s_-]*$)/ } },
  { open: '<?', close: '?>' },
]

function parseMarkup(code: string, options: object): Parsed {
  try {
    return markupParser.parseForESLint(code, { templateEngineSyntax: TEMPLATE_SYNTAX, frontmatter: true, ...options })
  } catch {
    // What looked like the start of a template tag was plain text.
    return markupParser.parseForESLint(code, { frontmatter: true })
  }
}

/** The markup parser lets a file end inside a tag, and its rules then crash. */
function assertTagsEnd(nodes: Markup[]): void {
  for (const { type, openEnd, loc, children = [] } of nodes) {
    if (type === 'Tag' && !openEnd) {
      throw Object.assign(new SyntaxError('This tag has no closing ">"'), { lineNumber: loc.start.line, column: loc.start.column + 1 })
    }
    assertTagsEnd(children)
  }
}

/** Rules about comments know only those of JavaScript. So a directive passes for one, its dashes for the delimiters. */
function directivesIn({ comments }: Program): Node[] {
  return comments.filter(({ value = '' }) => /^\s*(?:eslint(?:-(?:dis|en)able|\s+\S+:)|globals?\s)/.test(value))
    .map(({ range: [start, end], ...comment }) => ({ ...comment, type: 'Block', range: [start - 2, end + 2] }))
}

/** Classic scripts share the page's scope. A module sees that scope, and has one of its own. */
function statementsOf({ program, isModule, content }: InlineScript): Node[] {
  if (!program) return []
  return isModule ? [{ type: MODULE, body: program.body, range: content.range, loc: content.loc }] : program.body
}

function analyzeScopes(ast: Program, scripts: InlineScript[]): Parsed['scopeManager'] {
  const modules = ast.body.filter(({ type }) => type === MODULE)
  // Of the nodes that eslint-scope knows, this is the one that keeps its variables to itself and is no function.
  for (const node of modules) node.type = 'StaticBlock'
  const scopeManager = eslintScope.analyze(ast, { ecmaVersion: 2022, sourceType: 'module', childVisitorKeys: SCRIPT_KEYS, fallback: 'iteration' })
  for (const node of modules) node.type = MODULE

  // A script that could not be read may declare any name that it mentions.
  const mentioned = new Set(scripts.filter(({ program }) => !program).flatMap(({ content }) => content.value?.match(/[\p{ID_Continue}$]+/gu) ?? []))
  for (const name of scripts.flatMap(({ content }) => content.value?.match(WINDOW_ASSIGNMENT) ?? [])) {
    mentioned.add(name)
  }
  scopeManager.globalScope.through = scopeManager.globalScope.through.filter(({ identifier }) => !mentioned.has(identifier.name))
  return scopeManager
}

export const meta = { name: 'stratalint/html', version: '1' }

export function parseForESLint(code: string, options: object = {}): Parsed {
  const { ast: page, visitorKeys } = parseMarkup(code, options)
  assertTagsEnd(page.body)
  const scripts = inlineScripts(code, page.body)
  const programs = scripts.flatMap(({ program }) => program ?? [])
  const ast = {
    ...page,
    sourceType: 'module',
    markup: page.body,
    body: scripts.flatMap(statementsOf),
    tokens: programs.flatMap(({ tokens }) => tokens),
    comments: [...directivesIn(page), ...programs.flatMap(({ comments }) => comments)].sort((one, other) => one.range[0] - other.range[0]),
  }
  return { ast, visitorKeys: { ...visitorKeys, ...SCRIPT_KEYS, Program: ['markup', 'body'] }, scopeManager: analyzeScopes(ast, scripts) }
}
