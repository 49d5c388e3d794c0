import { UserError } from '../../project/errors'
import { isRecord, readJsonObject } from '../../project/json'

/** A pull request, a merge request, or an entry in a merge queue. */
export interface RequestEvent {
  kind: 'request'
  targetBranch?: string
  /** A commit of the target branch. */
  target?: string
  /** Whether `target` was worked out for this very run. Otherwise it can lag behind the branch. */
  isTargetExact: boolean
  /** The last commit of the request. */
  source?: string
  /** The commit in which the host merged the request on trial. */
  trialMerge?: string
}

export interface PushEvent {
  kind: 'push'
  branch?: string
  /** Where the branch was before; all zeros for a new one. */
  before?: string
  isForced?: boolean
}

/** What started a CI job, in the same terms for every host. */
export type CiEvent = (RequestEvent | PushEvent | { kind: 'other' }) & { defaultBranch?: string }

/** Hosts set a variable that does not apply to the empty string. */
function getText(data: unknown, ...keys: string[]): string | undefined {
  const value = keys.reduce((inner, key) => (isRecord(inner) ? inner[key] : undefined), data)
  return typeof value === 'string' && value !== '' ? value : undefined
}

function readGithubPayload(file: string | undefined): Record<string, unknown> {
  if (!file) return {}
  const payload = readJsonObject(file)
  if (payload) return payload
  throw new UserError(`GITHUB_EVENT_PATH names ${file}, which does not exist. `
    + 'Make the file available to this step, or name the base, as in "stratalint check --since origin/main".')
}

function readGithubEvent(env: NodeJS.ProcessEnv): CiEvent {
  const payload = readGithubPayload(env.GITHUB_EVENT_PATH)
  const defaultBranch = getText(payload, 'repository', 'default_branch')
  const ref = getText(env, 'GITHUB_REF') ?? getText(payload, 'ref') ?? ''
  if (env.GITHUB_EVENT_NAME === 'merge_group') {
    const targetBranch = getText(payload, 'merge_group', 'base_ref')?.replace(/^refs\/heads\//, '')
    const target = getText(payload, 'merge_group', 'base_sha')
    return { kind: 'request', targetBranch, target, isTargetExact: true }
  }
  if (env.GITHUB_EVENT_NAME?.startsWith('pull_request') || env.GITHUB_BASE_REF) {
    return {
      kind: 'request',
      targetBranch: getText(env, 'GITHUB_BASE_REF')
        ?? getText(payload, 'pull_request', 'base', 'ref'),
      target: getText(payload, 'pull_request', 'base', 'sha'),
      isTargetExact: false,
      source: getText(payload, 'pull_request', 'head', 'sha'),
      trialMerge: /^refs\/pull\/\d+\/merge$/.test(ref) ? getText(env, 'GITHUB_SHA') : undefined,
    }
  }
  const isBranchPush = env.GITHUB_EVENT_NAME === 'push' && !ref.startsWith('refs/tags/')
  if (!isBranchPush) return { kind: 'other', defaultBranch }
  const branch = ref.replace(/^refs\/heads\//, '') || getText(env, 'GITHUB_REF_NAME')
  const before = getText(payload, 'before')
  return { kind: 'push', branch, before, isForced: payload.forced === true, defaultBranch }
}

function readGitlabEvent(env: NodeJS.ProcessEnv): CiEvent {
  const variable = (name: string): string | undefined => getText(env, `CI_${name}`)
  const defaultBranch = variable('DEFAULT_BRANCH')
  const targetBranch = variable('MERGE_REQUEST_TARGET_BRANCH_NAME')
    ?? variable('EXTERNAL_PULL_REQUEST_TARGET_BRANCH_NAME')
  // Only a merged-results pipeline has the first; there the second would count the target's own
  // commits as new.
  const mergedInto = variable('MERGE_REQUEST_TARGET_BRANCH_SHA')
  const target = mergedInto ?? variable('MERGE_REQUEST_DIFF_BASE_SHA')
  const source = variable('PIPELINE_SOURCE') ?? 'push'
  if (targetBranch || target || source === 'merge_request_event') {
    const trialMerge = mergedInto && variable('COMMIT_SHA')
    return { kind: 'request', targetBranch, target, isTargetExact: true, trialMerge }
  }
  // A scheduled or manual pipeline has an all-zero previous commit too, and is no first push.
  if (source !== 'push' || variable('COMMIT_TAG')) return { kind: 'other', defaultBranch }
  const branch = variable('COMMIT_BRANCH') ?? variable('COMMIT_REF_NAME')
  return { kind: 'push', branch, before: variable('COMMIT_BEFORE_SHA'), defaultBranch }
}

export function readCiEvent(env: NodeJS.ProcessEnv): CiEvent {
  if (env.GITHUB_ACTIONS || env.GITHUB_EVENT_NAME || env.GITHUB_BASE_REF) return readGithubEvent(env)
  const isGitlab = env.GITLAB_CI || env.CI_COMMIT_BEFORE_SHA || env.CI_MERGE_REQUEST_DIFF_BASE_SHA
  return isGitlab ? readGitlabEvent(env) : { kind: 'other' }
}
