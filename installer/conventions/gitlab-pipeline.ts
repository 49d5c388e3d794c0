// Reads a GitLab pipeline as GitLab puts it together, as far as the repository can tell.
import path from 'node:path'
import { tryGit } from '../../project/git'
import { asRecord, asString, isRecord } from '../../project/json'
import { readPipeline } from './ci-job'
import type { ConventionContext } from './convention'

export type Pipeline = Record<string, unknown>

export interface WholePipeline {
  pipeline: Pipeline
  /** The includes that are not in the repository. Each may add jobs, stages or a workflow. */
  unread: unknown[]
}

const IS_TAG = { if: '$CI_COMMIT_TAG' }
/** GitLab's templates that hold a workflow and nothing else. */
const WORKFLOW_TEMPLATES = new Map([
  ['Workflows/Branch-Pipelines.gitlab-ci.yml', [IS_TAG, { if: '$CI_COMMIT_BRANCH' }]],
  [
    'Workflows/MergeRequest-Pipelines.gitlab-ci.yml',
    [{ if: '$CI_MERGE_REQUEST_IID' }, IS_TAG, { if: '$CI_COMMIT_BRANCH == $CI_DEFAULT_BRANCH' }],
  ],
])

/** For both `include` and `extends`, mappings are merged at every depth, and lists are replaced. */
export function mergeMappings(base: Pipeline, over: Pipeline): Pipeline {
  const merged = Object.entries(over).map(([key, value]): [string, unknown] => {
    const old = base[key]
    return [key, isRecord(old) && isRecord(value) ? mergeMappings(old, value) : value]
  })
  return { ...base, ...Object.fromEntries(merged) }
}

/** Unlike in a glob, `**` is any text at all, and no other character is special. */
function expandWildcards(pattern: string, top: string): string[] {
  if (!pattern.includes('*')) return [pattern]
  const source = pattern
    .replace(/^\/+/, '')
    .replace(/[$()+.?[\\\]^{|}]/g, '\\$&')
    .replace(/\*\*?/g, stars => (stars === '*' ? '[^/]*' : '.*'))
  const matcher = new RegExp(`^${source}$`)
  const args = ['ls-files', '-z', '--cached', '--others', '--exclude-standard']
  return tryGit(args, { cwd: top }).stdout.split('\0').filter(file => matcher.test(file)).sort()
}

export function readWithIncludes(mainFile: string, { root, draft }: ConventionContext): WholePipeline {
  const top = root.hooks.root
  const seen = new Set<string>()
  const unread: unknown[] = []

  function readInclude(entry: unknown): Pipeline[] {
    const rules = WORKFLOW_TEMPLATES.get(asString(asRecord(entry).template) ?? '')
    if (rules) return [{ workflow: { rules } }]
    const local = asString(entry) ?? asString(asRecord(entry).local)
    const files = (local ? expandWildcards(local, top) : [])
      .map(file => path.join(top, file))
      .filter(file => draft.read(file) !== undefined)
    if (files.length === 0) unread.push(entry)
    return files.map(readFile)
  }

  function readFile(file: string): Pipeline {
    if (seen.has(file)) return {}
    seen.add(file)
    const own = readPipeline(file, draft.read(file) ?? '')
    const included = [own.include ?? []].flat().flatMap(readInclude)
    return [...included, own].reduce(mergeMappings, {})
  }

  return { pipeline: readFile(mainFile), unread }
}
