import fs from 'node:fs'
import { expect, test } from 'vitest'
import { parse } from 'yaml'
import { writeExecutable } from '../hooks/support.mjs'
import { sandbox } from '../support/sandbox.mjs'
import { adopt } from './environment-support.mjs'

const GITLAB = '.gitlab-ci.yml'
const WORKFLOW = '.github/workflows/stratalint.yml'
const BOTH = ['github', 'gitlab']
const IN_REQUEST = '$CI_PIPELINE_SOURCE == "merge_request_event"'
const REQUEST_WORKFLOW = { workflow: { rules: [{ if: IN_REQUEST }] } }
const job = fields => ({ test: { script: 'npm test', ...fields } })
const readOld = name => fs.readFileSync(new URL(`release-0.1/${name}.yml`, import.meta.url), 'utf8')

function describeRules({ rules }) {
  if (!rules) return 'whatever a workflow allows'
  const onRequests = rules.some(rule => rule.if === IN_REQUEST)
  const onBranches = rules.some(rule => rule.variables)
  return [onRequests && 'requests', onBranches && 'branches'].filter(Boolean).join(' and ')
}

test.for([
  [{ include: { template: 'Workflows/MergeRequest-Pipelines.gitlab-ci.yml' }, ...job() }, 'requests and branches'],
  [{ include: '/ci/*.yml', ...job() }, 'requests and branches'],
  [{ include: [{ local: '**.yml' }], workflow: { name: 'CI' }, ...job() }, 'requests and branches'],
  [{ include: 'c*.yml', ...job() }, 'whatever a workflow allows'],
  [{ include: { project: 'team/ci', file: 'a.yml' }, ...job() }, 'whatever a workflow allows'],
  [{ workflow: { rules: [{ when: 'always' }] }, ...job({ only: ['branches'] }) }, 'branches'],
  [{ ...REQUEST_WORKFLOW, ...job({ rules: [{ if: '$KIND == "review"', changes: ['a'] }] }) }, 'requests and branches'],
  [job({ except: ['merge_requests'] }), 'branches'],
  [job({ script: 'echo $CI_MERGE_REQUEST_IID' }), 'branches'],
  [job({ rules: [{ if: IN_REQUEST, when: 'never' }, { when: 'on_success' }] }), 'branches'],
  [job({ rules: [{ if: '$CI_PIPELINE_SOURCE != "merge_request_event"' }] }), 'branches'],
  [job({ rules: [{ if: '$CI_MERGE_REQUEST_ID == null' }] }), 'branches'],
  [job({ rules: [{ if: IN_REQUEST, changes: ['docs/*'] }] }), 'branches'],
  [job({ rules: [{ if: `${IN_REQUEST} && $CI_MERGE_REQUEST_TITLE =~ /a|(b)/` }] }), 'branches'],
  [{ '.unused': { only: ['merge_requests'] }, ...job() }, 'branches'],
  [job({ only: { refs: ['merge_requests'] } }), 'requests'],
  [job({ rules: [{ if: '$SKIP', when: 'never' }, { if: IN_REQUEST }] }), 'requests'],
  [job({ rules: [{ if: '$CI_COMMIT_TAG || ($CI_MERGE_REQUEST_IID && $A != "0")' }] }), 'requests'],
  [job({ rules: [{ if: '$CI_PIPELINE_SOURCE =~ /^merge/' }] }), 'requests'],
  [{ '.base': { only: ['merge_requests'] }, ...job({ extends: '.base' }) }, 'requests'],
  ['.a:\n  rules:\n    - if: $CI_MERGE_REQUEST_ID\ntest:\n  rules:\n    - !reference [.a, rules]\n', 'requests'],
])('beside %j, the GitLab job runs for %s', async ([pipeline, expected]) => {
  const toLines = entry => `${entry[0]}: ${JSON.stringify(entry[1])}\n`
  const text = typeof pipeline === 'string' ? pipeline : Object.entries(pipeline).map(toLines).join('')
  const project = await sandbox({ 'package.json': {}, [GITLAB]: text, 'ci/flow.yml': REQUEST_WORKFLOW }).initGit()
  await adopt(project, ['gitlab'])
  expect(describeRules(parse(project.read(GITLAB), { logLevel: 'silent' }).stratalint)).toBe(expected)
})

