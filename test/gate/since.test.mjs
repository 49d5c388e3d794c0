import { pathToFileURL } from 'node:url'
import { expect, test } from 'vitest'
import { BIN } from '../support/sandbox.mjs'
import { BAD, CLEAN, filler, hookedRepo } from './support.mjs'

const ZERO = '0'.repeat(40)
const LEGACY = `${filler('kept')}export const old = legacy\n`
const idOf = async (repo, ref) => (await repo.git('rev-parse', ref)).trim()
const since = (repo, env, ...args) => repo.run(process.execPath, [BIN, 'check', '--since', ...args], { env })

/** `feature` adds one problem; main has one from before the fork and gains another after it. */
async function project() {
  const repo = await hookedRepo({ 'old.js': LEGACY })
  const fork = await idOf(repo, 'HEAD')
  await repo.git('checkout', '-qb', 'feature')
  await repo.git('mv', 'old.js', 'renamed.js')
  await repo.commitHistory({ 'new.js': BAD })
  await repo.commitHistory({ 'clean.js': CLEAN })
  await repo.git('checkout', '-q', 'main')
  await repo.commitHistory({ 'later.js': 'export const later = legacyLater\n' })
  const [main, feature] = [await idOf(repo, 'main'), await idOf(repo, 'feature')]
  return { repo, fork, main, feature }
}

/** As CI runners do it: an empty repository, a fetch from the bare remote, and a detached HEAD. */
async function checkout(repo, ref, depth) {
  await repo.git('clone', '-q', '--mirror', '.', '../remote.git')
  await repo.git('init', '-q', '../job')
  const job = repo.at('../job')
  await job.git('remote', 'add', 'origin', pathToFileURL(repo.path('../remote.git')).href)
  const extent = depth ? [`--depth=${depth}`] : ['+refs/heads/*:refs/remotes/origin/*']
  await job.git('fetch', '-q', 'origin', ...extent, `+${ref}:refs/job`)
  await job.git('checkout', '-q', '--detach', 'refs/job')
  return job
}

async function trialMerge(repo) {
  await repo.git('checkout', '-q', '--detach', 'main')
  await repo.git('merge', '-q', '--no-ff', 'feature')
  await repo.git('update-ref', 'refs/pull/1/merge', 'HEAD')
  return idOf(repo, 'HEAD')
}

function github(job, name, payload, env) {
  job.write({ '../event.json': { repository: { default_branch: 'main' }, ...payload } })
  return { GITHUB_ACTIONS: 'true', GITHUB_EVENT_NAME: name, GITHUB_EVENT_PATH: job.path('../event.json'), ...env }
}

function gitlab(variables) {
  const named = Object.entries(variables).map(([name, value]) => [`CI_${name}`, value])
  return { GITLAB_CI: 'true', CI_DEFAULT_BRANCH: 'main', CI_COMMIT_BEFORE_SHA: ZERO, ...Object.fromEntries(named) }
}

const pushes = (job, branch, before) => [
  github(job, 'push', { before }, { GITHUB_REF: `refs/heads/${branch}`, GITHUB_BASE_REF: '' }),
  gitlab({ PIPELINE_SOURCE: 'push', COMMIT_BRANCH: branch, COMMIT_BEFORE_SHA: before }),
]

function expectNames({ status, stdout, output }, ...names) {
  expect(stdout.match(/(?<=')\w+(?=' is not defined)/g) ?? [], output).toEqual(names)
  expect(status, output).toBe(names.length > 0 ? 1 : 0)
}

function expectFailure({ status, stdout, stderr }, cause) {
  expect(stderr).toMatch(cause)
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' })
}

/** Runs the git command that the error ends with. */
async function mend(job, result, cause) {
  expectFailure(result, cause)
  await job.git(...result.stderr.trim().split(': git ')[1].replaceAll('"', '').split(' '))
}

test('reports what the commits add, whatever is renamed, merged in or uncommitted', async () => {
  const { repo } = await project()
  await repo.git('checkout', '-q', 'feature')
  await repo.git('merge', '-q', 'main')
  await repo.commitHistory({ 'renamed.js': filler('kept'), 'clean.js': `${CLEAN}export const old = legacy\n` })
  repo.write({ 'new.js': CLEAN, 'staged.js': 'export default uncommitted\n' })
  await repo.git('add', 'staged.js')
  for (const args of [['main'], [], [''], ['--max-warnings', '0'], ['--since=']]) {
    const result = await since(repo, {}, ...args)
    expectNames(result, 'fresh')
    expect(result.stderr).toMatch(/Comparing HEAD with .*main \([\da-f]{10}\)/)
  }
})

test('refuses a base that it cannot use', async () => {
  const { repo } = await project()
  expectFailure(await since(repo, {}), /already part of the default branch main.*--since HEAD~1/)
  expectFailure(await since(repo, {}, 'nope'), /"nope" is not a branch.*git fetch/)
  expectFailure(await since(repo, {}, '^feature'), /is not a branch/)
  expectFailure(await since(repo, {}, ZERO), /no previous commit/)
  expectFailure(await repo.stratalint('check', '--since=--all'), /is an option/)
  expectFailure(await since(repo, {}, '--fix'), /Add --changed/)
  expectFailure(await since(repo, {}, '--all'), /Give one of them/)
  await repo.git('checkout', '-q', '--orphan', 'other')
  expectFailure(await since(repo, {}, 'main'), /no commit yet/)
  await repo.commitHistory()
  expectFailure(await since(repo, {}, 'main'), /no commit in common/)
})

