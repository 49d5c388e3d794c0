import { once } from 'node:events'
import fs from 'node:fs'
import http from 'node:http'
import { setTimeout as sleep } from 'node:timers/promises'
import { gzipSync } from 'node:zlib'
import { OTLPLogExporter } from '@opentelemetry/exporter-logs-otlp-http'
import { BatchLogRecordProcessor, LoggerProvider } from '@opentelemetry/sdk-logs'
import { expect, test } from 'vitest'
import { BIN, sandbox } from '../support/sandbox.mjs'
import { bodyOf, eventOf, JSON_TYPE, serve } from './serve-support.mjs'

const onPosix = test.skipIf(process.platform === 'win32')

test('it starts with no set-up, counts an event once, and serves the page and its data', async () => {
  const server = await serve(sandbox())
  expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+$/)
  const body = bodyOf([eventOf('a'), eventOf('b', { project: 'a&b?c' })])
  expect(await server.post(body)).toMatchObject({ status: 200, text: '{}', headers: JSON_TYPE })
  expect(await server.post(gzipSync(body), { 'content-encoding': 'gzip' })).toMatchObject({ status: 200, text: '{}' })
  expect(await server.post('{}')).toMatchObject({ status: 200, text: '{}' })
  const partly = await server.post(bodyOf([eventOf('c'), { ...eventOf('d'), mode: 'other' }]))
  expect(partly.status).toBe(200)
  expect(JSON.parse(partly.text).partialSuccess)
    .toEqual({ rejectedLogRecords: '1', errorMessage: expect.stringContaining('stratalint.mode') })
  expect((await server.summary()).totals.checks).toBe(3)
  expect((await server.summary('?period=7&project=a%26b?c')).totals.checks).toBe(1)
  const page = await server.ask('/', { headers: { host: 'localhost:4318' } })
  expect(page.text).toMatch(/^<!doctype html>/i)
  expect(page.headers['content-security-policy']).toContain('default-src')
})

