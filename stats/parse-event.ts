import { isRecord } from '../project/json'
import { type CheckEvent, type Survey, EVENT_VERSION, gradeErrors, MODES } from './event'

export const LEAST_SAMPLE_RATE = 0.0001
const LONGEST_NAME = 300
const MOST_RULES = 3000
const LARGEST_COUNT = 1e10
const LATEST_TIME = Date.UTC(2200, 0)

type Test = (value: unknown) => boolean

export function isName(value: unknown): boolean {
  if (typeof value !== 'string' || value === '') return false
  return value.length <= LONGEST_NAME && !/[\p{Cc}\p{Cs}]/u.test(value)
}

function isCount(value: unknown): boolean {
  return Number.isInteger(value) && Number(value) >= 0 && Number(value) <= LARGEST_COUNT
}

function isRuleCount(value: unknown): boolean {
  return isRecord(value) && isCount(value.errors) && isCount(value.warnings)
}

function isNameList(value: unknown): boolean {
  return Array.isArray(value) && value.length <= MOST_RULES && value.every(isName)
}

function isByName(value: unknown, isEntry: Test): boolean {
  return isRecord(value) && isNameList(Object.keys(value)) && Object.values(value).every(isEntry)
}

function isSurvey(value: unknown): boolean {
  return isRecord(value)
    && isCount(value.lines)
    && isNameList(value.turnedOff)
    && isNameList(value.changed)
    && isByName(value.disabledInline, isCount)
    && (value.ruleSet === undefined || isName(value.ruleSet))
}

function tidySurvey({ lines, turnedOff, changed, disabledInline, ruleSet }: Survey): Survey {
  const lists = { turnedOff: [...new Set(turnedOff)], changed: [...new Set(changed)] }
  return { lines, ...lists, disabledInline, ...ruleSet && { ruleSet } }
}

const FIELDS: Record<Exclude<keyof CheckEvent, 'grade'>, Test> = {
  version: value => value === EVENT_VERSION,
  revision: value => value === undefined || isCount(value),
  id: isName,
  time: value => Number.isInteger(value) && Number(value) > 0 && Number(value) < LATEST_TIME,
  project: isName,
  toolVersion: isName,
  teamPackages: value => value === undefined || isByName(value, isName),
  mode: value => (MODES as readonly unknown[]).includes(value),
  files: isCount,
  durationMs: isCount,
  passed: value => typeof value === 'boolean',
  errors: isCount,
  warnings: isCount,
  rules: value => isByName(value, isRuleCount),
  sampleRate: value => typeof value === 'number' && value >= LEAST_SAMPLE_RATE && value <= 1,
  code: value => value === undefined || isSurvey(value),
}

/**
 * The event, with the fields that this version knows, or the name of the first field that is wrong.
 */
export function parseEvent(data: unknown): CheckEvent | string {
  if (!isRecord(data)) return 'version'
  const wrong = Object.entries(FIELDS).find(([name, isRight]) => !isRight(data[name]))
  if (wrong) return wrong[0]
  const present = Object.keys(FIELDS).filter(name => data[name] !== undefined)
  const event = Object.fromEntries(present.map(name => [name, data[name]])) as unknown as CheckEvent
  event.grade = gradeErrors(event.errors)
  if (event.code) event.code = tidySurvey(event.code)
  return event
}
