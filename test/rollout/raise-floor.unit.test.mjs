import semver from 'semver'
import { expect, test } from 'vitest'
import { raiseFloor } from '../../installer/versions/raise-floor'

test.each([
  ['^1.0.0', '1.4.0', '^1.4.0'],
  ['~1.0.0', '1.0.3', '~1.0.3'],
  ['~0.2.0', '0.2.3', '~0.2.3'],
  ['1.x', '1.4.0', '^1.4.0'],
  ['^0', '0.3.0', '>=0.3.0 <1.0.0-0'],
  ['*', '2.0.0', '>=2.0.0'],
  ['^1 || ^2 || ^3', '2.1.0', '^2.1.0 || ^3'],
  ['1.0.0', '1.0.0', '1.0.0'],
  ['^2.0.0-beta.1', '2.0.0-beta.4', '^2.0.0-beta.4'],
])('%s from %s on is %s', (range, version, raised) => {
  expect(raiseFloor(range, version)).toBe(raised)
})

test('a raised range allows just what the old one did from that version on, and stays as it is', () => {
  const digits = [0, 1, 2, 3]
  const versions = digits.flatMap(major => digits.flatMap(minor => digits.map(patch => `${major}.${minor}.${patch}`)))
  const ranges = ['^0.0.1', '^0.1', '^1.1.0', '~1', '~1.2', '>1', '>=1 <3', '1.1 - 2.2.1', '1.0.0 || 2', '*', '<=2.1.0']
  for (const range of ranges) {
    const allowed = versions.filter(version => semver.satisfies(version, range))
    for (const floor of allowed) {
      const raised = raiseFloor(range, floor)
      expect(versions.filter(version => semver.satisfies(version, raised)), `${range} from ${floor}`)
        .toEqual(allowed.filter(version => semver.gte(version, floor)))
      expect(raiseFloor(raised, floor)).toBe(raised)
    }
  }
})
