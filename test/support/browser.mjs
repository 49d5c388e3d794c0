import { afterAll, describe, expect, onTestFinished } from 'vitest'
import { executablePath, launchChromium, MISSING } from './chromium.mjs'

let launched

/** A suite that needs a browser. With none it is skipped, unless REQUIRE_BROWSER is set, as .ci/run sets it. */
export function describeInBrowser(name, body) {
  if (!executablePath) {
    if (process.env.REQUIRE_BROWSER) throw new Error(MISSING)
    process.stderr.write(`Skipping "${name}". ${MISSING}\n`)
  }
  describe.skipIf(!executablePath)(name, () => {
    afterAll(async () => {
      const closing = launched
      launched = undefined
      await (await closing)?.close()
    })
    body()
  })
}

/**
 * Opens `url` in a new profile, with Playwright's context `options`. The test fails if the page logs an error, throws,
 * opens a dialog, or asks for anything beyond the disk and the origin of `url`. Such a request is never sent.
 */
export async function openPage(url, options = {}) {
  launched ??= launchChromium()
  const context = await (await launched).newContext(options)
  const page = await context.newPage()
  const problems = []
  await context.route(asked => asked.protocol !== 'file:' && asked.origin !== new URL(url).origin, (route) => {
    problems.push(`request: ${route.request().url()}`)
    return route.abort()
  })
  page.on('console', message => message.type() === 'error' && problems.push(`console: ${message.text()}`))
  page.on('pageerror', error => problems.push(`thrown: ${error.message}`))
  page.on('dialog', (dialog) => {
    problems.push(`dialog: ${dialog.message()}`)
    return dialog.dismiss()
  })
  onTestFinished(async () => {
    await context.close()
    expect(problems).toEqual([])
  })
  await page.goto(url)
  return page
}

/** By how many pixels the page is wider than its window. */
export function sidewaysScroll(page) {
  return page.locator('html').evaluate(root => root.scrollWidth - root.clientWidth)
}
