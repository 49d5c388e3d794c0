import { expect, test } from 'vitest'
import { Draft } from '../../project/draft'
import { detectHooks } from '../../git-hooks/install'
import { findManagerInUse } from '../../git-hooks/install/register'
import { Transaction } from '../../project/transaction'
import { MANIFEST, NAME, repository, writeExecutable } from './support.mjs'

const THEIRS = 'echo "theirs $1 $(cat)"'
const ECHO = 'console.log("ours", process.argv.slice(2).join(" "), require("fs").readFileSync(0, "utf8").trim())'

test.each([
  ['git', {}, () => '.git/hooks/pre-push'],
  ['husky', { devDependencies: { [NAME]: '*', husky: '^9.0.0' } }, () => '.husky/pre-push'],
  [
    'simple-git-hooks',
    { devDependencies: { [NAME]: '*', 'simple-git-hooks': '*' }, 'simple-git-hooks': { 'pre-push': THEIRS } },
    project => project.write({ hook: project.json('package.json')['simple-git-hooks']['pre-push'] }) && 'hook',
  ],
])('under %s, our command and theirs both get the arguments and the input', async (name, fields, hookFile) => {
  const project = await repository({
    'package.json': { ...MANIFEST, ...fields },
    [`node_modules/${NAME}/dist/cli/bin.js`]: ECHO,
  })
  if (name !== 'simple-git-hooks') writeExecutable(project, hookFile(), `#!/bin/sh\n${THEIRS}\n`)
  const facts = detectHooks(project.dir)
  const draft = new Draft()
  const { afterInstall } = findManagerInUse(facts).add({
    facts,
    hook: 'pre-push',
    entry: { dir: '.', declared: true },
    draft,
  })
  new Transaction().apply(draft.changes())
  for (const step of afterInstall) step.run()
  const { stdout } = await project.run('sh', [hookFile(project), 'origin'], { input: 'refs\n' })
  expect(stdout.trim().split('\n').sort()).toEqual(['ours hooks run pre-push origin refs', 'theirs origin refs'])
})
