import path from 'node:path'
import { listNuxtPackages } from '../../../configs/package-traits'
import { readNuxtImports, stampNuxtImports } from '../../../project/nuxt-imports'
import { OWN_ROOT } from '../../../project/own-package'
import { foldersUpFrom } from '../../../project/paths'
import { isSourceFile } from '../../changes/file-kinds'
import { ANY_LINTER, ConfigGraph } from './config-graph'
import { listEsModules } from './packages'
import { isInstalled, listNames, type SavedStamps, stampFile, stampPath, Stamps } from './stamps'
import type { ProgramFiles } from './typed-program'
import { listWorkTree, type WorkTree } from './work-tree'

const MANIFEST = /^package\.(?:json|yaml)$|^[jt]sconfig.*\.json$/
const SETTINGS = /^\.|\.config\.\w+$|\.lockb?$|-lock\.\w+$/
/** Beside a package.json, these are mostly the settings of some tool. */
const DATA = /\.(?:json[5c]?|ya?ml|toml)$/
/** Outside the repository, only what a linter looks for there. */
const OUTER_SETTINGS = new RegExp(
  String.raw`^\.?${ANY_LINTER}(?:rc|\.config)|^\.editorconfig$|^package\.json$`,
)
/** Package managers write one of these at each install. */
const INSTALL_RECORDS = ['.package-lock.json', '.modules.yaml', '.yarn-state.yml', '.yarn-integrity']

const IMPORT_RULE = /^(?:import(?:-x)?|i)\/|^(?:n|node)\/no-missing-/
const READS_ONE_FILE = /\/(?:first|no-duplicates|no-mutable-exports|no-namespace|prefer-default-export)$/
/** The import plugins notice by themselves that a file has been edited, except for these rules. */
const KEEPS_A_GRAPH = /\/no-cycle$/
const KEEPS_LINTED_TEXT = /\/no-unused-modules$/

function describeNuxtImports(packageDir: string): string {
  const stamp = stampNuxtImports(packageDir)
  return stamp === undefined ? 'absent' : [stamp, ...readNuxtImports(packageDir)].join()
}

export type SavedFingerprint = SavedStamps[]

/** The state of the files that the loaded linters may depend on. */
export class Fingerprint {
  readonly configs = new ConfigGraph()
  private readonly files = new Stamps(stampFile)
  private readonly moduleFolders = new Stamps(stampPath)
  private readonly listings = new Stamps(folder => listNames(folder).join('/'))
  private readonly settingsListings = new Stamps(folder => this.listSettings(folder).join('/'))
  /** The project's files in TypeScript's programs, which can be renewed in place. */
  private readonly typedSources = new Stamps(stampFile)
  /** The vue layer reads these as it loads. */
  private readonly nuxtImports = new Stamps(describeNuxtImports)
  private readonly rulesSeen = new Set<string>()
  private readonly modulesSeen = new Set<string>()
  private tree?: WorkTree
  private hasGap = false

  constructor(private readonly root: string, cwd: string) {
    for (const dir of listNuxtPackages(cwd)) this.nuxtImports.add(dir)
    this.files.add(process.execPath)
    this.files.add(path.join(OWN_ROOT, 'package.json'))
  }

  /** False when something has been used whose changes would not show. */
  get isComplete(): boolean {
    return !this.hasGap && this.configs.isComplete
  }

  /** Call it before a linter is asked about a file in `dir`. */
  addFolder(dir: string): void {
    for (const folder of foldersUpFrom(dir)) {
      if (this.settingsListings.has(folder)) return
      this.settingsListings.add(folder)
      this.nuxtImports.add(folder)
      this.addModuleFolder(path.join(folder, 'node_modules'))
      for (const name of this.listSettings(folder)) {
        this.files.add(path.join(folder, name))
        this.configs.addSettings(path.join(folder, name))
      }
    }
  }

