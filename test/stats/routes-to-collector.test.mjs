// Real checks, whose events go over TLS and through proxies. Every server is on loopback.
import { once } from 'node:events'
import fs from 'node:fs'
import http from 'node:http'
import https from 'node:https'
import net from 'node:net'
import { pipeline } from 'node:stream'
import { json } from 'node:stream/consumers'
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest'
import { decodeEvents } from '../../stats/otlp'
import { hookedRepo } from '../gate/support.mjs'
import { BIN, makeTempDir, Sandbox } from '../support/sandbox.mjs'
import { eventsOf } from './events-support.mjs'

const CREDENTIALS = `Basic ${btoa('me:proxy-secret@')}`
const UNSET = Object.fromEntries(
  ['http_proxy', 'https_proxy', 'no_proxy'].flatMap(name => [[name, undefined], [name.toUpperCase(), undefined]]),
)
const keys = new Sandbox(makeTempDir())

// The collector's is for the name and the proxy's for the address, so neither passes for the other.
beforeAll(async () => {
  for (const [owner, name] of [['collector', 'DNS:localhost'], ['proxy', 'IP:127.0.0.1']]) {
    await keys.must('openssl', [
      ...'req -x509 -newkey rsa:2048 -nodes -days 1'.split(' '),
      ...['-subj', `/CN=${owner}`, '-addext', `subjectAltName=${name}`],
      ...['-keyout', `${owner}.key`, '-out', `${owner}.pem`],
    ])
  }
  keys.write({ 'trusted.pem': keys.read('collector.pem') + keys.read('proxy.pem') })
})
afterAll(() => fs.rmSync(keys.dir, { recursive: true }))

async function listen(scheme, owner, listener) {
  const server = scheme === 'https'
    ? https.createServer({ key: keys.read(`${owner}.key`), cert: keys.read(`${owner}.pem`) }, listener)
    : http.createServer(listener)
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => server.close().closeAllConnections())
  return { server, port: server.address().port }
}

async function startCollector(scheme) {
  const requests = []
  const { port } = await listen(scheme, 'collector', async (request, response) => {
    requests.push({ url: request.url, headers: request.headers, ...decodeEvents(await json(request)) })
    response.end('{}')
  })
  return { requests, port, endpoint: `${scheme}://localhost:${port}` }
}

/** Whatever it is asked for, it goes only to `collector`. */
async function startProxy(scheme, collector, refusal = 407) {
  const asked = []
  const target = { host: '127.0.0.1', port: collector.port }
  const admit = ({ method, url, headers }) => {
    asked.push({ method, url, headers })
    return headers['proxy-authorization'] === CREDENTIALS
  }
  const { server, port } = await listen(scheme, 'proxy', (request, response) => {
    if (!admit(request)) return response.writeHead(refusal).end()
    const { 'proxy-authorization': _credentials, ...headers } = request.headers
    const options = { ...target, headers, method: request.method, path: new URL(request.url).pathname }
    return request.pipe(http.request(options, answer => answer.pipe(response.writeHead(answer.statusCode))))
  })
  server.on('connect', (request, socket) => {
    socket.on('error', () => {})
    if (!admit(request)) return socket.end(`HTTP/1.1 ${refusal} No\r\n\r\n`)
    socket.write('HTTP/1.1 200 Connection established\r\n\r\n')
    return pipeline(socket, net.connect(target), socket, () => {})
  })
  return { asked, url: `${scheme}://me:proxy-secret%40@127.0.0.1:${port}` }
}

async function createProject(stats) {
  const repo = await hookedRepo({ 'package.json': { stratalint: { stats } } })
  Object.assign(repo.env, UNSET, { STRATALINT_TOKEN: 'token-secret', NODE_EXTRA_CA_CERTS: keys.path('trusted.pem') })
  const run = (env, ...args) => repo.run(process.execPath, [BIN, ...args], { env })
  const check = async (env) => {
    const { status, stderr } = await run({ CI: '1', ...env }, 'check')
    expect(status, stderr).toBe(0)
    expect(stderr).not.toMatch(/secret|kept for later/)
    return stderr.replace(/^Nothing is staged.*\n/, '')
  }
  const examine = async (env) => {
    const { stdout } = await run(env, 'doctor', '--json')
    expect(stdout).not.toContain('secret')
    return JSON.parse(stdout).problems.filter(({ kind }) => kind === 'delivery')
  }
  return { repo, run, check, examine }
}

