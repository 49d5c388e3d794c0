import { expect, test } from 'vitest'
import { runHook } from '../../git-hooks/run/run-hook'
import { sandbox } from '../support/sandbox.mjs'

const NO_COMMIT = '0'.repeat(40)

test.for([
  { program: 'lint-staged', from: 'lint-staged', task: 'lint-staged', hook: 'pre-commit' },
  { program: 'commitlint', from: '@commitlint/cli', task: 'commitlint', hook: 'commit-msg' },
  { program: 'tsc', from: 'typescript', task: 'typecheck', hook: 'pre-push' },
])('$program is stopped and named when it hangs', async ({ program, from, task, hook }) => {
  const project = await sandbox({ '.gitignore': 'node_modules\n' }).initGit()
  await project.commitHistory({
    'package.json': { stratalint: { with: [task] } },
    'tsconfig.json': {},
    'index.ts': 'export {}\n',
  })
  project.at(`node_modules/${from}`).write({
    'package.json': { name: from, version: '5.0.0', bin: { [program]: 'bin.js' } },
    'bin.js': 'setInterval(() => {}, 1000)\n',
  })
  const head = (await project.run('git', ['rev-parse', 'HEAD'])).stdout.trim()
  const run = {
    hook,
    cwd: project.dir,
    args: [hook === 'pre-push' ? 'origin' : project.path('index.ts')],
    input: `refs/heads/main ${head} refs/heads/main ${NO_COMMIT}\n`,
    skip: [],
    components: { includes: () => false, findCompiler: () => undefined },
    say: () => {},
    limitMs: 500,
  }
  expect(() => runHook(run)).toThrow(`${program} did not finish in 0.5 seconds, so it was stopped.`)
})
