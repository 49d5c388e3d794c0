import fs from 'node:fs'
import semver from 'semver'
import { expect, test } from 'vitest'

const read = file => JSON.parse(fs.readFileSync(new URL(`../../${file}`, import.meta.url), 'utf8'))

// An install from a git URL builds the package, so the development dependencies count too.
test('every locked package takes the oldest Node that we support', () => {
  const oldest = semver.minVersion(read('package.json').engines.node)
  const asking = Object.entries(read('package-lock.json').packages).filter(([, { engines }]) => engines?.node)
  expect(asking.length).toBeGreaterThan(100)
  expect(asking.filter(([, { engines }]) => !semver.satisfies(oldest, engines.node))).toEqual([])
})