test('follows origin/HEAD, and checks unpushed commits on the default branch', async () => {
  const { repo } = await project()
  await repo.git('branch', '-m', 'trunk')
  expectFailure(await since(repo, {}), /no default branch/)
  await repo.git('clone', '-q', '.', '../clone')
  expectNames(await since(await repo.at('../clone').commitHistory({ 'new.js': BAD }), {}), 'fresh')
})

test('finds the base of a trial merge on both hosts, after the fetch that it asks for', async () => {
  const { repo, fork, main, feature } = await project()
  const merge = await trialMerge(repo)
  const job = await checkout(repo, 'refs/pull/1/merge', 1)
  const request = { pull_request: { base: { sha: fork, ref: 'main' }, head: { sha: feature } } }
  const env = github(job, 'pull_request', request, { GITHUB_REF: 'refs/pull/1/merge', GITHUB_SHA: merge })
  await mend(job, await since(job, env), /too shallow/)
  expectNames(await since(job, env), 'fresh')
  expectNames(await since(job, {}, 'origin/main'), 'fresh')
  expectFailure(await since(job, {}, 'main'), /--since origin\/main/)
  expectNames(await since(job, github(job, 'merge_group', { merge_group: { base_sha: main } })), 'fresh')
  const merged = { MERGE_REQUEST_TARGET_BRANCH_SHA: main, MERGE_REQUEST_DIFF_BASE_SHA: fork, COMMIT_SHA: merge }
  expectNames(await since(job, gitlab(merged)), 'fresh')
})

test('checks the head of a request, and never the target in its place', async () => {
  const { repo, fork, main, feature } = await project()
  const job = await checkout(repo, 'main')
  const request = { pull_request: { base: { sha: main }, head: { sha: feature } } }
  const env = github(job, 'pull_request_target', request, { GITHUB_BASE_REF: 'main' })
  expectFailure(await since(job, env), /wrong code would be checked/)
  await job.git('checkout', '-q', feature)
  expectNames(await since(job, env), 'fresh')
  expectNames(
    await since(job, gitlab({ MERGE_REQUEST_DIFF_BASE_SHA: fork, MERGE_REQUEST_TARGET_BRANCH_SHA: '' })),
    'fresh',
  )
  expectFailure(await since(job, gitlab({ PIPELINE_SOURCE: 'merge_request_event' })), /do not name the target/)
})

test('takes the previous commit of a push, and the default branch for a new or rewritten branch', async () => {
  const { repo, feature } = await project()
  await repo.git('checkout', '-q', 'feature')
  await repo.git('merge', '-q', 'main')
  const job = await checkout(repo, 'feature')
  for (const env of pushes(job, 'feature', feature)) expectNames(await since(job, env))
  for (const before of [ZERO, 'a'.repeat(40), '']) {
    for (const env of pushes(job, 'feature', before)) expectNames(await since(job, env), 'fresh')
  }
  expectNames(await since(job, gitlab({ COMMIT_TAG: 'v1' })), 'fresh')
})

test('never passes the default branch for want of a previous commit', async () => {
  const { repo, fork } = await project()
  const job = await checkout(repo, 'main')
  for (const env of pushes(job, 'main', fork)) expectNames(await since(job, env), 'legacyLater')
  for (const env of pushes(job, 'main', ZERO)) expectNames(await since(job, env), 'legacyLater', 'legacy')
  for (const env of pushes(job, 'main', 'a'.repeat(40))) expectFailure(await since(job, env), /git fetch origin a{40}/)
  const others = [
    gitlab({ PIPELINE_SOURCE: 'schedule', COMMIT_BRANCH: 'main' }),
    github(job, 'push', { before: ZERO }, { GITHUB_REF: 'refs/tags/v1' }),
  ]
  for (const env of others) expectFailure(await since(job, env), /nothing to compare/)
})

test('refuses a shallow clone in which git finds the wrong merge base', async () => {
  const { repo, fork, main } = await project()
  await repo.git('checkout', '-q', 'feature')
  await repo.git('merge', '-q', 'main')
  for (let step = 0; step < 3; step += 1) await repo.commitHistory()
  // A short way back to the fork, beside the long one that holds the true merge base.
  const side = await repo.git('commit-tree', '-p', fork, '-m', 'side', `${fork}^{tree}`)
  await repo.git('merge', '-q', side.trim())
  await repo.git('checkout', '-q', 'main')
  await repo.commitHistory()
  const job = await checkout(repo, 'feature', 3)
  await job.git('fetch', '-q', 'origin', 'main')
  expect((await job.git('merge-base', 'HEAD', 'origin/main')).trim()).toBe(fork)
  await mend(job, await since(job, {}, 'origin/main'), /too shallow/)
  const result = await since(job, {}, 'origin/main')
  expectNames(result, 'fresh')
  expect(result.stderr).toContain(main.slice(0, 10))
})
