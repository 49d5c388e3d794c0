import { expect } from 'vitest'
import { makePlan } from '../../installer/plan/make-plan'
import { planAsJson } from '../../installer/plan/plan-as-json'
import { inspectProject } from '../../installer/run/inspect-project'
import { relativePath } from '../../project/paths'
import { decodeText } from '../../project/text'
import { environmentWith } from '../support/package-managers.mjs'
import { sandbox } from '../support/sandbox.mjs'
import { snapshot } from '../support/snapshot.mjs'

const DEFAULTS = { extends: [], houseStyle: false, install: true, force: false }

/**
 * The plan as `--json` gives it, with `text(file)` for what a file would hold. `nodeVersion` stands
 * for the running Node.
 */
export async function planOf(project, { nodeVersion = process.versions.node, ...chosen } = {}) {
  const options = { ...DEFAULTS, ...chosen }
  const plan = await makePlan({ ...await inspectProject(project.dir, options), nodeVersion }, options)
  const bytes = file => plan.changes.find(change => relativePath(plan.root, change.path) === file)?.after
  const reason = name => plan.packages[0].versions.find(choice => choice.name === name)?.reason
  return { ...planAsJson(plan), bytes, reason, text: file => bytes(file) && decodeText(bytes(file)).text }
}

/** A repository with `files` in its history, whose user has `manager` on the PATH. */
export async function repositoryWith(files, manager = 'npm') {
  const home = sandbox({}, { env: await environmentWith(manager) })
  const project = home.at('project').write({ '.gitignore': 'node_modules\n', ...files })
  return (await project.initGit()).commitHistory()
}

/** Everything that a failed or repeated run must leave alone. */
export function stateOf(project) {
  return snapshot(project.dir, { skip: ['node_modules', '.yarn'] })
}

export function expectStatus({ status, output }, expected) {
  expect(status, output).toBe(expected)
  return output
}

export async function commitAll(project, files = {}) {
  await project.write(files).git('add', '-A')
  return project.run('git', ['commit', '-q', '-m', 'change'])
}
