import fs from 'node:fs'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest'
import { LAYER_NAMES } from '../../configs/layer-names'
import { RELEASES } from '../../configs/releases'
import { readRuleDocs } from '../../rules-docs/rule-doc'
import { makeId } from '../../rules-docs/site/article'
import { readManual } from '../../rules-docs/site/manual'
import { brokenRules, lint, makeProject } from '../layers/project.mjs'
import { describeInBrowser, openPage, sidewaysScroll } from '../support/browser.mjs'
import { makeTempDir, ROOT, Sandbox, sandbox } from '../support/sandbox.mjs'

const docs = readRuleDocs()
const idsOf = isWanted => docs.filter(isWanted).map(({ id }) => id).sort()
const { pages } = readManual(ROOT)
const shown = page => page.$$eval('.rule', cards => (
  cards.filter(card => card.checkVisibility()).map(({ id }) => id).sort()
))
const currentView = page => page.$eval('.view.current', ({ id }) => id)
const waitForFocus = (page, id) => page.waitForFunction(wanted => globalThis.document.activeElement.id === wanted, id)
const listResults = page => page.$$eval('#results a', links => links.map(link => ({
  href: link.getAttribute('href'),
  parts: [...link.children].map(({ textContent }) => textContent),
})))

/** Follows a link within the page, and waits for it to arrive. */
async function follow(page, id) {
  await page.evaluate((hash) => { globalThis.location.hash = hash }, id)
  await waitForFocus(page, id)
}

