import { once } from 'node:events'
import http from 'node:http'
import { onTestFinished } from 'vitest'
import { encodeEvents } from '../../dist/stats/otlp.js'
import { parseEvent } from '../../dist/stats/parse-event.js'
import { BIN } from '../support/sandbox.mjs'

export const JSON_TYPE = { 'content-type': 'application/json' }

export function eventOf(id, fields = {}) {
  const event = parseEvent({
    version: 1,
    id,
    time: Date.now(),
    project: 'shop',
    toolVersion: '1.0.0',
    mode: 'staged',
    files: 1,
    durationMs: 80,
    passed: false,
    errors: 1,
    warnings: 0,
    rules: { eqeqeq: { errors: 1, warnings: 0 } },
    sampleRate: 1,
    ...fields,
  })
  if (typeof event === 'string') throw new Error(`The fixture's ${event} is wrong.`)
  return event
}

export const bodyOf = events => JSON.stringify(encodeEvents(events))

/** Starts `stratalint serve` in a sandbox, on a free loopback port, until the test ends. */
export async function serve(folder, args = [], env = {}) {
  const { child, done } = folder.start(process.execPath, [BIN, 'serve', '--port', '0', ...args], {
    env: { STRATALINT_TOKEN: '', ...env },
  })
  const stop = (signal) => {
    child.kill(signal)
    return done
  }
  onTestFinished(() => stop('SIGKILL'))
  const [line] = await Promise.race([
    once(child.stdout, 'data'),
    done.then(({ output }) => {
      throw new Error(output)
    }),
  ])
  const url = line.trim()
  // Not fetch, which would not send another Host.
  const ask = async (route, { body, ...options } = {}) => {
    const [response] = await once(http.request(url + route, options).on('error', () => {}).end(body), 'response')
    return {
      status: response.statusCode,
      headers: response.headers,
      text: Buffer.concat(await response.toArray()).toString(),
    }
  }
  return {
    url,
    stop,
    ask,
    post: (body, headers) => ask('/v1/logs', { method: 'POST', body, headers: { ...JSON_TYPE, ...headers } }),
    summary: async (query = '') => JSON.parse((await ask(`/api/summary${query}`)).text),
  }
}