test.for([
  ['http', 'http', 'HTTP_PROXY'],
  ['http', 'https', 'http_proxy'],
  ['https', 'http', 'https_proxy'],
  ['https', 'https', 'HTTPS_PROXY'],
])('an %s collector is reached through an %s proxy in %s, unless NO_PROXY has it', async ([scheme, via, variable]) => {
  const collector = await startCollector(scheme)
  const proxy = await startProxy(via, collector)
  const { repo, check } = await createProject({ endpoint: collector.endpoint })
  expect(await check({ [variable]: proxy.url })).toBe('')
  expect(await check({ [variable]: proxy.url, NO_PROXY: 'example.com,localhost' })).toBe('')

  const host = `localhost:${collector.port}`
  expect(proxy.asked).toMatchObject([
    scheme === 'https' ? { method: 'CONNECT', url: host } : { method: 'POST', url: `http://${host}/v1/logs` },
  ])
  expect('authorization' in proxy.asked[0].headers).toBe(scheme === 'http')
  expect(collector.requests).toMatchObject(eventsOf(repo).map(event => (
    { url: '/v1/logs', events: [event], headers: { host, authorization: 'Bearer token-secret' } }
  )))
  expect(collector.requests.filter(({ headers }) => headers['proxy-authorization'])).toEqual([])
})

test('each failure on the way keeps the events, and doctor reports it until the background sender gets through', async () => {
  const collector = await startCollector('https')
  const [proxy, rude] = [await startProxy('http', collector), await startProxy('http', collector, 400)]
  const { repo, run, check, examine } = await createProject({ endpoint: `${collector.endpoint}/secret?key=secret` })
  const untrusted = { NODE_EXTRA_CA_CERTS: undefined }
  const start = new Date()
  const failures = [
    [untrusted, /certificate was not accepted \(\w+\).*NODE_EXTRA_CA_CERTS/],
    [{ ...untrusted, https_proxy: proxy.url }, /certificate was not accepted through/],
    [{ https_proxy: rude.url.replace('me:', 'you:') }, /proxy answered with status 400/],
    [{ https_proxy: 'socks5://me:secret@127.0.0.1:1' }, /https_proxy is no http or https URL/i],
    [{ https_proxy: proxy.url.replace('me:', 'you:') }, /proxy answered with status 407/],
  ]
  const sinces = new Set()
  for (const [env, cause] of failures) {
    expect(await check(env)).toMatch(cause)
    sinces.add(JSON.parse(repo.read('.git/stratalint-stats/outbox-0/setback.json')).since)
  }
  const [since, ...later] = sinces
  expect([since >= start, later, collector.requests]).toEqual([true, [], []])
  const time = new Date(since).toISOString().slice(0, 16).replace('T', ' ')
  expect(await examine()).toMatchObject([{
    message: `Delivery of the statistics to ${collector.endpoint} has been failing since ${time} UTC: `
      + 'the proxy answered with status 407. 5 events wait.',
    fix: expect.stringContaining('NO_PROXY'),
  }])

  await run({ https_proxy: proxy.url }, 'check')
  const isSending = () => repo.has('.git/stratalint-stats/outbox-0/sender.lock')
  await vi.waitFor(() => expect(isSending()).toBe(false), { timeout: 40_000 })
  expect(collector.requests.flatMap(({ events }) => events)).toEqual(eventsOf(repo))
  expect(await examine()).toEqual([])
})

test('a certificate for another name is not accepted in a tunnel', async () => {
  const collector = await startCollector('https')
  const proxy = await startProxy('https', collector)
  const { check } = await createProject({ endpoint: `https://127.0.0.1:${collector.port}` })
  expect(await check({ HTTPS_PROXY: proxy.url })).toContain('ERR_TLS_CERT_ALTNAME_INVALID')
  expect(collector.requests).toEqual([])
})

test('the endpoint is the environment\'s, then the project\'s, then the team\'s, and opting out wins', async () => {
  const { endpoint, requests } = await startCollector('http')
  const { repo, check, examine } = await createProject({})
  repo.write({
    '.gitignore': 'node_modules\n',
    '.stratalint/adoption.json': { team: ['acme'] },
    'node_modules/acme/package.json': { name: 'acme', version: '1.0.0' },
    'node_modules/acme/layer-settings.json': { version: 1, settings: { stats: { endpoint: `${endpoint}/team` } } },
  })
  const checkWith = (stats, env) => {
    repo.write({ 'package.json': { devDependencies: { acme: '^1.0.0' }, stratalint: { stats } } })
    return check(env)
  }
  const own = { endpoint: `${endpoint}/project` }
  const env = { STRATALINT_ENDPOINT: `${endpoint}/environment`, STRATALINT_SEND_TOKEN: 'only-sends' }
  await checkWith(false, env)
  await checkWith(own, env)
  await checkWith(own, { STRATALINT_ENDPOINT: '' })
  await checkWith(undefined)
  const wrong = { STRATALINT_ENDPOINT: endpoint.replace('//', '//me:secret@') }
  expect(await checkWith(own, wrong)).toContain('STRATALINT_ENDPOINT must be')
  expect(await examine(wrong)).toHaveLength(1)
  expect(requests.map(({ url, events, headers }) => [url, events.length, headers.authorization])).toEqual([
    ['/environment/v1/logs', 1, 'Bearer only-sends'],
    ['/project/v1/logs', 1, 'Bearer token-secret'],
    ['/team/v1/logs', 1, 'Bearer token-secret'],
  ])
})
