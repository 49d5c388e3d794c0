import path from 'node:path'
import semver from 'semver'
import { parseAllDocuments, stringify } from 'yaml'
import { readDraftManifest } from '../../project/draft-manifest'
import { asRecord, asString } from '../../project/json'
import { relativePath } from '../../project/paths'
import { invalidYamlError } from '../../project/yaml'
import type { ConventionContext } from './convention'
import { findNodePin, isTooOld, type NodePin } from './node-pin'

/** What a job does on any host. Its folders are relative to the top of the repository. */
export interface CiJob {
  dir: string
  installDir: string
  /** The project's pin, if the check can run on it. */
  pin?: NodePin
  /** A version of Node in digits. */
  node: string
  /** Shell commands to run in `installDir`. */
  install: string[]
  /** The shell command to run in `dir`, up to the value of `--since`. */
  check: string
  notes: string[]
}

/** The version to install where the project has none. */
const DEFAULT_MAJORS = { pnpm: '10', yarn: '1', berry: '4', bun: '1' }
/** The hosts' images come with a Yarn of their own, which has to be replaced. */
const GLOBAL_FLAGS = { pnpm: '', yarn: ' --force', berry: ' --force', bun: ' --allow-scripts=bun' }
const UNFROZEN_FLAGS = { pnpm: ' --no-frozen-lockfile', yarn: '', berry: ' --no-immutable', bun: '' }
/** Read when the job runs, so that the pin stays the one place to change. */
const PINNED_VERSION = '$(node -p "require(\'./package.json\').packageManager.split(/[@+]/)[1]")'

const TOP_VARIABLE = /^\$\{?(?:CI_PROJECT_DIR|GITHUB_WORKSPACE)\}?/
const SCRIPT_CALL = /\b(?:npm|pnpm|yarn|bun)\s+(?:run\s+)?(?:-\S+\s+)*(\S+)/
const CHECK_CALL = /\bstratalint["']?\s+check\b.*--(?:since|all)\b/

function listInstallCommands({ root, draft }: ConventionContext): string[] {
  const { name, berry } = root.packageManager
  const { installDir, managerVersion, sharesLockfile } = root.surroundings
  if (name === 'npm') return [`npm ${sharesLockfile ? 'ci' : 'install'} --include=dev`]

  const kind = berry ? 'berry' : name
  const pin = asString(readDraftManifest(draft, installDir).packageManager)
  const isPinned = pin?.startsWith(`${name}@`)
  const version = isPinned ? PINNED_VERSION : managerVersion ?? DEFAULT_MAJORS[kind]
  const packageName = berry ? '@yarnpkg/cli-dist' : name
  const frozenFlag = berry ? ' --immutable' : ' --frozen-lockfile'
  return [
    `npm install --global${GLOBAL_FLAGS[kind]} "${packageName}@${version}"`,
    `NODE_ENV=development ${name} install${sharesLockfile ? frozenFlag : UNFROZEN_FLAGS[kind]}`,
  ]
}

function printBinary({ dir, root }: ConventionContext): string {
  const { installDir } = root.surroundings
  if (root.packageManager.berry) return 'yarn run --binaries-only stratalint'
  if (dir === installDir) return 'node_modules/.bin/stratalint'
  // A workspace may hoist a member's binaries, or not.
  const hoisted = `${relativePath(dir, installDir)}/node_modules/.bin`
  return `PATH="node_modules/.bin:${hoisted}:$PATH" stratalint`
}

export function describeJob(context: ConventionContext): CiJob {
  const { dir, root, nodeVersion } = context
  const top = root.hooks.root
  const found = findNodePin(context)
  const pin = found && !isTooOld(found) ? found : undefined
  const pinnedDigits = /^v?(\d+(?:\.\d+){0,2})$/.exec(pin?.version ?? '')?.[1]
  const node = pinnedDigits ?? String(semver.major(nodeVersion))
  const notes: string[] = []
  if (found && !pin) {
    notes.push(`${relativePath(top, found.file)} pins Node ${found.version}, `
      + `too old for the check, so the CI job uses Node ${node}.`)
  }
  return {
    dir: relativePath(top, dir),
    installDir: relativePath(top, root.surroundings.installDir),
    pin,
    node,
    install: listInstallCommands(context),
    check: `${printBinary(context)} check --since`,
    notes,
  }
}

/** A name that both hosts take, and that is not among `taken`. */
export function nameJob({ dir }: CiJob, taken: readonly string[]): string {
  const stem = ['stratalint', ...dir.match(/\w+/g) ?? []].join('-').slice(0, 80)
  let name = stem
  for (let count = 2; taken.includes(name); count++) name = `${stem}-${count}`
  return name
}

/** The folder that the shell is in after `command`. */
function followCd(command: string, folder: string): string {
  const written = /^\s*cd\s+(.+?)\s*$/.exec(command)?.[1]
  const target = written?.replace(/'([^']*)'|"([^"]*)"|\\(.)/g, '$1$2$3')
  if (!target) return folder
  if (TOP_VARIABLE.test(target)) return path.posix.normalize(target.replace(TOP_VARIABLE, '.'))
  return path.posix.join(folder, target)
}

/** Whether `script`, started in `start`, checks the job's package, itself or by a package script. */
export function runsCheck(
  script: string,
  start: string,
  job: CiJob,
  { root }: ConventionContext,
): boolean {
  const scripts = root.manifest?.scripts ?? {}
  const commands = script
    .replace(/\\\r?\n/g, ' ')
    .split(/\n|&&/)
    .filter(command => !/^\s*#/.test(command))
  let folder = start
  for (const command of commands) {
    folder = followCd(command, folder)
    const expanded = command.replace(SCRIPT_CALL, (call, name: string) => asString(scripts[name]) ?? call)
    // A folder that a variable names, as in a matrix, may be any.
    const isInPackage = folder.includes('$') || path.posix.relative(folder, job.dir) === ''
    if (isInPackage && CHECK_CALL.test(expanded)) return true
  }
  return false
}

/** The last document, since a GitLab file may start with a `spec` header. */
export function readPipeline(file: string, text: string): Record<string, unknown> {
  const documents = parseAllDocuments(text, {
    merge: true,
    uniqueKeys: false,
    prettyErrors: false,
    logLevel: 'silent',
  })
  const [error] = documents.flatMap(({ errors }) => errors)
  if (error) throw invalidYamlError(file, text, error.pos[0], error.message)
  return asRecord(documents.at(-1)?.toJS({ maxAliasCount: -1 }))
}

/** As Prettier would print it in the project's style. */
export function printPipeline(value: unknown, { style }: ConventionContext, indent?: number): string {
  return stringify(value, {
    indent: indent ?? (style.indent === 'tab' ? 2 : style.indent),
    lineWidth: 0,
    singleQuote: style.quotes === 'single' ? true : null,
    aliasDuplicateObjects: false,
  })
}
