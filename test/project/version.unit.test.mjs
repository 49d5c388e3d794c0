import { expect, test } from 'vitest'
import { isAtLeast, parseMajor, parseVersion } from '../../project/version'

test.for([
  ['9.1.0', '9.1.0', 9],
  ['^8', '8.0.0', 8],
  ['>=4.2 <5', '4.2.0', 4],
  ['v20', '20.0.0', 20],
  ['10.0.0-rc.1', '10.0.0', 10],
  [22, '22.0.0', 22],
  ['latest', undefined, undefined],
  [undefined, undefined, undefined],
])('%s names the version %s', ([text, version, major]) => {
  expect(parseVersion(text)?.version).toBe(version)
  expect(parseMajor(text)).toBe(major)
})

test.for([
  ['9.10.0', '9.9.0', true],
  ['9.9.0', '9.10.0', false],
  ['9.24.0', '9.24', true],
  ['10.0.0-beta.1', '10.0.0', true],
  ['', '0.0.0', false],
])('%j is at least %s: %s', ([version, oldest, expected]) => {
  expect(isAtLeast(version, oldest)).toBe(expected)
})
