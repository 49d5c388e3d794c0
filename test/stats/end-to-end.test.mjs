import fs from 'node:fs'
import { pathToFileURL } from 'node:url'
import { expect, it } from 'vitest'
import { ownVersion } from '../../project/own-package'
import { readRuleReasons } from '../../rules-docs/look-up'
import { expectCommit, expectRefusal, hookedRepo, stage } from '../gate/support.mjs'
import { describeInBrowser, openPage } from '../support/browser.mjs'
import { ROOT, sandbox } from '../support/sandbox.mjs'
import { rowsOf, settled, tilesOf } from './dashboard-events.mjs'
import { serve } from './serve-support.mjs'

const CONFIG = `import base from 'eslint-config-stratalint/flat/base'

export default [...base, { rules: { 'no-debugger': 'off' } }]
`
const TOKEN = 'a-token-for-this-test'
const GOOD = 'export const one = 1\n'
const LOOSE = 'export const same = (left, right) => left == right\n'

async function repositoryNamed(name, endpoint, history = {}) {
  const repo = await hookedRepo(undefined, { config: CONFIG })
  fs.mkdirSync(repo.path('node_modules'))
  fs.symlinkSync(ROOT, repo.path('node_modules/eslint-config-stratalint'), 'junction')
  Object.assign(repo.env, { DO_NOT_TRACK: '', no_proxy: '*', STRATALINT_TOKEN: TOKEN })
  await repo.git('remote', 'add', 'origin', `https://user:secret@example.com/acme/${name}.git`)
  return repo.commitHistory({
    '.gitignore': 'node_modules\n',
    'package.json': { stratalint: { stats: { endpoint } } },
    ...history,
  })
}

/** Summed down the column, so that midnight may fall within the test. */
const totalOf = (rows, column) => rows.reduce((sum, row) => sum + Number(row[column]), 0)

async function expectCounts(page) {
  await settled(page)
  // 1 problem in 5 lines: 3 of the config, and 1 each of a.js and old.js.
  expect(await tilesOf(page)).toEqual(['2', '5', '50%', '200'])
  expect((await rowsOf(page, 'projects')).map(row => row.toSpliced(2, 1))).toEqual([
    ['example.com/acme/api', ownVersion(), '2', '0%'],
    ['example.com/acme/web', ownVersion(), '3', '100%'],
  ])
  const weeks = await rowsOf(page, 'weeks')
  expect([totalOf(await rowsOf(page, 'days'), 1), totalOf(weeks, 1), totalOf(weeks, 2)]).toEqual([5, 4, 2])
  expect((await rowsOf(page, 'grades')).map(row => row[2])).toEqual(['2', '2', '1', '0', '0'])
  expect(await rowsOf(page, 'broken')).toEqual([['eqeqeq', '11', '0']])
  expect(await page.textContent('#broken .reason')).toBe(readRuleReasons().eqeqeq.replaceAll('`', ''))
  expect(await rowsOf(page, 'overridden')).toEqual([['no-debugger', '1', '0', '0']])
  await page.selectOption('#project', 'example.com/acme/api')
  await settled(page)
  expect(await tilesOf(page)).toEqual([ownVersion(), '2', '0%', '–'])
}

describeInBrowser('statistics from commit to page', () => {
  it('shows the commits of two repositories, on the server and in a report', async () => {
    const home = sandbox()
    const server = await serve(home, [], { STRATALINT_TOKEN: TOKEN })
    const page = await openPage(server.url, { httpCredentials: { username: 'anyone', password: TOKEN } })
    expect(await page.textContent('.notice')).toContain(`"endpoint": "${server.url}"`)

    const web = await repositoryNamed('web', server.url, { 'old.js': LOOSE })
    for (const text of [GOOD, GOOD.replace('1', '2')]) {
      await stage(web, { 'a.js': text })
      await expectCommit(web)
    }
    expect((await web.stratalint('check', '--all')).status).toBe(1)

    const api = await repositoryNamed('api', server.url)
    for (const lines of [1, 10]) {
      await stage(api, {
        'a.js': Array.from({ length: lines }, (_, line) => LOOSE.replace('same', `same${line}`)).join(''),
      })
      await expectRefusal(api, /eqeqeq/)
    }

    const summary = () => server.ask('/api/summary', { headers: { authorization: `Bearer ${TOKEN}` } })
    await expect.poll(async () => JSON.parse((await summary()).text).totals.checks, { timeout: 30_000 }).toBe(5)
    await page.reload()
    await expectCounts(page)

    expect((await home.stratalint('report', '--out', 'report.html', web.dir, api.dir)).status).toBe(0)
    await expectCounts(await openPage(pathToFileURL(home.path('report.html')).href))
  })
})
