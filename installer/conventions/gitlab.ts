import path from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import { unlessBroken, UserError } from '../../project/errors'
import { asRecord, asString } from '../../project/json'
import { detectLineEnding } from '../../project/text'
import { detectIndentUnit } from '../../project/edit/layout'
import { between, type CiJob, describeJob, nameJob, printPipeline, readPipeline, runsCheck, shellWord } from './ci-job'
import type { Convention, ConventionContext } from './convention'

type Pipeline = Record<string, unknown>

const FILE = '.gitlab-ci.yml'
const REPORT = 'gl-code-quality-report.json'
const IS_PUSH = '$CI_PIPELINE_SOURCE == "push"'

/** A file over those of the repository that it includes. `unread` gathers the includes that lie elsewhere. */
function withIncludes(file: string, context: ConventionContext, unread: unknown[], seen = new Set<string>()): Pipeline {
  if (seen.has(file)) return {}
  seen.add(file)
  const own = readPipeline(file, context.draft.read(file) ?? '')
  const included = [own.include ?? []].flat().map((entry): Pipeline => {
    const local = asString(entry) ?? asString(asRecord(entry).local)
    const target = local && path.join(context.root.hooks.root, local)
    if (target && context.draft.read(target) !== undefined) return withIncludes(target, context, unread, seen)
    unread.push(entry)
    return {}
  })
  return Object.assign({}, ...included, own) as Pipeline
}

/** A stage that does not exist would make the whole pipeline invalid, and only `.pre` and `.post` always do. */
function stageOf({ stages }: Pipeline, hasUnread: boolean): string {
  if (!Array.isArray(stages)) return hasUnread ? '.pre' : 'test'
  const names = stages.flat(Infinity).map(String).filter(name => name !== '.pre' && name !== '.post')
  return names.find(name => /lint/i.test(name)) ?? names.find(name => name === 'test') ?? names[0] ?? '.pre'
}

/**
 * A project with branch pipelines alone gets no merge request pipeline: that would hold only this job, and would stand
 * in for the project's tests when GitLab asks whether the pipeline passed.
 */
function rulesOf(pipeline: Pipeline, isEmpty: boolean): unknown[] {
  const hasRequests = isEmpty || /merge_request|CI_MERGE_REQUEST_/.test(JSON.stringify(pipeline))
  const hasWorkflow = asRecord(pipeline.workflow).rules !== undefined
  const branches = { if: `${IS_PUSH} && $CI_COMMIT_BRANCH`, variables: { BASE_REF: 'origin/$CI_DEFAULT_BRANCH' } }
  return [
    ...hasRequests || hasWorkflow ? [{ if: '$CI_PIPELINE_SOURCE == "merge_request_event"' }] : [],
    { if: `${IS_PUSH} && $CI_COMMIT_BRANCH == $CI_DEFAULT_BRANCH` },
    ...hasRequests && !hasWorkflow ? [] : [branches],
  ]
}

function jobOf(job: CiJob, stage: string, rules: unknown[]): unknown {
  const enter = (from: string, to: string): string[] => (from === to ? [] : [`cd ${shellWord(`./${between(from, to)}`)}`])
  return {
    stage,
    image: `node:${job.node}`,
    needs: [],
    // The default scripts, services and cache were written for other jobs.
    inherit: { default: ['tags', 'retry', 'interruptible'] },
    variables: { GIT_DEPTH: '0', BASE_REF: '' },
    rules,
    script: [
      ...enter('.', job.installDir),
      ...job.install,
      ...enter(job.installDir, job.dir),
      `${job.check} "$BASE_REF" --format gitlab > "$CI_PROJECT_DIR/${REPORT}"`,
    ],
    after_script: [`cat ${REPORT}`],
    artifacts: { when: 'always', reports: { codequality: REPORT } },
  }
}

export const gitlab: Convention = {
  summary: 'a GitLab CI job that checks each change',
  plan(context) {
    const { draft, root } = context
    const job = describeJob(context)
    const file = path.join(root.hooks.root, FILE)
    const unread: unknown[] = []
    const pipeline = withIncludes(file, context, unread)
    const isCovered = Object.values(pipeline).map(asRecord)
      .some(other => runsCheck([other.before_script, other.script].flat(Infinity).join('\n'), '.', job, context))
    if (isCovered) return []

    const text = draft.read(file) ?? ''
    const stage = stageOf(pipeline, unread.length > 0)
    const added = { [nameJob(job, Object.keys(pipeline))]: jobOf(job, stage, rulesOf(pipeline, Object.keys(pipeline).length === 0)) }
    const printed = printPipeline(added, context, /^ +\S/m.test(text) ? detectIndentUnit(text).length : undefined)
    const gap = text === '' || /\n\r?\n$/.test(text) ? '' : '\n'.repeat(text.endsWith('\n') ? 1 : 2)
    const edited = text + (gap + printed).replaceAll('\n', detectLineEnding(text))
    if (!isDeepStrictEqual(unlessBroken(() => readPipeline(file, edited)), { ...readPipeline(file, text), ...added })) {
      throw new UserError(`A job cannot be added at the end of ${file}. Write it as one indented YAML mapping, or leave gitlab out of --with.`)
    }
    draft.write(file, edited)
    const why = `${FILE} includes files that may set its stages, so the check is in the stage .pre. Move it to one of yours if you like.`
    return [...job.notes, ...stage === '.pre' && unread.length > 0 ? [why] : []]
  },
}
