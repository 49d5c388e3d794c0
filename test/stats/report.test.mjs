import fs from 'node:fs'
import { expect, it } from 'vitest'
import { visible } from '../../cli/report/terminal'
import { findRepository } from '../../project/git'
import { readRuleReasons } from '../../rules-docs/look-up'
import { appendEvent } from '../../stats/recording/local-log'
import { locateLogFile, locateStatsFolder } from '../../stats/recording/log-files'
import { sandbox } from '../support/sandbox.mjs'
import { broke, check, survey } from './dashboard-events.mjs'

const now = Date.now()

async function repositoryWith(...events) {
  const box = await sandbox().initGit()
  const repository = findRepository(box.dir)
  for (const event of events) appendEvent(repository, event)
  return Object.assign(box, { log: locateLogFile(locateStatsFolder(repository), 1) })
}

it('sums up a repository, and writes the page where it cannot be committed', async () => {
  const web = await repositoryWith(
    check({ now }),
    check({ now }),
    check({ now, rules: broke('no-var', 1200, 1) }),
    survey({ lines: 2000, turnedOff: ['eqeqeq'] }, { now, errors: 5 }),
  )
  const { status, stdout } = await web.write({ 'src/a.txt': '' }).at('src').stratalint('report')
  expect(status).toBe(0)
  expect(stdout).toContain(
    'Checks     4\n  Pass rate  66.6% (2 of 3 changes)\n  Grades     0: 2   1: 1   2: 0   3: 0   4: 1',
  )
  expect(stdout).toContain('2.5 per thousand lines (5 in 2,000 lines)')
  expect(stdout).toMatch(/1,200 +1 {2}no-var\n[^]*1 +0 +0 {2}eqeqeq \(web\)\n/)
  expect(stdout).toContain(web.path('.git/stratalint-report.html'))
  expect(web.read('.git/stratalint-report.html')).toMatch(/includes chart\.js [^]*Permission is hereby granted/)
  expect(await web.git('status', '--porcelain')).toBe('?? src/\n')
})

it('says who is behind on the team\'s package, and whether the debt falls', async () => {
  const using = version => ({ now, revision: 2, teamPackages: version ? { acme: version } : {} })
  const web = await repositoryWith(
    ...[...'abcde'].map(project => check({ ...using('1.0.0'), project })),
    check({ ...using(), project: 'api' }),
    survey({}, { ...using('1.1.0'), daysAgo: 1, rules: broke('no-var', 9) }),
    survey({}, { ...using('1.1.0'), rules: broke('no-var', 4) }),
  )
  const { stdout } = await web.stratalint('report')
  expect(stdout).toMatch(/behind +1\.0\.0 {2}acme \(a, b, c and 2 more\)\n +missing +– {2}acme \(api\)\n/)
  expect(stdout).toMatch(/4 +down 5 {2}no-var \(web\)\n/)
})

it('joins repositories, counting worktrees and their torn lines once', async () => {
  const web = await repositoryWith(check({ now }), check({ now, daysAgo: 40 }))
  const api = await repositoryWith(check({ now, project: 'api', errors: 1 }))
  const elsewhere = sandbox()
  fs.appendFileSync(web.log, '{"version":1,"id":"to')
  await web.commitHistory()
  await web.git('worktree', 'add', '-q', elsewhere.path('linked'))
  const report = (...flags) => elsewhere.stratalint('report', ...flags, web.dir, 'linked', api.dir)

  expect(JSON.parse((await report('--json')).stdout))
    .toMatchObject({ version: 1, skipped: 1, totals: { checks: 2, passed: 1 } })
  expect(web.has('.git/stratalint-report.html')).toBe(false)
  const { stdout } = await report('--json', '--project', 'web', '--period', 'all', '--out', 'new/page.html')
  expect(JSON.parse(stdout).totals).toEqual({ checks: 2, gated: 2, passed: 2 })
  expect(elsewhere.read('new/page.html')).toMatch(/^<!doctype html>/)
  expect((await report()).stdout).toContain('Skipped 1 unreadable line of the log.')
})

it('says what to do when there is nothing to sum up', async () => {
  expect((await (await repositoryWith()).stratalint('report')).stdout)
    .toContain('No checks are recorded yet. Commit a change')
  expect((await (await repositoryWith(check({ now, daysAgo: 99 }))).stratalint('report')).stdout)
    .toMatch(/--period all[^]*web \(silent\)/)
})

it('refuses bad input in one line', async () => {
  const web = (await repositoryWith(check({ now }))).write({ 'a.txt': 'kept' })
  for (const [args, cause] of [
    [[sandbox().dir], 'is not in a git repository'],
    [['missing'], 'is not a folder'],
    [['a.txt'], 'is not a folder'],
    [['--period', '8'], 'are 7, 30, 90, 365, all'],
    [['--project', '\u001B[2J'], '"\\u001b[2J". The projects are web.'],
    [['--out', 'a.txt/page.html'], 'Name another file with --out'],
  ]) {
    const { status, stdout, stderr } = await web.stratalint('report', ...args)
    expect([status, stdout, stderr.trimEnd().split('\n')]).toEqual([2, '', [expect.stringContaining(cause)]])
  }
})

it('keeps names from steering the terminal', async () => {
  expect(visible('a\u001B\u009B\n\u2028é')).toBe('a\\u001b\\u009b\\u000a\\u2028é')
  const { stdout } = await (
    await repositoryWith(check({ now, project: 'a\u202Eb', rules: broke('c\u202Ed', 1) }))
  ).stratalint('report')
  expect(stdout).toMatch(/a\\u202eb[^]*c\\u202ed/)
})

it('knows a reason by every name of its rule', () => {
  const reasons = readRuleReasons()
  expect(reasons['@stylistic/semi']).toMatch(/\w+ \w+/)
  expect([reasons.semi, reasons['@typescript-eslint/semi']])
    .toEqual([reasons['@stylistic/semi'], reasons['@stylistic/semi']])
})
