import type { Package } from '../../project/dependencies'
import { basename, dirname, findNearestParent, join, listParents, pathBelow } from '../../project/paths'
import { isTest } from '../../project/file-roles'
import { isDeclaration, isSource, isTypeScript } from './sources'

const BUILD_TRACE =
  /\.[cm]?js\.map$|[.-](?=[a-f]*\d)[\da-f]{8,}(\.chunk)?\.js$|\/(asset-manifest\.json|_next\/.*)$|\.tsbuildinfo$/
const ASSET_FOLDER = /(^|\/)(public|static|assets|www|wwwroot|libs?|js)(\/|$)/

function isAuthored(file: string): boolean {
  return isTypeScript(file) || /\.(jsx|vue)$/.test(file)
}

function stemOf(file: string): string {
  return file.replace(/(\.d)?\.\w+$/, '')
}

/** Tells folders of output and of copied code from those written by hand, by what they hold. */
export class Folders {
  readonly contents = new Map<string, string[]>()
  readonly packageDirs: Set<string>
  /** Packages and the folders above them, which are never output. */
  readonly structural: Set<string>

  constructor(files: string[], packages: Package[]) {
    this.packageDirs = new Set(packages.map(({ dir }) => dir))
    this.structural = new Set(packages.flatMap(({ dir }) => [dir, ...listParents(dir)]))
    for (const file of files) {
      for (const dir of listParents(file)) {
        if (!this.contents.get(dir)?.push(file)) this.contents.set(dir, [file])
      }
    }
  }

  sourcesIn(dir: string): string[] {
    return this.contents.get(dir)?.filter(isSource) ?? []
  }

  /** Whether a folder that could hold scripts holds the output of a build. */
  looksBuilt(dir: string): boolean {
    const sources = this.sourcesIn(dir)
    if (sources.some(isAuthored)) return false
    if (this.contents.get(dir)?.some(file => BUILD_TRACE.test(file) || file === `${dir}/index.html`)) return true
    const sourceDir = join(dirname(dir), 'src')
    const originals = new Map(this.sourcesIn(sourceDir).map(file => [stemOf(pathBelow(sourceDir, file)), file]))
    const twins = sources.filter(file => originals.has(stemOf(pathBelow(dir, file))))
    // A build script is as likely to be called index.js as the entry point is.
    return (
      twins.length === sources.length
      && twins.some(file => stemOf(pathBelow(dir, file)) !== 'index' || file.endsWith('.d.ts'))
    )
  }

  /** An `outDir` may be where hand-written code lies, when the compiler only checks it or adds declarations. */
  isCompiled(outDir: string, projectDir: string): boolean {
    const held = this.sourcesIn(outDir)
    if (held.some(isTypeScript)) return false
    const names = new Set(held.map(file => stemOf(basename(file))))
    const originals = this.sourcesIn(projectDir).filter(file => !file.startsWith(`${outDir}/`) && !isTest(file))
    return (
      held.every(isDeclaration) || originals.some(file => !isDeclaration(file) && names.has(stemOf(basename(file))))
    )
  }

  isOutput(dir: string): boolean {
    const name = basename(dir)
    const inPackage = pathBelow(findNearestParent(dir, this.packageDirs) ?? '.', dir)
    const inSources = /(^|\/)(src|app|pages)\//.test(inPackage)
    const hasAuthored = (): boolean => this.sourcesIn(dir).some(isAuthored)
    if (name === 'generated' || /^third[-_]party$/.test(inPackage)) return true
    if (name === 'dist') return !inSources && !hasAuthored()
    if (name === 'build' || name === 'out') return !inSources && this.looksBuilt(dir)
    if (name === 'coverage') { return this.contents.get(dir)?.some(file => /\/(lcov\.info|prettify\.js)$/.test(file)) ?? false }
    if (!/^(vendors?|third[-_]party)$/.test(name)) return false
    // Elsewhere, "vendor" is as likely a word of the business.
    return inPackage === 'vendor' || ((ASSET_FOLDER.test(inPackage) || inPackage === 'src/vendor') && !hasAuthored())
  }
}
