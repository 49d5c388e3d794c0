import fs from 'node:fs'
import { pathToFileURL } from 'node:url'
import prettier from 'prettier'
import { expect, test } from 'vitest'
import { parse, parseAllDocuments } from 'yaml'
import { BAD, CLEAN, flatConfig, linkModules } from '../gate/support.mjs'
import { BIN, sandbox } from '../support/sandbox.mjs'
import { adopt } from './environment-support.mjs'

const GITLAB = '.gitlab-ci.yml'
const WORKFLOW = '.github/workflows/stratalint.yml'
const BOTH = ['github', 'gitlab']
const projectWith = files => sandbox({ 'package.json': {}, ...files })

/** A package with an old problem, whose install links the binary of this checkout. */
function packageIn(dir) {
  return {
    [`${dir}/package.json`]: { name: 'app', private: true, devDependencies: { tool: 'file:tool' } },
    [`${dir}/tool/package.json`]: { name: 'tool', version: '1.0.0', bin: { stratalint: 'bin.cjs' } },
    [`${dir}/tool/bin.cjs`]: `#!/usr/bin/env node\nrequire(${JSON.stringify(BIN)})\n`,
    [`${dir}/eslint.config.mjs`]: flatConfig(),
    [`${dir}/old.js`]: 'export default legacy\n',
  }
}

test.for(['.', 'it\'s $a #b'])('the jobs of a package in %s refuse a new problem and pass a clean change', { timeout: 120_000 }, async (dir) => {
  const home = sandbox({}, { env: { npm_config_offline: 'true' } })
  linkModules(home)
  const repo = await home.at('repo').write({ ...packageIn(dir), '.gitignore': 'node_modules\n' }).initGit()
  await repo.git('checkout', '-qb', 'trunk')
  await repo.at(dir).must('npm', ['install'])
  await adopt(repo.at(dir), BOTH)
  expect((await adopt(repo.at(dir), BOTH)).changed).toBe(0)
  await repo.commitHistory()
  const base = (await repo.git('rev-parse', 'HEAD')).trim()
  const workflow = parse(repo.read(`.github/workflows/${fs.readdirSync(repo.path('.github/workflows'))[0]}`))
  expect(workflow).toMatchObject({ on: { push: { branches: ['trunk'] } }, permissions: { contents: 'read' } })
  const [{ steps }] = Object.values(workflow.jobs)
  const [{ script, variables, artifacts }] = Object.values(parse(repo.read(GITLAB)))
  expect([steps[0].with['fetch-depth'], variables.GIT_DEPTH]).toEqual([0, '0'])

  for (const [branch, text, status] of [['bad', BAD, 1], ['good', CLEAN, 0]]) {
    await repo.git('checkout', '-qb', branch, 'trunk')
    await repo.commitHistory({ [`${dir}/new.js`]: text })
    await home.git('init', '-q', branch)
    const job = home.at(branch).write({ '../event.json': { repository: { default_branch: 'trunk' } } })
    await job.git('fetch', '-q', pathToFileURL(repo.dir).href, '+refs/heads/*:refs/remotes/origin/*')
    await job.git('checkout', '-q', '--detach', `origin/${branch}`)

    const env = {
      GITHUB_ACTIONS: 'true',
      GITHUB_EVENT_NAME: 'pull_request',
      GITHUB_BASE_REF: 'trunk',
      GITHUB_EVENT_PATH: home.path('event.json'),
    }
    let last
    for (const step of steps.filter(({ run }) => run)) {
      last = await job.at(step['working-directory'] ?? '.').run('bash', ['-ec', step.run], { env })
    }
    expect([last.status, last.stdout.includes('::error')], last.output).toEqual([status, status === 1])

    const request = {
      CI_PIPELINE_SOURCE: 'merge_request_event',
      CI_MERGE_REQUEST_IID: '1',
      CI_MERGE_REQUEST_DIFF_BASE_SHA: base,
    }
    last = await job.run('bash', ['-ec', script.join('\n')], {
      env: { ...variables, ...request, GITLAB_CI: 'true', CI_PROJECT_DIR: job.dir },
    })
    expect(last.status, last.output).toBe(status)
    expect(job.json(artifacts.reports.codequality).map(({ location }) => location.path))
      .toEqual(status ? [`${dir}/new.js`.replace(/^\.\//, '')] : [])
  }
})

test.for([['single', 2], ['double', 4]])('two install roots get a job each, as Prettier prints with %s quotes', async ([quotes, indent]) => {
  const repo = await sandbox({
    'api/package.json': {},
    'api/.nvmrc': 'v22.1.0\n',
    'web/package.json': { packageManager: 'pnpm@10.1.0' },
  }).initGit()
  await adopt(repo, BOTH, { style: { quotes, indent } })
  expect(parse(repo.read(GITLAB))).toMatchObject({
    'stratalint-api': { image: 'node:22.1.0' },
    'stratalint-web': { script: expect.arrayContaining(['NODE_ENV=development pnpm install --frozen-lockfile']) },
  })
  for (const filepath of [GITLAB, '.github/workflows/stratalint-api.yml', '.github/workflows/stratalint-web.yml']) {
    expect(
      await prettier.format(repo.read(filepath), {
        filepath,
        singleQuote: quotes === 'single',
        tabWidth: indent,
      }),
    ).toBe(repo.read(filepath))
  }
  expect((await adopt(repo, BOTH)).changed).toBe(0)
})

test.for([
  ['# ours\r\nstages: [build, ship]\r\nbuild:\r\n  script: [!reference [.a, script]]', 'build', false],
  ['include: ci/more.yml\n', 'lint', false],
  ['include:\n  - project: team/ci\n    file: a.yml\n', '.pre', false],
  ['spec:\n  inputs: {}\n---\nworkflow:\n  rules:\n    - when: always\n', 'test', true],
])('%j keeps its bytes and gets a job in a stage that exists', async ([text, stage, hasRequests]) => {
  const project = projectWith({ [GITLAB]: text, 'ci/more.yml': 'stages: [test, lint]\n' })
  await adopt(project, ['gitlab'])
  const edited = project.read(GITLAB)
  expect([edited.startsWith(text), /[^\r]\n/.test(edited)]).toEqual([true, !text.includes('\r')])
  expect(parseAllDocuments(edited).at(-1).toJS().stratalint.stage).toBe(stage)
  expect(edited.includes('merge_request_event')).toBe(hasRequests)
  expect((await adopt(project, ['gitlab'])).changed).toBe(0)
})

test('a job that already runs the check is kept, and one that only shares its name is not overwritten', async () => {
  const files = {
    [GITLAB]: 'stratalint:\n  script: npm run gate\n',
    [WORKFLOW]: 'jobs:\n  a:\n    steps:\n      - run: npm run gate\n',
  }
  const project = projectWith({ ...files, 'package.json': { scripts: { gate: 'stratalint check --since' } } })
  expect((await adopt(project, BOTH)).changed).toBe(0)
  await adopt(project.write({ 'package.json': {} }), BOTH)
  expect(Object.keys(parse(project.read(GITLAB)))).toEqual(['stratalint', 'stratalint-2'])
  expect([project.read(WORKFLOW), project.has('.github/workflows/stratalint-2.yml')]).toEqual([files[WORKFLOW], true])
})

test.for([
  ['a: [', /is not valid YAML/],
  ['{ a: { script: b } }\n', /cannot be added/],
])('%j is refused', async ([text, cause]) => {
  await expect(adopt(projectWith({ [GITLAB]: text }), ['gitlab'])).rejects.toThrow(cause)
})
