import { expect, test } from 'vitest'
import { findProxy } from '../../stats/delivery/proxy'

const find = (url, env) => findProxy(new URL(url), env)

test('each scheme has its own variable, and lower case wins', () => {
  const env = { HTTP_PROXY: 'http://a.test:1', HTTPS_PROXY: 'b.test:2' }
  expect(find('http://lint.test', env).url.href).toBe('http://a.test:1/')
  expect(find('https://lint.test', env).url.href).toBe('http://b.test:2/')
  expect(find('https://lint.test', { ...env, https_proxy: 'https://c.test' }).url.href).toBe('https://c.test/')
  expect(find('https://lint.test', { ...env, https_proxy: ' ' }).variable).toBe('HTTPS_PROXY')
  expect(find('https://lint.test', { HTTP_PROXY: env.HTTP_PROXY })).toBeUndefined()
})

test.each([
  ['me:p%40ss%3A', 'me:p@ss:'],
  ['me:100%', 'me:100%'],
  ['me:p@ss', 'me:p@ss'],
  ['corp%5Cme:caf%C3%A9', 'corp\\me:café'],
  ['key', 'key:'],
])('the credentials %s move from the URL to a header', (written, meant) => {
  const { url, headers } = find('http://lint.test', { http_proxy: `http://${written}@a.test:1` })
  expect(url.href).toBe('http://a.test:1/')
  expect(headers).toEqual({ 'proxy-authorization': `Basic ${Buffer.from(meant).toString('base64')}` })
})

test.each(['socks5://a.test:1', 'http://', 'http://me:pa/ss@a.test'])('%s is named, but has no URL', (value) => {
  expect(find('http://lint.test', { http_proxy: value })).toEqual({ variable: 'http_proxy', headers: {} })
})

test.each([
  ['*', 'https://lint.corp.test', true],
  ['corp.test', 'https://lint.corp.test', true],
  ['.corp.test', 'https://corp.test', true],
  ['*.corp.test', 'https://lint.corp.test.', true],
  ['a.test, CORP.test b.test', 'https://lint.corp.test', true],
  ['corp.test', 'https://notcorp.test', false],
  ['corp.test:443', 'https://corp.test', true],
  ['corp.test:443', 'https://corp.test:4318', false],
  [',', 'https://corp.test', false],
  ['192.0.2.1', 'https://192.0.2.1', true],
  ['2.1', 'https://192.0.2.1', false],
  ['192.0.2.0/24', 'https://192.0.2.9:4318', true],
  ['192.0.2.0/29', 'https://192.0.2.9', false],
  ['192.0.2.0/99,192.0.2.0/x,::/0', 'https://192.0.2.9', false],
  ['::1', 'https://[::1]:4318', true],
  ['[::1]:4318', 'https://[::1]:4318', true],
  ['[::1]:4318', 'https://[::1]', false],
  ['2001:db8::/32', 'https://[2001:db8::7]', true],
  ['', 'https://localhost', false],
])('NO_PROXY=%s and %s: direct is %s', (list, url, isDirect) => {
  for (const name of ['NO_PROXY', 'no_proxy']) {
    expect(find(url, { HTTPS_PROXY: 'http://a.test', [name]: list }) === undefined).toBe(isDirect)
  }
})
