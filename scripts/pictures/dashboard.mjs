import { readRuleReasons } from '../../dist/rules-docs/look-up.js'
import { reportPage } from '../../dist/stats/dashboard/page.js'
import { savedReport } from '../../dist/stats/dashboard/saved-report.js'
import { launchChromium } from '../../test/support/chromium.mjs'
import { makeSampleEvents, NOW } from './sample-events.mjs'

const WINDOW = { viewport: { width: 1200, height: 1024 }, locale: 'en-US', reducedMotion: 'reduce' }

/** The top of the page that `stratalint report` writes. */
export async function drawDashboard() {
  const report = savedReport(makeSampleEvents(), { period: '30', now: NOW }, 0)
  const browser = await launchChromium()
  try {
    const page = await browser.newPage(WINDOW)
    await page.setContent(reportPage(report, readRuleReasons()))
    await page.waitForSelector('#board[aria-busy="false"]')
    return await page.screenshot()
  } finally {
    await browser.close()
  }
}
