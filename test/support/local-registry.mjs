import { createHash } from 'node:crypto'
import http from 'node:http'
import path from 'node:path'
import { gzipSync } from 'node:zlib'
import { createTar } from 'nanotar'
import { afterAll, afterEach, beforeAll, vi } from 'vitest'
import { environmentWith } from './package-managers.mjs'

export function packManifest(manifest) {
  const tar = createTar([{ name: 'package/package.json', data: JSON.stringify(manifest) }], { attrs: { mtime: 1000 } })
  return gzipSync(Buffer.concat([tar, Buffer.alloc(1024)]))
}

/**
 * A registry for the tests of one file. `packages` is `{ name: { version: fields of its package.json } }`, and
 * `releasesShown` limits how many releases of each it has published so far.
 */
export function serveRegistry(packages) {
  const pack = (name, version) => packManifest({ name, version, ...packages[name][version] })
  const registry = { url: undefined, releasesShown: Infinity, useWith }

  function describeRelease(name, version) {
    const shasum = createHash('sha1').update(pack(name, version)).digest('hex')
    const tarball = `${registry.url}/${name}/-/${name}-${version}.tgz`
    return { name, version, ...packages[name][version], dist: { shasum, tarball } }
  }

  const server = http.createServer(({ url }, response) => {
    const [, name, , file] = url.split('/')
    if (!packages[name]) return response.writeHead(404).end('{}')
    if (file) return response.end(pack(name, file.slice(name.length + 1, -'.tgz'.length)))
    const shown = Object.keys(packages[name]).slice(0, registry.releasesShown)
    const time = Object.fromEntries(shown.map(version => [version, '2020-01-01T00:00:00Z']))
    const versions = Object.fromEntries(shown.map(version => [version, describeRelease(name, version)]))
    return response.writeHead(200, { 'content-type': 'application/json', 'cache-control': 'no-store' })
      .end(JSON.stringify({ name, 'dist-tags': { latest: shown.at(-1) }, time, versions }))
  })

  /** Puts `manager` on this process's PATH and points it at this registry, until the test ends. */
  async function useWith(manager, cache) {
    const { url } = registry
    const ofYarn = manager === 'berry'
      ? { YARN_NPM_REGISTRY_SERVER: url, YARN_UNSAFE_HTTP_WHITELIST: '127.0.0.1', YARN_GLOBAL_FOLDER: cache }
      : { YARN_REGISTRY: url, YARN_CACHE_FOLDER: cache }
    const ofBun = { BUN_CONFIG_REGISTRY: url, BUN_INSTALL_CACHE_DIR: cache }
    const env = { ...await environmentWith(manager), ...ofYarn, ...ofBun }
    for (const [key, value] of Object.entries(env)) vi.stubEnv(key, value)
    const folders = { cache, cache_dir: cache, store_dir: path.join(cache, 'store') }
    for (const [key, value] of Object.entries({ registry: url, prefer_offline: 'false', ...folders })) {
      vi.stubEnv(`NPM_CONFIG_${key.toUpperCase()}`, undefined)
      vi.stubEnv(`npm_config_${key}`, value)
    }
  }

  beforeAll(async () => {
    await new Promise(resolve => server.listen(0, '127.0.0.1', resolve))
    registry.url = `http://127.0.0.1:${server.address().port}`
  })
  afterAll(() => server.close())
  afterEach(() => vi.unstubAllEnvs())
  return registry
}
