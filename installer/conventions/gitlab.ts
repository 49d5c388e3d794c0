import path from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import { detectIndentUnit } from '../../project/edit/layout'
import { shellQuoteIfNeeded } from '../../project/edit/shell'
import { unlessBroken, UserError } from '../../project/errors'
import { asRecord, asString } from '../../project/json'
import { relativePath } from '../../project/paths'
import { detectLineEnding } from '../../project/text'
import { type CiJob, describeJob, nameJob, printPipeline, readPipeline, runsCheck } from './ci-job'
import type { Convention, ConventionContext } from './convention'

type Pipeline = Record<string, unknown>

const FILE = '.gitlab-ci.yml'
const REPORT = 'gl-code-quality-report.json'
const IS_PUSH = '$CI_PIPELINE_SOURCE == "push"'

/** A file over the local ones that it includes. `unread` gathers the other includes. */
function readWithIncludes(
  file: string,
  context: ConventionContext,
  unread: unknown[],
  seen = new Set<string>(),
): Pipeline {
  if (seen.has(file)) return {}
  seen.add(file)
  const own = readPipeline(file, context.draft.read(file) ?? '')
  const included = [own.include ?? []].flat().map((entry): Pipeline => {
    const local = asString(entry) ?? asString(asRecord(entry).local)
    const target = local && path.join(context.root.hooks.root, local)
    if (target && context.draft.read(target) !== undefined) {
      return readWithIncludes(target, context, unread, seen)
    }
    unread.push(entry)
    return {}
  })
  return Object.assign({}, ...included, own) as Pipeline
}

/** An unknown stage makes the whole pipeline invalid, and only `.pre` and `.post` always exist. */
function chooseStage({ stages }: Pipeline, hasUnread: boolean): string {
  if (!Array.isArray(stages)) return hasUnread ? '.pre' : 'test'
  const names = stages.flat(Infinity).map(String).filter(name => name !== '.pre' && name !== '.post')
  return names.find(name => /lint/i.test(name))
    ?? names.find(name => name === 'test')
    ?? names[0]
    ?? '.pre'
}

/**
 * A project with branch pipelines alone gets no merge request pipeline: that would hold only this
 * job, and would stand in for the project's tests when GitLab asks whether the pipeline passed.
 */
function buildRules(pipeline: Pipeline): unknown[] {
  const isEmpty = Object.keys(pipeline).length === 0
  const hasRequests = isEmpty || /merge_request|CI_MERGE_REQUEST_/.test(JSON.stringify(pipeline))
  const hasWorkflow = asRecord(pipeline.workflow).rules !== undefined
  const rules: unknown[] = []
  if (hasRequests || hasWorkflow) rules.push({ if: '$CI_PIPELINE_SOURCE == "merge_request_event"' })
  rules.push({ if: `${IS_PUSH} && $CI_COMMIT_BRANCH == $CI_DEFAULT_BRANCH` })
  if (!hasRequests || hasWorkflow) {
    const variables = { BASE_REF: 'origin/$CI_DEFAULT_BRANCH' }
    rules.push({ if: `${IS_PUSH} && $CI_COMMIT_BRANCH`, variables })
  }
  return rules
}

function changeFolder(from: string, to: string): string[] {
  if (from === to) return []
  const target = `./${relativePath(from, to)}`
  return [`cd ${shellQuoteIfNeeded(target)}`]
}

function buildJob(job: CiJob, stage: string, rules: unknown[]): unknown {
  return {
    stage,
    image: `node:${job.node}`,
    needs: [],
    // The default scripts, services and cache were written for other jobs.
    inherit: { default: ['tags', 'retry', 'interruptible'] },
    variables: { GIT_DEPTH: '0', BASE_REF: '' },
    rules,
    script: [
      ...changeFolder('.', job.installDir),
      ...job.install,
      ...changeFolder(job.installDir, job.dir),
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

export const gitlab: Convention = {
  summary: 'a GitLab CI job that checks each change',
  plan(context) {
    const job = describeJob(context)
    const file = path.join(context.root.hooks.root, FILE)
    const unread: unknown[] = []
    const pipeline = readWithIncludes(file, context, unread)
    if (hasCheck(pipeline, job, context)) return []

    const stage = chooseStage(pipeline, unread.length > 0)
    const name = nameJob(job, Object.keys(pipeline))
    appendJob(file, { [name]: buildJob(job, stage, buildRules(pipeline)) }, context)
    if (stage !== '.pre' || unread.length === 0) return job.notes
    const note = `${FILE} includes files that may set its stages, so the check is in the stage .pre. `
      + 'Move it to one of yours if you like.'
    return [...job.notes, note]
  },
}