test('a GitLab job with no rules compares only other branches with the default one', async () => {
  const project = sandbox({ 'package.json': {}, [GITLAB]: 'include:\n  - project: team/ci\n    file: a.yml\n' })
  await adopt(project, ['gitlab'])
  const script = `${parse(project.read(GITLAB)).stratalint.script.at(-2)}; printf %s "$BASE_REF"`
  const findBase = branch => (
    project.must('sh', ['-ec', script], { env: { CI_DEFAULT_BRANCH: 'main', CI_COMMIT_BRANCH: branch } })
  )
  expect(await Promise.all(['', 'main', 'wip'].map(findBase))).toEqual(['', '', 'origin/main'])
})

test.for([
  [{ 'package.json': { packageManager: 'yarn@4.9.1' } }, ['@yarnpkg/cli-dist@4.9.1']],
  [{ 'package.json': { packageManager: 'yarn@2.4.3+sha1.0' } }, ['@yarnpkg/cli-dist@2.4.3', 'corepack@0.34']],
  [{ 'package.json': {}, '.yarnrc.yml': '' }, ['@yarnpkg/cli-dist@2.4.3', 'corepack@0.34', 'yarn@2.4.3']],
  [{ 'package.json': {}, '.yarnrc.yml': 'yarnPath: .yarn/releases/yarn-berry.cjs\n' }, ['yarn@1']],
])('with %j, the job gets its Yarn by installing %j', async ([files, installed]) => {
  const project = sandbox(files)
  await adopt(project, ['github'], { managerVersion: '2.4.3' })
  // They stand in for the two installers, over a registry that lacks one version.
  const installer = '#!/bin/sh\nfor last do :; done\necho "$last"\n[ "$last" != @yarnpkg/cli-dist@2.4.3 ]\n'
  for (const name of ['npm', 'corepack']) writeExecutable(project, `bin/${name}`, installer)
  const { run } = parse(project.read(WORKFLOW)).jobs.stratalint.steps[2]
  const printed = await project.must('bash', ['-ec', run], { env: { PATH: `${project.path('bin')}:${project.env.PATH}` } })
  expect(printed.trimEnd().split('\n')).toEqual(installed)
})

function adoptedByOldRelease(edit) {
  const files = { [GITLAB]: edit(readOld('gitlab')), [WORKFLOW]: edit(readOld('github')) }
  return sandbox({ 'package.json': { packageManager: 'yarn@2.4.3' }, ...files })
}

test.for(['\n', '\r\n'])('the jobs of release 0.1, with %j, are upgraded once', async (ending) => {
  const project = adoptedByOldRelease(text => text.replaceAll('\n', ending))
  const before = [GITLAB, WORKFLOW].map(file => project.read(file))
  await adopt(project, BOTH, { step: 'upgrade' })
  const additions = [' || npm install --global --force corepack@0.34', `    - if: ${IN_REQUEST}${ending}`]
  const after = [GITLAB, WORKFLOW].map(file => project.read(file))
  expect(after.map(text => additions.filter(added => text.includes(added)).length)).toEqual([2, 1])
  expect(after.map(text => text.replace(additions[0], '').replace(additions[1], ''))).toEqual(before)
  expect((await adopt(project, BOTH, { step: 'upgrade' })).changed).toBe(0)
})

test.for([
  ['a comment', text => text.replace('--immutable', '--immutable # ours')],
  ['a flag', text => text.replace('--immutable', '--immutable --check-cache')],
  ['a key', text => text + (text.includes('jobs:') ? '    if: always()\n' : '  allow_failure: true\n')],
  ['broken YAML', text => `${text}a: [`],
])('the jobs of release 0.1 are left alone once they have gained %s', async ([, edit]) => {
  expect((await adopt(adoptedByOldRelease(edit), BOTH, { step: 'upgrade' })).changed).toBe(0)
})
