import { isRecord } from '../project/json'
import { type CheckEvent, type Survey, EVENT_VERSION, gradeErrors, MODES } from './event'

export const LEAST_SAMPLE_RATE = 0.0001
const LONGEST_NAME = 300
const MOST_RULES = 3000
const LARGEST_COUNT = 1e10
const LATEST_TIME = Date.UTC(2200, 0)

type Test = (value: unknown) => boolean

const isName: Test = value => typeof value === 'string' && value !== '' && value.length <= LONGEST_NAME && !/[\p{Cc}\p{Cs}]/u.test(value)
const isCount: Test = value => Number.isInteger(value) && Number(value) >= 0 && Number(value) <= LARGEST_COUNT
const isNameList: Test = value => Array.isArray(value) && value.length <= MOST_RULES && value.every(isName)
const isByRule = (isValue: Test): Test => value => isRecord(value) && isNameList(Object.keys(value)) && Object.values(value).every(isValue)

const FIELDS: Record<Exclude<keyof CheckEvent, 'grade'>, Test> = {
  version: value => value === EVENT_VERSION,
  id: isName,
  time: value => Number.isInteger(value) && Number(value) > 0 && Number(value) < LATEST_TIME,
  project: isName,
  toolVersion: isName,
  mode: value => (MODES as readonly unknown[]).includes(value),
  files: isCount,
  durationMs: isCount,
  passed: value => typeof value === 'boolean',
  errors: isCount,
  warnings: isCount,
  rules: isByRule(count => isRecord(count) && isCount(count.errors) && isCount(count.warnings)),
  sampleRate: value => typeof value === 'number' && value >= LEAST_SAMPLE_RATE && value <= 1,
  code: value => value === undefined || (
    isRecord(value) && isCount(value.lines) && isNameList(value.turnedOff) && isNameList(value.changed) && isByRule(isCount)(value.disabledInline)
  ),
}

/** The event, with the fields that this version knows, or the name of the first field that is wrong. */
export function parseEvent(data: unknown): CheckEvent | string {
  if (!isRecord(data)) return 'version'
  const wrong = Object.entries(FIELDS).find(([name, isRight]) => !isRight(data[name]))
  if (wrong) return wrong[0]
  const event = Object.fromEntries(Object.keys(FIELDS).filter(name => data[name] !== undefined).map(name => [name, data[name]])) as unknown as CheckEvent
  const { code } = event
  const survey: Survey | undefined = code && { lines: code.lines, turnedOff: [...new Set(code.turnedOff)], changed: [...new Set(code.changed)], disabledInline: code.disabledInline }
  return { ...event, grade: gradeErrors(event.errors), ...survey && { code: survey } }
}
