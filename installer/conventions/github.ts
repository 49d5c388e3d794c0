import fs from 'node:fs'
import path from 'node:path'
import { unlessBroken } from '../../project/errors'
import { asRecord, asString } from '../../project/json'
import { between, type CiJob, describeJob, nameJob, printPipeline, readPipeline, runsCheck } from './ci-job'
import type { Convention, ConventionContext } from './convention'

/** Keeps the runner from reading a folder's name as an expression. */
const literal = (text: string): string => text.replace(/\$\{\{/g, opening => `${opening} '${opening}' }}`)
const folderOf = (holder: unknown): string | undefined => asString(asRecord(holder)['working-directory'])
const defaultFolderOf = (holder: unknown): string | undefined => folderOf(asRecord(asRecord(holder).defaults).run)

function hasCheck(workflow: Record<string, unknown>, job: CiJob, context: ConventionContext): boolean {
  return Object.values(asRecord(workflow.jobs)).some(other => [asRecord(other).steps].flat().some((step) => {
    const folder = folderOf(step) ?? defaultFolderOf(other) ?? defaultFolderOf(workflow) ?? '.'
    return runsCheck(asString(asRecord(step).run) ?? '', folder, job, context)
  }))
}

function workflowOf(name: string, job: CiJob, { root }: ConventionContext): unknown {
  const step = (run: string, dir: string): unknown => ({ run, ...dir !== '.' && { 'working-directory': literal(dir) } })
  const node = job.pin && !job.pin.file.endsWith('.toml')
    ? { 'node-version-file': literal(between(root.hooks.root, job.pin.file)) }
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
          ...job.install.map(command => step(command, job.installDir)),
          step(`${job.check} --format github`, job.dir),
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
    const names = fs.statSync(folder, { throwIfNoEntry: false })?.isDirectory() ? fs.readdirSync(folder) : []
    const isCovered = names.filter(name => /\.ya?ml$/.test(name)).some((name) => {
      const file = path.join(folder, name)
      return hasCheck(unlessBroken(() => readPipeline(file, draft.read(file) ?? '')) ?? {}, job, context)
    })
    if (isCovered) return []
    const planned = draft.changes().filter(change => path.dirname(change.path) === folder).map(change => change.path)
    const name = nameJob(job, [...names, ...planned].map(file => path.parse(file).name))
    draft.write(path.join(folder, `${name}.yml`), printPipeline(workflowOf(name, job, context), context))
    return job.notes
  },
}
