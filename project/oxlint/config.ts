// oxlint prints a config with its `extends` and categories worked out, but not for a given file.
import fs from 'node:fs'
import path from 'node:path'
import type ignore from 'ignore'
import type picomatch from 'picomatch'
import { memoize } from '../memoize'
import { foldersUpFrom, isInside, relativePath } from '../paths'
import { readText } from '../text'
import type { OxlintCommand } from './command'
import { normalizePluginName, normalizeRuleName } from './rule-names'

interface Settings {
  plugins?: string[] | null
  jsPlugins?: (string | { specifier: string })[] | null
  rules?: Record<string, unknown>
}

interface Override extends Settings {
  files: string[]
  excludeFiles?: string[]
}

interface PrintedConfig extends Settings {
  overrides?: Override[]
  ignorePatterns?: string[]
}

export const OXLINT_CONFIG_FILES = [
  '.oxlintrc.json',
  '.oxlintrc.jsonc',
  'oxlint.config.ts',
  'oxlint.config.mts',
]

/** oxlint skips other kinds, and what looks minified, even when it is handed the file. */
export function isOxlintKind(file: string): boolean {
  const name = path.basename(file)
  return /\.(?:[cm]?[jt]s|[jt]sx|vue|svelte|astro)$/.test(name) && !/[._-]min\./.test(name)
}

/** The packages here are loaded on need, since every commit imports this file. */
function makeIgnoreTest(dir: string, patterns: string[]): (file: string) => boolean {
  if (patterns.length === 0) return () => false
  const matcher = (require('ignore') as typeof ignore)({ ignorecase: false }).add(patterns)
  return file => isInside(dir, file) && matcher.ignores(relativePath(dir, file))
}

function matchesAny(globs: string[], file: string): boolean {
  const { isMatch } = require('picomatch') as typeof picomatch
  return globs.some(glob => isMatch(file, glob.includes('/') ? glob : `**/${glob}`, { dot: true }))
}

function isOn(setting: unknown): boolean {
  return !['allow', 'off', '0'].includes(String([setting].flat()[0]))
}

/** What one package's oxlint does with each file. Paths are absolute, and need not exist. */
export class OxlintConfig {
  private readonly isIgnoredByFlags: (file: string) => boolean

  /** The folder that the globs start from, in the config for the files of `dir`. */
  private readonly findConfigDir = memoize((dir: string): string => {
    const { command } = this
    const [named] = command.listValues('--config')
    if (named) return path.dirname(path.resolve(command.home, named))
    const start = command.listValues('--disable-nested-config').length > 0 ? command.home : dir
    const hasConfig = (folder: string): boolean => (
      OXLINT_CONFIG_FILES.some(name => fs.existsSync(path.join(folder, name)))
    )
    return foldersUpFrom(start).find(hasConfig) ?? command.home
  })

  private readonly readConfig = memoize((dir: string) => {
    const { command } = this
    const cwd = command.listValues('--config').length > 0 ? command.home : dir
    const printed = command.run(['--print-config'], cwd) as PrintedConfig
    const patterns = printed.ignorePatterns ?? []
    // Unlike git, it takes a file back from an ignored folder. It applies such a list itself.
    const hasExceptions = patterns.some(pattern => pattern.startsWith('!'))
    return { printed, ignores: makeIgnoreTest(dir, hasExceptions ? [] : patterns) }
  })

  constructor(private readonly command: OxlintCommand) {
    // When it is handed a file, it overlooks those of these patterns that name a folder above it.
    const [ignoreFile = '.eslintignore'] = command.listValues('--ignore-path')
    const patterns = [
      ...readText(path.resolve(command.home, ignoreFile))?.split(/\r?\n/) ?? [],
      ...command.listValues('--ignore-pattern'),
    ]
    const usesIgnores = command.listValues('--no-ignore').length === 0
    this.isIgnoredByFlags = makeIgnoreTest(command.home, usesIgnores ? patterns : [])
  }

  covers(file: string): boolean {
    const isInstalled = path.relative(this.command.home, file).split(path.sep).includes('node_modules')
    if (!isOxlintKind(file) || isInstalled || this.isIgnoredByFlags(file)) return false
    return !this.readConfig(this.findConfigDir(path.dirname(file))).ignores(file)
  }

  /** Tells the files that oxlint may load as a config or a plugin, when it lints `linted`. */
  makeSetUpTest(linted: string[]): (file: string) => boolean {
    const dirs = new Set(linted.map(file => this.findConfigDir(path.dirname(file))))
    const plugins = [...dirs]
      .map(dir => this.readConfig(dir).printed)
      .flatMap(printed => [printed, ...printed.overrides ?? []])
      .flatMap(({ jsPlugins }) => jsPlugins ?? [])
      .map(plugin => (typeof plugin === 'string' ? plugin : plugin.specifier))
    // A plugin's path starts from whichever extended config names it, so only its end is known.
    const endings = [...OXLINT_CONFIG_FILES, ...this.command.listValues('--config'), ...plugins]
      .map(name => path.normalize(`/${name}`))
    return file => endings.some(ending => file.endsWith(ending))
  }

  /** It does not print the rules of a plugin that an override adds. `PLUGIN/*` stands for them. */
  listRules(file: string): Set<string> {
    const dir = this.findConfigDir(path.dirname(file))
    const { printed } = this.readConfig(dir)
    const relative = relativePath(dir, file)
    const overrides = (printed.overrides ?? []).filter(({ files, excludeFiles = [] }) => (
      matchesAny(files, relative) && !matchesAny(excludeFiles, relative)
    ))
    const added = overrides
      .flatMap(({ plugins }) => plugins ?? [])
      .filter(plugin => !printed.plugins?.includes(plugin))
    const enabled = new Set(added.map(plugin => `${normalizePluginName(plugin)}/*`))
    for (const { rules = {} } of [printed, ...overrides]) {
      for (const [rule, setting] of Object.entries(rules)) {
        if (isOn(setting)) enabled.add(normalizeRuleName(rule))
        else enabled.delete(normalizeRuleName(rule))
      }
    }
    return enabled
  }
}
