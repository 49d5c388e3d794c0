// What ESLint finds under one config, asked once before a run changes it and once after.
import path from 'node:path'
import type { Linter } from 'eslint'
import { isFile } from '../../project/disk'
import { UserError } from '../../project/errors'
import type { ConfigFormat } from '../../project/eslint'
import { UNUSED_DIRECTIVES } from '../../project/old-problems'
import { isInside, relativePath } from '../../project/paths'
import type { PackagePlan } from '../plan/plan'
import type { EffectiveConfigs } from '../upgrade/context'
import { countProblems, listSourceFiles, type ProblemCount } from './count-problems'
import { EslintProcess } from './eslint-process'

/** Paths are relative to the folder that ESLint ran in. */
export interface Survey {
  /** Those of a file of each folder and ending. */
  configs: EffectiveConfigs
  /** For each file that was linted, the rules that report on it, with their severities. */
  found: Map<string, Map<string, number>>
  /** Whether every file was reached in time. */
  isComplete: boolean
}

/** Stands for a problem that no setting of a rule takes away, such as a syntax error. */
export const UNREADABLE = 'unreadable'

const MOST_SAMPLES = 400
const SHORTEST_LIMIT_MS = 3000

/** One file for each folder and ending, such as `.test.ts`, since that is what overrides go by. */
export function pickOneOfEachKind(files: readonly string[]): string[] {
  const byKind = new Map(files.map(file => [file.replace(/[^/.]+(?=\.[^/]*$)/, ''), file]))
  return [...byKind.values()]
}

function chooseSamples(files: string[]): string[] {
  const kinds = pickOneOfEachKind(files)
  const step = Math.ceil(kinds.length / MOST_SAMPLES)
  const byEnding = new Map(kinds.map(file => [path.posix.basename(file).replace(/^[^.]+/, ''), file]))
  return [...new Set([...byEnding.values(), ...kinds.filter((_file, index) => index % step === 0)])]
}

function nameCause({ ruleId, fatal, message }: Linter.LintMessage): string {
  if (fatal || message.startsWith('Definition for rule')) return UNREADABLE
  return ruleId ?? UNUSED_DIRECTIVES
}

/** `files` are absolute. The process may still be busy afterwards, so close it. */
export async function takeSurvey(
  eslint: EslintProcess,
  files: string[],
  limitMs: number,
  signal: AbortSignal,
): Promise<Survey & { count: ProblemCount }> {
  const toName = (file: string): string => relativePath(eslint.dir, file)
  const configs = await eslint.describe(chooseSamples(files.map(toName)), signal)
  const found: Survey['found'] = new Map()
  const count = await countProblems(eslint, files, limitMs, signal, ({ file, messages }) => {
    found.set(toName(file), new Map(messages.map(each => [nameCause(each), each.severity])))
  })
  return { configs, found, isComplete: count.filesLeft === 0, count }
}

/** The absolute folders of the packages below `part` whose scripts use a config of their own. */
export function listConfiguredMembers(root: string, { existing }: PackagePlan): string[] {
  const configs = (existing?.nested ?? []).map(file => path.join(root, file)).filter(isFile)
  const folders = configs.map(file => path.dirname(file))
  return folders.filter(folder => isFile(path.join(folder, 'package.json')))
}

export interface SurveyRequest {
  root: string
  part: PackagePlan
  format: ConfigFormat
  /** For all the folders together. */
  limitMs: number
  asScript?: boolean
  signal: AbortSignal
}

/** By folder. One in which ESLint does not run is left out: no script passes there. */
export async function surveyFolders(
  folders: string[],
  { root, part, format, limitMs, asScript, signal }: SurveyRequest,
): Promise<Map<string, Survey>> {
  const surveys = new Map<string, Survey>()
  const sources = folders.length > 0 ? listSourceFiles(root, part) : []
  const share = Math.max(limitMs / folders.length, SHORTEST_LIMIT_MS)
  for (const folder of folders) {
    const eslint = new EslintProcess(folder, format, undefined, asScript)
    const files = sources.filter(file => isInside(folder, file))
    try {
      surveys.set(folder, await takeSurvey(eslint, files, share, signal))
    } catch (error) {
      if (signal.aborted || !(error instanceof UserError)) throw error
    } finally {
      await eslint.close()
    }
  }
  return surveys
}
