import fs from 'node:fs'
import path from 'node:path'
import { UserError } from '../project/errors'
import { ESLINT_CONFIG_FILES, findEslint } from '../project/eslint'
import { findRepository, git, inRepository, type Repository } from '../project/git'
import { readSettings, type Settings } from '../project/settings'
import { makeFolderTest } from './changes/in-folder'
import { createHomeFinder } from '../project/eslint-homes'
import { isAsset, isSourceFile } from './lint/file-kinds'
import type { Linter } from './lint/linter'
import type { ProjectLinter } from './lint/project-linter'
import { chosenTools, mayCover, type Tool } from './tools/tools'

/** The part of a repository that one check looks at: the files below the folder that it runs in. */
export interface Area {
  repository: Repository
  cwd: string
  /** The way from the top of the repository to `cwd`. Git may spell it otherwise, so test paths with `contains`. */
  prefix: string
  contains: (file: string) => boolean
  settings: Settings
}

export function areaAt(folder: string): Area {
  const cwd = fs.realpathSync.native(folder)
  const repository = findRepository(cwd)
  if (!repository) {
    throw new UserError(`${cwd} is not in a git repository. Run the check inside one, or run "git init".`)
  }
  const { root } = repository
  const way = path.relative(fs.realpathSync.native(root), cwd)
  const names = way.split(path.sep).filter(Boolean)
  if (names[0] === '..' || path.isAbsolute(way)) {
    throw new UserError(`${cwd} is outside git's working tree. Run the check in ${root}.`)
  }
  const prefix = names.map(name => `${name}/`).join('')
  return { repository, cwd, prefix, contains: makeFolderTest(root, prefix), settings: readSettings(cwd, root) }
}

/** A stray script beside packages that have their configs is passed over; a project with no set-up must not pass. */
function requireSetUp({ repository, cwd, contains }: Area): void {
  const isConfig = (file: string): boolean => contains(file) && ESLINT_CONFIG_FILES.includes(path.basename(file))
    && fs.existsSync(path.join(repository.root, file))
  if (findEslint(cwd) && git(['ls-files', '-z'], inRepository(repository)).split('\0').some(isConfig)) return
  throw new UserError(`There is no ESLint config in ${cwd}. Run "stratalint init" to set ESLint up.`)
}

/** What the installer generates need not meet the project's rules. */
const isOurs = (file: string): boolean => /(?:^|\/)\.stratalint\//.test(file)

async function coveredBy(linter: Linter, candidates: string[]): Promise<Set<string>> {
  const covered = new Set<string>()
  for (const file of candidates) {
    if (await linter.covers(file)) covered.add(file)
  }
  return covered
}

async function coveredByEslint(area: Area, linter: ProjectLinter, inArea: string[]): Promise<Set<string>> {
  const { root } = area.repository
  const homeOfFolder = createHomeFinder(root, area.cwd)
  const candidates = inArea.filter(file => homeOfFolder(path.dirname(path.join(root, file))))
  const sourceFiles = candidates.filter(isSourceFile)
  if (sourceFiles.length === 0 && inArea.some(isSourceFile)) requireSetUp(area)
  await linter.prepareFor(sourceFiles)
  return coveredBy(linter.of('eslint'), candidates)
}

/** The files that one tool's config covers. */
export interface Coverage {
  tool: Tool
  linter: Linter
  paths: Set<string>
}

/** For each tool that has work to do, those of `paths` that are in the area and that it covers. */
export async function coverageOf(area: Area, project: ProjectLinter, paths: string[]): Promise<Coverage[]> {
  const inArea = paths.filter(file => area.contains(file) && !isAsset(file) && !isOurs(file))
  const ofEslint = await coveredByEslint(area, project, inArea)
  const coverage: Coverage[] = [{ tool: 'eslint', linter: project.of('eslint'), paths: ofEslint }]
  for (const tool of chosenTools(area.settings)) {
    const linter = project.of(tool)
    coverage.push({ tool, linter, paths: await coveredBy(linter, inArea.filter(file => mayCover(tool, file))) })
  }
  return coverage.filter(each => each.paths.size > 0)
}

export const isCovered = (coverage: Coverage[], file: string): boolean => coverage.some(({ paths }) => paths.has(file))
