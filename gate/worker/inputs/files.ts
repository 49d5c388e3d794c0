import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { tryGit } from '../../../project/git'
import { OWN_ROOT } from '../../../project/own-package'
import { foldersUpFrom } from '../../../project/paths'
import { isSourceFile } from '../../lint/file-kinds'
import { interceptInputs, type Observer } from './intercept'
import { contentStamp, kindStamp, namesIn, Stamps } from './stamps'

/** What a tool in another thread, or in native code, may read unseen: Prettier's config, for one. */
const SETTINGS_FILE = /^\.|^package\.(?:json|yaml)$|^[jt]sconfig.*\.json$|\.config\.\w+$|\.lockb?$|-lock\.\w+$/
const COMPILER = /[\\/](?:typescript|typescript6|@typescript[\\/][^\\/]+|typescript-estree)[\\/](?:lib|dist)[\\/]/
/** It checks the modification time of what it has read, except for the rules in KEEPS_A_GRAPH. */
const IMPORT_PLUGIN = /[\\/]eslint-(?:plugin-import(?:-x)?|module-utils)[\\/]/
const KEEPS_A_GRAPH = /^import(?:-x)?\/no-cycle$/
const KEEPS_LINTED_TEXT = /^import(?:-x)?\/no-unused-modules$/
const RESOLVES_IMPORTS = /^import(?:-x)?\/(?!first$|no-duplicates$|no-mutable-exports$|no-namespace$|prefer-default-export$)/
const OWN_READER = path.join(OWN_ROOT, 'dist/project/text.js')

const isInstalled = (file: string): boolean => file.includes(`${path.sep}node_modules${path.sep}`)
const settingsIn = (folder: string): string[] => namesIn(folder).filter(name => name === 'node_modules' || SETTINGS_FILE.test(name))

/** Notes every file that the code in this process depends on. */
export class FileInputs implements Observer {
  /** Something was used whose changes cannot be seen. */
  isBlind = false
  private readonly contents = new Stamps(contentStamp)
  private readonly kinds = new Stamps(kindStamp)
  private readonly listings = new Stamps(folder => namesIn(folder).join('/'))
  private readonly settingsListings = new Stamps(folder => settingsIn(folder).join('/'))
  /** Source files in TypeScript's program, which can be brought up to date in place. */
  private readonly compiled = new Stamps(contentStamp)
  private readonly rulesSeen = new Set<string>()
  private isOwnWork = false
  private isTreeWatched = false
  private hasGraph = false

  constructor(private readonly root: string) {}

  async start(): Promise<void> {
    for (const file of [process.execPath, path.join(OWN_ROOT, 'package.json'), ...Object.keys(require.cache)]) this.contents.add(file)
    interceptInputs(this)
    const canary = path.join(__dirname, 'canary.mjs')
    await import(pathToFileURL(canary).href)
    this.isBlind ||= !this.contents.has(canary)
  }

  read(file: string, reader: () => string): void {
    if (this.contents.has(file) || /^\/(?:proc|sys|dev)\//.test(file)) return
    const caller = isSourceFile(file) && !isInstalled(file) ? reader() : ''
    if (COMPILER.test(caller)) this.compiled.add(file)
    if (COMPILER.test(caller) || caller === OWN_READER || (IMPORT_PLUGIN.test(caller) && !this.hasGraph)) this.kinds.add(file)
    // Node opens a file on the way to reading it, and the read has been noted.
    else if (caller !== 'node:fs') this.contents.add(file)
  }

  probe(file: string): void {
    // What a package holds changes only with its package.json.
    if (!/[\\/]node_modules[\\/](?:@[^\\/]+[\\/])?[^@\\/]+[\\/]/.test(file)) this.kinds.add(file)
  }

  list(folder: string): void {
    // TypeScript walks into git's own folder, which changes with every commit and holds no source.
    if (!folder.split(path.sep).includes('.git')) this.listings.add(folder)
  }

  spawn(): void {
    this.isBlind ||= !this.isOwnWork
  }

  /** Call it before ESLint is asked about `file`. */
  approach(file: string): void {
    for (const folder of foldersUpFrom(path.dirname(path.join(this.root, file)))) {
      if (this.settingsListings.has(folder)) return
      const modules = path.join(folder, 'node_modules')
      // A package that is installed, removed or linked anew changes one of these folders.
      for (const name of ['', ...namesIn(modules).filter(each => each.startsWith('@'))]) this.contents.add(path.join(modules, name))
      if (folder !== this.root && !folder.startsWith(this.root + path.sep)) continue
      this.settingsListings.add(folder)
      for (const setting of settingsIn(folder).map(name => path.join(folder, name))) {
        if (kindStamp(setting) === 'file') this.contents.add(setting)
      }
    }
  }

  /** Call it before these rules run. Some keep what they have learnt of other files. */
  expectRules(rules: Iterable<string>): void {
    for (const rule of rules) {
      if (this.rulesSeen.has(rule)) continue
      this.rulesSeen.add(rule)
      this.hasGraph ||= KEEPS_A_GRAPH.test(rule)
      this.isBlind ||= KEEPS_LINTED_TEXT.test(rule)
      if (RESOLVES_IMPORTS.test(rule)) this.watchTree()
    }
  }

  hasChanged(): boolean {
    return [this.settingsListings, this.contents, this.kinds, this.listings].some(stamps => stamps.hasChanged())
  }

  takeChangedSources(): string[] {
    return this.compiled.takeChanged()
  }

  /** A native resolver looks for files unseen, and remembers what it found. */
  private watchTree(): void {
    if (this.isTreeWatched) return
    this.isTreeWatched = true
    this.isOwnWork = true
    const env = { GIT_DIR: undefined, GIT_INDEX_FILE: undefined, GIT_WORK_TREE: undefined }
    const { status, stdout } = tryGit(['ls-files', '-z', '--cached', '--others', '--exclude-standard'], { cwd: this.root, env })
    this.isOwnWork = false
    this.isBlind ||= status !== 0
    for (const folder of new Set(stdout.split('\0').map(file => path.dirname(path.join(this.root, file || 'any'))))) {
      foldersUpFrom(folder, this.root).forEach(each => this.listings.add(each))
    }
  }
}
