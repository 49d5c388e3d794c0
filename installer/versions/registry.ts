import semver from 'semver'
import { isRecord } from '../../project/json'
import { MINUTE_MS, runCommand } from '../../project/spawn'

/** The part of a published package.json that bears on a plan. */
export interface Published {
  version: string
  dependencies?: Record<string, string>
  peerDependencies?: Record<string, string>
  peerDependenciesMeta?: Record<string, { optional?: boolean }>
  engines?: { node?: string }
  exports?: unknown
}

const FIELDS = [
  'name',
  'version',
  'dependencies',
  'peerDependencies',
  'peerDependenciesMeta',
  'engines',
  'exports',
]
const QUERY_LIMIT_MS = 2 * MINUTE_MS
const RETRY_WAITS = { fetch_retry_mintimeout: '1000', fetch_retry_maxtimeout: '3000' }

/**
 * The package managers wait over a minute between tries by default. The user's own
 * settings win.
 */
export function getRetrySettings(): NodeJS.ProcessEnv {
  const env: NodeJS.ProcessEnv = {}
  for (const manager of ['npm', 'pnpm']) {
    for (const [setting, wait] of Object.entries(RETRY_WAITS)) {
      const name = `${manager}_config_${setting}`
      env[name] = process.env[name] ?? process.env[name.toUpperCase()] ?? wait
    }
  }
  return env
}

function isPublished(entry: unknown): entry is Published {
  return isRecord(entry) && semver.valid(String(entry.version)) !== null
}

async function viewPackage(spec: string, cwd: string, signal?: AbortSignal): Promise<unknown[]> {
  const options = { cwd, signal, env: getRetrySettings(), limitMs: QUERY_LIMIT_MS }
  const listArguments = (flag: string): string[] => ['view', '--json', flag, '--', spec, ...FIELDS]
  let result = await runCommand('npm', listArguments('--workspaces=false'), options)
  // npm does nothing in a project whose devEngines name another package manager.
  if (result.output.includes('EBADDEVENGINES')) {
    result = await runCommand('npm', listArguments('--global'), options)
  }
  return result.status === 0 ? [JSON.parse(result.stdout)].flat() : []
}

/**
 * The versions of a package within `range`, oldest first, asked through npm so that the project's
 * registry and credentials apply. Empty when the registry has none or cannot be asked: the install
 * will then say why.
 */
export async function lookUpVersions(
  name: string,
  range: string,
  cwd: string,
  signal?: AbortSignal,
): Promise<Published[]> {
  try {
    const entries = await viewPackage(`${name}@${range}`, cwd, signal)
    return entries.filter(isPublished).sort((a, b) => semver.compare(a.version, b.version))
  } catch {
    signal?.throwIfAborted()
    return []
  }
}
