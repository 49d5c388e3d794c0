import { isFileOfKind } from '../../configs/extensions'
import type { Package } from '../../project/dependencies'
import { isTest } from '../../project/file-roles'
import { basename, dirname, findNearestParent, join, listParents, pathBelow } from '../../project/paths'
import { isDeclaration, isSource, isTypeScript } from './sources'

const BUILD_TRACES = [
  /\.[cm]?js\.map$/,
  // A content hash in the name.
  /[.-](?=[a-f]*\d)[\da-f]{8,}(\.chunk)?\.js$/,
  /\/(asset-manifest\.json|_next\/.*)$/,
  /\.tsbuildinfo$/,
]
const COVERAGE_TRACE = /\/(lcov\.info|prettify\.js)$/
const ASSET_FOLDER = /(^|\/)(public|static|assets|www|wwwroot|libs?|js)(\/|$)/
const SOURCE_FOLDER = /(^|\/)(src|app|pages)\//

/** No build writes such a file. */
function isHandWritten(file: string): boolean {
  return isTypeScript(file) || file.endsWith('.jsx') || isFileOfKind(file, 'component')
}

function dropExtension(file: string): string {
  return file.replace(/(\.d)?\.\w+$/, '')
}

/** Tells folders of output and of copied code from those written by hand, by what they hold. */
export class Folders {
  /** The files under each folder, at any depth. */
  readonly contents = new Map<string, string[]>()
  readonly packageDirs: Set<string>
  /** Packages and the folders above them, which are never output. */
  readonly structural: Set<string>

  constructor(files: string[], packages: Package[]) {
    this.packageDirs = new Set(packages.map(({ dir }) => dir))
    this.structural = new Set(packages.flatMap(({ dir }) => [dir, ...listParents(dir)]))
    for (const file of files) {
      for (const dir of listParents(file)) {
        const held = this.contents.get(dir)
        if (held) held.push(file)
        else this.contents.set(dir, [file])
      }
    }
  }

  listSources(dir: string): string[] {
    return this.contents.get(dir)?.filter(isSource) ?? []
  }

  hasSources(dir: string): boolean {
    return this.hasFile(dir, isSource)
  }

  /** An `outDir` may hold hand-written code, which the compiler only checks or declares. */
  isCompiled(outDir: string, projectDir: string): boolean {
    const held = this.listSources(outDir)
    if (held.some(isTypeScript)) return false
    if (held.every(isDeclaration)) return true
    const names = new Set(held.map(file => dropExtension(basename(file))))
    return this.listSources(projectDir)
      .filter(file => !file.startsWith(`${outDir}/`) && !isTest(file) && !isDeclaration(file))
      .some(file => names.has(dropExtension(basename(file))))
  }

  isOutput(dir: string): boolean {
    const name = basename(dir)
    const inPackage = pathBelow(findNearestParent(dir, this.packageDirs) ?? '.', dir)
    const isAmongSources = SOURCE_FOLDER.test(inPackage)
    if (name === 'generated' || /^(vendor|third[-_]party)$/.test(inPackage)) return true
    if (name === 'dist') return !isAmongSources && !this.hasFile(dir, isHandWritten)
    if (name === 'build' || name === 'out') return !isAmongSources && this.looksBuilt(dir)
    if (name === 'coverage') return this.hasFile(dir, file => COVERAGE_TRACE.test(file))
    if (!/^(vendors?|third[-_]party)$/.test(name)) return false
    // Elsewhere, "vendor" is as likely a word of the business.
    const isUsualPlace = ASSET_FOLDER.test(inPackage) || inPackage === 'src/vendor'
    return isUsualPlace && !this.hasFile(dir, isHandWritten)
  }

  private hasFile(dir: string, matches: (file: string) => boolean): boolean {
    return this.contents.get(dir)?.some(matches) ?? false
  }

  /** Whether a folder that could hold scripts holds the output of a build. */
  private looksBuilt(dir: string): boolean {
    if (this.hasFile(dir, isHandWritten)) return false
    if (this.hasFile(dir, file => file === `${dir}/index.html`)) return true
    if (this.hasFile(dir, file => BUILD_TRACES.some(trace => trace.test(file)))) return true

    const sourceDir = join(dirname(dir), 'src')
    const originals = this.listSources(sourceDir).map(file => pathBelow(sourceDir, file))
    const originalNames = new Set(originals.map(dropExtension))
    const held = this.listSources(dir).map(file => pathBelow(dir, file))
    // A build script is as likely to be called index.js as the entry point is.
    return held.every(file => originalNames.has(dropExtension(file)))
      && held.some(file => dropExtension(file) !== 'index' || file.endsWith('.d.ts'))
  }
}
