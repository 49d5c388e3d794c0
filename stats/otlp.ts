// Events as OTLP/HTTP JSON log records.
import { isRecord } from '../project/json'
import type { CheckEvent } from './event'
import { parseEvent } from './parse-event'

const EVENT_NAME = 'stratalint.check'
const SEVERITY_INFO = 9
const DEEPEST_VALUE = 4

/** The attribute that carries each field. The time is the record's own. */
const ATTRIBUTES = {
  version: 'stratalint.format_version',
  revision: 'stratalint.format_revision',
  id: 'log.record.uid',
  project: 'stratalint.project',
  toolVersion: 'stratalint.tool_version',
  teamPackages: 'stratalint.team_packages',
  mode: 'stratalint.mode',
  files: 'stratalint.files',
  durationMs: 'stratalint.duration_ms',
  passed: 'stratalint.passed',
  grade: 'stratalint.grade',
  errors: 'stratalint.errors',
  warnings: 'stratalint.warnings',
  rules: 'stratalint.rules',
  sampleRate: 'stratalint.sample_rate',
} as const

const CODE_ATTRIBUTES = {
  lines: 'stratalint.lines',
  turnedOff: 'stratalint.rules_turned_off',
  changed: 'stratalint.rules_changed',
  disabledInline: 'stratalint.rules_disabled_inline',
  ruleSet: 'stratalint.rule_set',
} as const

function toKeyValues(entries: [string, unknown][]): unknown[] {
  return entries.map(([key, value]) => {
    const isRate = key === ATTRIBUTES.sampleRate && typeof value === 'number'
    return { key, value: isRate ? { doubleValue: value } : toAnyValue(value) }
  })
}

function toAnyValue(value: unknown): unknown {
  if (typeof value === 'string') return { stringValue: value }
  if (typeof value === 'boolean') return { boolValue: value }
  if (typeof value === 'number') return { intValue: String(value) }
  if (Array.isArray(value)) return { arrayValue: { values: value.map(toAnyValue) } }
  return { kvlistValue: { values: toKeyValues(Object.entries(value ?? {})) } }
}

function nameFields(names: Record<string, string>, data: object): [string, unknown][] {
  return Object.entries(names)
    .map(([field, key]): [string, unknown] => [key, Reflect.get(data, field)])
    .filter(([, value]) => value !== undefined)
}

function toLogRecord(event: CheckEvent): unknown {
  const attributes = nameFields(ATTRIBUTES, event)
  if (event.code) attributes.push(...nameFields(CODE_ATTRIBUTES, event.code))
  return {
    timeUnixNano: `${event.time}000000`,
    observedTimeUnixNano: `${event.time}000000`,
    severityNumber: SEVERITY_INFO,
    eventName: EVENT_NAME,
    body: { stringValue: EVENT_NAME },
    attributes: toKeyValues(attributes),
  }
}

/** The body of an export request. */
export function encodeEvents(events: readonly CheckEvent[]): unknown {
  const resource = { attributes: toKeyValues([['service.name', 'stratalint']]) }
  const scopeLogs = [{ scope: { name: 'stratalint' }, logRecords: events.map(toLogRecord) }]
  return { resourceLogs: [{ resource, scopeLogs }] }
}

export class MalformedRequest extends Error {}

/** In protobuf's JSON, an empty list may be left out or null. */
function readList(owner: unknown, key: string): unknown[] {
  const list = isRecord(owner) ? owner[key] ?? [] : undefined
  if (!Array.isArray(list)) throw new MalformedRequest(`Expected an object whose "${key}" is a list.`)
  return list
}

function fromKeyValues(list: unknown[], depth: number): Record<string, unknown> {
  const entries = list.filter(isRecord).map(({ key, value }) => {
    return [typeof key === 'string' ? key : '', fromAnyValue(value, depth)]
  })
  return Object.fromEntries(entries) as Record<string, unknown>
}

function fromAnyValue(value: unknown, depth: number): unknown {
  if (!isRecord(value) || depth > DEEPEST_VALUE) return undefined
  const { stringValue, boolValue, intValue, doubleValue, arrayValue, kvlistValue } = value
  if (arrayValue) return readList(arrayValue, 'values').map(item => fromAnyValue(item, depth + 1))
  if (kvlistValue) return fromKeyValues(readList(kvlistValue, 'values'), depth + 1)
  const number = intValue ?? doubleValue
  return stringValue ?? boolValue ?? (typeof number === 'string' ? Number(number) : number)
}

function toMilliseconds(nanoseconds: unknown): number | undefined {
  if (typeof nanoseconds === 'number') return Math.round(nanoseconds / 1e6) || undefined
  return typeof nanoseconds === 'string' ? Number(nanoseconds.slice(0, -6)) || undefined : undefined
}

function fromLogRecord(record: unknown): CheckEvent | string {
  const attributes = fromKeyValues(readList(record, 'attributes'), 0)
  const fields = (names: Record<string, string>): Record<string, unknown> => (
    Object.fromEntries(Object.entries(names).map(([field, key]) => [field, attributes[key]]))
  )
  const { timeUnixNano, observedTimeUnixNano } = record as Record<string, unknown>
  // A pipeline may drop an attribute that is empty.
  const { lines, turnedOff = [], changed = [], disabledInline = {}, ruleSet } = fields(CODE_ATTRIBUTES)
  const { rules = {}, sampleRate = 1, ...rest } = fields(ATTRIBUTES)
  if (rest.revision !== undefined) rest.teamPackages ??= {}
  const code = lines === undefined ? undefined : { lines, turnedOff, changed, disabledInline, ruleSet }
  const time = toMilliseconds(timeUnixNano) ?? toMilliseconds(observedTimeUnixNano)
  const event = parseEvent({ ...rest, rules, sampleRate, code, time })
  if (typeof event !== 'string') return event
  const wrongField: unknown = Reflect.get(ATTRIBUTES, event) ?? event
  return `A record is not a ${EVENT_NAME} event: its ${wrongField} is missing or wrong.`
}

/**
 * Throws `MalformedRequest` for a body that is no export request. `rejections` has a sentence for
 * each record left out.
 */
export function decodeEvents(body: unknown): { events: CheckEvent[], rejections: string[] } {
  const decoded = readList(body, 'resourceLogs')
    .flatMap(resource => readList(resource, 'scopeLogs'))
    .flatMap(scope => readList(scope, 'logRecords'))
    .map(fromLogRecord)
  return {
    events: decoded.filter(item => typeof item !== 'string'),
    rejections: decoded.filter(item => typeof item === 'string'),
  }
}
