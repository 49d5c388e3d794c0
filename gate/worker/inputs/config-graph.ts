import path from 'node:path'
import { peekAtManifest } from '../../../project/manifest'
import { OWN_NAME, OWN_ROOT } from '../../../project/own-package'
import { readText } from '../../../project/text'
import { memoize } from '../../../project/memoize'
import { LINTERS } from '../../linters/list'
import { findDataStrings, outlineCode } from './outline'
import {
  expandPackageName,
  findEntries,
  findModuleFolders,
  isPredictable,
  resolveAsRequire,
  resolveRealPath,
  splitSpecifier,
} from './packages'
import { isFile, isInstalled, stampFile, stampPath, Stamps, stat } from './stamps'

const CODE = /\.[cm]?[jt]sx?$/
const DATA = /\.(?:json[5c]?|ya?ml|toml)$|rc$/
const TSCONFIG = /^[jt]sconfig.*\.json$/
/** A pattern for the name of a linter, with which the names of its configs begin. */
export const ANY_LINTER = `(?:${LINTERS.map(({ name }) => name).join('|')})`
const LINT_CONFIG = new RegExp(String.raw`^(?:\.?${ANY_LINTER}rc|${ANY_LINTER}\.config)\b`)
const EXTENSIONS = ['.js', '.json', '.cjs', '.mjs', '.ts', '.cts', '.mts']
const OWN_CODE = path.join(OWN_ROOT, 'dist', path.sep)

/** A file, with the folder of the config that led to it. Tools look for paths from both. */
interface Place {
  file: string
  home: string
}

const isRelative = (specifier: string): boolean => /^\.\.?(?:[\\/]|$)/.test(specifier)
const isProjectFile = (file: string): boolean => !isInstalled(file) && !file.startsWith(OWN_CODE)

/** The files that Node or jiti may load for a path. */
function listCandidates(target: string): string[] {
  const stems = [target, path.join(target, 'index')]
  const typeScript = target.replace(/\.([cm]?)js$/, '.$1ts')
  return [target, typeScript, ...stems.flatMap(stem => EXTENSIONS.map(ending => stem + ending))]
}

/** The project's configs, and all that their text leads to. Nothing here runs them. */
export class ConfigGraph {
  /** False once a config has been met whose outcome does not follow from what it names. */
  isComplete = true
  /** The folders of the installed packages that the configs name. */
  readonly packages = new Set<string>()
  /** Holds files that are missing too, since one may be loaded as soon as it is there. */
  private readonly files = new Stamps(stampFile)
  private readonly links = new Stamps(link => resolveRealPath(link) ?? 'absent')
  private readonly moduleFolders = new Stamps(stampPath)
  private readonly followed = new Set<string>()
  private readonly words = new Set<string>()
  private readonly findModuleFolders = memoize(findModuleFolders)

  /** Follows a settings file if it is a config of a linter or of TypeScript. */
  addSettings(file: string): void {
    const name = path.basename(file)
    const place = { file, home: path.dirname(file) }
    if (LINT_CONFIG.test(name)) this.follow(place)
    if (TSCONFIG.test(name)) this.addTsconfig(file)
    if (name !== 'package.json') return
    const { eslintConfig, prettier, stylelint } = peekAtManifest(place.home)
    this.followStrings(findDataStrings(JSON.stringify([eslintConfig, prettier, stylelint])), place)
  }

  /** For a module that has been loaded, perhaps by a plugin that found it by itself. */
  addLoaded(file: string): void {
    if (isProjectFile(file) && CODE.test(file)) this.follow({ file, home: path.dirname(file) })
  }

  /** Of a tsconfig, only the other configs count: the sources that it names are not run. */
  addTsconfig(file: string): void {
    this.files.add(file)
    if (this.followed.has(file) || !isFile(file)) return
    this.followed.add(file)
    const dir = path.dirname(file)
    const links = (readText(file) ?? '').match(/"(?:extends|path)"\s*:\s*(?:\[[^\]]*\]|"[^"]*")/g)
    for (const text of findDataStrings(links?.join(' ') ?? '')) {
      const targets = [path.resolve(dir, text)]
      const { name, subpath } = splitSpecifier(text)
      const packageDir = isRelative(text) ? undefined : this.findPackage(name, dir)
      if (packageDir) {
        targets.push(path.join(packageDir, subpath), ...findEntries(packageDir, subpath))
      }
      const files = targets.flatMap(each => [each, `${each}.json`, path.join(each, 'tsconfig.json')])
      files.filter(isFile).forEach(each => this.addTsconfig(each))
    }
  }

