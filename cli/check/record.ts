// Statistics never change the outcome of a check, so whatever goes wrong here is at most a line on stderr.
import type { Area } from '../../gate/area'
import { type CheckResult, totalsByRule } from '../../gate/result'
import type * as Surveying from '../../stats/survey/survey'
import { errorMessage } from '../../project/errors'
import { isSet } from '../../project/settings'
import type { CheckEvent, Survey } from '../../stats/event'
import type * as Recording from '../../stats/recording/record'

type Outcome = Pick<CheckEvent, 'errors' | 'warnings' | 'passed' | 'durationMs' | 'code'>

const isRecorded = ({ settings }: Area): boolean => settings.stats?.enabled !== false && !isSet('DO_NOT_TRACK')
const recording = (): typeof Recording => module.require('../../stats/recording/record') as typeof Recording
const say = (notice: string): void => void process.stderr.write(`stratalint: ${notice}\n`)

export async function surveyFor(area: Area, result: CheckResult): Promise<Survey | undefined> {
  try {
    // The figures of one folder must not stand for those of its whole package.
    if (!isRecorded(area) || recording().findProjectFolder(area) !== area.cwd) return undefined
    const { surveyCode } = module.require('../../stats/survey/survey') as typeof Surveying
    const files = result.files.map(file => file.path)
    return await surveyCode({ root: area.repository.root, cwd: area.cwd, files, lineCount: result.lineCount })
  } catch (error) {
    say(`The statistics of this check lack the project's rules: ${errorMessage(error).split('\n')[0]}`)
    return undefined
  }
}

export async function recordCheck(area: Area, result: CheckResult, outcome: Outcome): Promise<void> {
  if (!isRecorded(area)) return
  try {
    const rules = Object.fromEntries(totalsByRule(result).flatMap(({ ruleId, ...count }) => (ruleId ? [[ruleId, count]] : [])))
    const facts = { ...outcome, mode: result.mode, files: result.files.length, rules }
    const notice = await recording().record(area, area.settings.stats ?? {}, facts)
    if (notice) say(notice)
  } catch {
    // A git folder that is read-only or full is no reason to trouble every commit.
  }
}
