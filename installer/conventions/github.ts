import path from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import { listFolder } from '../../project/disk'
import { unlessBroken } from '../../project/errors'
import { asRecord, asString, findNested } from '../../project/json'
import { relativePath } from '../../project/paths'
import {
  type CiJob,
  describeJob,
  isInstallCommand,
  nameJob,
  printPipeline,
  readPipeline,
  replacePrinted,
  runsCheck,
  upgradeInstallCommand,
} from './ci-job'
import type { Convention, ConventionContext } from './convention'

/** The parts of a workflow that follow the project on the day that it is written. */
interface Settings {
  /** The inputs of setup-node. */
  node: object
  branches: unknown
}

const locateWorkflows = ({ root }: ConventionContext): string => (
  path.join(root.hooks.root, '.github', 'workflows')
)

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

function chooseSettings(job: CiJob, { root }: ConventionContext): Settings {
  const node = job.pin && !job.pin.file.endsWith('.toml')
    ? { 'node-version-file': escapeExpressions(relativePath(root.hooks.root, job.pin.file)) }
    : { 'node-version': job.node }
  // A branch filter is a pattern.
  const branch = root.surroundings.defaultBranch.replace(/[+!]/g, '\\$&')
  return { node, branches: [branch] }
}

function buildWorkflow(name: string, job: CiJob, { node, branches }: Settings): unknown {
  return {
    name,
    on: { pull_request: {}, merge_group: {}, push: { branches } },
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

function upgradeWorkflow(file: string, context: ConventionContext): void {
  const { name } = path.parse(file)
  const workflow = unlessBroken(() => readPipeline(file, context.draft.read(file) ?? ''))
  const steps = [findNested(workflow, ['jobs', name, 'steps'])].flat().map(asRecord)
  const branches = findNested(workflow, ['on', 'push', 'branches'])
  const settings = { node: asRecord(steps[1]?.with), branches }
  const job = describeJob(context)
  const build = (install: string[]): unknown => buildWorkflow(name, { ...job, install }, settings)

  const install = steps.map(({ run }) => run).filter(isInstallCommand)
  if (!isDeepStrictEqual(workflow, build(install))) return
  const upgraded = install.map(command => upgradeInstallCommand(command, context))
  replacePrinted(file, workflow, build(upgraded), context)
}

export const github: Convention = {
  summary: 'a GitHub Actions job that checks each change',
  plan(context) {
    const { draft } = context
    const job = describeJob(context)
    const folder = locateWorkflows(context)
    const names = listFolder(folder)
    const workflows = names.filter(name => /\.ya?ml$/.test(name))
    if (workflows.some(name => hasCheck(path.join(folder, name), job, context))) return []

    const planned = draft.changes()
      .map(change => change.path)
      .filter(file => path.dirname(file) === folder)
    const name = nameJob(job, [...names, ...planned].map(file => path.parse(file).name))
    const workflow = buildWorkflow(name, job, chooseSettings(job, context))
    draft.write(path.join(folder, `${name}.yml`), printPipeline(workflow, context))
    return job.notes
  },
  upgrade(context) {
    const folder = locateWorkflows(context)
    const ours = listFolder(folder).filter(name => /^stratalint.*\.yml$/.test(name))
    for (const name of ours) upgradeWorkflow(path.join(folder, name), context)
    return []
  },
}
