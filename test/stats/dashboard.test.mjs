import { once } from 'node:events'
import http from 'node:http'
import { pathToFileURL } from 'node:url'
import { expect, it, onTestFinished } from 'vitest'
import { livePage, reportPage } from '../../stats/dashboard/page'
import { savedReport } from '../../stats/dashboard/saved-report'
import { summarize } from '../../stats/summarize'
import { describeInBrowser, openPage, sidewaysScroll } from '../support/browser.mjs'
import { sandbox } from '../support/sandbox.mjs'
import { broke, check, NOW, rowsOf, settled, survey, tilesOf } from './dashboard-events.mjs'

const REASONS = { 'no-var': 'A `var` leaks out of its block.' }
const EVENTS = [
  check(),
  check({ rules: broke('no-var', 12, 1) }),
  check({ daysAgo: 7 }),
  survey({ lines: 4000, turnedOff: ['eqeqeq'], disabledInline: { eqeqeq: 3 } }, { errors: 10 }),
  check({ project: 'api', toolVersion: '1.0.0', daysAgo: 40 }),
]

async function openReport(events, { query, ...options } = {}) {
  const html = reportPage(savedReport(events, { period: '30', now: NOW, ...query }, 2), REASONS)
  const page = await openPage(pathToFileURL(sandbox({ 'report.html': html }).path('report.html')).href, options)
  await settled(page)
  return page
}

/** Serves the page below a path, as a proxy might. `answer` takes the query and gives the body. */
async function openLive(answer) {
  const { html, contentSecurityPolicy } = livePage(REASONS)
  const server = http.createServer(async (request, response) => {
    const { pathname, searchParams } = new URL(request.url, 'http://localhost')
    if (pathname === '/lint/api/summary') {
      response.end(JSON.stringify(await answer({ now: NOW, ...Object.fromEntries(searchParams) })))
    } else {
      response
        .writeHead(200, { 'content-type': 'text/html', 'content-security-policy': contentSecurityPolicy })
        .end(html)
    }
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => server.close().closeAllConnections())
  const page = await openPage(`http://127.0.0.1:${server.address().port}/lint/`)
  await settled(page)
  return page
}

/** How many pixels of each chart have the colour. */
function pixelsOf(page, rgb) {
  return page.locator('canvas').evaluateAll((canvases, wanted) => canvases.map((canvas) => {
    const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height)
    return data.filter((_, at) => at % 4 === 0 && wanted.every((part, index) => data[at + index] === part)).length
  }), rgb)
}

