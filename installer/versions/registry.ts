import path from 'node:path'
import semver from 'semver'
import { asRecord, asString, isRecord } from '../../project/json'
import type { PackageManager } from '../../project/package-manager'
import { MINUTE_MS, runCommand } from '../../project/spawn'
import { parseMajor } from '../../project/version'
import type { InstallRoot } from '../facts'
import { hasOwnRegistry, readManagerSettings } from './manager-settings'
import { appliesTo, findReleaseAge, type ReleaseAge } from './release-age'

/** The part of a published package.json that bears on a plan. */
export interface Published {
  version: string
  dependencies?: Record<string, string>
  peerDependencies?: Record<string, string>
  peerDependenciesMeta?: Record<string, { optional?: boolean }>
  engines?: { node?: string }
  exports?: unknown
  /** The project's package manager would refuse it today. */
  isTooYoung?: boolean
}

/** What the registry said of a package. `times` has the date of each version. */
interface Answer {
  releases: unknown[]
  times: Record<string, unknown>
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
const OVERVIEW_FIELDS = ['versions', 'time', 'dist-tags']
const QUERY_LIMIT_MS = 2 * MINUTE_MS
const RETRY_WAITS = { fetch_retry_mintimeout: '1000', fetch_retry_maxtimeout: '3000' }
/** Earlier ones hand the question to npm. */
const FIRST_PNPM_TO_VIEW = 11
const BERRY_SPECS_AT_ONCE = 50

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

function parseLines(stdout: string): Record<string, unknown>[] {
  return stdout.split('\n').filter(line => line.startsWith('{')).map(line => asRecord(JSON.parse(line)))
}

/** The newest that is old enough; else the newest, of which the install will say what is wrong. */
export function pickNewest(releases: readonly Published[]): Published | undefined {
  return releases.findLast(({ isTooYoung }) => !isTooYoung) ?? releases.at(-1)
}

/**
 * The registries of one install root. A name goes only where the project's package manager would
 * send it, and its credentials never pass through us.
 */
export class Registry {
  readonly releaseAge: ReleaseAge | undefined
  /** Where the install runs, and so where its settings apply. */
  private readonly dir: string
  private readonly manager: PackageManager
  private readonly isKnownToNpm: boolean
  private readonly memberNames: unknown[]

  constructor(top: string, root: InstallRoot, private readonly signal?: AbortSignal) {
    this.dir = path.join(top, root.lockfileDir)
    this.manager = root.packageManager
    const settings = readManagerSettings(this.manager, this.dir)
    this.isKnownToNpm = !hasOwnRegistry(this.manager, settings)
    this.releaseAge = findReleaseAge(this.manager, settings)
    this.memberNames = root.members.map(({ manifest }) => manifest?.name)
  }

  /**
   * The versions of a package within a range or at a tag, oldest first. Empty when the registry has
   * none or cannot be asked: the install will then say why.
   */
  async lookUp(name: string, range: string): Promise<Published[]> {
    if (this.memberNames.includes(name)) return []
    try {
      const { releases, times } = this.isKnownToNpm
        ? await this.askNpm(name, range)
        : await this.askOwnManager(name, range)
      return releases
        .filter(isPublished)
        .map(release => ({ ...release, isTooYoung: this.isTooYoung(name, times[release.version]) }))
        .sort((a, b) => semver.compare(a.version, b.version))
    } catch {
      this.signal?.throwIfAborted()
      return []
    }
  }

  private isTooYoung(name: string, time: unknown): boolean {
    const age = this.releaseAge
    return age !== undefined && Date.parse(String(time)) > age.cutoff && appliesTo(name, age)
  }

  /** Throws where the command fails. */
  private async read(command: string, args: string[]): Promise<string> {
    // Corepack would otherwise write its choice of a version into package.json.
    const env = { ...getRetrySettings(), COREPACK_ENABLE_AUTO_PIN: '0' }
    const options = { cwd: this.dir, signal: this.signal, env, limitMs: QUERY_LIMIT_MS }
    const { status, stdout } = await runCommand(command, args, options)
    if (status !== 0) throw new Error(`${command} ended with ${status}`)
    return stdout
  }

  private async askNpm(name: string, range: string): Promise<Answer> {
    // Without --force, npm does nothing in a project whose devEngines name another manager.
    const flags = ['view', '--json', '--workspaces=false', '--force', '--']
    const view = async (...args: string[]): Promise<unknown[]> => (
      [JSON.parse(await this.read('npm', [...flags, ...args]))].flat()
    )
    const releases = await view(`${name}@${range}`, ...FIELDS)
    // Asked for with the other fields, all the dates would be repeated for each version.
    const [times] = this.releaseAge ? await view(name, 'time').catch(() => []) : []
    return { releases, times: asRecord(times) }
  }

  /** These managers describe one version at a time, so the versions are listed first. */
  private async askOwnManager(name: string, range: string): Promise<Answer> {
    if (this.manager.name === 'pnpm') {
      const major = parseMajor(await this.read('pnpm', ['--version'])) ?? 0
      if (major < FIRST_PNPM_TO_VIEW) return { releases: [], times: {} }
    }
    const [overview = {}] = await this.view([name], OVERVIEW_FIELDS)
    const times = asRecord(overview.time)
    const wanted = asString(asRecord(overview['dist-tags'])[range]) ?? range
    const versions = semver.sort([overview.versions].flat().map(String).filter(version => (
      semver.valid(version) && semver.satisfies(version, wanted)
    )))
    const releases: unknown[] = []
    for (const batch of this.planQuestions(name, versions, times)) {
      releases.push(...await this.view(batch.map(version => `${name}@${version}`), FIELDS))
    }
    return { releases, times }
  }

  /** Only Berry takes many versions at once. The others are asked for the newest of each major. */
  private planQuestions(name: string, versions: string[], times: Answer['times']): string[][] {
    if (this.manager.berry) {
      const starts = [...versions.keys()].filter(index => index % BERRY_SPECS_AT_ONCE === 0)
      return starts.map(start => versions.slice(start, start + BERRY_SPECS_AT_ONCE))
    }
    const oldEnough = versions.filter(version => !this.isTooYoung(name, times[version]))
    const pickLastOfEachMajor = (sorted: string[]): string[] => (
      sorted.filter((version, index) => !semver.satisfies(sorted[index + 1] ?? '', `^${version}`))
    )
    const newest = new Set([versions, oldEnough].flatMap(pickLastOfEachMajor))
    return Array.from(newest, version => [version])
  }

  private async view(specs: string[], fields: string[]): Promise<Record<string, unknown>[]> {
    const { name, berry } = this.manager
    if (berry) {
      const args = ['npm', 'info', '--json', '--fields', fields.join(','), '--', ...specs]
      return parseLines(await this.read(name, args)).filter(line => 'name' in line && !('type' in line))
    }
    if (name === 'yarn') {
      const lines = parseLines(await this.read(name, ['info', '--json', '--', ...specs]))
      return lines.filter(({ type }) => type === 'inspect').map(({ data }) => asRecord(data))
    }
    // A Bun from before "bun info" would take that for the name of a script.
    const command = name === 'bun' ? ['pm', 'view'] : ['view']
    return [asRecord(JSON.parse(await this.read(name, [...command, '--json', '--', ...specs])))]
  }
}