describeInBrowser('the site, from disk', () => {
  let dir
  const open = (suffix = '', options = {}) => openPage(pathToFileURL(path.join(dir, 'index.html')) + suffix, options)
  beforeAll(async () => {
    dir = makeTempDir()
    await new Sandbox(ROOT).must(process.execPath, ['scripts/docs.mjs', dir])
  })
  afterAll(() => fs.rmSync(dir, { recursive: true, force: true }))

  test('opens on the manual, whose pages follow each other', async () => {
    const page = await open()
    expect(await page.title()).toBe('Getting started · stratalint')
    expect(await page.locator('.current .contents > ul > li > a').allTextContents())
      .toEqual(pages.map(({ title }) => title))
    await page.click('.current [rel="next"]')
    await waitForFocus(page, makeId(pages[1].file))
    expect(await page.innerText('.masthead [aria-current="page"]')).toBe('Manual')

    const section = page.locator('.current .contents ul ul a').first()
    const heading = await section.textContent()
    await section.click()
    await page.reload()
    expect(await page.textContent('h2:focus')).toBe(heading)
    expect((await page.locator('h2:focus').boundingBox()).y).toBeLessThan(page.viewportSize().height)
  })

  test('every link leads somewhere, and every picture is drawn', async () => {
    const page = await open()
    const { ids, links, widths } = await page.$eval('body', body => ({
      ids: [...body.querySelectorAll('[id]')].map(({ id }) => id),
      links: [...body.querySelectorAll('a')].map(link => link.getAttribute('href')),
      widths: [...body.querySelectorAll('img')].map(({ naturalWidth }) => naturalWidth),
    }))
    const addresses = new Set([...ids, ...docs.map(({ rule }) => rule)].map(id => `#${id}`))
    expect(links.filter(link => !addresses.has(link) && !link.startsWith('https://'))).toEqual([])
    expect(ids.filter((id, index) => ids.indexOf(id) !== index)).toEqual([])
    const pictures = pages.flatMap(({ markdown }) => markdown.match(/!\[[^\]]*\]\(/g) ?? [])
    expect(widths.filter(width => width > 0)).toHaveLength(pictures.length)
  })

  test('one search finds sections of the manual and rules', async () => {
    const page = await open()
    await page.fill('#search input', 'ADD a rule')
    expect((await listResults(page))[0]).toMatchObject({ href: '#contributing/add-a-rule' })
    await page.fill('#search input', 'breakpoint forgotten')
    expect(await listResults(page)).toEqual([
      { href: '#no-debugger', parts: ['no-debugger', 'Rule', expect.stringContaining('breakpoint')] },
    ])
    await page.fill('#search input', '([<img src=x>')
    expect([await listResults(page), await page.innerText('#found-count')])
      .toEqual([[], 'Nothing matches. Try fewer words.'])

    await page.fill('#search input', 'no-var')
    const [rule, ...others] = await listResults(page)
    expect(rule.href).toBe('#no-var')
    const section = others.find(({ href }) => href.startsWith('#docs/'))
    expect(section.parts[2]).toContain('no-var')
    const result = page.locator(`#results [href="${section.href}"]`)
    expect(await result.locator('span mark').first().textContent()).toBe('no-var')
    await result.click()
    await waitForFocus(page, section.href.slice(1))
    expect([await page.title(), await page.isVisible('#found')])
      .toEqual([`${section.parts[1]} · stratalint`, false])
  })

  test('the addresses of release 0.1 lead where they did', async () => {
    const page = await open('?q=no-debug')
    expect(await shown(page)).toEqual(['no-debugger'])
    const views = {
      layers: 'layers',
      'topic-1': 'rules',
      versions: 'versions',
      'a-rule-that-is-gone%': 'rules',
      changelog: 'changelog',
      'contributing/a-section-that-is-gone': 'contributing',
      rules: 'rules',
    }
    for (const [hash, view] of Object.entries(views)) {
      await page.goto(new URL(`#${hash}`, page.url()).href)
      expect([hash, await currentView(page)]).toEqual([hash, view])
    }
  })

  test('shows every entry with its code as written, and ESLint\'s message at the marked span', async () => {
    const page = await open('?q=no-debugger')
    const cards = await page.locator('.rule').evaluateAll(list => list.map(card => [card.id, {
      code: [...card.querySelectorAll('pre')].map(pre => [...pre.querySelectorAll('.line')]
        .map(line => line.textContent)
        .join('\n')
        .trimEnd(),
      ),
      isMarked: Boolean(card.querySelector('.bad mark') && card.querySelector('.bad .message')),
    }]))
    expect(Object.fromEntries(cards)).toEqual(Object.fromEntries(docs.map(({ id, examples }) => [id, {
      code: examples ? [examples.bad, examples.good].map(({ code }) => code.replace(/^\uFEFF/, '').trimEnd()) : [],
      isMarked: Boolean(examples),
    }])))
    expect(await page.locator('#no-debugger mark .hljs-keyword').innerText()).toBe('debugger')
    expect(await page.locator('#no-debugger .line:has(mark) + .message:visible').innerText())
      .toBe('Unexpected \'debugger\' statement.')
    const [bad, good] = await Promise.all(
      ['bad', 'good'].map(kind => page.locator(`#no-debugger .${kind}`).boundingBox()),
    )
    expect([good.y, good.x > bad.x]).toEqual([bad.y, true])
  })

  test('filters by names and reasons', async () => {
    const page = await open('?q=no-var')
    await page.fill('#filter-q', 'NO-DEBUG')
    expect(await shown(page)).toEqual(['no-debugger'])
    await page.fill('#filter-q', 'breakpoint forgotten')
    expect(await shown(page)).toEqual(['no-debugger'])
    expect(await page.innerText('#count')).toBe(`1 of ${docs.length} rules`)
    await page.fill('#filter-q', '([<img src=x>')
    expect([await shown(page), await page.isVisible('#nothing')]).toEqual([[], true])
    await page.click('#clear')
    expect(await shown(page)).toHaveLength(docs.length)
    expect(page.url()).toMatch(/index\.html#rules$/)
  })

  test('filters by layer, severity and fix, and a reload keeps them', async () => {
    const page = await open('?severity=nonsense')
    expect(await shown(page)).toHaveLength(docs.length)
    for (const severity of ['warn', 'off', 'error']) {
      await page.selectOption('#filter-severity', severity)
      expect(await shown(page)).toEqual(idsOf(({ setting }) => (setting?.severity ?? 'off') === severity))
    }
    await page.selectOption('#filter-layer', 'base')
    await page.selectOption('#filter-fix', 'auto')
    const wanted = idsOf(({ setting, fix }) => (
      setting?.layer === 'base' && setting.severity === 'error' && fix.kind === 'safe'
    ))
    expect(wanted).toContain('prefer-const')
    expect(wanted).not.toContain('no-var')
    expect(await shown(page)).toEqual(wanted)
    await page.reload()
    expect(await shown(page)).toEqual(wanted)
  })

  test('a link reaches its rule though a filter would hide it, by id or by name', async () => {
    const page = await open('?layer=vue#no-debugger')
    const isAtTop = async (id) => {
      const [form, card] = [await page.locator('#filters').boundingBox(), await page.locator(`#${id}`).boundingBox()]
      return card.y >= form.y + form.height && card.y < page.viewportSize().height - 100
    }
    expect([await isAtTop('no-debugger'), await page.isVisible('#no-debugger .outside')]).toEqual([true, true])
    expect(await page.title()).toBe('no-debugger · stratalint')
    await page.goto(page.url().replace(/#.*/, '#vue/require-v-for-key'))
    await page.waitForSelector('#vue--require-v-for-key:focus')
    expect([await isAtTop('vue--require-v-for-key'), await page.isVisible('#no-debugger')]).toEqual([true, false])
    await page.goBack()
    await page.waitForSelector('#no-debugger:focus')
  })

  test('works by keyboard alone', async () => {
    const page = await open()
    const press = async (...keys) => {
      for (const key of keys) await page.keyboard.press(key)
    }
    await press('Tab', 'Tab', 'Tab', 'Enter')
    await page.waitForSelector('#layers:focus')
    await press('Tab', 'Space')
    expect(await page.innerText('#stack')).toBe('Stack: base → browser')
    await page.goBack()
    await page.waitForSelector('.current .manual')
    await press('/')
    await page.keyboard.type('no-var')
    await press('ArrowDown', 'ArrowDown', 'ArrowUp')
    expect(await page.getAttribute('#results [aria-selected="true"]', 'id')).toBe('result-1')
    await press('Escape')
    expect([await page.isVisible('#found'), await page.inputValue('#search input')]).toEqual([false, 'no-var'])
    await press('ArrowDown')
    await press('Enter')
    await page.waitForSelector('#no-var:focus')
    await press('Tab', 'Tab', 'Enter')
    expect(await page.locator('#no-var dd').first().innerText()).toBe('"error"')
  })

  test('the picker shows what init writes, and the configs load in both formats', async () => {
    const page = await open('#layers', { permissions: ['clipboard-read', 'clipboard-write'] })
    const configOf = async format => [
      await page.textContent(`#${format}-config-caption`),
      await page.textContent(`#${format}-config`),
    ]
    for (const layer of ['prettier', 'typescript-react', 'react']) await page.check(`[value="${layer}"]:is(input)`)
    for (const format of ['flat', 'eslintrc']) {
      const [, args] = (await page.innerText(`#${format}-command`)).split(' stratalint ')
      expect(args).toBe(`init --layers react,typescript-react,prettier --config-format ${format}`)
      const fresh = sandbox({ 'package.json': { name: 'app' } })
      expect(await fresh.stratalint(...args.split(' '), '--yes', '--no-install')).toMatchObject({ status: 0 })
      const [file, source] = await configOf(format)
      expect(fresh.read(file).replaceAll('"', '\'').replaceAll(';', '')).toBe(source)
    }

    await page.$eval('#picker', (form, layers) => {
      for (const layer of layers) form.querySelector(`[value="${layer}"]:not(:checked)`)?.click()
    }, LAYER_NAMES)
    expect(await page.isChecked('input[value="vue"]')).toBe(false)
    const project = await makeProject()
    onTestFinished(project.remove)
    fs.symlinkSync(path.join(ROOT, 'node_modules/ignore'), project.path('node_modules/ignore'), 'junction')
    project.write({ ...Object.fromEntries([await configOf('flat'), await configOf('eslintrc')]), 'a.js': 'debugger\n' })
    for (const format of ['flat', 'eslintrc']) {
      expect(brokenRules((await lint(project, format, 'a.js')).messages)).toEqual({ 'a.js': ['no-debugger'] })
    }
    await page.click('[data-copies="flat-config"]')
    await page.locator('#layers').getByText('Copied', { exact: true }).waitFor()
    expect(await page.evaluate(() => globalThis.navigator.clipboard.readText())).toBe((await configOf('flat'))[1])
  })

  test('lists the installer\'s versions and the changelog', async () => {
    const page = await open('#versions')
    expect(await page.locator('.current td:nth-child(2)').allInnerTexts())
      .toEqual(Object.values(RELEASES).flat().map(({ tested }) => tested))
    await page.click('.masthead [href="#changelog"]')
    await page.waitForSelector('#changelog')
    const headings = new Sandbox(ROOT).read('CHANGELOG.md').match(/(?<=^## ).*/gm)
    expect(await page.locator('.current h2').allInnerTexts()).toEqual(headings)
  })

  test('follows the system\'s theme until one is chosen', async () => {
    const page = await open('#changelog', { colorScheme: 'dark' })
    const isDark = () => page
      .locator('body')
      .evaluate(body => Number(/\d+/.exec(globalThis.getComputedStyle(body).backgroundColor)) < 128)
    expect(await isDark()).toBe(true)
    await page.click('#theme')
    await page.reload()
    expect(await isDark()).toBe(false)
  })

  // Laying out every rule is what takes time, so only the narrowest window shows them all.
  test.each([
    [375, ''],
    [800, '?layer=vue#readme'],
    [1280, '?layer=vue#readme'],
  ])('no page is wider than a window of %i pixels', async (width, address) => {
    const page = await open(address, { viewport: { width, height: 700 } })
    await page.locator('details').evaluateAll(list => list.forEach(details => details.setAttribute('open', '')))
    await page.fill('#search input', 'commit')
    const box = await page.locator('#found').boundingBox()
    expect([box.x >= 0, await sidewaysScroll(page)]).toEqual([true, 0])

    for (const view of await page.$$eval('.view', views => views.map(({ id }) => id))) {
      await follow(page, view)
      expect([view, await sidewaysScroll(page)]).toEqual([view, 0])
    }
  })

  test('on a phone, wide tables and code scroll in their boxes, and a link leads to the contents', async () => {
    const page = await open('#contributing', { viewport: { width: 320, height: 700 } })
    for (const selector of ['.current .wide', '.current pre']) {
      const scrolled = await page.$eval(selector, (box) => {
        box.scrollBy(20, 0)
        return box.scrollLeft
      })
      expect([selector, scrolled > 0]).toEqual([selector, true])
    }
    await page.click('.current .to-contents')
    await waitForFocus(page, 'contributing:contents')
    expect((await page.locator('.current .contents').boundingBox()).y).toBeLessThan(350)
  })
})