describeInBrowser('the dashboard', () => {
  it('shows every figure, and draws each chart in either theme', async () => {
    const page = await openReport(EVENTS)
    expect(await tilesOf(page)).toEqual(['2', '4', '66.6%', '2.5'])
    expect(await rowsOf(page, 'days')).toEqual([['2026-03-11', '1'], ['2026-03-18', '3']])
    expect(await rowsOf(page, 'weeks')).toEqual([['2026-03-09', '1', '1', '100%'], ['2026-03-16', '2', '1', '50%']])
    expect((await rowsOf(page, 'grades')).map(row => row[2])).toEqual(['2', '0', '2', '0', '0'])
    expect(await rowsOf(page, 'density')).toEqual([['2026-03-18', '10', '4,000', '2.5']])
    expect(await rowsOf(page, 'broken')).toEqual([['no-var', '12', '1']])
    expect(await rowsOf(page, 'overridden')).toEqual([['eqeqeq', '1', '0', '3']])
    expect(await rowsOf(page, 'projects')).toEqual([
      ['api outdated silent', '1.0.0', '2026-02-06', '0', '–'],
      ['web', '1.2.0', '2026-03-18', '4', '66.6%'],
    ])
    expect(await page.textContent('#broken .reason')).toBe('A var leaks out of its block.')
    expect(await page.textContent('#board')).toContain('Skipped 2 unreadable lines')

    const drawnIn = async rgb => (await pixelsOf(page, rgb)).map(pixels => pixels > 0)
    expect(await drawnIn([0x2f, 0x52, 0xc7])).toEqual([true, true, false, true])
    expect(await drawnIn([0x13, 0x6c, 0x47])).toEqual([false, false, true, false])
    await page.click('#theme')
    expect(await drawnIn([0x92, 0xab, 0xff])).toEqual([true, true, false, true])
  })

  it('leads from each row of the standard to its projects', async () => {
    const using = (project, version) => ({ project, revision: 2, teamPackages: { acme: version } })
    const page = await openReport([
      survey({}, { ...using('web', '1.1.0'), daysAgo: 3, rules: broke('no-var', 9) }),
      survey({}, { ...using('web', '1.1.0'), rules: broke('no-var', 4) }),
      survey({ turnedOff: ['acme/a'] }, { ...using('api', '1.0.0'), rules: broke('no-var', 50) }),
      survey({ changed: [...'bcdefghijklmnopqrst'] }, { project: 'old' }),
    ])
    const openRow = async (panel, text) => {
      await page.locator(`#${panel} tr`, { hasText: text }).locator('summary').press('Enter')
      await page.locator(`#${panel} li`).first().waitFor()
      return page.locator(`#${panel} li`).allTextContents()
    }
    expect(await rowsOf(page, 'team'))
      .toEqual([['acme', '1.1.0', 'current'], ['acme', '1.0.0', 'behind'], ['acme', '–', 'unknown']])
    expect(await rowsOf(page, 'debt')).toEqual([['no-var', '54', 'down 5']])
    expect(await openRow('debt', 'no-var')).toEqual(['api: 50 problems, new', 'web: 4 problems, down 5'])
    expect(await rowsOf(page, 'overridden')).toHaveLength(15)
    await page.getByRole('button', { name: 'Show all 20 rules' }).click()
    expect(await rowsOf(page, 'overridden')).toHaveLength(20)
    expect(await openRow('overridden', 'acme/a')).toEqual(['api: off'])
    expect(await page.textContent('#overridden .caveat')).toContain('1 project was measured by stratalint 0.1')
    expect(await openRow('team', 'behind')).toEqual(['api'])
    await page.click('#team a')
    expect(await page.textContent('h1')).toBe('api')
    expect(await rowsOf(page, 'team')).toEqual([['acme', '1.0.0', 'behind']])
    expect(await rowsOf(page, 'debt')).toEqual([['no-var', '50', 'new']])
  })

  it('follows the keyboard, and keeps the choice in the address', async () => {
    const page = await openReport(EVENTS)
    await page.getByRole('link', { name: 'api' }).press('Enter')
    expect(await page.textContent('h1:focus')).toBe('api')
    expect(await page.locator('.panel .empty').count()).toBe(8)
    await page.getByLabel('Period', { exact: true }).press('ArrowDown')
    expect(new URL(page.url()).search).toBe('?period=90&project=api')
    await page.reload()
    await settled(page)
    expect(await tilesOf(page)).toEqual(['1.0.0', '1', '100%', '–'])
    await page.goBack()
    await expect.poll(() => tilesOf(page)).toEqual(['1.0.0', '0', '–', '–'])
  })

  it('opens on the view that was asked for, and finds its way from a wrong address', async () => {
    const page = await openReport(EVENTS, { query: { project: 'api', period: 'all' } })
    expect(await tilesOf(page)).toEqual(['1.0.0', '1', '100%', '–'])
    await page.goto(`${page.url()}?project=gone&period=constructor`)
    await page.getByRole('link', { name: 'Show all projects' }).click()
    expect(await tilesOf(page)).toEqual(['2', '5', '75%', '2.5'])
  })

  it('keeps names as text, and fits a phone', async () => {
    const names = ['</script><img src=x onerror=alert(1)>', '__proto__', 'a  &b=#`c`', 'constructor', 'w'.repeat(300)]
    const events = names.flatMap((name) => {
      const fields = { project: name, revision: 2, teamPackages: { [name]: name }, rules: broke(name, 1) }
      return [check(fields), survey({ turnedOff: [name] }, fields)]
    })
    const page = await openReport(events, { viewport: { width: 320, height: 640 } })
    expect((await rowsOf(page, 'projects')).map(([name]) => name)).toEqual(names)
    for (const id of ['team', 'overridden', 'debt']) {
      for (const summary of await page.locator(`#${id} summary`).all()) await summary.click()
      const readLinks = async () => new Set(await page.locator(`#${id} a`).allTextContents())
      await expect.poll(readLinks).toEqual(new Set(names))
    }
    expect(await sidewaysScroll(page)).toBe(0)
    expect(await page.locator('img, .reason').count()).toBe(0)
    for (const name of names) {
      await page.selectOption('#project', { value: name })
      expect(await rowsOf(page, 'broken')).toEqual([[name, '1', '0']])
      expect(await sidewaysScroll(page)).toBe(0)
    }
  })

  it('says what to do when it is empty', async () => {
    expect(await (await openReport([])).textContent('.notice'))
      .toMatch(/No checks yet.*stratalint init.*stratalint report/)
    const live = await openLive(query => summarize([], query))
    expect(await live.textContent('.notice')).toContain(`"endpoint": "${live.url().slice(0, -1)}"`)
  })

  it('says when the server cannot be reached, and tries again', async () => {
    const page = await openLive(query => summarize(EVENTS, query))
    // The browser logs the failed request, as it should.
    page.removeAllListeners('console')
    await page.context().setOffline(true)
    await page.selectOption('#period', 'all')
    expect(await page.getByRole('alert').textContent()).toContain('The server cannot be reached')
    await page.context().setOffline(false)
    await page.getByRole('button', { name: 'Try again' }).click()
    await expect.poll(() => tilesOf(page)).toEqual(['2', '5', '75%', '2.5'])
  })

  it('drops a slow answer to an earlier choice', async () => {
    let release
    const held = new Promise((resolve) => { release = resolve })
    const page = await openLive(async (query) => {
      if (query.period === '7') await held
      return summarize(EVENTS, query)
    })
    await page.selectOption('#period', '7')
    await page.selectOption('#period', 'all')
    await settled(page)
    const late = page.waitForEvent('requestfinished', request => request.url().endsWith('period=7'))
    release()
    await late
    await page.evaluate(() => fetch('api/summary?period=30').then(response => response.json()))
    expect(await tilesOf(page)).toEqual(['2', '5', '75%', '2.5'])
  })
})
