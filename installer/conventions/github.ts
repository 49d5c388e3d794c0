import path from 'node:path'
import { listFolder } from '../../project/disk'
import { unlessBroken } from '../../project/errors'
import { asRecord, asString, findNested } from '../../project/json'
import { relativePath } from '../../project/paths'
import { type CiJob, describeJob, nameJob, printPipeline, readPipeline, runsCheck } from './ci-job'
import type { Convention, ConventionContext } from './convention'

/** Keeps the runner from reading a folder's name as an expression. */
function escapeExpressions(text: string): string {
  return text.replace(/\$\{\{/g, opening => `${opening} '${opening}' }}`)
}

function findStepFolder(step: unknown, job: unknown, workflow: unknown): string {
  const defaults = [job, workflow].map(holder => findNested(holder, ['defaults', 'run']))
  const folders = [step, ...defaults].map(holder => asString(asRecord(holder)['working-directory']))
  return folders.find(folder => folder !== undefined) ?? '.'
}

function hasCheck(file: string, job: CiJob, context: ConventionContext): boolean {
  const workflow = unlessBroken(() => readPipeline(file, context.draft.read(file) ?? ''))
  for (const other of Object.values(asRecord(workflow?.jobs))) {
    for (const step of [asRecord(other).steps].flat()) {
      const script = asString(asRecord(step).run) ?? ''
      if (runsCheck(script, findStepFolder(step, other, workflow), job, context)) return true
    }
  }
  return false
}

function buildStep(run: string, dir: string): object {
  return dir === '.' ? { run } : { run, 'working-directory': escapeExpressions(dir) }
}

function buildWorkflow(name: string, job: CiJob, { root }: ConventionContext): unknown {
  const node = job.pin && !job.pin.file.endsWith('.toml')
    ? { 'node-version-file': escapeExpressions(relativePath(root.hooks.root, job.pin.file)) }
    : { 'node-version': job.node }
  // A branch filter is a pattern.
  const branch = root.surroundings.defaultBranch.replace(/[+!]/g, '\\$&')
  return {
    name,
    on: { pull_request: {}, merge_group: {}, push: { branches: [branch] } },
    permissions: { contents: 'read' },
    jobs: {
      [name]: {
        'runs-on': 'ubuntu-latest',
        'timeout-minutes': 30,
        steps: [
          { uses: 'actions/checkout@v6', with: { 'fetch-depth': 0, 'persist-credentials': false } },
          { uses: 'actions/setup-node@v6', with: { ...node, 'package-manager-cache': false } },
          ...job.install.map(command => buildStep(command, job.installDir)),
          buildStep(`${job.check} --format github`, job.dir),
        ],
      },
    },
  }
}

export const github: Convention = {
  summary: 'a GitHub Actions job that checks each change',
  plan(context) {
    const { draft, root } = context
    const job = describeJob(context)
    const folder = path.join(root.hooks.root, '.github', 'workflows')
    const names = listFolder(folder)
    const workflows = names.filter(name => /\.ya?ml$/.test(name))
    if (workflows.some(name => hasCheck(path.join(folder, name), job, context))) return []

    const planned = draft.changes()
      .map(change => change.path)
      .filter(file => path.dirname(file) === folder)
    const name = nameJob(job, [...names, ...planned].map(file => path.parse(file).name))
    const workflow = buildWorkflow(name, job, context)
    draft.write(path.join(folder, `${name}.yml`), printPipeline(workflow, context))
    return job.notes
  },
}
