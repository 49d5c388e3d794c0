import path from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import { detectIndentUnit } from '../../project/edit/layout'
import { shellQuoteIfNeeded } from '../../project/edit/shell'
import { unlessBroken, UserError } from '../../project/errors'
import { asRecord, findNested } from '../../project/json'
import { relativePath } from '../../project/paths'
import { detectLineEnding } from '../../project/text'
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
import { type Pipeline, readWithIncludes, type WholePipeline } from './gitlab-pipeline'
import { hasWorkflow, listJobs, runsInRequest } from './gitlab-requests'

const FILE = '.gitlab-ci.yml'
const REPORT = 'gl-code-quality-report.json'

const IS_PUSH = '$CI_PIPELINE_SOURCE == "push"'
const DEFAULT_REF = 'origin/$CI_DEFAULT_BRANCH'
const ON_REQUESTS = { if: '$CI_PIPELINE_SOURCE == "merge_request_event"' }
const ON_DEFAULT_BRANCH = { if: `${IS_PUSH} && $CI_COMMIT_BRANCH == $CI_DEFAULT_BRANCH` }
const ON_OTHER_BRANCHES = { if: `${IS_PUSH} && $CI_COMMIT_BRANCH`, variables: { BASE_REF: DEFAULT_REF } }
const RULES = {
  requests: [ON_REQUESTS, ON_DEFAULT_BRANCH],
  branches: [ON_DEFAULT_BRANCH, ON_OTHER_BRANCHES],
  both: [ON_REQUESTS, ON_DEFAULT_BRANCH, ON_OTHER_BRANCHES],
}

/** With these, a job that has no rules runs where ours would. */
const NOT_PUSHES = ['tags', 'api', 'chat', 'external', 'pipelines', 'schedules', 'triggers', 'web']
const SET_BASE = 'if [ -n "$CI_COMMIT_BRANCH" ] && [ "$CI_COMMIT_BRANCH" != "$CI_DEFAULT_BRANCH" ]; '
  + `then BASE_REF="${DEFAULT_REF}"; fi`

/** An unknown stage makes the whole pipeline invalid, and only `.pre` and `.post` always exist. */
function chooseStage({ stages }: Pipeline, hasUnread: boolean): string {
  if (!Array.isArray(stages)) return hasUnread ? '.pre' : 'test'
  const names = stages.flat(Infinity).map(String).filter(name => name !== '.pre' && name !== '.post')
  return names.find(name => /lint/i.test(name))
    ?? names.find(name => name === 'test')
    ?? names[0]
    ?? '.pre'
}

/** Our own jobs say nothing about where the project's run. */
function omitOurJobs(pipeline: Pipeline): Pipeline {
  const isOurs = (name: string, job: unknown): boolean => (
    name.startsWith('stratalint') && findNested(job, ['artifacts', 'reports', 'codequality']) === REPORT
  )
  return Object.fromEntries(Object.entries(pipeline).filter(([name, job]) => !isOurs(name, job)))
}

/**
 * A project with branch pipelines alone gets no merge request pipeline: that would hold only this
 * job, and would stand in for the project's tests when GitLab asks whether the pipeline passed.
 *
 * Undefined where a workflow may be in a file that we cannot read. GitLab runs a job with no rules
 * for merge requests only if there is a workflow, and it allows them.
 */
function chooseRules({ pipeline, unread }: WholePipeline): unknown[] | undefined {
  const theirs = omitOurJobs(pipeline)
  const jobs = listJobs(theirs)
  const hasRequests = jobs.some(job => runsInRequest(job, theirs))
  const isWhole = unread.length === 0
  if (hasWorkflow(theirs)) return hasRequests || !isWhole || jobs.length === 0 ? RULES.both : RULES.branches
  if (hasRequests) return RULES.requests
  if (!isWhole) return undefined
  return Object.keys(theirs).length === 0 ? RULES.requests : RULES.branches
}

function changeFolder(from: string, to: string): string[] {
  if (from === to) return []
  const target = `./${relativePath(from, to)}`
  return [`cd ${shellQuoteIfNeeded(target)}`]
}

