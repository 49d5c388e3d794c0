import { expect, test } from 'vitest'
import { appliesTo, findReleaseAge } from '../../installer/versions/release-age'

const NOW = Date.parse('2026-03-10')

function find(manager, text) {
  const settings = manager === 'npm' ? { ofNpm: text, own: '' } : { ofNpm: '', own: text }
  const berry = manager === 'berry'
  return findReleaseAge({ name: berry ? 'yarn' : manager, berry }, settings, NOW)
}

test.for([
  ['npm', 'min-release-age=3', 3],
  ['npm', 'MIN_RELEASE_AGE=3\nmin-release-age = 1', 3],
  ['npm', 'before=2026-03-01T00:00:00Z', 9],
  ['npm', 'before=\nminimum-release-age=1440', undefined],
  ['pnpm', 'packages:\r\n  - apps/*\r\nminimumReleaseAge: 2880\r\n', 2],
  ['pnpm', 'minimumReleaseAge: 0', undefined],
  ['berry', 'npmMinimalAgeGate: "1w"', 7],
  ['berry', 'npmMinimalAgeGate: 4320', 3],
  ['berry', 'npmMinimalAgeGate: 0', undefined],
  ['berry', '', 1],
  ['bun', '[install]\nminimumReleaseAge = 259_200', 3],
  ['bun', 'install.minimumReleaseAge = 86400', 1],
])('%s with %j waits %s days', ([manager, text, days]) => {
  const age = find(manager, text)
  expect(age && (NOW - age.cutoff) / 86_400_000).toBe(days)
})

test.for([
  ['npm', 'min-release-age=3\nmin-release-age-exclude[]=@acme/*\nmin-release-age-exclude[]=one', ['two']],
  ['pnpm', 'minimumReleaseAgeExclude:\n  - "@acme/*"\n\n  - one\nminimumReleaseAge: 9\npackages:\n  - two', ['two']],
  ['berry', 'npmPreapprovedPackages: ["@acme/*", one]', ['two']],
  ['bun', 'minimumReleaseAge = 9\nminimumReleaseAgeExcludes = [\n  "@acme/*",\n  "one",\n]', ['@acme/a', 'two']],
])('%s leaves out the packages that its list names', ([manager, text, held]) => {
  expect(['@acme/a', 'one', 'two'].filter(name => appliesTo(name, find(manager, text)))).toEqual(held)
})
