import path from 'node:path'
import { fileURLToPath } from 'node:url'
import picomatch from 'picomatch'
import { readText } from '../project/text'
import type { FlatConfig } from './config-types'
import { escapeGlob } from './glob'

/** A line of a .gitignore. One that matches at any depth starts with the segment `**`. */
interface Pattern {
  negated: boolean
  segments: string[]
  foldersOnly: boolean
}

function parseLine(line: string): Pattern[] {
  const text = line.replace(/(?<!\\) +$/, '')
  if (text.startsWith('#')) return []
  const negated = text.startsWith('!')
  const body = text.slice(negated ? 1 : 0)
  const segments = body.split('/').filter(Boolean)
  // Git matches nothing with a dot segment, where a glob library would resolve it.
  if (segments.length === 0 || segments.includes('.') || segments.includes('..')) return []
  const isAnchored = body.slice(0, -1).includes('/')
  if (!isAnchored) segments.unshift('**')
  return [{ negated, segments, foldersOnly: body.endsWith('/') }]
}

/** Braces and parentheses are plain characters to git. */
function toGlob(text: string): string {
  return text.replace(/\\.|[{}()]/g, match => (match.length === 1 ? `\\${match}` : match))
}

/** What is left of a pattern inside `folders`. Nothing, if it matches one of those folders itself. */
function descend(segments: string[], folders: string[]): string[][] {
  const [segment, ...rest] = segments
  const [folder, ...deeper] = folders
  if (segment === undefined) return []
  if (folder === undefined) return [segments]
  if (segment === '**') return [...descend(segments, deeper), ...descend(rest, folders)]
  const matches = picomatch.isMatch(folder, toGlob(segment), { dot: true, nonegate: true })
  return matches ? descend(rest, deeper) : []
}

/** The patterns that mean in the folder `to` what `pattern` means in the folder `from`. */
function rebase(pattern: Pattern, from: string, to: string): Pattern[] {
  const steps = path.relative(to, from).split(path.sep).filter(Boolean)
  const isBelow = !steps.includes('..')
  if (isBelow) return [{ ...pattern, segments: [...steps.map(escapeGlob), ...pattern.segments] }]

  const isAbove = steps.every(step => step === '..')
  if (!isAbove) return []
  const folders = path.relative(from, to).split(path.sep)
  return descend(pattern.segments, folders).map(segments => ({ ...pattern, segments }))
}

function readGitignore(file: string, configDir: string): Pattern[] {
  const lines = (readText(file) ?? '').split(/\r?\n/)
  return lines.flatMap(parseLine).flatMap(pattern => rebase(pattern, path.dirname(file), configDir))
}

function readPatterns(configUrlOrFile: string, files: string[]): Pattern[] {
  const isUrl = configUrlOrFile.startsWith('file:')
  const configDir = path.dirname(isUrl ? fileURLToPath(configUrlOrFile) : configUrlOrFile)
  return files
    .map(file => path.resolve(configDir, file))
    // The file nearest to a path has the last word.
    .sort((first, second) => first.split(path.sep).length - second.split(path.sep).length)
    .flatMap(file => readGitignore(file, configDir))
}

/** A line such as `!*` would otherwise bring back what ESLint ignores by default. */
function keepDefaultIgnores(patterns: Pattern[]): Pattern[] {
  if (!patterns.some(pattern => pattern.negated)) return patterns
  return [...patterns, ...parseLine('node_modules/')]
}

function printFlatPattern({ negated, segments, foldersOnly }: Pattern): string {
  // To git, `a/**` is what the folder holds and not the folder, so a later line can un-ignore a file.
  const parts = segments.at(-1) === '**' ? [...segments, '*'] : segments
  const glob = toGlob(parts.join('/')).replace(/^[!#]/, '\\$&')
  return `${negated ? '!' : ''}${glob}${foldersOnly ? '/' : ''}`
}

function printEslintrcPattern({ negated, segments, foldersOnly }: Pattern): string {
  const anchor = segments[0] === '**' ? '' : '/'
  return `${negated ? '!' : ''}${anchor}${segments.join('/')}${foldersOnly ? '/' : ''}`
}

function toFlatBlock(name: string, patterns: Pattern[]): FlatConfig {
  return { name, ignores: keepDefaultIgnores(patterns).map(printFlatPattern) }
}

/** A flat block that ignores `patterns`, which are in .gitignore syntax. */
export function ignores(patterns: string[]): FlatConfig {
  return toFlatBlock('stratalint/ignores', patterns.flatMap(parseLine))
}

/**
 * A flat block that ignores what the .gitignore `files` do.
 * They are relative to the config, and may be missing.
 */
export function gitignore(configUrlOrFile: string, files: string[] = ['.gitignore']): FlatConfig {
  return toFlatBlock('stratalint/gitignore', readPatterns(configUrlOrFile, files))
}

/** The same as `gitignore`, for the `ignorePatterns` of an .eslintrc file. */
export function gitignorePatterns(configFile: string, files: string[] = ['.gitignore']): string[] {
  return keepDefaultIgnores(readPatterns(configFile, files)).map(printEslintrcPattern)
}