function buildJob(job: CiJob, stage: unknown, rules: unknown[] | undefined): unknown {
  return {
    stage,
    image: `node:${job.node}`,
    needs: [],
    // The default scripts, services and cache were written for other jobs.
    inherit: { default: ['tags', 'retry', 'interruptible'] },
    variables: { GIT_DEPTH: '0', BASE_REF: '' },
    ...rules ? { rules } : { except: NOT_PUSHES },
    script: [
      ...changeFolder('.', job.installDir),
      ...job.install,
      ...changeFolder(job.installDir, job.dir),
      ...rules ? [] : [SET_BASE],
      `${job.check} "$BASE_REF" --format gitlab > "$CI_PROJECT_DIR/${REPORT}"`,
    ],
    after_script: [`cat ${REPORT}`],
    artifacts: { when: 'always', reports: { codequality: REPORT } },
  }
}

function hasCheck(pipeline: Pipeline, job: CiJob, context: ConventionContext): boolean {
  return Object.values(pipeline).map(asRecord).some((other) => {
    const script = [other.before_script, other.script].flat(Infinity).join('\n')
    return runsCheck(script, '.', job, context)
  })
}

function appendJob(file: string, added: Pipeline, context: ConventionContext): void {
  const text = context.draft.read(file) ?? ''
  const indent = /^ +\S/m.test(text) ? detectIndentUnit(text).length : undefined
  let addition = printPipeline(added, context, indent)
  const needsBlankLine = text !== '' && !/\n\r?\n$/.test(text)
  if (needsBlankLine) addition = (text.endsWith('\n') ? '\n' : '\n\n') + addition
  const edited = text + addition.replaceAll('\n', detectLineEnding(text))

  const expected = { ...readPipeline(file, text), ...added }
  if (!isDeepStrictEqual(unlessBroken(() => readPipeline(file, edited)), expected)) {
    throw new UserError(`A job cannot be added at the end of ${file}. `
      + 'Write it as one indented YAML mapping, or leave gitlab out of --with.')
  }
  context.draft.write(file, edited)
}

/** Rewrites the job if it is one that we could have written for this package. Stage and Node stay. */
function upgradeJob(file: string, name: string, whole: WholePipeline, context: ConventionContext): void {
  const old = asRecord(whole.pipeline[name])
  const node = String(old.image).replace('node:', '')
  const job = { ...describeJob(context), node, install: [old.script].flat().filter(isInstallCommand) }
  if (!Object.values(RULES).some(rules => isDeepStrictEqual(old, buildJob(job, old.stage, rules)))) return
  const install = job.install.map(command => upgradeInstallCommand(command, context))
  const upgraded = buildJob({ ...job, install }, old.stage, chooseRules(whole))
  replacePrinted(file, { [name]: old }, { [name]: upgraded }, context)
}

export const gitlab: Convention = {
  summary: 'a GitLab CI job that checks each change',
  plan(context) {
    const job = describeJob(context)
    const file = path.join(context.root.hooks.root, FILE)
    const whole = readWithIncludes(file, context)
    const { pipeline, unread } = whole
    if (hasCheck(pipeline, job, context)) return []

    const stage = chooseStage(pipeline, unread.length > 0)
    const name = nameJob(job, Object.keys(pipeline))
    appendJob(file, { [name]: buildJob(job, stage, chooseRules(whole)) }, context)
    if (stage !== '.pre' || unread.length === 0) return job.notes
    const note = `${FILE} includes files that may set its stages, so the check is in the stage .pre. `
      + 'Move it to one of yours if you like.'
    return [...job.notes, note]
  },
  upgrade(context) {
    const file = path.join(context.root.hooks.root, FILE)
    const whole = unlessBroken(() => readWithIncludes(file, context))
    if (!whole) return []
    const ours = Object.keys(whole.pipeline).filter(name => name.startsWith('stratalint'))
    for (const name of ours) upgradeJob(file, name, whole, context)
    return []
  },
}
