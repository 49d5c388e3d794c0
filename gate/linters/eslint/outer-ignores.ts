import path from 'node:path'
import { findConfig, openEslint, type OpenOptions } from '../../../project/eslint'
import type { EslintHome } from '../../../project/eslint-homes'
import { memoize } from '../../../project/memoize'
import { foldersUpFrom } from '../../../project/paths'
import { isAtLeast } from '../../../project/version'
import { findOwnLint } from './own-lint'

/** No pattern for a kind of file matches this name, so it is ignored only with its whole folder. */
const ANY_FILE = 'any-file.any-kind'

const OPTIONS_BY_FORMAT = {
  // A flat config also "ignores" each kind of file that it has no block for.
  flat: { overrideConfig: { files: ['**/?*'] } },
  eslintrc: { useEslintrc: false },
}

type IgnoreTest = (file: string, nestedDir: string) => Promise<boolean>

/** Reads a config alone, and asks it what `eslint .` beside it would leave out. */
async function readIgnores({ dir, format, configFile }: EslintHome): Promise<IgnoreTest> {
  const options = { format, overrideConfigFile: configFile, ...OPTIONS_BY_FORMAT[format] }
  const previous = process.cwd()
  try {
    process.chdir(dir)
    const { eslint, version } = await openEslint(dir, options as OpenOptions)
    const ignoresFolder = (folder: string): Promise<boolean> => (
      eslint.isPathIgnored(path.join(folder, ANY_FILE))
    )
    // One that ignores its own folder is a base for the configs below it, as in Nx.
    if (await ignoresFolder(path.dirname(configFile))) return async () => false
    // ESLint 8 and 9 read one flat config for all files.
    if (format === 'flat' && !isAtLeast(version, '10')) return file => eslint.isPathIgnored(file)
    // Otherwise the outer one only decides which folders to enter.
    return (_file, nestedDir) => ignoresFolder(nestedDir)
  } finally {
    process.chdir(previous)
  }
}

/**
 * The files with a nested config that a config further up ignores, such as templates and fixtures.
 */
export class OuterIgnores {
  /** An outer config that fails proves nothing, so the file is checked. */
  private readonly ignoreTests = new Map<string, IgnoreTest | undefined>()
  private readonly findOwnLint = memoize((dir: string) => findOwnLint(dir, this.root))
  private readonly findNearestConfig = memoize((dir: string) => findConfig(dir, this.root)?.file)

  constructor(
    private readonly root: string,
    private readonly cwd: string,
    private readonly findHome: (dir: string) => EslintHome | undefined,
  ) {}

  /**
   * The config of the folder that the check runs in, and that of a package that lints itself, count
   * whatever the ones above say. Where it is not sure that a package does, a config that fails to
   * load settles it.
   */
  async has(file: string, nested: EslintHome, { hasFailed = false } = {}): Promise<boolean> {
    let inner = nested
    while (!this.isOutermost(inner)) {
      const innerDir = path.dirname(inner.configFile)
      const outer = this.findHome(path.dirname(innerDir))
      if (!outer) return false
      const between = foldersUpFrom(innerDir, path.dirname(outer.configFile)).slice(0, -1)
      const answers = between.map(this.findOwnLint)
      if (answers.includes('yes') || (answers.includes('maybe') && !hasFailed)) return false
      const isIgnored = await this.loadIgnoreTest(outer)
      if (await isIgnored?.(file, innerDir)) return true
      inner = outer
    }
    return false
  }

  private isOutermost({ configFile }: EslintHome): boolean {
    return path.dirname(configFile) === this.root || configFile === this.findNearestConfig(this.cwd)
  }

  private async loadIgnoreTest(home: EslintHome): Promise<IgnoreTest | undefined> {
    if (!this.ignoreTests.has(home.configFile)) {
      this.ignoreTests.set(home.configFile, await readIgnores(home).catch(() => undefined))
    }
    return this.ignoreTests.get(home.configFile)
  }
}
