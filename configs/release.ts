/** One tested major version of a package. */
export interface Release {
  /**
   * The version that was tested.
   * A project that lacks the package gets this one or a later compatible one.
   */
  tested: string
  /** The versions of this major that a project may keep. */
  keeps: string
  /** The ranges of Node, ESLint, TypeScript and other packages in this table that it works with. */
  needs: Record<string, string>
  /** The framework whose major of the same number it is made for, and is then chosen first. */
  follows?: string
  /** Later releases of this major need more than it does, so it is written with no caret. */
  exact?: boolean
  /** An earlier release for these versions of Node, which a dependency of the later ones leaves out. */
  forOldNode?: { node: string, version: string }
  /** Yarn Plug'n'Play cannot `require` an ES module that has imports of its own. */
  esm?: boolean
  /**
   * The ESLint versions on which it works only through @eslint/compat,
   * and which its peer range leaves out.
   */
  shimmedOn?: string
  /**
   * The ESLint versions that it supports only from a later release of this major,
   * and that release.
   */
  since?: { eslint: string, version: string }
}

/** The tested releases of each package, newest first. */
export type Packages<Name extends string = string> = Record<Name, readonly Release[]>

export const TYPESCRIPT_PARSER = '@typescript-eslint/parser'
export const TYPESCRIPT_PLUGIN = '@typescript-eslint/eslint-plugin'
export const STYLISTIC = '@stylistic/eslint-plugin'

export const NODE_LTS = '^20.19.0 || ^22.13.0 || >=24'
export const NODE_REQUIRES_ESM = '^20.19.0 || >=22.12.0'
export const TYPESCRIPT_ESLINT_8 = '>=4.8.4 <6.1.0'
