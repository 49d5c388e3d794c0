// Where the hook cannot be set up, each case does what the note says, and expects commits to be checked.
import fs from 'node:fs'
import { expect, test } from 'vitest'
import { adopt, expectGuarded, repository, writeExecutable } from './support.mjs'

const shell = (project, command) => project.must('sh', ['-c', command])
const withHooksPath = (folder, hook) => async (project) => {
  writeExecutable(project, `${folder}/pre-commit`, hook)
  await project.git('config', 'core.hooksPath', project.path(folder))
}
const OUTSIDE = withHooksPath('../shared hooks', '#!/bin/sh\necho theirs\n')

test.for([
  [/Either run (.*) here,/, OUTSIDE, shell],
  [/hook there run (".*") where/, OUTSIDE,
    (project, call) => fs.appendFileSync(project.path('../shared hooks/pre-commit'), `${call}\n`)],
  [/not a shell script\. Make it run (.*) and fail/, withHooksPath('.githooks', '#!/usr/bin/env node\n'),
    (project, call) => fs.appendFileSync(
      project.path('.githooks/pre-commit'),
      `require('child_process').execSync(${JSON.stringify(call)}, { stdio: 'inherit' })\n`,
    )],
  [/is a link\. Make it run (.*) and fail/, async (project) => {
    await withHooksPath('.githooks', '#!/bin/sh\n')(project)
    await shell(project, 'mv .githooks/pre-commit mine.sh && ln -s ../mine.sh .githooks/pre-commit')
  }, (project, call) => fs.appendFileSync(project.path('mine.sh'), `${call} || exit\n`)],
  [/Make it a folder and run "stratalint (.*)"/,
    project => shell(project, 'mv .git/hooks ../shared && ln -s ../../shared .git/hooks'),
    async (project, args) => {
      await shell(project, 'rm .git/hooks && mkdir .git/hooks')
      await project.stratalint(...args.split(' '))
    }],
  [/After "(git init)", the next install does it/, project => shell(project, 'rm -rf .git'), async (project, command) => {
    await shell(project, `${command} && mkdir node_modules/.bin`)
    const bin = project.path('node_modules/eslint-config-stratalint/dist/cli/bin.js')
    fs.chmodSync(bin, 0o755)
    fs.symlinkSync(bin, project.path('node_modules/.bin/stratalint'))
    await project.must('npm', ['run', 'prepare'])
  }],
].map(row => [row[0].source, ...row]))('the advice "%s" works', async ([, advice, setUp, follow]) => {
  const project = await repository()
  await setUp(project)
  const { active, notes } = await adopt(project)
  expect(active).toBe(false)
  expect(notes).toMatch(advice)
  await follow(project, advice.exec(notes)[1])
  await expectGuarded(project)
})

test('a damaged script is written again by the command that is named', async () => {
  const project = await repository({ '.githooks/stratalint-pre-commit.sh': '# stratalint hook, format 1\n' })
  await withHooksPath('.githooks', '#!/bin/sh\n')(project)
  const { message } = await adopt(project).catch(error => error)
  const [, file, args] = /(\S+) is damaged\. Delete it, then run "stratalint (.*)"/.exec(message)
  fs.rmSync(file)
  await project.stratalint(...args.split(' '))
  await expectGuarded(project)
})
