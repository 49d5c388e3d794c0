import fs from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import { enableCompileCache } from '../../project/compile-cache'
import { errorCode, errorMessage, UserError } from '../../project/errors'
import { readJsonObject } from '../../project/json'
import { foldersUpFrom } from '../../project/paths'
import { readText } from '../../project/text'
import { memoize } from '../../project/memoize'
import type { ExtraTool, ToolSetUp } from './tools'

export interface ToolPackage<Api> {
  name: ExtraTool
  /** As it is written in a sentence. */
  title: string
  oldest: [major: number, minor: number]
  load: (packageDir: string) => Api | Promise<Api>
}

/** One file, with the copy of the tool and the working folder that a user would run it with. */
export interface Job<Api> {
  api: Api
  major: number
  home: string
  absolute: string
}

/** Finds and loads the project's own copies of one tool, and words their failures. One call at a time. */
export class ToolHost<Api> {
  private readonly homeOf = memoize((dir: string) => (
    foldersUpFrom(dir, this.setUp.root).find(folder => this.runsToolItself(folder)) ?? this.setUp.cwd
  ))

  private readonly copyFor = memoize(async (home: string) => {
    const { title, name, oldest, load } = this.tool
    const manifest = this.manifestFrom(home)
    const version = String(readJsonObject(manifest)?.version)
    const [major = 0, minor = 0] = version.split('.').map(Number)
    if ((major - oldest[0] || minor - oldest[1]) < 0) {
      throw new UserError(`${title} ${version} in ${home} is too old. Install ${name} ${oldest.join('.')} or later.`)
    }
    return { api: await load(path.dirname(manifest)), major }
  })

  constructor(private readonly tool: ToolPackage<Api>, private readonly setUp: ToolSetUp) {
    enableCompileCache()
  }

  async run<Result>(file: string, use: (job: Job<Api>) => Promise<Result>): Promise<Result> {
    await this.setUp.beforeStep?.()
    const absolute = path.join(this.setUp.root, file)
    const [home, previous] = [this.homeOf(path.dirname(absolute)), process.cwd()]
    try {
      // Plugins are looked for from the working folder.
      if (previous !== home) process.chdir(home)
      return await use({ ...await this.copyFor(home), home, absolute })
    } catch (error) {
      if (error instanceof UserError) throw error
      const cause = errorMessage(error).split(/\nRequire stack:|\n\s+at /)[0]?.trim().replace(/\.$/, '')
      throw new UserError(`${this.tool.title} failed on ${file}: ${cause}.\n`
        + `Mend the ${this.tool.title} config, or install the packages that it needs, and run the command again.`)
    } finally {
      if (previous !== home) process.chdir(previous)
    }
  }

  /** A package.json that is a template or a broken fixture must not stop the check, so it is not parsed. */
  private runsToolItself(dir: string): boolean {
    const manifest = readText(path.join(dir, 'package.json'))
    if (manifest === undefined) return false
    const dependency = new RegExp(String.raw`"(?:devD|d)ependencies"\s*:\s*\{[^}]*"${this.tool.name}"\s*:`)
    return dependency.test(manifest) || fs.existsSync(path.join(dir, `.${this.tool.name}ignore`))
  }

  private manifestFrom(home: string): string {
    const { name, title } = this.tool
    try {
      return createRequire(path.join(home, 'package.json')).resolve(`${name}/package.json`)
    } catch (error) {
      if (errorCode(error) !== 'MODULE_NOT_FOUND') throw error
      throw new UserError(`${title} is not installed in ${home}. Install the project's dependencies ("npm install"), `
        + `or take "${name}" out of "stratalint.with" in package.json.`)
    }
  }
}
