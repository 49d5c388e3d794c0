import type { CodeStyle } from '../../../configs/code-style'
import { LAYER_NAMES } from '../../../configs/layer-names'
import { isManaged, type ManagedPackage } from '../../../configs/releases'
import { indentUnit, printKey, printStatement, printString } from '../../../project/edit/print-js'
import { OWN_NAME } from '../../../project/own-package'

/** Stands for a line break inside a string, which indenting must not touch. */
export const HARD_BREAK = '\0'

const WIDTH = 72

export function camelCase(text: string): string {
  return text
    .replace(/^[^a-z]+/i, '')
    .replace(/[^a-z\d]+(.?)/gi, (_match, letter: string) => letter.toUpperCase())
}

export function addComments(comments: readonly string[], code: string): string {
  return [...comments, code].join('\n')
}

/** Functions that a config gets when it calls them. `restyle` fits them to the project's style. */
const FUNCTIONS = {
  only: `/** Limits blocks to some files. Patterns in an inner array must all match. */
function only({ files, ignores: skipped = [] }, blocks) {
  return blocks.map((block) => {
    if (Object.keys(block).every((key) => ['name', 'plugins', 'ignores'].includes(key))) return block;
    const both = files.flatMap((own) => block.files?.map((theirs) => [own, theirs].flat()) ?? [own]);
    return { ...block, files: both, ignores: [...(block.ignores ?? []), ...skipped] };
  });
}`,
  fixedUp: `/** Fits plugins that predate this ESLint. In place, since ESLint refuses two objects under one name. */
function fixedUp(blocks) {
  blocks.flatMap((block) => Object.values(block.plugins ?? {})).forEach(({ rules = {} }) => {
    Object.keys(rules).forEach((name) => Reflect.set(rules, name, fixupRule(rules[name])));
  });
  return blocks;
}`,
  turnedOff: `/** Takes back the globals of an environment, except those that are in \`kept\`. */
function turnedOff(names, kept = {}) {
  return Object.fromEntries(Object.keys(names).filter((name) => !(name in kept)).map((name) => [name, 'off']));
}`,
}

// Our layers and helpers are added to the file later, under these names.
const RESERVED = [
  ...LAYER_NAMES.map(camelCase),
  ...Object.keys(FUNCTIONS),
  'tests', 'team', 'scope', 'ignores', 'gitignore', 'defineConfig', 'fixupRule', 'FlatCompat',
  'js', 'globals',
]

/** The config being written. Code is passed around as text with no outer indentation. */
export class Output {
  readonly needs = new Set<ManagedPackage>()
  readonly notes = new Set<string>()
  private readonly taken = new Set(RESERVED)
  private readonly variables = new Map<string, string>()
  private readonly named = new Map<string, Set<string>>()
  private readonly functions = new Set<keyof typeof FUNCTIONS>()

  constructor(readonly style: CodeStyle) {}

  string(text: string): string {
    return printString(text, this.style)
  }

  property(key: string, code: string): string {
    return `${printKey(key, this.style)}: ${code}`
  }

  member(object: string, key: string): string {
    return printKey(key, this.style) === key ? `${object}.${key}` : `${object}[${this.string(key)}]`
  }

  object(items: readonly string[], inLines = false): string {
    return this.list('{', items, '}', inLines)
  }

  array(items: readonly string[], inLines = false): string {
    return this.list('[', items, ']', inLines)
  }

  strings(texts: readonly string[]): string {
    return this.array(texts.map(text => this.string(text)))
  }

  call(callee: string, args: readonly string[]): string {
    const hasComment = args.some(arg => /^\/[/*]/.test(arg))
    return hasComment ? callee + this.list('(', args, ')', true) : `${callee}(${args.join(', ')})`
  }

  /** A name that nothing else in the file has. */
  claim(wanted: string): string {
    let name = wanted
    for (let count = 2; this.taken.has(name); count++) name = `${wanted}${count}`
    this.taken.add(name)
    return name
  }

  /** One constant for each distinct `code`. */
  constant(wanted: string, code: string): string {
    const known = this.variables.get(code)
    if (known) return known
    const name = RESERVED.includes(wanted) ? wanted : this.claim(wanted)
    this.variables.set(code, name)
    return name
  }

  require(wanted: string, specifier: string): string {
    const isForFlatConfig = specifier.startsWith('@eslint/') || specifier === 'globals'
    if (isForFlatConfig && isManaged(specifier)) this.needs.add(specifier)
    return this.constant(wanted, `require(${this.string(specifier)})`)
  }

  requireNamed(name: string, specifier = `${OWN_NAME}/helpers`): string {
    if (isManaged(specifier)) this.needs.add(specifier)
    this.named.set(specifier, (this.named.get(specifier) ?? new Set<string>()).add(name))
    return name
  }

  define(name: keyof typeof FUNCTIONS): string {
    if (name === 'fixedUp') this.requireNamed('fixupRule', '@eslint/compat')
    this.functions.add(name)
    return name
  }

  /** The absolute path, at run time, of a path relative to the config. */
  pathTo(relative: string): string {
    if (!relative) return '__dirname'
    return `${this.require('nodePath', 'node:path')}.join(__dirname, ${this.string(relative)})`
  }

  print(preludes: readonly string[], entries: readonly string[]): string {
    const requires: string[] = []
    const constants: string[] = []
    for (const [code, name] of this.variables) {
      const section = code.startsWith('require(') ? requires : constants
      section.push(printStatement(`const ${name} = ${code}`, this.style))
    }
    for (const [from, names] of this.named) {
      const binding = `{ ${[...names].sort().join(', ')} }`
      requires.push(printStatement(`const ${binding} = require(${this.string(from)})`, this.style))
    }
    const sections = [
      requires.join('\n'),
      ...preludes,
      constants.join('\n'),
      ...[...this.functions].map(name => this.restyle(FUNCTIONS[name])),
      printStatement(`module.exports = ${this.array(entries, true)}`, this.style),
    ]
    return `${sections.filter(Boolean).join('\n\n').replaceAll(HARD_BREAK, '\n')}\n`
  }

  private restyle(code: string): string {
    return code
      .replace(/;$/gm, this.style.semicolons ? ';' : '')
      .replace(/'(\w+)'/g, (_match, word: string) => this.string(word))
      .replace(/^(?: {2})+/gm, spaces => indentUnit(this.style).repeat(spaces.length / 2))
  }

  private list(open: string, items: readonly string[], close: string, inLines: boolean): string {
    if (items.length === 0) return open + close
    const padding = open === '{' ? ' ' : ''
    const oneLine = open + padding + items.join(', ') + padding + close
    if (!inLines && !oneLine.includes('\n') && oneLine.length < WIDTH) return oneLine
    const lines = items.flatMap(item => `${item},`.split('\n'))
    const body = lines.map(line => line && indentUnit(this.style) + line)
    return [open, ...body, close].join('\n')
  }
}
