// Works out whether a project's own jobs run in the pipeline of a merge request.
import { asRecord, asString, findNested, isRecord } from '../../project/json'
import { mergeMappings, type Pipeline } from './gitlab-pipeline'

type Job = Record<string, unknown>

const NOT_JOBS = [
  'after_script', 'before_script', 'cache', 'default', 'image', 'include', 'services', 'stages',
  'variables', 'workflow',
]
/** GitLab refuses `extends` and `!reference` that go deeper. */
const MOST_LEVELS = 11

/** The value of a variable that is set, but differs from one request to the next. */
const VARIES = Symbol('varies')
const UNKNOWN = Symbol('unknown')
type Value = string | null | typeof VARIES | typeof UNKNOWN

const OPERAND = String.raw`\$\{?\w+\}?|"[^"]*"|'[^']*'|/(?:\\.|[^/\\])*/\w*|null`
const COMPARISON = new RegExp(String.raw`(${OPERAND})(?:\s*([=!][=~])\s*(${OPERAND}))?`, 'g')

export function hasWorkflow(pipeline: Pipeline): boolean {
  return asRecord(pipeline.workflow).rules !== undefined
}

function readValue(operand: string, pipeline: Pipeline): Value {
  if (operand === 'null') return null
  const name = /^\$\{?(\w+)/.exec(operand)?.[1]
  if (name === undefined) return operand.startsWith('/') ? operand : operand.slice(1, -1)
  if (name === 'CI_PIPELINE_SOURCE') return 'merge_request_event'
  if (name === 'CI_COMMIT_BRANCH' || name === 'CI_COMMIT_TAG') return null
  if (/^(?:CI|GITLAB)_/.test(name)) return VARIES
  // A workflow's rules may set the project's own variables.
  return hasWorkflow(pipeline) ? UNKNOWN : asString(asRecord(pipeline.variables)[name]) ?? null
}

function matchPattern(text: string, pattern: string): boolean | undefined {
  const [, source, flags] = /^\/(.*)\/(\w*)$/.exec(pattern) ?? []
  try {
    return source === undefined ? undefined : new RegExp(source, flags).test(text)
  } catch {
    // GitLab's syntax for patterns is not quite JavaScript's.
    return undefined
  }
}

/** Undefined where it cannot be told. With no operator, it asks whether `left` is set. */
function compare(left: Value, operator: string | undefined, right: Value): boolean | undefined {
  if (left === UNKNOWN || right === UNKNOWN) return undefined
  if (operator === undefined) return Boolean(left)
  let isMatch: boolean | undefined
  if (left === VARIES || right === VARIES) isMatch = left && right ? undefined : false
  else if (operator.endsWith('~')) isMatch = matchPattern(left ?? '', right ?? '')
  else isMatch = left === right
  return isMatch === undefined ? undefined : isMatch === operator.startsWith('=')
}

/** `inDoubt` is the answer for a comparison that cannot be told. */
function evaluate(expression: string, pipeline: Pipeline, inDoubt: boolean): boolean {
  const toDigit = (_: string, left: string, operator?: string, right = 'null'): string => {
    const answer = compare(readValue(left, pipeline), operator, readValue(right, pipeline))
    return (answer ?? inDoubt) ? '1' : '0'
  }
  const holds = (flat: string): boolean => flat.split('||').some(all => !all.includes('0'))
  const innermost = /\(([^()]*)\)/
  let text = expression.replace(COMPARISON, toDigit)
  while (innermost.test(text)) text = text.replace(innermost, (_, flat: string) => (holds(flat) ? '1' : '0'))
  return /^[01&|\s]+$/.test(text) ? holds(text) : inDoubt
}

/** A `!reference` is read as a list of keys. */
function listRules(rules: unknown, pipeline: Pipeline, level = 0): Job[] {
  if (isRecord(rules)) return [rules]
  if (!Array.isArray(rules) || level > MOST_LEVELS) return []
  const isReference = rules.every(key => typeof key === 'string')
  const parts: unknown[] = isReference ? [findNested(pipeline, rules)] : rules
  return rules.length === 0 ? [] : parts.flatMap(part => listRules(part, pipeline, level + 1))
}

function applyExtends(job: Job, pipeline: Pipeline, level = 0): Job {
  const names = level > MOST_LEVELS ? [] : [job.extends ?? []].flat().map(String)
  const parents = names.map(name => applyExtends(asRecord(pipeline[name]), pipeline, level + 1))
  return [...parents, job].reduce(mergeMappings, {})
}

/** Takes the value of `only` or `except`. */
function namesRequests(policy: unknown): boolean {
  const refs = isRecord(policy) ? policy.refs : policy
  return [refs].flat().some(ref => /^merge_requests(?:@|$)/.test(String(ref)))
}

/**
 * Under a workflow it is enough that the job may run, since a request may have no other pipeline.
 * Without one, it has to run for every request.
 */
export function runsInRequest(job: Job, pipeline: Pipeline): boolean {
  const inDoubt = hasWorkflow(pipeline)
  if (job.rules === undefined) {
    if (namesRequests(job.except)) return false
    // A workflow ends the default of running only for branches and tags.
    if (job.only === undefined) return hasWorkflow(pipeline)
    const { changes, variables } = asRecord(job.only)
    return namesRequests(job.only) && (inDoubt || !(changes ?? variables))
  }
  const first = listRules(job.rules, pipeline).find((rule) => {
    const matchesInDoubt = rule.when === 'never' ? !inDoubt : inDoubt
    if ((rule.changes ?? rule.exists) && !matchesInDoubt) return false
    return typeof rule.if !== 'string' || evaluate(rule.if, pipeline, matchesInDoubt)
  })
  return first !== undefined && first.when !== 'never'
}

export function listJobs(pipeline: Pipeline): Job[] {
  return Object.entries(pipeline)
    .filter(([name]) => !name.startsWith('.') && !NOT_JOBS.includes(name))
    .map(([, job]) => applyExtends(asRecord(job), pipeline))
}
