import fs from 'node:fs'
import path from 'node:path'
import { enableCompileCache } from '../../project/compile-cache'
import { UserError } from '../../project/errors'
import { findInstalled } from '../../project/installed'
import { peekAtManifest } from '../../project/manifest'
import { memoize } from '../../project/memoize'
import { foldersUpFrom } from '../../project/paths'
import { isAtLeast } from '../../project/version'
import type { LinterSetUp } from './linter'
import { runStep } from './run-step'
import { findPackageManager } from '../../project/package-manager'

export interface PackageFacts<Api> {
  name: string
  /** As it is written in a sentence. */
  title: string
  /** The oldest version that the gate can use, such as `2.0`. */
  oldest: string
  /** Gives its API, or for a linter that has none the path of its command. */
  load: (packageDir: string) => Api | Promise<Api>
}

interface LoadedCopy<Api> {
  api: Api
  version: string
}

/** One file, with the copy of the linter and the working folder that a user would run it with. */
export interface Job<Api> extends LoadedCopy<Api> {
  home: string
  absolute: string
}

/**
 * Finds and loads the project's own copies of a linter. Each package of a workspace may have one.
 */
export class LinterPackage<Api> {
  private readonly findHome = memoize((dir: string): string => {
    const folders = foldersUpFrom(dir, this.setUp.root)
    return folders.find(folder => this.isRunFrom(folder)) ?? this.setUp.cwd
  })

  private readonly loadCopy = memoize(async (home: string): Promise<LoadedCopy<Api>> => {
    const { title, name, oldest, load } = this.facts
    const installed = findInstalled(name, home)
    if (!installed) {
      throw new UserError(`${title} is not installed in ${home}. `
        + `Run "${findPackageManager(home).name} install", `
        + `or take "${name}" out of "stratalint.with" in package.json.`)
    }
    const { dir, version } = installed
    if (!isAtLeast(version, oldest)) {
      throw new UserError(
        `${title} ${version} in ${home} is too old. Install ${name} ${oldest} or later.`,
      )
    }
    return { api: await load(dir), version }
  })

  constructor(private readonly facts: PackageFacts<Api>, private readonly setUp: LinterSetUp) {
    enableCompileCache()
  }

  async run<Result>(file: string, use: (job: Job<Api>) => Promise<Result>): Promise<Result> {
    await this.setUp.beforeStep?.()
    const { title } = this.facts
    const absolute = path.join(this.setUp.root, file)
    const home = this.findHome(path.dirname(absolute))
    return runStep({ title, file, dir: home }, async () => {
      const copy = await this.loadCopy(home)
      return use({ ...copy, home, absolute })
    })
  }

  private isRunFrom(dir: string): boolean {
    if (!fs.existsSync(path.join(dir, 'package.json'))) return false
    const { name } = this.facts
    const { dependencies = {}, devDependencies = {} } = peekAtManifest(dir)
    const isDependency = name in { ...dependencies, ...devDependencies }
    return isDependency || fs.existsSync(path.join(dir, `.${name}ignore`))
  }
}
