// Statistics never change the outcome of a check, so a failure here is at most a line on stderr.
import type { Area } from '../../gate/area'
import { type CheckResult, countByRule, listFindings } from '../../gate/result'
import { errorMessage } from '../../project/errors'
import { chooseEndpoint, keepsStatistics } from '../../project/settings'
import type { CheckEvent, Survey } from '../../stats/event'
import { findProjectFolder, record } from '../../stats/recording/record'
import type * as Surveying from '../../stats/survey/survey'
import { warn } from '../output'

type Figures = Pick<CheckEvent, 'errors' | 'warnings' | 'passed' | 'durationMs' | 'code'>

/** The figures of some rules or files must not stand for them all. */
function isRecorded({ settings }: Area, { rules, names }: CheckResult): boolean {
  if (rules || names.length > 0) return false
  return keepsStatistics(settings)
}

function printNotice(notice: string): void {
  warn(notice)
}

export async function surveyProject(area: Area, result: CheckResult): Promise<Survey | undefined> {
  try {
    // The figures of one folder must not stand for those of its whole package.
    if (!isRecorded(area, result) || findProjectFolder(area) !== area.cwd) return undefined
    // It loads what renders the layers, which no commit needs.
    const { surveyCode } = require('../../stats/survey/survey') as typeof Surveying
    const { root, lineCount } = result
    const files = result.files.map(file => file.path)
    return await surveyCode({ root, cwd: area.cwd, files, lineCount })
  } catch (error) {
    const [cause] = errorMessage(error).split('\n')
    printNotice(`The statistics of this check lack the project's rules: ${cause}`)
    return undefined
  }
}

export async function recordCheck(area: Area, result: CheckResult, figures: Figures): Promise<void> {
  const { mode } = result
  // A look at the work tree is no commit.
  if (mode === 'changed' || !isRecorded(area, result)) return
  try {
    const counts = countByRule(listFindings(result))
    const rules = Object.fromEntries(
      counts.flatMap(({ ruleId, ...count }) => (ruleId ? [[ruleId, count]] : [])),
    )
    const facts = { ...figures, mode, files: result.files.length, rules }
    const stats = { ...area.settings.stats, endpoint: chooseEndpoint(area.settings) }
    const notice = await record(area, stats, facts)
    if (notice) printNotice(notice)
  } catch {
    // A git folder that is read-only or full is no reason to trouble every commit.
  }
}
