import { once } from 'node:events'
import fs from 'node:fs'
import http from 'node:http'
import { json } from 'node:stream/consumers'
import { expect, onTestFinished, test, vi } from 'vitest'
import { checkDelivery } from '../../doctor/checks/delivery'
import { chooseBackoff, deliver, MOST_WAITING } from '../../stats/delivery/deliver'
import { inspectDelivery } from '../../stats/delivery/inspect'
import { Outbox } from '../../stats/delivery/outbox'
import { toLogsUrl } from '../../stats/delivery/post'
import { decodeEvents } from '../../stats/otlp'
import { expectCommit, hookedRepo } from '../gate/support.mjs'
import { BIN, sandbox } from '../support/sandbox.mjs'
import { eventNumbered, eventsOf, repositoryOf } from './events-support.mjs'

const PATIENCE = { timeout: 40_000, interval: 20 }

// The machine's own proxy could not reach these servers.
vi.stubEnv('no_proxy', '*')

/** `answer` gives `[status, headers, body]` for a request's events and number, or nothing to drop the connection. */
async function collector(answer = () => [200]) {
  const requests = []
  const server = http.createServer(async (request, response) => {
    const { events } = decodeEvents(await json(request))
    const [status, headers, body = '{}'] =
      (await answer(events, requests.push({ url: request.url, headers: request.headers, events }))) ?? []
    if (status) response.writeHead(status, headers).end(body)
    else request.socket.destroy()
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => server.close().closeAllConnections())
  return { requests, server, endpoint: `http://127.0.0.1:${server.address().port}` }
}

function outboxWith(length) {
  const outbox = new Outbox(sandbox().path('outbox'))
  for (let number = 0; number < length; number++) outbox.add(eventNumbered(number))
  return outbox
}

async function project(stats) {
  const repo = await hookedRepo({ 'package.json': { stratalint: { stats } } })
  repo.env.no_proxy = '*'
  const outbox = Outbox.of(repositoryOf(repo), '')
  const idle = () => vi.waitFor(() => expect(fs.existsSync(`${outbox.folder}/sender.lock`)).toBe(false), PATIENCE)
  onTestFinished(idle)
  return { repo, outbox, idle, check: (env, ...args) => repo.run(process.execPath, [BIN, 'check', ...args], { env }) }
}

test('commits do not wait for the collector, and one sender delivers them all', async () => {
  let release
  const held = new Promise((resolve) => { release = resolve })
  const { endpoint, requests } = await collector(() => held)
  const { repo, outbox, idle } = await project({ endpoint })
  repo.env.STRATALINT_TOKEN = 'the-secret'
  await expectCommit(repo, '--allow-empty')
  await vi.waitFor(() => expect(requests).toHaveLength(1), PATIENCE)
  await expectCommit(repo, '--allow-empty')
  expect(outbox.waiting()).toHaveLength(2)
  release([200])
  await idle()
  expect(requests.map(({ events }) => events)).toEqual(eventsOf(repo).map(event => [event]))
  expect(requests[0]).toMatchObject({
    url: '/v1/logs',
    headers: { authorization: 'Bearer the-secret', 'content-type': 'application/json' },
  })
  expect(outbox.waiting()).toEqual([])
})

test('events wait out a wrong token and a wrong endpoint, and the user is told', async () => {
  const [wrong, right] = [await collector(() => [401, {}, 'the-secret']), await collector()]
  const { repo, outbox, idle, check } = await project({ endpoint: wrong.endpoint })
  await check({ STRATALINT_TOKEN: 'the-secret' }).then(idle)
  expect(await check({ STRATALINT_TOKEN: 'the-secret' }))
    .toMatchObject({ status: 0, stderr: expect.stringMatching(/401.*STRATALINT_TOKEN/) })
  await idle()
  expect(
    fs
      .readdirSync(outbox.folder)
      .map(name => fs.readFileSync(`${outbox.folder}/${name}`, 'utf8'))
      .join(),
  ).not.toContain('secret')
  repo.write({ 'package.json': { stratalint: { stats: { endpoint: right.endpoint } } } })
  await check({ DO_NOT_TRACK: '1' }).then(idle)
  expect(right.requests).toEqual([])
  expect((await check()).stderr).toMatch(/^Nothing is staged.*\n$/)
  await idle()
  expect(right.requests.map(({ events }) => events)).toEqual([eventsOf(repo)])
})

test('in CI the check delivers before it ends, and passes if it cannot', async () => {
  const { endpoint, requests } = await collector((_, number) => (number === 1 ? new Promise(() => {}) : [200]))
  const { repo, check } = await project({ endpoint })
  expect(await check({ CI: 'true' })).toMatchObject({ status: 0, stderr: expect.stringContaining('not delivered') })
  await check({ CI: 'true' })
  expect(requests.at(-1).events).toEqual(eventsOf(repo))
})

test.for([401, 400])('in CI a %i is a loss, and nothing is said to be kept', async (status) => {
  const { check } = await project({ endpoint: (await collector(() => [status])).endpoint })
  expect((await check({ CI: 'true' })).stderr)
    .toContain(`Statistics were not delivered, since the collector answered with status ${status}.`)
})

test('a retry that runs out of time leaves the first failure as the cause', async () => {
  const { endpoint } = await collector((_, number) => (number === 1 ? [503] : new Promise(() => {})))
  const outbox = outboxWith(1)
  expect(await deliver(outbox, endpoint, 2000)).toBe(false)
  expect(outbox.readSetback(endpoint).failure).toEqual({ status: 503 })
})

test('doctor remarks on the events of a workspace member once they are overdue', async () => {
  vi.stubEnv('DO_NOT_TRACK', '')
  const { repo } = await project({ endpoint: 'http://localhost' })
  const outbox = Outbox.of(repositoryOf(repo.write({ 'apps/web/package.json': {} })), 'apps/web')
  const root = { dir: '.', members: [{ dir: 'apps/web' }], nested: [] }
  const examine = () => checkDelivery({ top: repo.dir, root, inspectDelivery })
  outbox.add(eventNumbered(0))
  expect(examine()).toEqual([])
  fs.utimesSync(outbox.waiting()[0], 0, 0)
  expect(examine()).toEqual([
    { kind: 'delivery', message: expect.stringMatching(/of apps\/web .* since 1970-01-01 00:00 UTC\. 1 event waits/) },
  ])
})

test('a refusal that release 0.1 noted is still read', () => {
  const outbox = outboxWith(1)
  fs.writeFileSync(`${outbox.folder}/setback.json`, '{"version":1,"endpoint":"http://localhost","refusal":401}')
  expect(outbox.readSetback('http://localhost')).toMatchObject({ isRefusal: true, failure: { status: 401 } })
})

test('sampling thins what is delivered, and neither the log nor --all', async () => {
  const { endpoint, requests } = await collector()
  const { repo, check } = await project({ endpoint, sampleRate: 0.25 })
  const drawing = (number) => {
    repo.write({ '.git/draw.cjs': `Math.random = () => ${number}` })
    return { CI: '1', NODE_OPTIONS: `--require ${JSON.stringify(repo.path('.git/draw.cjs'))}` }
  }
  await check(drawing(0.26))
  await check(drawing(0.24))
  await check(drawing(0.99), '--all')
  const [, kept, all] = eventsOf(repo)
  expect(requests.flatMap(({ events }) => events)).toEqual([{ ...kept, sampleRate: 0.25 }, all])
  expect(eventsOf(repo).map(({ sampleRate }) => sampleRate)).toEqual([1, 1, 1])
})

test('a collector that is down gets the events later, in batches', async () => {
  const { endpoint, requests, server } = await collector()
  await once(server.close(), 'close')
  const outbox = outboxWith(250)
  expect(await deliver(outbox, endpoint, 200)).toBe(false)
  await once(server.listen(new URL(endpoint).port, '127.0.0.1'), 'listening')
  expect(await deliver(outbox, endpoint, 20_000)).toBe(true)
  expect(requests.map(({ events }) => events.length)).toEqual([100, 100, 50])
})

test.for([429, 502, 503, 504, 'a dropped connection'])('%s is retried with the same ids', async (failure) => {
  const { endpoint, requests } = await collector((_, number) => (number > 1 ? [200] : [Number(failure)]))
  expect(await deliver(outboxWith(1), endpoint, 20_000)).toBe(true)
  expect(requests.map(({ events }) => events)).toEqual([[eventNumbered(0)], [eventNumbered(0)]])
})

test.for([
  [[400], 0],
  [[200, {}, '{"partialSuccess":{"rejectedLogRecords":"1"}}'], 0],
  [[200, { 'content-type': 'text/html' }], 2],
  [[307, { location: '/elsewhere' }], 2],
  [[403], 2],
  [[404], 2],
  [[500], 2],
])('%j is not retried, and leaves %i waiting', async ([answer, left]) => {
  const { endpoint, requests } = await collector(() => answer)
  const outbox = outboxWith(2)
  await deliver(outbox, endpoint, 20_000)
  expect([requests.length, outbox.waiting().length]).toEqual([1, left])
})

test.for(['600', new Date(Date.now() + 600_000).toUTCString()])(
  'later checks keep to Retry-After (%#)',
  async (value) => {
    const { endpoint, requests } = await collector(() => [429, { 'retry-after': value }])
    const { outbox, check } = await project({ endpoint })
    await check({ CI: '1' })
    expect((await check({ CI: '1' })).stderr).toMatch(/were not delivered.*429/)
    expect([requests.length, outbox.waiting().length]).toEqual([1, 2])
  },
)

test('a batch that is too large is halved, and a torn event holds up no other', async () => {
  const { endpoint, requests } = await collector(events => [events.length > 2 ? 413 : 200])
  const outbox = outboxWith(5)
  fs.writeFileSync(outbox.waiting()[0], '{"ver')
  expect(await deliver(outbox, endpoint, 20_000)).toBe(true)
  expect(requests.map(({ events }) => events.map(({ id }) => Number(id)))).toEqual([[1, 2, 3, 4], [1, 2], [3, 4]])
})

test('the outbox keeps the newest events within its bound', async () => {
  const { endpoint, requests } = await collector(() => [404])
  const outbox = outboxWith(MOST_WAITING + 3)
  await deliver(outbox, endpoint, 20_000)
  expect([outbox.waiting().length, requests[0].events[0]]).toEqual([MOST_WAITING, eventNumbered(3)])
})

test('the lock of a sender that died is taken over', async () => {
  const outbox = outboxWith(1)
  const { child, done } = sandbox().start(process.execPath, ['-e', '0'])
  await done
  expect([outbox.lock(() => child.pid), outbox.lock(), outbox.lock()]).toEqual([true, true, false])
})

test('the backoff doubles, with jitter', () => {
  const waits = Array.from({ length: 100 }, () => chooseBackoff(4))
  expect(waits.filter(wait => wait < 2000 || wait >= 6000)).toEqual([])
  expect(new Set(waits).size).toBeGreaterThan(50)
})

test.each(['/otlp', '/otlp/', '/otlp/v1/logs', '/otlp/v1/logs/'])('the endpoint %s gets /v1/logs once', (path) => {
  expect(toLogsUrl(`https://example.com${path}?team=a`).href).toBe('https://example.com/otlp/v1/logs?team=a')
})
