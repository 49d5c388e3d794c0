// Some plugins load far more than the layers use. Each way round that gives up if the package is not laid out as
// expected, and the whole plugin is loaded instead.
import fs from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import { builtInFor } from './built-ins'
import { peerFile } from './peers'
import type { Plugin, RuleModule } from './plugins'
import { privateLoader } from './private-copy'

/** The names of a plugin's rules, and a way to load one. */
export interface RuleSource {
  names: string[]
  load: (name: string) => RuleModule | undefined
}

function sourceOf(rules: Plugin['rules']): RuleSource {
  return { names: Object.keys(rules), load: name => rules[name] }
}

const SELDOM_USED = [
  // Only the rules of the React compiler call these.
  '@babel/core', '@babel/parser', 'hermes-parser',
  // It finds the version of React, which few files need.
  'resolve',
]

/** A package that is seldom used loads when one of its members is read, and a polyfill gives way to Node's own function. */
function substitute(request: string, load: () => unknown): unknown {
  if (!SELDOM_USED.includes(request)) return builtInFor(request)
  return new Proxy({}, { get: (_, key): unknown => Reflect.get(load() as object, key) })
}

function reactRuleFiles(main: string): RuleSource {
  const dir = path.join(path.dirname(main), 'lib/rules')
  const names = fs.readdirSync(dir).filter(file => file.endsWith('.js') && file !== 'index.js').map(file => file.slice(0, -3))
  const load = privateLoader({ reaches: ['jsx-ast-utils'], substitute })
  return { names, load: name => load(path.join(dir, `${name}.js`)) as RuleModule }
}

const TYPESCRIPT_EXTRAS = '@typescript-eslint/eslint-plugin/use-at-your-own-risk'

const SOURCES: Record<string, (main: string) => RuleSource> = {
  react: reactRuleFiles,
  'react-hooks': main => sourceOf((privateLoader({ substitute })(main) as Plugin).rules),
  // The main file loads the parser, and with it the compiler.
  '@typescript-eslint': main => sourceOf(createRequire(main)(`${TYPESCRIPT_EXTRAS}/rules`) as Plugin['rules']),
}

/** A source without this rule is not what it seems: early versions of typescript-eslint 8 wrap theirs in `default`. */
const KNOWN_RULES: Record<string, string> = {
  react: 'jsx-key',
  'react-hooks': 'rules-of-hooks',
  '@typescript-eslint': 'no-unused-vars',
}

export function hasLeanForm(prefix: string): boolean {
  return prefix in SOURCES
}

/** Loading the whole plugin either works or gives the plugin's own error, such as for an unsupported compiler. */
function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action()
  } catch {
    return undefined
  }
}

export function leanSource(prefix: string, name: string): RuleSource | undefined {
  const source = attempt(() => SOURCES[prefix]?.(peerFile(name)))
  if (!source?.names.includes(KNOWN_RULES[prefix] ?? '')) return undefined
  return { ...source, load: rule => attempt(() => source.load(rule)) }
}

/** Whether anything has loaded the whole plugin, and so may register it. */
export function isLoaded(name: string): boolean {
  const main = peerFile(name)
  // The typescript-eslint package takes the plugin from the second.
  return [main, path.join(path.dirname(main), 'raw-plugin.js')].some(file => file in require.cache)
}
