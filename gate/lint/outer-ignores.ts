import path from 'node:path'
import { findConfig, openEslint, type OpenOptions } from '../../project/eslint'
import { memoize } from '../../project/memoize'
import type { EslintHome } from '../../project/eslint-homes'
import { foldersUpFrom } from '../../project/paths'
import type * as Own from './own-lint'

/** No pattern for a kind of file matches this name, so it is ignored only with its whole folder. */
const ANY_FILE = 'any-file.any-kind'

type IgnoreTest = (file: string, nestedDir: string) => Promise<boolean>

/** Reads a config alone, and asks it what `eslint .` beside it would leave out. */
async function readIgnores(home: EslintHome): Promise<IgnoreTest> {
  // A flat config also "ignores" each kind of file that it has no block for, so it is given a block for every kind.
  const ofFormat = home.format === 'flat' ? { overrideConfig: { files: ['**/?*'] } } : { useEslintrc: false }
  const options = { format: home.format, overrideConfigFile: home.configFile, ...ofFormat }
  const previous = process.cwd()
  try {
    process.chdir(home.dir)
    const { eslint, version } = await openEslint(home.dir, options as OpenOptions)
    const ignoresFolder = (dir: string): Promise<boolean> => eslint.isPathIgnored(path.join(dir, ANY_FILE))
    // One that ignores its own folder is a base for the configs below it, as in Nx.
    if (await ignoresFolder(path.dirname(home.configFile))) return async () => false
    // ESLint 8 and 9 read one flat config for all files. Otherwise the outer one only decides which folders to enter.
    const decidesOnFiles = home.format === 'flat' && Number.parseInt(version, 10) < 10
    return (file, nestedDir) => (decidesOnFiles ? eslint.isPathIgnored(file) : ignoresFolder(nestedDir))
  } finally {
    process.chdir(previous)
  }
}

/** The files with a nested config that a config further up ignores, as it does a template or a test fixture. */
export class OuterIgnores {
  /** An outer config that fails proves nothing, so the file is checked. */
  private readonly ignoreTests = new Map<string, IgnoreTest | undefined>()

  private readonly ownLint = memoize((dir: string) => (
    (module.require('./own-lint') as typeof Own).findOwnLint(dir, this.root)
  ))

  private readonly nearestConfig = memoize((dir: string) => findConfig(dir, this.root)?.file)

  constructor(
    private readonly root: string,
    private readonly cwd: string,
    private readonly findHome: (dir: string) => EslintHome | undefined,
  ) {}

  /**
   * The config of the folder that the check runs in, and that of a package that lints itself, count whatever the ones
   * above say. Where it is not sure that a package does, a config that fails to load settles it.
   */
  async has(file: string, nested: EslintHome, { hasFailed = false } = {}): Promise<boolean> {
    let inner = nested
    while (path.dirname(inner.configFile) !== this.root && inner.configFile !== this.nearestConfig(this.cwd)) {
      const innerDir = path.dirname(inner.configFile)
      const outer = this.findHome(path.dirname(innerDir))
      if (!outer) return false
      const answers = foldersUpFrom(innerDir, path.dirname(outer.configFile)).slice(0, -1).map(this.ownLint)
      if (answers.includes('yes') || (answers.includes('maybe') && !hasFailed)) return false
      if (!this.ignoreTests.has(outer.configFile)) {
        this.ignoreTests.set(outer.configFile, await readIgnores(outer).catch(() => undefined))
      }
      if (await this.ignoreTests.get(outer.configFile)?.(file, innerDir)) return true
      inner = outer
    }
    return false
  }
}
