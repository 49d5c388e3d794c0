import fs from 'node:fs'
import path from 'node:path'
import { chromium } from 'playwright-core'

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'chrome.exe']
const OFFLINE = [
  '--disable-gpu',
  '--disable-quic',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
]

export const MISSING = 'Chromium was not found: put it on the PATH, or its path in CHROMIUM_PATH.'

export const executablePath = process.env.CHROMIUM_PATH || process.env.PATH.split(path.delimiter)
  .flatMap(dir => NAMES.map(name => path.join(dir, name)))
  .find(file => fs.existsSync(file))

export function launchChromium() {
  if (!executablePath) throw new Error(MISSING)
  return chromium.launch({ executablePath, args: OFFLINE })
}
