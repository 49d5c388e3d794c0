// Lints each project as it is and with another release of a team's package. Both happen in copies,
// since a config or its loader may write a cache.
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { setImmediate } from 'node:timers/promises'
import { realPath } from '../../project/disk'
import { errorMessage, UserError } from '../../project/errors'
import { findConfig } from '../../project/eslint'
import { relativePath } from '../../project/paths'
import { listTeamPackages } from '../../project/team-packages'
import type { Progress } from '../apply/progress'
import { listFiles } from '../detect/files'
import { loadTeamRules } from '../verify/check-team'
import { describePackage } from '../versions/choice'
import { parseSpec } from '../versions/npm-spec'
import { readFromDisk } from '../versions/team-package'
import { compareProblems, type RuleChange } from './compare-problems'
import { ProjectCopy } from './copy-project'
import { type FetchedPackage, fetchPackage } from './fetch-package'
import { findProblems, isMissingRule, type Problem } from './find-problems'
import { checkPeers, findVersion, type Project, readProjects } from './project'
import { swapPackages } from './swap-packages'

export interface ProjectPreview {
  /** As the user typed it. */
  dir: string
  /** The version of the package that it has now. */
  current?: string
  /** False where a blocker kept it from being linted, so that `rules` says nothing. */
  compared: boolean
  rules: RuleChange[]
  blockers: string[]
}

export interface Preview {
  package: { name: string, version?: string }
  projects: ProjectPreview[]
}

/** A lint with types takes a gigabyte or more. */
const MOST_LINTS_AT_ONCE = 8

/** The name of the package, and what a package.json would say for it. */
function parseRequest(request: string): { name: string, spec: string } {
  const parsed = parseSpec(request, '--extends')
  if (parsed.kind === 'other') {
    throw new UserError(`--extends cannot tell the package's name from "${request}". Write it as NAME@${request}.`)
  }
  if (parsed.kind === 'local') return { name: readFromDisk(parsed.file, '').name, spec: `file:${parsed.file}` }
  const { name, range = 'latest' } = parsed
  const local = range.startsWith('file:') ? parseSpec(range, '--extends') : undefined
  return { name, spec: local?.kind === 'local' ? `file:${local.file}` : range }
}

/** Runs at most `size` tasks at once, in the order in which they come. */
function createQueue(size: number): <Result>(task: () => Promise<Result>) => Promise<Result> {
  const waiting: (() => void)[] = []
  let free = size
  return async (task) => {
    if (free > 0) free -= 1
    else await new Promise<void>((resolve) => { waiting.push(resolve) })
    try {
      return await task()
    } finally {
      const next = waiting.shift()
      if (next) next()
      else free += 1
    }
  }
}

/** A flat config refuses a package that is no config, but an .eslintrc takes almost anything. */
async function requireEslintrcConfigs({ dir }: Project, copy: ProjectCopy, signal: AbortSignal): Promise<void> {
  if (findConfig(dir)?.format !== 'eslintrc') return
  for (const { name, entry } of listTeamPackages(dir, dir)) {
    await loadTeamRules(copy.locate(dir), { name, entry, format: 'eslintrc' }, signal)
  }
}

class Previewer {
  private readonly queue = createQueue(Math.min(os.availableParallelism(), MOST_LINTS_AT_ONCE))
  private readonly fetched = new Map<string, Promise<FetchedPackage>>()

  constructor(private readonly scratch: string, private readonly signal: AbortSignal) {}

  /** Once for the whole run, with the settings of the first project that asks. */
  fetch(name: string, spec: string, project: Project): Promise<FetchedPackage> {
    const key = `${name}@${spec}`
    const fetching = this.fetched.get(key) ?? fetchPackage(name, spec, project, this.makeFolder(), this.signal)
    this.fetched.set(key, fetching)
    return fetching
  }