test('a bad request gets its 4xx, stores nothing, and leaves the server up', async () => {
  const server = await serve(sandbox())
  const body = bodyOf([eventOf('a')])
  const huge = body.padEnd(8 * 1024 * 1024 + 1)
  const gzip = { 'content-encoding': 'gzip' }
  const cases = [
    ...['', '{', 'null', '[]', '{"resourceLogs":7}', '{"resourceLogs":[null]}', '['.repeat(1e5)].map(text => [
      400,
      () => server.post(text),
    ]),
    [400, () => server.post(Buffer.from(body.replace('shop', 'café'), 'latin1'))],
    [400, () => server.post(gzipSync(body).subarray(0, 40), gzip)],
    [400, () => server.ask('/api/summary?period=8')],
    [400, () => server.ask('/api/summary?project=shop%00')],
    ...['example.com', 'localhost.example.com', '127.0.0.1.example.com'].map(host => [
      403,
      () => server.post(body, { host }),
    ]),
    [403, () => server.ask('/api/summary', { headers: { host: 'example.com' } })],
    [404, () => server.ask('//%')],
    [405, () => server.ask('/v1/logs')],
    [405, () => server.ask('/', { method: 'DELETE' })],
    [413, () => server.post(huge)],
    [413, () => server.post(huge, { 'transfer-encoding': 'chunked' })],
    [413, () => server.post(gzipSync(huge), gzip)],
    [
      413,
      () => server.post(
        JSON.stringify({ resourceLogs: [{ scopeLogs: [{ logRecords: Array(20_001).fill({}) }] }] }),
      ),
    ],
    [415, () => server.post(body, { 'content-type': 'application/x-protobuf' })],
    [415, () => server.post(body, { 'content-type': 'text/plain' })],
    [415, () => server.post(body, { 'content-encoding': 'br' })],
  ]
  for (const [status, send] of cases) {
    expect(await send(), String(send)).toMatchObject({ status, text: expect.stringMatching(/^\{"message":/) })
  }
  const abandoned = http.request(`${server.url}/v1/logs`, {
    method: 'POST',
    headers: { ...JSON_TYPE, expect: '100-continue' },
  })
  await once(abandoned.on('error', () => {}), 'continue')
  abandoned.destroy()
  expect((await server.summary()).totals.checks).toBe(0)
  expect((await server.stop()).stderr).not.toContain('failed')
})

test('a token guards everything but the health route, on loopback too', async () => {
  const server = await serve(sandbox(), [], { STRATALINT_TOKEN: 'open:sesame\n' })
  const statuses = async (authorization) => {
    const headers = { host: 'stats.example.com', ...authorization && { authorization } }
    const reads = ['/', '/api/summary', '/health'].map(route => server.ask(route, { headers }))
    return (await Promise.all([server.post('{}', headers), ...reads])).map(reply => reply.status)
  }
  for (const wrong of [
    undefined,
    'Bearer',
    'Bearer open',
    'Bearer open:sesame!',
    'open:sesame',
    `Basic ${btoa('open:sesame')}`,
  ]) {
    expect(await statuses(wrong), wrong).toEqual([401, 401, 401, 200])
  }
  for (const right of ['Bearer open:sesame', `basic ${btoa('anyone:open:sesame')}`]) {
    expect(await statuses(right)).toEqual([200, 200, 200, 200])
  }
  expect((await server.ask('/')).headers['www-authenticate']).toMatch(/^Basic /)
})

test('what stops it from starting is said in one line', async () => {
  const folder = sandbox({ 'notes.txt': 'text' })
  const { port } = new URL((await serve(folder)).url)
  const cases = [
    // Under a file no database can open, so these could not go on to listen even without the guard.
    [['--host', '0.0.0.0', '--db', 'notes.txt/a.db'], 'needs a token'],
    [['--host', '::', '--db', 'notes.txt/a.db'], 'needs a token'],
    [['--host', '', '--db', 'notes.txt/a.db'], '--host is empty'],
    [['--db', 'notes.txt/a.db'], 'Cannot use'],
    [['--db', '.'], 'Cannot use'],
    [[], 'Another collector'],
    [['--port', '65536'], '--port takes'],
    [['--port', port, '--db', 'second.db'], `Port ${port} on 127.0.0.1 is in use`],
  ]
  for (const [args, cause] of cases) {
    const result = await folder.run(process.execPath, [BIN, 'serve', '--port', '0', ...args], {
      env: { STRATALINT_TOKEN: ' ' },
    })
    expect(result).toMatchObject({ status: 2, stdout: '', stderr: expect.stringMatching(/^stratalint: .*\n$/) })
    expect(result.stderr).toContain(cause)
  }
})

onPosix.for(['SIGINT', 'SIGTERM'])('%s lets a request finish, and leaves the database as one file', async (signal) => {
  const folder = sandbox()
  const server = await serve(folder, ['--db', 'a.db'])
  const request = http.request(`${server.url}/v1/logs`, {
    method: 'POST',
    headers: { ...JSON_TYPE, expect: '100-continue' },
  })
  await once(request, 'continue')
  const stopped = server.stop(signal)
  await sleep(100)
  const [response] = await once(request.end(bodyOf([eventOf('a')])), 'response')
  expect(response.resume().statusCode).toBe(200)
  expect((await stopped).status).toBe(0)
  expect(fs.readdirSync(folder.dir, { recursive: true }).sort()).toEqual(['a.db', 'a.db.owner'])
  expect((await (await serve(folder, ['--db', 'a.db'])).summary()).totals.checks).toBe(1)
})

test('after kill -9 under load it restarts with every acknowledged event, and no part of a batch', async () => {
  const folder = sandbox()
  const SIZE = 200
  const acknowledged = []
  const bodies = []
  for (const delay of [0, 7, 31]) {
    const server = await serve(folder)
    const enough = acknowledged.length + 2
    const keepSending = async () => {
      for (;;) {
        const project = `batch-${bodies.length}`
        bodies.push(bodyOf(Array.from({ length: SIZE }, (_, index) => eventOf(`${project}-${index}`, { project }))))
        const reply = await server.post(bodies.at(-1)).catch(() => undefined)
        if (!reply) return
        expect(reply.status).toBe(200)
        if (acknowledged.push(project) === enough) setTimeout(() => server.stop('SIGKILL'), delay)
      }
    }
    await Promise.all([keepSending(), keepSending(), keepSending()])
    await server.stop('SIGKILL')
  }
  const server = await serve(folder)
  const { projects, totals } = await server.summary()
  expect(projects.map(({ name }) => name)).toEqual(expect.arrayContaining(acknowledged))
  expect(new Set(projects.map(({ checks }) => checks))).toEqual(new Set([SIZE]))
  expect(totals.checks).toBe(projects.length * SIZE)
  for (const body of bodies) await server.post(body)
  expect((await server.summary()).totals.checks).toBe(bodies.length * SIZE)
})

/** Starts a server that runs `fault` in place of a call to `fs[method]`, the nth since the file `armed` appeared. */
function serveWithFault(folder, method, nth, fault) {
  folder.write({
    'fault.cjs': `
      const fs = require('node:fs')
      const real = fs.${method}
      let calls = 0
      fs.${method} = (...args) => {
        if (fs.existsSync('armed') && ++calls === ${nth}) { ${fault} }
        return real(...args)
      }`,
  })
  return serve(folder, [], { NODE_OPTIONS: '--require ./fault.cjs' })
}

const manyEvents = project => bodyOf(Array.from({ length: 100 }, (_, index) => eventOf(`${project}-${index}`, { project })))

test('a kill in the middle of a commit undoes that batch alone', async () => {
  const folder = sandbox()
  const server = await serveWithFault(folder, 'writeSync', 12, 'process.kill(process.pid, "SIGKILL")')
  await server.post(manyEvents('first'))
  folder.write({ armed: '' })
  await expect(server.post(manyEvents('second'))).rejects.toThrow()
  await server.stop('SIGKILL')
  expect(await (await serve(folder)).summary())
    .toMatchObject({ totals: { checks: 100 }, projects: [{ name: 'first' }] })
})

test.for(['writeSync', 'fsyncSync'])('a batch is not acknowledged when %s fails, and its retry counts once', async (method) => {
  const folder = sandbox()
  const server = await serveWithFault(folder, method, 1, 'throw new Error("No space left")')
  await server.post(manyEvents('first'))
  folder.write({ armed: '' })
  expect(await server.post(manyEvents('second'))).toMatchObject({ status: 503, headers: { 'retry-after': '30' } })
  expect((await server.post(manyEvents('second'))).status).toBe(200)
  expect((await server.summary()).totals.checks).toBe(200)
  expect((await server.stop()).stderr).toContain('disk I/O error')
})

test.for(['writeSync', 'fsyncSync'])('the health route fails when %s does, and recovers', async (method) => {
  const folder = sandbox()
  const server = await serveWithFault(folder, method, 1, 'throw new Error("No space left")')
  folder.write({ armed: '' })
  expect((await server.ask('/health')).status).toBe(503)
  expect(await server.ask('/health')).toMatchObject({ status: 200, text: '{"status":"ok"}' })
})

test.for(['none', 'gzip'])('the OpenTelemetry log exporter delivers to it, with compression %s', async (compression) => {
  const server = await serve(sandbox())
  const exporter = new OTLPLogExporter({ url: `${server.url}/v1/logs`, compression })
  const provider = new LoggerProvider({ processors: [new BatchLogRecordProcessor({ exporter })] })
  const fields = {
    format_version: 1,
    project: 'shop',
    tool_version: '1.0.0',
    mode: 'staged',
    files: 2,
    duration_ms: 90,
    passed: false,
  }
  const findings = { errors: 3, warnings: 1, rules: { eqeqeq: { errors: 3, warnings: 1 } }, sample_rate: 0.5 }
  const attributes = Object.fromEntries(
    Object.entries({ ...fields, ...findings }).map(([name, value]) => [`stratalint.${name}`, value]),
  )
  provider
    .getLogger('test')
    .emit({ eventName: 'stratalint.check', attributes: { ...attributes, 'log.record.uid': 'a' } })
  await provider.shutdown()
  expect(await server.summary())
    .toMatchObject({ totals: { checks: 2 }, brokenRules: [{ rule: 'eqeqeq', errors: 6, warnings: 2 }] })
})
