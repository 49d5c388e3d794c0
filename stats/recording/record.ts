// Every commit records its check, so nothing here waits for a process.
import path from 'node:path'
import type { Repository } from '../../project/git'
import { findPackageRoot, peekAtManifest } from '../../project/manifest'
import { ownVersion } from '../../project/own-package'
import type { StatsSettings } from '../../project/settings'
import { listTeamPackages } from '../../project/team-packages'
import { dispatch } from '../delivery/dispatch'
import { type CheckEvent, EVENT_REVISION, EVENT_VERSION, gradeErrors } from '../event'
import { appendEvent } from './log-files'
import { readRemoteName } from './remote-name'

const LONGEST_NAME = 300

export type CheckFacts = Pick<
  CheckEvent,
  'mode' | 'files' | 'durationMs' | 'passed' | 'errors' | 'warnings' | 'rules' | 'code'
>

/** Where a check runs. */
interface Place {
  repository: Repository
  cwd: string
}

/** A check that is run by hand in src/ belongs to the package around it. */
export function findProjectFolder({ repository: { root }, cwd }: Place): string {
  return findPackageRoot(cwd, root) ?? root
}

function nameProject(repository: Repository, subfolder: string): string {
  const remote = readRemoteName(repository)
  if (remote) return subfolder ? `${remote}/${subfolder}` : remote
  const { name } = peekAtManifest(path.join(repository.root, subfolder))
  if (typeof name === 'string' && name.trim() !== '') return name
  // Linked worktrees go by the name of the main one.
  const { commonDir, root } = repository
  const top = path.basename(commonDir) === '.git' ? path.dirname(commonDir) : root
  return path.basename(path.join(top, subfolder)) || 'unnamed'
}

/** An event with a name that its readers refuse would be lost whole. */
function makeReadable(name: string): string {
  const short = name.slice(0, LONGEST_NAME)
  return /^[\x20-\x7E]*$/.test(short) ? short : short.replace(/[\p{Cc}\p{Cs}]/gu, '?')
}

function readTeamVersions({ repository, cwd }: Place): Record<string, string> {
  const installed = listTeamPackages(cwd, repository.root)
    .flatMap(({ name, version }) => (version ? [[name, version].map(makeReadable)] : []))
  return Object.fromEntries(installed) as Record<string, string>
}

/**
 * It has to be unique and need not be secret, and loading node:crypto would cost more than all of
 * the recording.
 */
function newId(time: number): string {
  const random = (): string => Math.floor(Math.random() * 2 ** 40).toString(16).padStart(10, '0')
  return time.toString(16).padStart(12, '0') + random() + random()
}

/** A comment can have ESLint report any text as an unknown rule. */
const isRuleName = (name: string): boolean => /^[\w@$][\w@$./:-]{0,199}$/.test(name)

function keepRuleNames<Count>(counts: Record<string, Count>): Record<string, Count> {
  return Object.fromEntries(Object.entries(counts).filter(([name]) => isRuleName(name)))
}

/**
 * Keeps the event of one check, and has it delivered if there is an endpoint. Resolves to anything
 * that the user should know.
 */
export async function record(
  place: Place,
  settings: StatsSettings,
  { code, ...facts }: CheckFacts,
): Promise<string | undefined> {
  const { repository } = place
  const subfolder = path.relative(repository.root, findProjectFolder(place)).replaceAll(path.sep, '/')
  const time = Date.now()
  const event: CheckEvent = {
    version: EVENT_VERSION,
    revision: EVENT_REVISION,
    id: newId(time),
    time,
    project: makeReadable(settings.project ?? nameProject(repository, subfolder)),
    toolVersion: ownVersion(),
    teamPackages: readTeamVersions(place),
    ...facts,
    rules: keepRuleNames(facts.rules),
    grade: gradeErrors(facts.errors),
    sampleRate: 1,
  }
  if (code) event.code = { ...code, disabledInline: keepRuleNames(code.disabledInline) }
  appendEvent(repository, event)
  const { endpoint, sampleRate = 1 } = settings
  if (!endpoint) return undefined
  return dispatch(event, { repository, subfolder, endpoint, sampleRate })
}