  async compare(dir: string, projects: readonly Project[], candidate: FetchedPackage): Promise<ProjectPreview> {
    const before: Problem[][] = []
    const after: Problem[][] = []
    const blockers: string[] = []
    const title = describePackage(candidate.name, candidate.version)
    for (const project of projects) {
      const peers = checkPeers(candidate, project)
      blockers.push(...peers.blockers)
      const fetchAll = (): Promise<FetchedPackage[]> => (
        Promise.all(peers.toFetch.map(([name, range]) => this.fetch(name, range, project)))
      )
      const [now, then] = await Promise.allSettled([
        this.queue(() => this.lint(dir, project, [])),
        this.queue(async () => this.lint(dir, project, [candidate, ...await fetchAll()])),
      ])
      if (now.status === 'rejected') blockers.push(`It cannot be linted as it is. ${errorMessage(now.reason)}`)
      else if (then.status === 'rejected') blockers.push(`${title} does not work in it. ${errorMessage(then.reason)}`)
      if (now.status === 'fulfilled' && then.status === 'fulfilled') {
        before.push(now.value)
        after.push(then.value)
      }
    }

    const known = new Set(before.flat().filter(isMissingRule).map(({ rule }) => rule))
    const missing = new Set(after.flat().filter(isMissingRule).map(({ rule }) => rule).filter(rule => !known.has(rule)))
    if (missing.size > 0) blockers.push(`With ${title}, these rules do not exist: ${[...missing].join(', ')}.`)
    const compared = after.length === projects.length && missing.size === 0
    const [current] = projects.map(project => findVersion(candidate.name, project))
    return { dir, current, compared, rules: compared ? compareProblems(before.flat(), after.flat()) : [], blockers }
  }

  private makeFolder(): string {
    return fs.mkdtempSync(this.scratch + path.sep)
  }

  /** The files of the problems are relative to `folder`. */
  private async lint(folder: string, project: Project, packages: readonly FetchedPackage[]): Promise<Problem[]> {
    const { signal } = this
    signal.throwIfAborted()
    const { files } = listFiles(project.dir)
    const prefix = relativePath(realPath(folder), project.dir)
    const place = (problem: Problem): Problem => ({ ...problem, file: path.posix.join(prefix, problem.file) })
    // A copy would need an install, and there is no node_modules for a cache to go to.
    if (project.usesPlugAndPlay && packages.length === 0) {
      return (await findProblems(project.base, project.dir, files, signal)).map(place)
    }
    const dir = this.makeFolder()
    const copy = new ProjectCopy(project, dir)
    try {
      await swapPackages(packages, project, copy, signal)
      if (packages.length > 0) await requireEslintrcConfigs(project, copy, signal)
      const problems = await findProblems(copy.locate(project.base), copy.locate(project.dir), files, signal)
      return problems.map(problem => place({ ...problem, message: copy.restorePaths(problem.message) }))
    } catch (error) {
      throw new UserError(copy.restorePaths(errorMessage(error)))
    } finally {
      await fs.promises.rm(dir, { recursive: true, force: true, maxRetries: 3 })
    }
  }
}

/** Gives the reason where a folder cannot be compared. */
function tryReadProjects(dir: string, name: string): Project[] | string {
  try {
    return readProjects(dir, name)
  } catch (error) {
    if (error instanceof UserError) return error.message
    throw error
  }
}

/** Changes nothing in `dirs`. It throws only where the package itself cannot be had. */
export async function previewPackage(
  request: string,
  dirs: readonly string[],
  signal: AbortSignal,
  progress: Progress,
): Promise<Preview> {
  const { name, spec } = parseRequest(request)
  // The folder holds copies of registry settings, and only its owner can read it.
  const scratch = realPath(fs.mkdtempSync(path.join(os.tmpdir(), 'stratalint-preview-')))
  const previewer = new Previewer(scratch, signal)
  const previews: Promise<ProjectPreview>[] = []
  let candidate: FetchedPackage | undefined
  let finished = 0
  const report = (preview: ProjectPreview): ProjectPreview => {
    finished += 1
    if (!signal.aborted) progress.step(`[${finished}/${dirs.length}] ${preview.dir}`)
    return preview
  }
  try {
    for (const dir of dirs) {
      // The lints that are under way need this thread too, and so does Ctrl-C.
      await setImmediate(undefined, { signal })
      const projects = tryReadProjects(dir, name)
      if (typeof projects === 'string') {
        previews.push(Promise.resolve(report({ dir, compared: false, rules: [], blockers: [projects] })))
        continue
      }
      if (!candidate) progress.step(`Fetching ${request}`)
      candidate ??= await previewer.fetch(name, spec, projects[0] as Project)
      progress.step(`Linting ${dir} with both versions`)
      previews.push(previewer.compare(dir, projects, candidate).then(report))
    }
    const projects = await Promise.all(previews)
    signal.throwIfAborted()
    return { package: { name, version: candidate?.version }, projects }
  } finally {
    await Promise.allSettled(previews)
    fs.rmSync(scratch, { recursive: true, force: true, maxRetries: 3 })
  }
}
