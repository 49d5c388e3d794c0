import fs from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { ROOT } from '../support/sandbox.mjs'

const GENERATORS = path.join(ROOT, 'scripts/reference')

test.each(fs.readdirSync(GENERATORS))('the page that %s generates is up to date', async (name) => {
  const { file, render } = await import(path.join(GENERATORS, name))
  const current = fs.readFileSync(path.join(ROOT, file), 'utf8')
  expect(current, 'Run "npm run reference".').toBe(await render(current))
})
