import path from 'node:path'
import semver from 'semver'
import { parseAllDocuments, stringify } from 'yaml'
import { readDraftManifest } from '../../project/draft-manifest'
import { detectIndentUnit } from '../../project/edit/layout'
import { asRecord, asString } from '../../project/json'
import { relativePath } from '../../project/paths'
import { detectLineEnding } from '../../project/text'
import { readYamlDocument } from '../../project/yaml'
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
const GLOBAL_FLAGS = { pnpm: '', yarn: ' --force', bun: ' --allow-scripts=bun' }
const UNFROZEN_FLAGS = { pnpm: ' --no-frozen-lockfile', yarn: '', berry: ' --no-immutable', bun: '' }
/** Read when the job runs, so that the pin stays the one place to change. */
const PINNED_VERSION = '$(node -p "require(\'./package.json\').packageManager.split(/[@+]/)[1]")'

/** Later versions of Corepack do not run on Node 20. */
const INSTALL_COREPACK = 'npm install --global --force corepack@0.34'
/** How release 0.1 installed Yarn 2 and later. */
const OLD_YARN_INSTALL = /^npm install --global --force "@yarnpkg\/cli-dist@([\w.-]+|\$\(node -p .*\))"$/
/** The other commands that a job of ours installs with. */
const INSTALL_COMMANDS = [
  /^npm (?:ci|install) --include=dev$/,
  /^npm install --global (?:--\S+ )?"(?:pnpm|yarn|bun)@(?:[\w.-]+|\$\(node -p .*\))"$/,
  /^NODE_ENV=development \w+ install(?: --(?:no-)?(?:frozen-lockfile|immutable))?$/,
]

const TOP_VARIABLE = /^\$\{?(?:CI_PROJECT_DIR|GITHUB_WORKSPACE)\}?/
const SCRIPT_CALL = /\b(?:npm|pnpm|yarn|bun)\s+(?:run\s+)?(?:-\S+\s+)*(\S+)/
const CHECK_CALL = /\bstratalint["']?\s+check\b.*--(?:since|all)\b/

/**
 * Any Yarn starts the one that a project commits. Other versions come from the registry, which a
 * runner can surely reach, or by Corepack where the registry lacks them, as it does 2.4.3.
 */
function printBerryInstall(version: string, { root, draft }: ConventionContext): string {
  const settings = draft.read(path.join(root.surroundings.installDir, '.yarnrc.yml')) ?? ''
  if (/^yarnPath:/m.test(settings)) return 'npm install --global --force "yarn@1"'
  const fallback = version === PINNED_VERSION
    ? INSTALL_COREPACK
    : `(${INSTALL_COREPACK} && corepack install --global yarn@${version})`
  return `npm install --global --force "@yarnpkg/cli-dist@${version}" || ${fallback}`
}

/** Whether release 0.1 could have written the command as a step of the install. */
export function isInstallCommand(command: unknown): command is string {
  const patterns = [OLD_YARN_INSTALL, ...INSTALL_COMMANDS]
  return typeof command === 'string' && patterns.some(pattern => pattern.test(command))
}

export function upgradeInstallCommand(command: string, context: ConventionContext): string {
  const version = OLD_YARN_INSTALL.exec(command)?.[1]
  return version ? printBerryInstall(version, context) : command
}

function listInstallCommands(context: ConventionContext): string[] {
  const { root, draft } = context
  const { name, berry } = root.packageManager
  const { installDir, managerVersion, sharesLockfile } = root.surroundings
  if (name === 'npm') return [`npm ${sharesLockfile ? 'ci' : 'install'} --include=dev`]

  const kind = berry ? 'berry' : name
  const pin = asString(readDraftManifest(draft, installDir).packageManager)
  const isPinned = pin?.startsWith(`${name}@`)
  const version = isPinned ? PINNED_VERSION : managerVersion ?? DEFAULT_MAJORS[kind]
  const frozenFlag = berry ? ' --immutable' : ' --frozen-lockfile'
  return [
    berry ? printBerryInstall(version, context) : `npm install --global${GLOBAL_FLAGS[name]} "${name}@${version}"`,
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
  const written = /^cd\s+(\S.*)$/.exec(command.trim())?.[1]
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
  return asRecord(documents.map(document => readYamlDocument(document, file, text, { maxAliasCount: -1 })).at(-1))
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

/** Does nothing unless the file holds `before` just as we print it, with no comment or edit. */
export function replacePrinted(file: string, before: unknown, after: unknown, context: ConventionContext): void {
  const text = context.draft.read(file) ?? ''
  for (const quotes of [context.style.quotes, 'single', 'double'] as const) {
    const styled = { ...context, style: { ...context.style, quotes } }
    const print = (value: unknown): string => (
      printPipeline(value, styled, detectIndentUnit(text).length).replaceAll('\n', detectLineEnding(text))
    )
    if (!text.includes(print(before))) continue
    context.draft.write(file, text.replace(print(before), () => print(after)))
    return
  }
}