  /** Call it before these rules run. Some keep what they have learnt of other files. */
  addRules(rules: Iterable<string>): void {
    for (const rule of rules) {
      if (this.rulesSeen.has(rule)) continue
      this.rulesSeen.add(rule)
      if (!IMPORT_RULE.test(rule) || READS_ONE_FILE.test(rule)) continue
      this.addWorkTree()
      if (KEEPS_LINTED_TEXT.test(rule)) this.hasGap = true
      if (!KEEPS_A_GRAPH.test(rule)) continue
      for (const file of this.tree?.files.filter(isSourceFile) ?? []) this.files.add(file)
    }
  }

  /** Call it before imports are resolved. Resolvers remember which files there were. */
  addWorkTree(): void {
    if (this.tree) return
    this.tree = listWorkTree(this.root)
    if (!this.tree) this.hasGap = true
    this.tree?.folders.forEach(folder => this.listings.add(folder))
    for (const file of this.tree?.files ?? []) {
      if (MANIFEST.test(path.basename(file))) this.files.add(file)
    }
  }

  /** Call it after a check, with the time at which that began. */
  addLoadedModules(since: number): void {
    for (const file of Object.keys(require.cache)) {
      if (this.modulesSeen.has(file)) continue
      this.modulesSeen.add(file)
      this.files.addAfterRead(file, since)
      this.configs.addLoaded(file)
    }
    for (const dir of this.configs.packages) {
      if (this.modulesSeen.has(dir)) continue
      this.modulesSeen.add(dir)
      listEsModules(dir).forEach(file => this.files.addAfterRead(file, since))
    }
  }

  /** Call it after a check, with the time at which that began. */
  addProgram({ sources, tsconfig }: ProgramFiles, since: number): void {
    if (tsconfig) {
      this.files.addAfterRead(tsconfig, since)
      this.configs.addTsconfig(tsconfig)
    }
    for (const file of sources) {
      if (isInstalled(file)) {
        this.files.addAfterRead(file, since)
      } else {
        this.typedSources.addAfterRead(file, since)
        this.listings.add(path.dirname(file))
      }
    }
  }

  hasChanged(): boolean {
    return [...this.listSetUpStamps(), this.listings].some(stamps => stamps.hasChanged())
  }

  /** For rules that read no other file, so it leaves out which source files there are. */
  save(earlier: SavedFingerprint = []): SavedFingerprint {
    return this.listSetUpStamps().map((stamps, index) => stamps.save(earlier[index] ?? []))
  }

  agreesWith(saved: SavedFingerprint): boolean {
    return this.listSetUpStamps().every((stamps, index) => stamps.agreesWith(saved[index] ?? []))
  }

  takeChangedSources(): string[] {
    return this.typedSources.takeChanged()
  }

  private listSetUpStamps(): Stamps[] {
    const { configs, settingsListings, moduleFolders, files, nuxtImports } = this
    return [...configs.listStamps(), settingsListings, moduleFolders, files, nuxtImports]
  }

  /** A package that is installed, removed or linked anew changes one of these. */
  private addModuleFolder(folder: string): void {
    this.moduleFolders.add(folder)
    for (const name of listNames(folder)) {
      const isTelling = name.startsWith('@') || INSTALL_RECORDS.includes(name)
      if (isTelling) this.moduleFolders.add(path.join(folder, name))
    }
  }

  private listSettings(folder: string): string[] {
    const names = listNames(folder)
    const isInside = path.join(folder, path.sep).startsWith(path.join(this.root, path.sep))
    if (!isInside) return names.filter(name => OUTER_SETTINGS.test(name))
    const patterns = [MANIFEST, SETTINGS, ...names.includes('package.json') ? [DATA] : []]
    const nested = names.includes('.config') ? listNames(path.join(folder, '.config')) : []
    return [
      ...names.filter(name => patterns.some(pattern => pattern.test(name))),
      ...nested.map(name => path.join('.config', name)),
    ]
  }
}
