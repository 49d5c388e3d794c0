import { createRequire } from 'node:module'
import { expect, test } from 'vitest'
import { decodeEvents, encodeEvents, MalformedRequest } from '../../stats/otlp'
import { seededRandom } from '../support/seeded-random.mjs'
import { eventNumbered } from './events-support.mjs'

// The code that OpenTelemetry generated from its .proto files. Later releases of the package leave it out.
const { ExportLogsServiceRequest } = createRequire(import.meta.url)('otlp-schema/build/src/generated/root.js')
  .opentelemetry.proto.collector.logs.v1

const code = { lines: 1200, turnedOff: ['no-var'], changed: [], disabledInline: { '@scope/a': 3 } }
const EVENTS = [
  eventNumbered(1, { sampleRate: 0.25 }),
  eventNumbered(2, { mode: 'all', passed: false, errors: 1001, rules: {}, code }),
  eventNumbered(4, { revision: 2, teamPackages: { acme: '1.0.0' }, mode: 'all', code: { ...code, ruleSet: 'a' } }),
]
const overTheWire = value => JSON.parse(JSON.stringify(value))
const recordsOf = body => body.resourceLogs[0].scopeLogs[0].logRecords

test('a request comes through the protobuf schema unchanged, so each key and type is the schema\'s', () => {
  const body = overTheWire(encodeEvents(EVENTS))
  const message = ExportLogsServiceRequest.fromObject(body)
  expect(ExportLogsServiceRequest.verify(message)).toBeNull()
  const decoded = ExportLogsServiceRequest.decode(ExportLogsServiceRequest.encode(message).finish())
  const back = ExportLogsServiceRequest.toObject(decoded, { longs: String, arrays: true })
  expect(back).toMatchObject(body)
  expect(decodeEvents(back)).toEqual({ events: EVENTS, rejections: [] })
})

test('any event survives the trip', () => {
  const names = ['__proto__', 'constructor', 'stratalint.sample_rate', '\'; DROP TABLE x', '<b>é😀']
  const random = seededRandom(1)
  const events = Array.from({ length: 200 }, (_, number) => eventNumbered(number, {
    project: random.pick(names),
    errors: random.below(2000),
    sampleRate: random.pick([1, 0.0001, 1 / 3]),
    rules: Object.fromEntries([[random.pick(names), { errors: random.below(9), warnings: 0 }]]),
    ...random.chance(0.5) && { code: { ...code, disabledInline: Object.fromEntries([[random.pick(names), 1]]) } },
  }))
  expect(decodeEvents(overTheWire(encodeEvents(events)))).toEqual({ events, rejections: [] })
})

test('a later revision counts, and an empty list of team packages may be dropped on the way', () => {
  const body = overTheWire(encodeEvents([eventNumbered(1, { revision: 3 })]))
  recordsOf(body)[0].attributes.push({ key: 'stratalint.not_known_yet', value: { intValue: '1' } })
  expect(decodeEvents(body).events).toEqual([eventNumbered(1, { revision: 3, teamPackages: {} })])
})

test('a record that is no event is rejected alone', () => {
  const body = overTheWire(encodeEvents([eventNumbered(3, { files: -1 }), ...EVENTS]))
  recordsOf(body).push({ body: { stringValue: 'some other log' } })
  expect(decodeEvents(body)).toEqual({
    events: EVENTS,
    rejections: [expect.stringContaining('stratalint.files'), expect.any(String)],
  })
})

test.each([[null], [[]], ['text'], [{ resourceLogs: {} }], [{ resourceLogs: [{ scopeLogs: [{ logRecords: [1] }] }] }]])('%j is no request', (body) => {
  expect(() => decodeEvents(body)).toThrow(MalformedRequest)
})