  /** Whether the project's own config code holds this word, as a name or as a string. */
  mentions(word: string): boolean {
    return this.words.has(word)
  }

  listStamps(): Stamps[] {
    return [this.files, this.links, this.moduleFolders]
  }

  private follow({ file: given, home }: Place): void {
    this.files.add(given)
    const file = isFile(given) ? resolveRealPath(given) : undefined
    if (!file || this.followed.has(file) || !isProjectFile(file)) return
    const name = path.basename(file)
    if (TSCONFIG.test(name)) {
      this.addTsconfig(file)
      return
    }
    this.followed.add(file)
    if (CODE.test(name)) {
      this.followCode({ file, home })
    } else if (DATA.test(name) && name !== 'package.json') {
      this.followStrings(findDataStrings(readText(file) ?? ''), { file, home })
    }
  }

  private followCode(place: Place): void {
    const { imports, strings, names, isOpenEnded } = outlineCode(readText(place.file) ?? '')
    for (const word of [...names, ...strings]) this.words.add(word)
    if (isOpenEnded) this.isComplete = false
    for (const specifier of imports) {
      // No later check will trust this worker, so the rest need not be read.
      if (!this.isComplete) return
      this.followImport(specifier, place)
    }
    this.followStrings(strings, place)
  }

  private followImport(specifier: string, place: Place): void {
    if (isRelative(specifier) || path.isAbsolute(specifier)) {
      const target = path.resolve(path.dirname(place.file), specifier.replace(/\?.*/, ''))
      this.followModule(target, place.home)
      return
    }
    if (this.followPackage(specifier, place) === 'linked') return
    const resolved = resolveAsRequire(specifier, place.file)
    if (resolved && isProjectFile(resolved)) {
      this.follow({ file: resolved, home: place.home })
    } else if (specifier.startsWith('#') || !isPredictable(splitSpecifier(specifier).name)) {
      this.isComplete = false
    }
  }

  private followModule(target: string, home: string): void {
    const candidates = isFile(target) ? [target] : listCandidates(target)
    for (const file of candidates) this.follow({ file, home })
    if (isFile(path.join(target, 'package.json'))) this.followEntries(target, '', home)
  }

  private followEntries(packageDir: string, subpath: string, home: string): void {
    this.files.add(path.join(packageDir, 'package.json'))
    for (const file of findEntries(packageDir, subpath).flatMap(listCandidates)) {
      if (!/\.d\.[cm]?ts$/.test(file)) this.follow({ file, home })
    }
  }

  /** A package that is linked in, as in a workspace, is the project's own code. */
  private followPackage(specifier: string, place: Place): 'linked' | 'other' {
    const { name, subpath } = splitSpecifier(specifier)
    const dir = this.findPackage(name, path.dirname(place.file))
    if (!dir || dir === OWN_ROOT) return 'other'
    if (isInstalled(dir) || name === OWN_NAME) {
      this.files.add(path.join(dir, 'package.json'))
      if (isInstalled(dir)) this.packages.add(dir)
      return 'other'
    }
    this.followEntries(dir, subpath, place.home)
    return 'linked'
  }

  private findPackage(name: string, from: string): string | undefined {
    const folders = this.findModuleFolders(from)
    folders.forEach(folder => this.moduleFolders.add(folder))
    const link = folders.map(folder => path.join(folder, name)).find(stat)
    if (link) this.links.add(link)
    return link && resolveRealPath(link)
  }

  private followStrings(strings: string[], place: Place): void {
    const bases = new Set([path.dirname(place.file), place.home])
    for (const text of new Set(strings)) {
      if (text === '' || /[*\n]/.test(text)) continue
      for (const specifier of expandPackageName(text)) this.followPackage(specifier, place)
      const endings = isRelative(text) ? ['', ...EXTENSIONS] : ['']
      const stems = [...bases].map(base => path.resolve(base, text))
      for (const file of stems.flatMap(stem => endings.map(end => stem + end))) {
        if (text.includes('.') || isFile(file)) this.follow({ file, home: place.home })
      }
    }
  }
}
